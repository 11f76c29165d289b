/* Kumar's algorithm, less the all-pairs distances, which kab and kaj find in their own ways. */
#ifndef SDTP_ALGORITHMS_KUMAR_H
#define SDTP_ALGORITHMS_KUMAR_H

#include "graph/bellman_ford.h"

/* Fills a square matrix. Row p is what sdtp_dijkstra() gives from p, with the lower bounds as the
 * schedule and the width of p's bounds as the horizon: the horizon is the path through alpha. */
typedef sdtp_status_t (*sdtp_all_pairs_t)(sdtp_run_t *run, sdtp_bounds_t *bounds,
                                          sdtp_time_t *slack);

sdtp_status_t sdtp_kumar_solve(sdtp_all_pairs_t all_pairs, sdtp_run_t *run,
                               const sdtp_network_t *network, sdtp_time_t *schedule);

#endif
