/* All-pairs shortest paths in a dense matrix. */
#ifndef SDTP_GRAPH_FLOYD_WARSHALL_H
#define SDTP_GRAPH_FLOYD_WARSHALL_H

#include "base/axis.h"
#include "solver/run.h"

/* `distance[i * size + j]` bounds s[i] - s[j], with SDTP_SPAN_MAX for no bound and 0 or less on the
 * diagonal. Tightens every entry in O(size^3). A negative cycle, or a path that needs more room
 * than the time axis has, is SDTP_INFEASIBLE. */
sdtp_status_t sdtp_floyd_warshall(sdtp_run_t *run, sdtp_time_t *distance, size_t size);

#endif
