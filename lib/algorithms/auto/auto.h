/* The three questions that `auto` answers. */
#ifndef SDTP_ALGORITHMS_AUTO_AUTO_H
#define SDTP_ALGORITHMS_AUTO_AUTO_H

#include "network/view.h"
#include "solver/run.h"

/* The earliest schedule that is nowhere below `floors`, which may be NULL or `earliest` itself. */
sdtp_status_t sdtp_auto_climb(sdtp_run_t *run, const sdtp_view_t *view, const sdtp_time_t *floors,
                              sdtp_time_t *earliest);

/* The earliest of the schedules with the greatest reward. */
sdtp_status_t sdtp_auto_best(sdtp_run_t *run, const sdtp_network_t *network, sdtp_time_t *schedule);

/* A schedule that meets the either-or bounds. */
sdtp_status_t sdtp_auto_either(sdtp_run_t *run, const sdtp_network_t *network,
                               sdtp_time_t *schedule);

#endif
