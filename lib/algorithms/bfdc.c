/* Bellman-Ford with domain check: Algorithms 5 and 6 of Sartori, Smet and Vanden Berghe.
 *
 * Every point starts at its first window and only ever rises. A point that is pushed past its
 * window moves on to the next one that can hold it. Invariant: no schedule has any point earlier
 * than `earliest`. Time O(points * constraints * (1 + gaps)); memory O(points + constraints). */
#include "algorithms/algorithms.h"
#include "graph/csr.h"
#include "graph/queue.h"

typedef struct {
    sdtp_view_t view;
    sdtp_csr_t graph;
    sdtp_queue_t queue;
    sdtp_time_t *earliest; /* the paper's -tau */
    uint32_t *length;      /* pi, but in arcs since the start of a window */
    uint32_t *window;      /* z */
    sdtp_point_t *parent;
} search_t;

/* False if no window is left. */
static bool check_domain(search_t *search, sdtp_point_t point)
{
    const sdtp_view_t *view = &search->view;
    sdtp_window_t window = sdtp_view_window(view, point, search->window[point]);
    while (search->earliest[point] > window.hi) {
        if (++search->window[point] == sdtp_view_window_count(view, point))
            return false;
        window = sdtp_view_window(view, point, search->window[point]);
    }
    if (search->earliest[point] < window.lo) {
        search->earliest[point] = window.lo;
        search->length[point] = 0;
    }
    return true;
}

/* False on a negative cycle. */
static bool relax_arcs(search_t *search, sdtp_point_t tail)
{
    const sdtp_csr_t *graph = &search->graph;
    const sdtp_time_t tail_time = search->earliest[tail];
    for (uint32_t arc = graph->first[tail], end = graph->first[tail + 1]; arc < end; arc++) {
        const sdtp_point_t head = graph->head[arc];
        const sdtp_time_t time = tail_time - graph->weight[arc];
        if (time <= search->earliest[head])
            continue;
        search->earliest[head] = time;
        search->parent[head] = tail;
        search->length[head] = search->length[tail] + 1;
        /* A simple path has fewer arcs than there are points. The last test is the arc to alpha. */
        if (search->length[head] >= graph->point_count ||
            time > sdtp_view_hull(&search->view, head).hi)
            return false;
        sdtp_queue_push(&search->queue, head);
    }
    return true;
}

static sdtp_status_t find_earliest(sdtp_run_t *run, const sdtp_view_t *view, sdtp_time_t *earliest)
{
    const uint32_t point_count = view->point_count, alpha = point_count;
    search_t search = {.view = *view, .queue = sdtp_queue_take(run, point_count)};
    search.earliest = earliest;
    search.length = sdtp_run_take_zeroed(run, point_count, sizeof *search.length);
    search.window = sdtp_run_take_zeroed(run, point_count, sizeof *search.window);
    search.parent = sdtp_run_take(run, point_count, sizeof *search.parent);
    if (sdtp_csr_build(run, view, &search.graph) != SDTP_OK)
        return run->status;
    sdtp_run_end_preparation(run);

    for (sdtp_point_t point = 0; point < point_count; point++) {
        earliest[point] = sdtp_view_window(view, point, 0).lo;
        search.parent[point] = alpha;
        sdtp_queue_push(&search.queue, point);
    }
    while (!sdtp_queue_empty(&search.queue)) {
        const sdtp_point_t point = sdtp_queue_pop(&search.queue);
        /* Beyond the pseudocode: a parent that is queued again will raise this point again. */
        if (search.queue.holds[search.parent[point]])
            continue;
        run->scans++;
        if (sdtp_run_spend(run, 1 + search.graph.first[point + 1] - search.graph.first[point]))
            return SDTP_STOPPED;
        if (!check_domain(&search, point) || !relax_arcs(&search, point))
            return SDTP_INFEASIBLE;
    }
    return SDTP_OK;
}

static sdtp_status_t solve(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                           sdtp_goal_t goal, sdtp_time_t *schedule)
{
    (void)state;
    return sdtp_solve_extreme(find_earliest, run, network, goal, schedule);
}

const sdtp_algorithm_t sdtp_bfdc = {
    SDTP_BUILT_IN(sdtp_bfdc),          .name = "bfdc", .summary = "Bellman-Ford with domain check",
    .capabilities = SDTP_CAN_EXTREMES, .solve = solve,
};
