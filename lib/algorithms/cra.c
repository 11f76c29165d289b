/* Comin and Rizzi's algorithm with lazy rows: Algorithm 3 of Sartori, Smet and Vanden Berghe.
 *
 * Bellman-Ford finds the earliest schedule that ignores gaps. Then each point that lies in a gap
 * jumps to its next window, and its row of distances says at once how far every other must follow.
 * Dijkstra computes a row, on the direct graph, at its point's first jump. Invariant: `earliest`
 * satisfies every constraint, and no schedule is earlier anywhere.
 * Time O(points * (constraints log constraints + windows)); memory O(points^2). */
#include "algorithms/algorithms.h"
#include "graph/bellman_ford.h"
#include "graph/dijkstra.h"

#include <string.h>

typedef struct {
    sdtp_run_t *run;
    const sdtp_view_t *view;
    sdtp_time_t *earliest;
    sdtp_time_t *initial;  /* the paper's s0 */
    sdtp_time_t *limit;    /* up to here a point is known to be in a window */
    sdtp_queue_t suspects; /* F: the points that may lie in a gap */
    sdtp_dijkstra_t dijkstra;
    sdtp_time_t *rows;
    uint32_t *row_of; /* counted from 1; 0 until the row is computed */
    uint32_t row_count;
} repair_t;

/* Refuses before the first row, not after minutes of filling memory. */
static sdtp_status_t afford_all_rows(const repair_t *repair)
{
    uint64_t jumpers = 0;
    for (sdtp_point_t point = 0; point < repair->view->point_count; point++)
        jumpers += sdtp_view_window_count(repair->view, point) > 1;
    return sdtp_run_afford(repair->run, jumpers * repair->view->point_count, sizeof *repair->rows);
}

/* NULL with the cause in the run's status. */
static const sdtp_time_t *row_from(repair_t *repair, sdtp_point_t point)
{
    const size_t size = repair->view->point_count;
    if (repair->row_of[point] == 0) {
        if (repair->row_count == 0 && afford_all_rows(repair) != SDTP_OK)
            return NULL;
        repair->row_of[point] = ++repair->row_count;
        repair->rows = sdtp_run_extend(repair->run, repair->rows,
                                       (uint64_t)repair->row_count * size, sizeof *repair->rows);
        const sdtp_time_t horizon = sdtp_view_hull(repair->view, point).hi - repair->initial[point];
        if (!repair->rows ||
            sdtp_dijkstra(&repair->dijkstra, point, horizon,
                          repair->rows + (repair->row_count - 1) * size) != SDTP_OK)
            return NULL;
    }
    return repair->rows + (repair->row_of[point] - 1) * size;
}

/* The paper's update rule, with s[i] from before the jump, comes to this maximum. */
static sdtp_status_t jump(repair_t *repair, sdtp_point_t jumper, sdtp_time_t time)
{
    const sdtp_time_t *slack = row_from(repair, jumper);
    if (!slack)
        return repair->run->status;
    const sdtp_time_t rise = time - repair->initial[jumper];
    for (sdtp_point_t point = 0; point < repair->view->point_count; point++) {
        const sdtp_time_t pushed = repair->initial[point] + (rise - slack[point]);
        if (pushed > repair->earliest[point]) {
            if (pushed > SDTP_TIME_MAX)
                return SDTP_INFEASIBLE;
            repair->earliest[point] = pushed;
            sdtp_queue_push_if(&repair->suspects, point, pushed > repair->limit[point]);
        }
    }
    return sdtp_run_spend(repair->run, repair->view->point_count) ? SDTP_STOPPED : SDTP_OK;
}

static sdtp_status_t repair_gaps(repair_t *repair)
{
    for (sdtp_point_t point = 0; point < repair->view->point_count; point++)
        sdtp_queue_push(&repair->suspects, point);
    sdtp_status_t status = SDTP_OK;
    while (status == SDTP_OK && !sdtp_queue_empty(&repair->suspects)) {
        const sdtp_point_t point = sdtp_queue_pop(&repair->suspects);
        sdtp_window_t rest;
        if (!sdtp_view_fit(repair->view, point, repair->earliest[point], &rest))
            return SDTP_INFEASIBLE;
        repair->limit[point] = rest.hi;
        if (rest.lo > repair->earliest[point])
            status = jump(repair, point, rest.lo);
    }
    return status;
}

static sdtp_status_t find_earliest(sdtp_run_t *run, const sdtp_view_t *view, sdtp_time_t *earliest)
{
    const uint32_t point_count = view->point_count;
    sdtp_csr_t graph;
    if (sdtp_csr_build(run, view, &graph) != SDTP_OK)
        return run->status;
    sdtp_bellman_ford_t search = sdtp_bellman_ford_take(run, point_count);
    repair_t repair = {run, view, earliest, .suspects = sdtp_queue_take(run, point_count)};
    repair.initial = sdtp_run_take(run, point_count, sizeof *repair.initial);
    repair.limit = sdtp_run_take(run, point_count, sizeof *repair.limit);
    repair.row_of = sdtp_run_take_zeroed(run, point_count, sizeof *repair.row_of);
    repair.dijkstra = sdtp_dijkstra_take(run, &graph, repair.initial);
    repair.rows = sdtp_run_take(run, 0, sizeof *repair.rows);
    if (run->status != SDTP_OK)
        return run->status;
    sdtp_run_end_preparation(run);

    for (sdtp_point_t point = 0; point < point_count; point++) {
        const sdtp_window_t hull = sdtp_view_hull(view, point);
        earliest[point] = hull.lo;
        repair.limit[point] = hull.hi;
    }
    const sdtp_status_t status =
        sdtp_bellman_ford(&search, &graph, SDTP_NONE, earliest, repair.limit);
    if (status != SDTP_OK)
        return status;
    memcpy(repair.initial, earliest, point_count * sizeof *earliest);
    return repair_gaps(&repair);
}

static sdtp_status_t solve(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                           sdtp_goal_t goal, sdtp_time_t *schedule)
{
    (void)state;
    return sdtp_solve_extreme(find_earliest, run, network, goal, schedule);
}

const sdtp_algorithm_t sdtp_cra = {
    SDTP_BUILT_IN(sdtp_cra),
    .name = "cra",
    .summary = "Comin and Rizzi's algorithm with lazy distance rows",
    .capabilities = SDTP_CAN_EXTREMES,
    .solve = solve,
};
