/* The first stage of `auto`. */
#ifndef SDTP_GRAPH_EARLIEST_SWEEPS_H
#define SDTP_GRAPH_EARLIEST_SWEEPS_H

#include "graph/climb.h"

/* Two or three sweeps, after which the queue holds the points that still need a scan. */
sdtp_status_t sdtp_sweep_while_cheap(sdtp_climb_t *climb);

typedef struct {
    sdtp_view_t view;         /* of constraints alone */
    const sdtp_time_t *times; /* when the list was made */
    sdtp_time_t slack;        /* which every other constraint then exceeded, or -1 */
} sdtp_shortlist_t;

/* Two sweeps, of which the second collects the constraints with the least slack. */
sdtp_status_t sdtp_sweep_shortlisting(sdtp_climb_t *climb, sdtp_shortlist_t *shortlist);

/* One sweep that expects to raise few points, and queues those. */
sdtp_status_t sdtp_sweep_checking(sdtp_climb_t *climb);

#endif
