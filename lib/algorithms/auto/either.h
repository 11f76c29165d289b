/* Networks with either-or bounds. */
#ifndef SDTP_ALGORITHMS_AUTO_EITHER_H
#define SDTP_ALGORITHMS_AUTO_EITHER_H

#include "solver/run.h"

/* A schedule that meets the either-or bounds. */
sdtp_status_t sdtp_auto_either(sdtp_run_t *run, const sdtp_network_t *network,
                               sdtp_time_t *schedule);

#endif
