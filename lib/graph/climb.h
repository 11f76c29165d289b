/* Lower bounds on their way up to the earliest schedule. Each function that takes a climb returns
 * SDTP_OK unless it finds the network infeasible or the run fails. The climb is over when one of
 * them leaves the queue empty. */
#ifndef SDTP_GRAPH_CLIMB_H
#define SDTP_GRAPH_CLIMB_H

#include "graph/queue.h"
#include "network/view.h"

typedef struct {
    sdtp_run_t *run;
    sdtp_view_t view;
    sdtp_time_t *times;
    sdtp_time_t *limits; /* up to here a point is in a window, so most raises read no window */
    sdtp_queue_t queue;  /* the points that may violate a constraint or lie past their limit */
} sdtp_climb_t;

/* Starts each point at its first window, or at its first time from `floors` on unless that is NULL.
 * The queue is empty, though no constraint has been looked at. */
sdtp_status_t sdtp_climb_start(sdtp_run_t *run, const sdtp_view_t *view, const sdtp_time_t *floors,
                               sdtp_time_t *times, sdtp_climb_t *climb);

/* Moves a point up into a window. False if it has none left. */
SDTP_INLINE bool sdtp_climb_fit(const sdtp_view_t *view, sdtp_point_t point, sdtp_time_t *times,
                                sdtp_time_t *limits)
{
    sdtp_window_t rest;
    if (!sdtp_view_fit(view, point, times[point], &rest))
        return false;
    times[point] = rest.lo;
    limits[point] = rest.hi;
    return true;
}

#endif
