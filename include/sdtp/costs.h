/** @file
 *  Costs: what a schedule pays for missing a bound that it is allowed to miss.
 *
 *  A cost charges its `rate`, from 0 up, for each unit of time by which its bound is missed.
 *  Several on one point add up, so any convex cost can be built.
 *  @since 1.1 */
#ifndef SDTP_COSTS_H
#define SDTP_COSTS_H

#include <sdtp/network.h>

SDTP_BEGIN_DECLS

/** A cost, in parts. */
typedef struct sdtp_cost_parts {
    size_t size;        /**< Set it to `sizeof(sdtp_cost_parts_t)` before asking. */
    int64_t total;      /**< The sum of the parts. */
    int64_t legs;       /**< The legs of a tracker's routes. */
    int64_t late;       /**< The late costs. */
    int64_t worst_late; /**< The charge for the greatest lateness. */
} sdtp_cost_parts_t;

/** Charges `rate` for each unit by which `point` is later than `after`. Late costs only grow with
 *  time, so the earliest schedule has the least of them, and a tracker prices them. */
SDTP_API sdtp_status_t sdtp_network_add_late_cost(sdtp_network_t *network, sdtp_point_t point,
                                                  sdtp_time_t after, int64_t rate);

/** Charges `rate` for each unit of the greatest lateness over all late costs, whatever their own
 *  rates. With the ends of routes late after 0 at rate 0, that is the makespan. */
SDTP_API sdtp_status_t sdtp_network_set_worst_late_cost(sdtp_network_t *network, int64_t rate);

SDTP_END_DECLS

#endif
