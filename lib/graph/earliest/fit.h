/* Putting points into windows, many at a time. */
#ifndef SDTP_GRAPH_EARLIEST_FIT_H
#define SDTP_GRAPH_EARLIEST_FIT_H

#include "graph/climb.h"

enum {
    SDTP_BATCH = 64
};

/* sdtp_climb_fit() for those of `count` <= SDTP_BATCH points that have passed their limit. */
bool sdtp_climb_fit_batch(sdtp_climb_t *climb, const sdtp_point_t *points, uint32_t count);

#endif
