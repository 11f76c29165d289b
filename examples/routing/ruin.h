/* Choosing what to take out: strings of stops from a few routes that pass close to each other, as
 * in Christiaens and Vanden Berghe's slack induction by string removals. */
#ifndef ROUTING_RUIN_H
#define ROUTING_RUIN_H

#include "chance.h"
#include "map.h"
#include "plan.h"

void ruin(plan_t *plan, const map_t *map, chance_t *chance);

/* Empties the route with the fewest visits, and shrinks the fleet to those that remain. */
void dissolve_smallest_route(plan_t *plan);

#endif
