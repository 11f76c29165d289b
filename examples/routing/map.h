/* Which visits lie close to each other, in space and in time. All searches share one map. */
#ifndef ROUTING_MAP_H
#define ROUTING_MAP_H

#include "model.h"

typedef struct {
    uint32_t *neighbours; /* for each visit, all visits from the closest on */
    double *openings;     /* the first time that each could have, on no route */
    double stride;        /* the cost of a short trip for each visit of a job */
} map_t;

map_t map_create(const model_t *model, pool_t *memory);

#endif
