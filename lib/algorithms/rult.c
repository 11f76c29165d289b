/* Reduced upper-lower tightening: Algorithm 4 of Sartori, Smet and Vanden Berghe.
 *
 * Two runs of Bellman-Ford narrow every point's bounds as if it had no gaps; then each bound moves
 * inward to a window. Invariant: every schedule lies within the bounds. Once nothing moves, the
 * lower bounds are a schedule. Time O(points * constraints * (1 + gaps)); memory is linear. */
#include "algorithms/algorithms.h"
#include "algorithms/tighten.h"
#include "graph/bellman_ford.h"

static sdtp_status_t find_earliest(sdtp_run_t *run, const sdtp_view_t *view, sdtp_time_t *earliest)
{
    sdtp_bounds_t bounds;
    sdtp_status_t status = sdtp_bounds_take(run, view, earliest, &bounds);
    sdtp_run_end_preparation(run);
    for (bool changed = true; changed && status == SDTP_OK;) {
        changed = false;
        status = sdtp_bounds_narrow(&bounds);
        for (sdtp_point_t point = 0; point < view->point_count && status == SDTP_OK; point++)
            if (!sdtp_tighten(view, point, &bounds.lower[point], &bounds.upper[point], &changed))
                status = SDTP_INFEASIBLE;
    }
    return status;
}

static sdtp_status_t solve(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                           sdtp_goal_t goal, sdtp_time_t *schedule)
{
    (void)state;
    return sdtp_solve_extreme(find_earliest, run, network, goal, schedule);
}

const sdtp_algorithm_t sdtp_rult = {
    SDTP_BUILT_IN(sdtp_rult),          .name = "rult", .summary = "reduced upper-lower tightening",
    .capabilities = SDTP_CAN_EXTREMES, .solve = solve,
};
