/* A conflict from the proof of a failed solve.
 *
 * Every raise has one cause, so the proof is a single chain of arcs. A negative cycle needs no
 * windows. Any other chain needs those of its first point, of each point where it jumps a gap, and
 * of its last point, which has run out of them. */
#include "explain/find.h"

#include "graph/disassembly.h"

/* Turns the links of the proof's chain around, so that each step names the next.
 * Returns the first. */
static uint32_t reverse_chain(const sdtp_csr_t *graph, sdtp_proof_t *proof)
{
    const sdtp_point_t end = graph->head[proof->steps[proof->last].arc];
    uint32_t next = SDTP_NONE;
    for (uint32_t step = proof->last; step != SDTP_NONE;) {
        sdtp_step_t *link = &proof->steps[step];
        const uint32_t cause = proof->is_cycle && link->tail == end ? SDTP_NONE : link->cause;
        link->cause = next;
        next = step;
        step = cause;
    }
    return next;
}

static void blame_windows(sdtp_draft_t *draft, bool *blamed, sdtp_point_t point)
{
    if (!blamed[point])
        draft->points[draft->point_count++] = point;
    blamed[point] = true;
}

static sdtp_status_t replay_chain(sdtp_run_t *run, const sdtp_view_t *view, const sdtp_csr_t *graph,
                                  sdtp_proof_t *proof, sdtp_draft_t *draft)
{
    bool *arc_blamed = sdtp_run_take_zeroed(run, view->constraint_count, sizeof *arc_blamed);
    bool *point_blamed = sdtp_run_take_zeroed(run, view->point_count, sizeof *point_blamed);
    if (run->status != SDTP_OK)
        return run->status;
    uint32_t step = reverse_chain(graph, proof);
    sdtp_window_t rest = sdtp_view_window(view, proof->steps[step].tail, 0);
    if (!proof->is_cycle)
        blame_windows(draft, point_blamed, proof->steps[step].tail);
    for (; step != SDTP_NONE; step = proof->steps[step].cause) {
        const uint32_t arc = proof->steps[step].arc;
        const sdtp_constraint_t constraint = {proof->steps[step].tail, graph->head[arc],
                                              graph->weight[arc]};
        if (!arc_blamed[arc])
            draft->constraints[draft->constraint_count++] = constraint;
        arc_blamed[arc] = true;
        const sdtp_time_t time = rest.lo - constraint.w;
        if (!proof->is_cycle && (!sdtp_view_fit(view, constraint.j, time, &rest) || rest.lo > time))
            blame_windows(draft, point_blamed, constraint.j);
    }
    return SDTP_INFEASIBLE;
}

sdtp_status_t sdtp_find_conflict(sdtp_run_t *run, const sdtp_network_t *network,
                                 sdtp_draft_t *draft)
{
    const sdtp_view_t view = sdtp_view_of(network, false);
    *draft = (sdtp_draft_t){.points = sdtp_run_take(run, view.point_count, sizeof *draft->points)};
    draft->constraints = sdtp_run_take(run, view.constraint_count, sizeof *draft->constraints);
    const size_t depth = run->depth;
    sdtp_time_t *times = sdtp_run_take(run, view.point_count, sizeof *times);
    sdtp_climb_t climb;
    sdtp_csr_t graph;
    sdtp_proof_t proof;
    if (sdtp_climb_start(run, &view, NULL, times, &climb) != SDTP_OK ||
        sdtp_csr_build(run, &view, &graph) != SDTP_OK)
        return run->status;
    sdtp_status_t status = sdtp_disassembly_solve(&climb, &graph, &proof);
    if (status == SDTP_INFEASIBLE)
        status = replay_chain(run, &view, &graph, &proof, draft);
    sdtp_run_rewind(run, depth);
    return status;
}
