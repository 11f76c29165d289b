/* The goal SDTP_BEST for a network with rewards. */
#ifndef SDTP_ALGORITHMS_AUTO_BEST_H
#define SDTP_ALGORITHMS_AUTO_BEST_H

#include "solver/run.h"

/* The earliest of the schedules with the greatest reward. */
sdtp_status_t sdtp_auto_best(sdtp_run_t *run, const sdtp_network_t *network, sdtp_time_t *schedule);

#endif
