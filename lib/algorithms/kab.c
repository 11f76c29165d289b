/* Kumar's algorithm with repeated Bellman-Ford: O(points^2 * constraints) for the distances.
 *
 * Each run starts from the paths through alpha, which are known already: it puts one point at its
 * upper bound and all others at their lower bounds, and sees how far they are pushed. */
#include "algorithms/algorithms.h"
#include "algorithms/kumar.h"

#include <string.h>

static sdtp_status_t repeat_bellman_ford(sdtp_run_t *run, sdtp_bounds_t *bounds, sdtp_time_t *slack)
{
    const size_t point_count = bounds->direct.point_count;
    const sdtp_time_t *lower = bounds->lower, *upper = bounds->upper;
    for (sdtp_point_t source = 0; source < point_count; source++) {
        sdtp_time_t *row = memcpy(slack + source * point_count, lower, point_count * sizeof *row);
        row[source] = upper[source];
        const sdtp_status_t status =
            sdtp_bellman_ford(&bounds->search, &bounds->direct, source, row, upper);
        if (status != SDTP_OK)
            return status;
        const sdtp_time_t horizon = upper[source] - lower[source];
        for (sdtp_point_t point = 0; point < point_count; point++)
            row[point] = horizon - (row[point] - lower[point]);
        if (sdtp_run_spend(run, point_count))
            return SDTP_STOPPED;
    }
    return SDTP_OK;
}

static sdtp_status_t solve(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                           sdtp_goal_t goal, sdtp_time_t *schedule)
{
    (void)state, (void)goal;
    return sdtp_kumar_solve(repeat_bellman_ford, run, network, schedule);
}

const sdtp_algorithm_t sdtp_kab = {
    SDTP_BUILT_IN(sdtp_kab),
    .name = "kab",
    .summary = "Kumar's minimum cut, with repeated Bellman-Ford",
    .capabilities = SDTP_CAN_ANY,
    .solve = solve,
};
