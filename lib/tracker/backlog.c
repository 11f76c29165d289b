#include "tracker/backlog.h"

#include "tracker/afresh.h"
#include "tracker/wave.h"

enum {
    HUB_DEGREE = 32
};

SDTP_INLINE void note(sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_point_t point, uint8_t edits)
{
    if (side == SDTP_EARLY) {
        sdtp_meet(&tracker->notes, &tracker->graph, side, point)->edits |= edits;
        return;
    }
    sdtp_backlog_t *backlog = &tracker->backlog;
    uint8_t *noted = (uint8_t *)backlog->edits.items + point;
    ((sdtp_point_t *)backlog->points.items)[backlog->points.count] = point;
    backlog->points.count += *noted == 0;
    *noted |= edits;
}

/* To push along a new hop, a wave scans its tail. It need not if the head is doubted anyway, and if
 * the tail is a hub, such as a shared depot, it is cheaper to doubt the head. */
SDTP_INLINE void note_gain(sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_point_t tail,
                           sdtp_point_t head)
{
    const sdtp_node_t *nodes = tracker->graph.nodes;
    const unsigned edits = side == SDTP_EARLY
                               ? sdtp_note_at(&tracker->notes, nodes[head].note)->edits
                               : ((const uint8_t *)tracker->backlog.edits.items)[head];
    if ((edits & SDTP_LOST) != 0 ||
        nodes[tail].degree > (uint64_t)nodes[head].degree + HUB_DEGREE) {
        note(tracker, side, head, SDTP_LOST | SDTP_PULLS);
    } else {
        note(tracker, side, tail, SDTP_PUSHES);
        note(tracker, side, head, SDTP_GAINED);
    }
}

SDTP_INLINE int64_t note_edits(sdtp_tracker_t *tracker, sdtp_side_t side, size_t edits_end,
                               bool with_losses)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const sdtp_record_t *trail = tracker->trail.items;
    int64_t sure_below = tracker->backlog.sure_below;
    for (size_t at = tracker->before.trail_length; at < edits_end; at++) {
        const bool is_rewindowed = trail[at].kind == SDTP_REPLACED_WINDOWS;
        sdtp_constraint_t hop = {trail[at].index, trail[at].index, 0};
        if (is_rewindowed || (with_losses && sdtp_loss_of(&trail[at], &hop))) {
            note(tracker, side, side == SDTP_EARLY ? hop.j : hop.i,
                 is_rewindowed ? SDTP_LOST | SDTP_REWINDOWED : SDTP_LOST);
            sure_below = sdtp_min(sure_below, graph->nodes[hop.i].label[SDTP_LATE].rank);
        }
        if (sdtp_gain_of(graph, &trail[at], &hop))
            note_gain(tracker, side, side == SDTP_EARLY ? hop.i : hop.j,
                      side == SDTP_EARLY ? hop.j : hop.i);
    }
    return sure_below;
}

int64_t sdtp_note_change(sdtp_tracker_t *tracker, bool with_losses)
{
    return note_edits(tracker, SDTP_EARLY, tracker->trail.count, with_losses);
}

void sdtp_backlog_add(sdtp_tracker_t *tracker, size_t edits_end)
{
    tracker->backlog.sure_below = note_edits(tracker, SDTP_LATE, edits_end, true);
}

void sdtp_backlog_forget(sdtp_tracker_t *tracker)
{
    sdtp_backlog_t *backlog = &tracker->backlog;
    const sdtp_point_t *points = backlog->points.items;
    for (size_t k = backlog->points.count; k > 0; k--)
        ((uint8_t *)backlog->edits.items)[points[k - 1]] = 0;
    backlog->points.count = 0;
    backlog->sure_below = INT64_MAX;
}

static sdtp_status_t follow(sdtp_tracker_t *tracker, bool may_give_up)
{
    const sdtp_backlog_t *backlog = &tracker->backlog;
    const sdtp_point_t *points = backlog->points.items;
    for (size_t k = 0; k < backlog->points.count; k++)
        sdtp_meet(&tracker->notes, &tracker->graph, SDTP_LATE, points[k])->edits =
            ((const uint8_t *)backlog->edits.items)[points[k]];
    return sdtp_wave_settle(tracker, SDTP_LATE, INT64_MIN, may_give_up);
}

sdtp_status_t sdtp_backlog_work_off(sdtp_tracker_t *tracker)
{
    sdtp_status_t status = follow(tracker, true);
    bool is_afresh = status == SDTP_GIVES_UP;
    if (SDTP_RARELY(is_afresh))
        status = sdtp_solve_afresh(tracker, SDTP_LATE);
    /* Questions have never needed memory, so without any the wave must do it all. */
    if (SDTP_RARELY(status < 0)) {
        sdtp_notes_revert(&tracker->notes, &tracker->graph, SDTP_LATE);
        status = follow(tracker, is_afresh = false);
    }
    if (SDTP_RARELY(status != SDTP_OK)) {
        sdtp_notes_revert(&tracker->notes, &tracker->graph, SDTP_LATE);
        return status;
    }
    sdtp_trail_commit(tracker, SDTP_LATE);
    sdtp_backlog_forget(tracker);
    if (SDTP_RARELY(is_afresh))
        sdtp_rank_afresh(tracker, SDTP_LATE);
    return SDTP_OK;
}
