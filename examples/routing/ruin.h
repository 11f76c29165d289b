/* Choosing what to take out: strings of stops from a few routes that pass close to each other, as
 * in Christiaens and Vanden Berghe's slack induction by string removals. */
#ifndef ROUTING_RUIN_H
#define ROUTING_RUIN_H

#include "chance.h"
#include "plan.h"

typedef struct {
    uint32_t *neighbours; /* for each visit, all visits from the closest in space and time on */
    double *openings;     /* the first time that each could have, on no route */
    double stride;        /* the cost of a short trip for each visit of a job */
} map_t;

/* The plan must be empty. */
map_t map_create(const plan_t *plan, pool_t *memory);

void ruin(plan_t *plan, const map_t *map, chance_t *chance);

/* Empties the route with the fewest visits, and shrinks the fleet to those that remain. */
void dissolve_smallest_route(plan_t *plan);

#endif
