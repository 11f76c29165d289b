/* The built-in algorithms, and the mirror that gives each of them the latest schedule. */
#ifndef SDTP_ALGORITHMS_ALGORITHMS_H
#define SDTP_ALGORITHMS_ALGORITHMS_H

#include "network/view.h"
#include "solver/built_in.h"
#include "solver/run.h"

extern const sdtp_algorithm_t sdtp_auto, sdtp_bfdc, sdtp_rult, sdtp_cra, sdtp_kab, sdtp_kaj,
    sdtp_ult;

#define SDTP_CAN_EXTREMES (SDTP_CAN_ANY | SDTP_CAN_EARLIEST | SDTP_CAN_LATEST)

typedef sdtp_status_t (*sdtp_find_earliest_t)(sdtp_run_t *run, const sdtp_view_t *view,
                                              sdtp_time_t *earliest);

static inline sdtp_status_t sdtp_solve_extreme(sdtp_find_earliest_t find_earliest, sdtp_run_t *run,
                                               const sdtp_network_t *network, sdtp_goal_t goal,
                                               sdtp_time_t *schedule)
{
    const sdtp_view_t view = sdtp_view_of(network, goal == SDTP_LATEST);
    const sdtp_status_t status = find_earliest(run, &view, schedule);
    if (status == SDTP_OK && view.mirrored)
        sdtp_mirror_times(schedule, view.point_count);
    return status;
}

#endif
