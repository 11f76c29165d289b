/* Kumar's algorithm with Johnson's: O(points * constraints log constraints) for the distances.
 *
 * The lower bounds from one Bellman-Ford make every weight non-negative, and Dijkstra does the
 * rest. */
#include "algorithms/algorithms.h"
#include "algorithms/kumar.h"
#include "graph/dijkstra.h"

static sdtp_status_t johnson(sdtp_run_t *run, sdtp_bounds_t *bounds, sdtp_time_t *slack)
{
    const size_t point_count = bounds->direct.point_count;
    sdtp_dijkstra_t search = sdtp_dijkstra_take(run, &bounds->direct, bounds->lower);
    for (sdtp_point_t source = 0; source < point_count && run->status == SDTP_OK; source++)
        sdtp_dijkstra(&search, source, bounds->upper[source] - bounds->lower[source],
                      slack + source * point_count);
    return run->status;
}

static sdtp_status_t solve(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                           sdtp_goal_t goal, sdtp_time_t *schedule)
{
    (void)state, (void)goal;
    return sdtp_kumar_solve(johnson, run, network, schedule);
}

const sdtp_algorithm_t sdtp_kaj = {
    SDTP_BUILT_IN(sdtp_kaj),
    .name = "kaj",
    .summary = "Kumar's minimum cut, with Johnson's algorithm",
    .capabilities = SDTP_CAN_ANY,
    .solve = solve,
};
