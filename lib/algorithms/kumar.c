/* Kumar's algorithm: Algorithm 2 of Sartori, Smet and Vanden Berghe.
 *
 * Two windows conflict when starting in one pushes the other's point past its end. Conflict is a
 * partial order, and windows that are free of conflict in pairs can all be used together. So a
 * largest such set is the complement of a minimum cut in a bipartite graph, and the network is
 * feasible if that set has a window of every point.
 * Time: all-pairs distances and O(windows^2.5); memory O(points^2 + windows^2). */
#include "algorithms/kumar.h"

#include "graph/dinic.h"

typedef struct {
    sdtp_run_t *run;
    sdtp_view_t view;
    sdtp_bounds_t bounds;
    const sdtp_time_t *slack;
    /* The paper's E: the windows that meet their point's bounds, those of p from first[p]. */
    sdtp_window_t *candidates;
    uint32_t *first;
} conflicts_t;

static sdtp_status_t drop_unreachable_windows(conflicts_t *conflicts)
{
    const sdtp_view_t *view = &conflicts->view;
    uint32_t count = 0;
    for (sdtp_point_t point = 0; point < view->point_count; point++) {
        conflicts->first[point] = count;
        for (uint32_t k = 0; k < sdtp_view_window_count(view, point); k++) {
            const sdtp_window_t window = sdtp_view_window(view, point, k);
            if (window.hi >= conflicts->bounds.lower[point] &&
                window.lo <= conflicts->bounds.upper[point])
                conflicts->candidates[count++] = window;
        }
        if (count == conflicts->first[point])
            return SDTP_INFEASIBLE;
    }
    conflicts->first[view->point_count] = count;
    return SDTP_OK;
}

/* Counts the conflicts that the windows of `pusher` cause, and adds them to `flow` if
 * it is given. */
static uint64_t list_conflicts(const conflicts_t *conflicts, sdtp_point_t pusher, sdtp_flow_t *flow)
{
    const size_t point_count = conflicts->view.point_count;
    const sdtp_time_t *lower = conflicts->bounds.lower;
    const sdtp_time_t *slack = conflicts->slack + pusher * point_count;
    const uint32_t *first = conflicts->first, copies = first[point_count];
    const sdtp_window_t *candidates = conflicts->candidates;
    const sdtp_time_t greatest_rise = candidates[first[pusher + 1] - 1].lo - lower[pusher];
    uint64_t count = 0;
    for (sdtp_point_t pushed = 0; pushed < point_count; pushed++) {
        if (slack[pushed] >= greatest_rise)
            continue;
        uint32_t passed = first[pushed];
        for (uint32_t start = first[pusher]; start < first[pusher + 1]; start++) {
            const sdtp_time_t rise = candidates[start].lo - lower[pusher] - slack[pushed];
            while (passed < first[pushed + 1] && candidates[passed].hi - lower[pushed] < rise)
                passed++;
            count += passed - first[pushed];
            for (uint32_t end = first[pushed]; flow && end < passed; end++)
                sdtp_flow_add(conflicts->run, flow, end, copies + start, 1);
            if (sdtp_run_spend(conflicts->run, flow ? 1 + passed - first[pushed] : 1))
                return count;
        }
    }
    sdtp_run_spend(conflicts->run, point_count);
    return count;
}

static sdtp_status_t cut_conflict_graph(const conflicts_t *conflicts, sdtp_flow_t *flow)
{
    sdtp_run_t *run = conflicts->run;
    const uint32_t point_count = conflicts->view.point_count,
                   copies = conflicts->first[point_count];
    uint64_t edge_count = 2 * (uint64_t)copies;
    for (sdtp_point_t point = 0; point < point_count && run->status == SDTP_OK; point++)
        sdtp_flow_afford(run, edge_count += list_conflicts(conflicts, point, NULL));
    *flow = sdtp_flow_take(run, 2 * (uint64_t)copies);
    for (uint32_t window = 0; window < copies; window++) {
        sdtp_flow_add(run, flow, flow->source, window, 1);
        sdtp_flow_add(run, flow, copies + window, flow->sink, 1);
    }
    for (sdtp_point_t point = 0; point < point_count && run->status == SDTP_OK; point++)
        list_conflicts(conflicts, point, flow);
    return sdtp_flow_solve(run, flow);
}

/* A window is outside the vertex cover if the source reaches it but not its copy. */
static sdtp_status_t schedule_in_chosen_windows(conflicts_t *conflicts, const sdtp_flow_t *flow)
{
    sdtp_bounds_t *bounds = &conflicts->bounds;
    const uint32_t point_count = conflicts->view.point_count,
                   copies = conflicts->first[point_count];
    if (copies - flow->value < point_count)
        return SDTP_INFEASIBLE;
    for (sdtp_point_t point = 0; point < point_count; point++) {
        uint32_t window = conflicts->first[point];
        while (flow->level[window] == SDTP_NONE || flow->level[copies + window] != SDTP_NONE)
            window++;
        bounds->lower[point] = conflicts->candidates[window].lo;
        bounds->upper[point] = conflicts->candidates[window].hi;
    }
    return sdtp_bellman_ford(&bounds->search, &bounds->direct, SDTP_NONE, bounds->lower,
                             bounds->upper);
}

sdtp_status_t sdtp_kumar_solve(sdtp_all_pairs_t all_pairs, sdtp_run_t *run,
                               const sdtp_network_t *network, sdtp_time_t *schedule)
{
    const uint64_t point_count = network->point_count, window_count = network->windows.pool.count;
    if (window_count > SDTP_COUNT_MAX)
        return sdtp_run_fail(run, SDTP_ERROR_LIMIT, "the conflict graph passes 2^30 windows");
    conflicts_t conflicts = {.run = run, .view = sdtp_view_of(network, false)};
    sdtp_time_t *slack = sdtp_run_take(run, point_count * point_count, sizeof *slack);
    conflicts.slack = slack;
    conflicts.candidates = sdtp_run_take(run, window_count, sizeof *conflicts.candidates);
    conflicts.first = sdtp_run_take(run, point_count + 1, sizeof *conflicts.first);
    sdtp_status_t status = sdtp_bounds_take(run, &conflicts.view, schedule, &conflicts.bounds);
    sdtp_run_end_preparation(run);

    sdtp_flow_t flow = {0};
    if (status == SDTP_OK)
        status = sdtp_bounds_narrow(&conflicts.bounds);
    if (status == SDTP_OK)
        status = all_pairs(run, &conflicts.bounds, slack);
    if (status == SDTP_OK)
        status = drop_unreachable_windows(&conflicts);
    if (status == SDTP_OK)
        status = cut_conflict_graph(&conflicts, &flow);
    return status == SDTP_OK ? schedule_in_chosen_windows(&conflicts, &flow) : status;
}
