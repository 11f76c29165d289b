/* The deletion filter: leave out each member of a conflict in turn, and put it back only if the
 * rest has a schedule. The trials run on a small network of the conflict's own points. */
#include "explain/reduce.h"

#include "graph/disassembly.h"

/* A weight that constrains nothing marks a constraint as left out, and this span
 * a point's windows. */
static const sdtp_span_t WHOLE_AXIS = {0, 1, 1};

typedef struct {
    sdtp_view_t view;
    uint32_t *local; /* each point's number here plus 1, or 0 */
    sdtp_span_t *spans;
    sdtp_constraint_t *constraints;
    sdtp_time_t *times;
} trial_t;

static sdtp_point_t localise(trial_t *trial, sdtp_point_t point)
{
    if (trial->local[point] == 0) {
        trial->spans[trial->view.point_count] = WHOLE_AXIS;
        trial->local[point] = ++trial->view.point_count;
    }
    return trial->local[point] - 1;
}

static sdtp_status_t build_trial(sdtp_run_t *run, const sdtp_network_t *network,
                                 const sdtp_draft_t *draft, trial_t *trial)
{
    const sdtp_view_t whole = sdtp_view_of(network, false);
    uint64_t window_count = 1;
    for (uint32_t k = 0; k < draft->point_count; k++)
        window_count += sdtp_view_window_count(&whole, draft->points[k]);
    sdtp_window_t *windows = sdtp_run_take(run, window_count, sizeof *windows);
    *trial = (trial_t){.local = sdtp_run_take_zeroed(run, whole.point_count, sizeof *trial->local)};
    trial->spans = sdtp_run_take(run, whole.point_count, sizeof *trial->spans);
    trial->times = sdtp_run_take(run, whole.point_count, sizeof *trial->times);
    trial->constraints = sdtp_run_take(run, draft->constraint_count, sizeof *trial->constraints);
    if (run->status != SDTP_OK)
        return run->status;
    trial->view = (sdtp_view_t){trial->spans, windows, trial->constraints,
                                .constraint_count = draft->constraint_count};
    windows[0] = (sdtp_window_t){-SDTP_TIME_MAX, SDTP_TIME_MAX};
    for (size_t k = 0, used = 1; k < draft->point_count; k++) {
        const uint32_t count = sdtp_view_window_count(&whole, draft->points[k]);
        trial->spans[localise(trial, draft->points[k])] = (sdtp_span_t){used, count, count};
        for (uint32_t index = 0; index < count; index++)
            windows[used++] = sdtp_view_window(&whole, draft->points[k], index);
    }
    for (uint32_t k = 0; k < draft->constraint_count; k++) {
        trial->constraints[k] = draft->constraints[k];
        trial->constraints[k].i = localise(trial, draft->constraints[k].i);
        trial->constraints[k].j = localise(trial, draft->constraints[k].j);
    }
    return SDTP_OK;
}

/* Also true once the run has failed or stopped. */
static bool has_schedule(sdtp_run_t *run, const trial_t *trial)
{
    const size_t depth = run->depth;
    sdtp_climb_t climb;
    sdtp_csr_t graph;
    const bool feasible =
        sdtp_climb_start(run, &trial->view, NULL, trial->times, &climb) != SDTP_OK ||
        sdtp_csr_build(run, &trial->view, &graph) != SDTP_OK ||
        sdtp_disassembly_solve(&climb, &graph, NULL) != SDTP_INFEASIBLE;
    sdtp_run_rewind(run, depth);
    return feasible;
}

sdtp_status_t sdtp_reduce_conflict(sdtp_run_t *run, const sdtp_network_t *network,
                                   sdtp_draft_t *draft)
{
    trial_t trial;
    if (build_trial(run, network, draft, &trial) != SDTP_OK)
        return run->status;
    uint32_t kept = 0;
    for (uint32_t k = 0; k < draft->constraint_count && run->status == SDTP_OK; k++) {
        trial.constraints[k].w = SDTP_SPAN_MAX;
        if (has_schedule(run, &trial)) {
            trial.constraints[k].w = draft->constraints[k].w;
            draft->constraints[kept++] = draft->constraints[k];
        }
    }
    draft->constraint_count = kept;
    kept = 0;
    for (uint32_t k = 0; k < draft->point_count && run->status == SDTP_OK; k++) {
        const sdtp_span_t span = trial.spans[k];
        trial.spans[k] = WHOLE_AXIS;
        if (has_schedule(run, &trial)) {
            trial.spans[k] = span;
            draft->points[kept++] = draft->points[k];
        }
    }
    draft->point_count = kept;
    return run->status;
}
