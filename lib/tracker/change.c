#include "tracker/change.h"

#include "tracker/afresh.h"

/* Notes what an edit means to a point on the early side and on the late. */
SDTP_INLINE void note_edits(sdtp_tracker_t *tracker, sdtp_point_t point, unsigned early,
                            unsigned late)
{
    sdtp_meet(&tracker->notes, &tracker->graph, SDTP_EARLY, point)->edits |=
        (uint8_t)(early | late << SDTP_EDIT_BITS);
}

/* A trial need not hear of a lost hop if new ones say as much. A kept change must, for its ranks.
 */
SDTP_INLINE void note_loss(sdtp_tracker_t *tracker, sdtp_point_t tail, sdtp_point_t head)
{
    note_edits(tracker, tail, 0, SDTP_LOST);
    note_edits(tracker, head, SDTP_LOST, 0);
}

/* To push along a new hop, a wave scans its tail. If that is a hub, such as a shared depot, it is
 * cheaper to doubt the head. */
SDTP_INLINE void note_gain(sdtp_tracker_t *tracker, sdtp_point_t tail, sdtp_point_t head)
{
    enum {
        HUB_DEGREE = 32
    };
    const int64_t excess =
        (int64_t)tracker->graph.nodes[tail].degree - tracker->graph.nodes[head].degree;
    if (SDTP_RARELY(excess > HUB_DEGREE)) {
        note_edits(tracker, head, SDTP_LOST, SDTP_PUSHES);
    } else if (SDTP_RARELY(excess < -HUB_DEGREE)) {
        note_edits(tracker, tail, SDTP_PUSHES, SDTP_LOST);
    } else {
        note_edits(tracker, tail, SDTP_PUSHES, SDTP_GAINED);
        note_edits(tracker, head, SDTP_GAINED, SDTP_PUSHES);
    }
}

/* Tells the wave where to start, from the change's records on the trail. */
SDTP_INLINE void note_change(sdtp_tracker_t *tracker, bool with_losses)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const sdtp_record_t *trail = tracker->trail.items, *end = trail + tracker->trail.count;
    for (const sdtp_record_t *record = trail + tracker->before.trail_length; record < end;
         record++) {
        const uint32_t index = record->index;
        if (record->kind == SDTP_CHANGED_LEG) {
            if (with_losses && record->was.onward.to != SDTP_NONE)
                note_loss(tracker, index, record->was.onward.to);
            if (sdtp_stops(graph)[index].neighbour[SDTP_EARLY] != SDTP_NONE)
                note_gain(tracker, index, sdtp_stops(graph)[index].neighbour[SDTP_EARLY]);
        } else if (record->kind == SDTP_ADDED_ARC) {
            note_gain(tracker, sdtp_arcs(graph)[index].end[0], sdtp_arcs(graph)[index].end[1]);
        } else if (record->kind == SDTP_DROPPED_ARC && with_losses) {
            note_loss(tracker, record->was.constraint.i, record->was.constraint.j);
        } else if (record->kind == SDTP_REPLACED_WINDOWS) {
            note_edits(tracker, index, SDTP_LOST | SDTP_REWINDOWED, SDTP_LOST | SDTP_REWINDOWED);
        }
    }
}

sdtp_status_t sdtp_change_cancel(sdtp_tracker_t *tracker, sdtp_status_t status)
{
    sdtp_notes_revert(&tracker->notes, &tracker->graph, SDTP_EARLY);
    sdtp_trail_retract(tracker, &tracker->before);
    return status;
}

static void outdate_noted(sdtp_tracker_t *tracker)
{
    for (uint32_t k = 1; k <= tracker->notes.count; k++)
        sdtp_ledger_outdate(&tracker->ledger, sdtp_note_at(&tracker->notes, k)->point);
}

/* The noted times may yet be taken back, so what the search learns of them is not to be trusted. */
SDTP_INLINE int64_t final_cost(sdtp_tracker_t *tracker)
{
    if (SDTP_RARELY(tracker->ledger.totals.worst_is_lost)) {
        outdate_noted(tracker);
        sdtp_ledger_find_worst(&tracker->ledger, &tracker->graph);
        outdate_noted(tracker);
    }
    return sdtp_ledger_cost(&tracker->ledger);
}

sdtp_status_t sdtp_change_try(sdtp_tracker_t *tracker, uint64_t ceiling)
{
    note_change(tracker, !tracker->only_tightens);
    const sdtp_status_t status = sdtp_wave_try(tracker, ceiling);
    return SDTP_RARELY(status == SDTP_TOO_LONG) ? sdtp_solve_afresh(tracker, SDTP_EARLY) : status;
}

sdtp_status_t sdtp_change_price(sdtp_tracker_t *tracker, int64_t below, int64_t *price)
{
    sdtp_ledger_t before = {tracker->before.totals, .worst_rate = tracker->ledger.worst_rate};
    const int64_t cost = sdtp_ledger_cost(&before);
    const uint64_t ceiling = sdtp_ceiling(cost, below);
    if ((uint64_t)sdtp_sum_amount(tracker->ledger.totals.legs) >= ceiling)
        return sdtp_change_cancel(tracker, SDTP_INFEASIBLE);
    sdtp_status_t status = sdtp_change_try(tracker, ceiling);
    if (status == SDTP_OK)
        status = sdtp_quote(cost, final_cost(tracker), below, price);
    return sdtp_change_cancel(tracker, status);
}

SDTP_INLINE void add_to_backlog(sdtp_tracker_t *tracker, const sdtp_note_t *note)
{
    sdtp_backlog_t *backlog = &tracker->backlog;
    uint8_t *edits = (uint8_t *)backlog->edits.items + note->point;
    const unsigned late = sdtp_edits_on(note, SDTP_LATE);
    const int64_t rank = tracker->graph.nodes[note->point].label[SDTP_LATE].rank;
    ((sdtp_point_t *)backlog->points.items)[backlog->points.count] = note->point;
    backlog->points.count += (*edits == 0) & (late != 0);
    *edits |= (uint8_t)(late << SDTP_EDIT_BITS);
    backlog->sure_below = sdtp_min(backlog->sure_below, (late & SDTP_LOST) != 0 ? rank : INT64_MAX);
}

/* Lets the noted labels stand, with the old ones on the trail if a mark may want them. */
SDTP_INLINE void commit(sdtp_tracker_t *tracker, sdtp_side_t side)
{
    sdtp_notes_t *notes = &tracker->notes;
    const bool is_marked = tracker->marks.count > 0;
    for (uint32_t k = 1; k <= notes->count; k++) {
        const sdtp_note_t *note = sdtp_note_at(notes, k);
        tracker->graph.nodes[note->point].note = 0;
        sdtp_outdate(tracker, note->point);
        if (is_marked)
            sdtp_trail_push(tracker, (sdtp_record_kind_t)side, note->point)->was.label = note->was;
        if (side == SDTP_EARLY && note->edits != 0)
            add_to_backlog(tracker, note);
    }
    notes->count = 0;
}

sdtp_status_t sdtp_change_keep(sdtp_tracker_t *tracker)
{
    note_change(tracker, true);
    sdtp_status_t status = sdtp_wave_settle(tracker, SDTP_EARLY, true);
    const bool gave_up = status == SDTP_TOO_LONG;
    if (SDTP_RARELY(gave_up))
        status = sdtp_solve_afresh(tracker, SDTP_EARLY);
    if (status == SDTP_OK && SDTP_RARELY(final_cost(tracker) == SDTP_TOO_MUCH))
        status = sdtp_report_overflow(tracker, SDTP_OVERFLOW);
    if (status != SDTP_OK)
        return sdtp_change_cancel(tracker, status);
    commit(tracker, SDTP_EARLY);
    if (SDTP_RARELY(gave_up))
        sdtp_rank_afresh(tracker, SDTP_EARLY);
    sdtp_trail_settle(tracker);
    return SDTP_OK;
}

void sdtp_forget_backlog(sdtp_tracker_t *tracker)
{
    sdtp_backlog_t *backlog = &tracker->backlog;
    const sdtp_point_t *points = backlog->points.items;
    while (backlog->points.count > 0)
        ((uint8_t *)backlog->edits.items)[points[--backlog->points.count]] = 0;
    backlog->sure_below = INT64_MAX;
}

static sdtp_status_t follow_backlog(sdtp_tracker_t *tracker, bool may_give_up)
{
    const sdtp_backlog_t *backlog = &tracker->backlog;
    const sdtp_point_t *points = backlog->points.items;
    for (size_t k = 0; k < backlog->points.count; k++)
        sdtp_meet(&tracker->notes, &tracker->graph, SDTP_LATE, points[k])->edits =
            ((const uint8_t *)backlog->edits.items)[points[k]];
    return sdtp_wave_settle(tracker, SDTP_LATE, may_give_up);
}

sdtp_status_t sdtp_work_off_backlog(sdtp_tracker_t *tracker)
{
    sdtp_status_t status = follow_backlog(tracker, true);
    bool is_afresh = status == SDTP_TOO_LONG;
    if (SDTP_RARELY(is_afresh))
        status = sdtp_solve_afresh(tracker, SDTP_LATE);
    /* Questions have never needed memory, so without any the wave must do it all. */
    if (SDTP_RARELY(status < 0)) {
        sdtp_notes_revert(&tracker->notes, &tracker->graph, SDTP_LATE);
        status = follow_backlog(tracker, is_afresh = false);
    }
    if (SDTP_RARELY(status != SDTP_OK)) {
        sdtp_notes_revert(&tracker->notes, &tracker->graph, SDTP_LATE);
        return status;
    }
    commit(tracker, SDTP_LATE);
    sdtp_forget_backlog(tracker);
    if (SDTP_RARELY(is_afresh))
        sdtp_rank_afresh(tracker, SDTP_LATE);
    return SDTP_OK;
}

sdtp_status_t sdtp_solve_new(sdtp_tracker_t *tracker)
{
    for (sdtp_side_t side = SDTP_EARLY; side <= SDTP_LATE; side++) {
        const sdtp_status_t status = sdtp_solve_afresh(tracker, side);
        if (status != SDTP_OK)
            return status;
        commit(tracker, side);
        sdtp_rank_afresh(tracker, side);
    }
    sdtp_run_release(&tracker->run);
    return final_cost(tracker) < SDTP_TOO_MUCH ? SDTP_OK : SDTP_ERROR_RANGE;
}
