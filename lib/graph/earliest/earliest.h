/* The earliest schedule, as fast as we know how. */
#ifndef SDTP_GRAPH_EARLIEST_EARLIEST_H
#define SDTP_GRAPH_EARLIEST_EARLIEST_H

#include "network/view.h"
#include "solver/run.h"

/* The earliest schedule that is nowhere below `floors`, which may be NULL or `earliest` itself. */
sdtp_status_t sdtp_find_earliest(sdtp_run_t *run, const sdtp_view_t *view,
                                 const sdtp_time_t *floors, sdtp_time_t *earliest);

#endif
