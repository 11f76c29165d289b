/* Bellman-Ford with a first-in, first-out queue, for points with one window each. The paper's
 * origin is implicit: its arcs are the starting times and the ceilings. O(points * arcs). */
#ifndef SDTP_GRAPH_BELLMAN_FORD_H
#define SDTP_GRAPH_BELLMAN_FORD_H

#include "graph/csr.h"
#include "graph/queue.h"

typedef struct {
    sdtp_run_t *run;
    sdtp_queue_t queue;
    sdtp_point_t *parent;
    uint32_t *length; /* arcs on the path that gave a point its time */
} sdtp_bellman_ford_t;

/* Check `run->status` before use. */
sdtp_bellman_ford_t sdtp_bellman_ford_take(sdtp_run_t *run, uint32_t point_count);

/* Raises `times` until every arc holds. Only the arcs out of `source` may be violated at first, or
 * any arcs if it is SDTP_NONE. A negative cycle or a time above `ceiling` is SDTP_INFEASIBLE. */
sdtp_status_t sdtp_bellman_ford(sdtp_bellman_ford_t *search, const sdtp_csr_t *graph,
                                sdtp_point_t source, sdtp_time_t *times,
                                const sdtp_time_t *ceiling);

/* Both directions of the distance graph, and bounds on each point. */
typedef struct {
    sdtp_csr_t direct, reverse;
    sdtp_bellman_ford_t search;
    sdtp_time_t *lower, *upper;
} sdtp_bounds_t;

/* Starts each point's bounds at the ends of its first and last window. */
sdtp_status_t sdtp_bounds_take(sdtp_run_t *run, const sdtp_view_t *view, sdtp_time_t *lower,
                               sdtp_bounds_t *bounds);

/* Narrows the bounds to the earliest and latest times that the arcs allow, ignoring gaps. */
sdtp_status_t sdtp_bounds_narrow(sdtp_bounds_t *bounds);

#endif
