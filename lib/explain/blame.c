/* Skipped laps leave no chain of causes. So the conflict is all that was ever used, and leads to
 * the point that ran out of windows. */
#include "explain/blame.h"

#include "graph/ascent.h"

#include <string.h>

static sdtp_status_t ascend_from_nothing(sdtp_ascent_t *ascent, sdtp_time_t *times)
{
    for (sdtp_point_t point = 0; point < ascent->view.point_count; point++)
        times[point] = -SDTP_TIME_MAX;
    sdtp_run_spend(ascent->run, ascent->view.point_count);
    return sdtp_ascend(ascent, times);
}

/* Searches from the stuck point along the arcs of the mirrored network. */
static void leave_out_the_rest(sdtp_ascent_t *ascent, sdtp_ascent_t *mirror)
{
    bool *is_reached = mirror->is_used;
    memset(ascent->is_left_out, true, (size_t)ascent->arc_count + ascent->view.point_count);
    is_reached[ascent->stuck] = true;
    for (sdtp_queue_push(&mirror->queue, ascent->stuck); !sdtp_queue_empty(&mirror->queue);) {
        const sdtp_point_t head = sdtp_queue_pop(&mirror->queue);
        ascent->is_left_out[ascent->arc_count + head] = !ascent->is_used[ascent->arc_count + head];
        for (uint32_t arc = mirror->first[head]; arc != SDTP_NONE; arc = mirror->next[arc]) {
            const sdtp_point_t tail = sdtp_ascent_arc(ascent, arc).i;
            ascent->is_left_out[arc] = !ascent->is_used[arc];
            sdtp_queue_push_if(&mirror->queue, tail, ascent->is_used[arc] && !is_reached[tail]);
            is_reached[tail] |= ascent->is_used[arc];
        }
    }
}

sdtp_status_t sdtp_blame_timed(sdtp_run_t *run, const sdtp_network_t *network, bool is_irreducible,
                               sdtp_draft_t *draft)
{
    const sdtp_view_t view = sdtp_view_of(network, false), mirrored = sdtp_view_of(network, true);
    const sdtp_link_t *links = sdtp_links_take(run, network);
    sdtp_time_t *times = sdtp_run_take(run, view.point_count, sizeof *times);
    *draft = (sdtp_draft_t){.points = sdtp_run_take(run, view.point_count, sizeof *draft->points)};
    draft->constraints = sdtp_run_take(run, view.constraint_count, sizeof *draft->constraints);
    draft->timed = sdtp_run_take(run, network->timed.count, sizeof *draft->timed);
    sdtp_ascent_t ascent, mirror;
    if (run->status != SDTP_OK ||
        sdtp_ascent_take(run, &view, links, network->timed.count, &ascent) != SDTP_OK ||
        sdtp_ascent_take(run, &mirrored, links, network->timed.count, &mirror) != SDTP_OK)
        return run->status;
    const sdtp_status_t status = ascend_from_nothing(&ascent, times);
    if (status != SDTP_INFEASIBLE)
        return status;
    leave_out_the_rest(&ascent, &mirror);
    for (size_t k = 0; k < (size_t)ascent.arc_count + view.point_count && run->status == SDTP_OK;
         k++) {
        if (is_irreducible && !ascent.is_left_out[k]) {
            ascent.is_left_out[k] = true;
            ascent.is_left_out[k] = ascend_from_nothing(&ascent, times) == SDTP_INFEASIBLE;
        }
        if (ascent.is_left_out[k])
            continue;
        if (k < view.constraint_count)
            draft->constraints[draft->constraint_count++] =
                sdtp_constraint_as_given(view.constraints[k]);
        else if (k < ascent.arc_count)
            draft->timed[draft->timed_count++] =
                ((const sdtp_timed_t *)network->timed.items)[k - view.constraint_count];
        else
            draft->points[draft->point_count++] = (sdtp_point_t)(k - ascent.arc_count);
    }
    return run->status == SDTP_OK ? SDTP_INFEASIBLE : run->status;
}
