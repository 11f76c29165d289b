/* Like BFDC this raises lower bounds until they are a schedule, but it spends
 * only as much on order as a network turns out to need:
 *
 *   1. sweeps over the constraints as they are stored, with no graph (sweeps.c);
 *   2. batches of queued points, relaxed without branches (batches.c);
 *   3. if those stall, subtree disassembly, which sees negative cycles (graph/disassembly.c);
 *   4. if that takes long too, the same by strongly connected components.
 *
 * Invariant: no schedule has any point earlier than its time, so each stage takes over where the
 * last one left off. The first three make O(log points) passes at most, and the last gives the
 * bound: time O(points * constraints * (1 + gaps)), memory O(points + constraints). */
#include "graph/earliest/earliest.h"

#include "graph/disassembly.h"
#include "graph/earliest/batches.h"
#include "graph/earliest/sweeps.h"

enum {
    DENSE_DEGREE = 96,
    SHORTLIST_TURNS = 4
};

static bool is_unfinished(const sdtp_climb_t *climb, sdtp_status_t status)
{
    return status == SDTP_OK && !sdtp_queue_empty(&climb->queue);
}

static sdtp_status_t build_graph(sdtp_run_t *run, const sdtp_view_t *view, sdtp_csr_t *graph)
{
    sdtp_run_resume_preparation(run);
    const sdtp_status_t status = sdtp_csr_build(run, view, graph);
    sdtp_run_end_preparation(run);
    return status;
}

static bool has_risen_by_more(const sdtp_climb_t *climb, const sdtp_shortlist_t *shortlist)
{
    for (sdtp_point_t point = 0; point < climb->view.point_count; point++)
        if (climb->times[point] - shortlist->times[point] > shortlist->slack)
            return true;
    return false;
}

/* In a dense network few constraints ever matter, and building its graph would be most of the work.
 * So solve a shortlist of the nearly tight ones. The others hold unless a point has risen by more
 * than their slack, and only then must a sweep check them. */
static sdtp_status_t climb_by_shortlist(sdtp_climb_t *climb)
{
    const size_t depth = climb->run->depth;
    sdtp_shortlist_t shortlist;
    sdtp_csr_t graph;
    sdtp_status_t status = sdtp_sweep_shortlisting(climb, &shortlist);
    if (is_unfinished(climb, status))
        status = build_graph(climb->run, &shortlist.view, &graph);
    for (int turn = 0; turn < SHORTLIST_TURNS && is_unfinished(climb, status); turn++) {
        status = sdtp_climb_in_batches(climb, &graph);
        if (is_unfinished(climb, status) ||
            (status == SDTP_OK && has_risen_by_more(climb, &shortlist)))
            status = sdtp_sweep_checking(climb);
    }
    sdtp_run_rewind(climb->run, depth);
    return status;
}

static sdtp_status_t climb_all_stages(sdtp_climb_t *climb)
{
    sdtp_run_t *run = climb->run;
    const sdtp_view_t *view = &climb->view;
    const bool dense = view->constraint_count / DENSE_DEGREE >= view->point_count;
    const uint64_t one_pass = (uint64_t)view->point_count + view->constraint_count;
    sdtp_csr_t graph;
    sdtp_status_t status = dense ? climb_by_shortlist(climb) : sdtp_sweep_while_cheap(climb);
    if (is_unfinished(climb, status))
        status = build_graph(run, view, &graph);
    if (is_unfinished(climb, status))
        status = sdtp_climb_in_batches(climb, &graph);
    /* A short queue that does not end is most likely a negative cycle, which shows at once. */
    if (is_unfinished(climb, status) && sdtp_queue_length(&climb->queue) <= view->point_count / 4)
        status = sdtp_disassembly_resume(climb, &graph, one_pass);
    if (is_unfinished(climb, status))
        status = sdtp_disassembly_solve(climb, &graph, NULL);
    return status;
}

sdtp_status_t sdtp_find_earliest(sdtp_run_t *run, const sdtp_view_t *view,
                                 const sdtp_time_t *floors, sdtp_time_t *earliest)
{
    const size_t depth = run->depth;
    sdtp_climb_t climb;
    sdtp_status_t status = sdtp_climb_start(run, view, floors, earliest, &climb);
    if (status == SDTP_OK)
        status = climb_all_stages(&climb);
    sdtp_run_rewind(run, depth);
    return status;
}
