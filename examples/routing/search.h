/* Ruin and recreate, after Christiaens and Vanden Berghe's slack induction by string removals. */
#ifndef ROUTING_SEARCH_H
#define ROUTING_SEARCH_H

#include "plan.h"

/* Leaves the best plan that it finds. SDTP_INFEASIBLE if none served every customer. */
sdtp_status_t search_routes(plan_t *plan, double seconds, uint64_t seed);

#endif
