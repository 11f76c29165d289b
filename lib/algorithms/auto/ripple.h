/* Asking many times "what follows if this point is raised?" of a feasible network, each time at
 * the cost of the points that follow. A time up to a point's latest never
 * leads to infeasibility. */
#ifndef SDTP_ALGORITHMS_AUTO_RIPPLE_H
#define SDTP_ALGORITHMS_AUTO_RIPPLE_H

#include "graph/csr.h"
#include "graph/queue.h"

typedef struct {
    sdtp_run_t *run;
    sdtp_view_t view;
    sdtp_csr_t graph;
    sdtp_time_t *earliest;
    sdtp_time_t *times; /* `earliest`, but for the touched points */
    sdtp_point_t *touched;
    uint32_t touched_count;
    sdtp_queue_t queue;
} sdtp_ripple_t;

/* Solves a view, leaving its earliest schedule in `earliest`. */
sdtp_status_t sdtp_ripple_take(sdtp_run_t *run, sdtp_view_t view, sdtp_time_t *earliest,
                               sdtp_ripple_t *ripple);

/* Gives a point a time above its earliest, and queues it. */
static inline void sdtp_ripple_raise(sdtp_ripple_t *ripple, sdtp_point_t point, sdtp_time_t time)
{
    if (ripple->times[point] == ripple->earliest[point])
        ripple->touched[ripple->touched_count++] = point;
    ripple->times[point] = time;
    sdtp_queue_push(&ripple->queue, point);
}

/* Pops the next point to scan. False when there is none, or the run has failed or stopped. */
bool sdtp_ripple_next(sdtp_ripple_t *ripple, sdtp_point_t *point);

/* Returns to the earliest schedule. */
void sdtp_ripple_restore(sdtp_ripple_t *ripple);

/* Makes the present times the earliest schedule. */
void sdtp_ripple_keep(sdtp_ripple_t *ripple);

#endif
