/* Upper-lower tightening (Schwalb and Dechter): Algorithm 1 of Sartori, Smet and Vanden Berghe.
 *
 * Floyd-Warshall tightens a bound on every difference, as if there were no gaps; then each point's
 * bounds against the origin alpha move inward to a window. The boundary of a pair is one interval,
 * so the matrix itself holds it. Invariant: every schedule obeys s[i] - s[j] <= distance[i][j].
 * Time O(points^3 * (1 + gaps)); memory O(points^2). */
#include "algorithms/algorithms.h"
#include "algorithms/tighten.h"
#include "graph/floyd_warshall.h"

static sdtp_status_t fill_matrix(sdtp_run_t *run, const sdtp_view_t *view, sdtp_time_t *distance)
{
    const size_t alpha = view->point_count, size = alpha + 1;
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j < size; j++)
            distance[i * size + j] = i == j ? 0 : SDTP_SPAN_MAX;
        if (sdtp_run_spend(run, size))
            return SDTP_STOPPED;
    }
    for (uint32_t k = 0; k < view->constraint_count; k++) {
        const sdtp_constraint_t c = sdtp_view_constraint(view, k);
        distance[c.i * size + c.j] = sdtp_min(distance[c.i * size + c.j], c.w);
    }
    for (sdtp_point_t point = 0; point < alpha; point++) {
        const sdtp_window_t hull = sdtp_view_hull(view, point);
        distance[point * size + alpha] = hull.hi;
        distance[alpha * size + point] = -hull.lo;
    }
    return SDTP_OK;
}

static sdtp_status_t find_earliest(sdtp_run_t *run, const sdtp_view_t *view, sdtp_time_t *earliest)
{
    const size_t alpha = view->point_count, size = alpha + 1;
    sdtp_time_t *distance = sdtp_run_take(run, (uint64_t)size * size, sizeof *distance);
    if (!distance)
        return run->status;
    sdtp_status_t status = fill_matrix(run, view, distance);
    sdtp_run_end_preparation(run);
    for (bool changed = true; changed && status == SDTP_OK;) {
        changed = false;
        status = sdtp_floyd_warshall(run, distance, size);
        for (sdtp_point_t point = 0; point < alpha && status == SDTP_OK; point++) {
            sdtp_time_t *upper = &distance[point * size + alpha];
            earliest[point] = -distance[alpha * size + point];
            if (!sdtp_tighten(view, point, &earliest[point], upper, &changed))
                status = SDTP_INFEASIBLE;
            distance[alpha * size + point] = -earliest[point];
        }
    }
    return status;
}

static sdtp_status_t solve(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                           sdtp_goal_t goal, sdtp_time_t *schedule)
{
    (void)state;
    return sdtp_solve_extreme(find_earliest, run, network, goal, schedule);
}

const sdtp_algorithm_t sdtp_ult = {
    SDTP_BUILT_IN(sdtp_ult),
    .name = "ult",
    .summary = "upper-lower tightening with Floyd-Warshall",
    .capabilities = SDTP_CAN_EXTREMES,
    .solve = solve,
};
