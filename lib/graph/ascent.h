/* The earliest schedule under fixed and timed constraints together. */
#ifndef SDTP_GRAPH_ASCENT_H
#define SDTP_GRAPH_ASCENT_H

#include "graph/queue.h"
#include "network/view.h"
#include "timed/curve.h"

/* Arcs are numbered: first the view's constraints, and then the links. */
typedef struct {
    sdtp_run_t *run;
    sdtp_view_t view;
    const sdtp_link_t *links;
    uint32_t arc_count;
    uint32_t *first, *next; /* the arcs out of each point, as linked lists */
    /* For conflicts. A flag for each arc, and then one for each point's windows: */
    bool *is_left_out, *is_used;
    sdtp_point_t stuck; /* the point that ran out of windows */

    sdtp_time_t *times;
    uint32_t *cause; /* the arc that gave each point its time, or SDTP_NONE */
    uint32_t *raises, *seen, *cycle;
    uint32_t walk;
    int64_t credit;
    sdtp_queue_t queue;
} sdtp_ascent_t;

sdtp_link_t *sdtp_links_take(sdtp_run_t *run, const sdtp_network_t *network);

sdtp_status_t sdtp_ascent_take(sdtp_run_t *run, const sdtp_view_t *view, const sdtp_link_t *links,
                               size_t link_count, sdtp_ascent_t *ascent);

/* An arc's tail and head, and for a constraint its weight. */
sdtp_constraint_t sdtp_ascent_arc(const sdtp_ascent_t *ascent, uint32_t arc);

/* Raises lower bounds, which need not lie in windows, to the earliest schedule. */
sdtp_status_t sdtp_ascend(sdtp_ascent_t *ascent, sdtp_time_t *times);

#endif
