#include "graph/bellman_ford.h"

sdtp_bellman_ford_t sdtp_bellman_ford_take(sdtp_run_t *run, uint32_t point_count)
{
    sdtp_bellman_ford_t search = {.run = run, .queue = sdtp_queue_take(run, point_count)};
    search.parent = sdtp_run_take(run, point_count, sizeof *search.parent);
    search.length = sdtp_run_take(run, point_count, sizeof *search.length);
    return search;
}

static void start_at(sdtp_bellman_ford_t *search, sdtp_point_t point, sdtp_point_t origin)
{
    search->parent[point] = origin;
    search->length[point] = 0;
    sdtp_queue_push(&search->queue, point);
}

sdtp_status_t sdtp_bellman_ford(sdtp_bellman_ford_t *search, const sdtp_csr_t *graph,
                                sdtp_point_t source, sdtp_time_t *times, const sdtp_time_t *ceiling)
{
    const uint32_t point_count = graph->point_count;
    if (source != SDTP_NONE)
        start_at(search, source, point_count);
    for (sdtp_point_t point = 0; source == SDTP_NONE && point < point_count; point++)
        start_at(search, point, point_count);
    while (!sdtp_queue_empty(&search->queue)) {
        const sdtp_point_t tail = sdtp_queue_pop(&search->queue);
        if (search->queue.holds[search->parent[tail]])
            continue; /* its parent has risen since, and will raise it again */
        const uint32_t first = graph->first[tail], end = graph->first[tail + 1];
        search->run->scans++;
        if (sdtp_run_spend(search->run, 1 + end - first))
            return SDTP_STOPPED;
        for (uint32_t arc = first; arc < end; arc++) {
            const sdtp_point_t head = graph->head[arc];
            const sdtp_time_t time = times[tail] - graph->weight[arc];
            if (time <= times[head])
                continue;
            times[head] = time;
            search->parent[head] = tail;
            search->length[head] = search->length[tail] + 1;
            if (search->length[head] >= point_count || time > ceiling[head])
                return SDTP_INFEASIBLE;
            sdtp_queue_push(&search->queue, head);
        }
    }
    return SDTP_OK;
}

sdtp_status_t sdtp_bounds_take(sdtp_run_t *run, const sdtp_view_t *view, sdtp_time_t *lower,
                               sdtp_bounds_t *bounds)
{
    const sdtp_view_t mirror = sdtp_view_facing(view, !view->mirrored);
    bounds->search = sdtp_bellman_ford_take(run, view->point_count);
    bounds->lower = lower;
    bounds->upper = sdtp_run_take(run, view->point_count, sizeof *bounds->upper);
    if (sdtp_csr_build(run, view, &bounds->direct) != SDTP_OK ||
        sdtp_csr_build(run, &mirror, &bounds->reverse) != SDTP_OK)
        return run->status;
    for (sdtp_point_t point = 0; point < view->point_count; point++) {
        const sdtp_window_t hull = sdtp_view_hull(view, point);
        bounds->lower[point] = hull.lo;
        bounds->upper[point] = hull.hi;
    }
    return SDTP_OK;
}

sdtp_status_t sdtp_bounds_narrow(sdtp_bounds_t *bounds)
{
    const uint32_t point_count = bounds->direct.point_count;
    sdtp_time_t *lower = bounds->lower, *upper = bounds->upper;
    sdtp_status_t status =
        sdtp_bellman_ford(&bounds->search, &bounds->direct, SDTP_NONE, lower, upper);
    if (status != SDTP_OK)
        return status;
    sdtp_mirror_times(lower, point_count);
    sdtp_mirror_times(upper, point_count);
    status = sdtp_bellman_ford(&bounds->search, &bounds->reverse, SDTP_NONE, upper, lower);
    sdtp_mirror_times(lower, point_count);
    sdtp_mirror_times(upper, point_count);
    return status;
}
