/* Four ways to the same times, from the cheapest to the surest: a pass along plain routes, a push,
 * a wave, and a fresh solve. Each that gives up hands over to the next. */
#include "tracker/change.h"

#include "tracker/afresh.h"
#include "tracker/backlog.h"
#include "tracker/duration.h"
#include "tracker/pass.h"
#include "tracker/push.h"
#include "tracker/wave.h"

sdtp_status_t sdtp_change_windows(sdtp_tracker_t *tracker, sdtp_point_t point,
                                  const sdtp_window_t *windows, size_t count)
{
    sdtp_graph_t *graph = &tracker->graph;
    if (!sdtp_trail_save_windows(tracker, point))
        return SDTP_OUT_OF_MEMORY(sdtp_message_of(tracker));
    const sdtp_status_t status = sdtp_network_set_windows(graph->points, point, windows, count);
    graph->view = sdtp_view_of(graph->points, false);
    if (status != SDTP_OK || graph->points->closed_count > 0)
        return status != SDTP_OK ? status : SDTP_INFEASIBLE;
    graph->has_gaps |= sdtp_view_window_count(&graph->view, point) > 1;
    return SDTP_OK;
}

sdtp_status_t sdtp_change_cancel(sdtp_tracker_t *tracker, sdtp_status_t status)
{
    if (tracker->notes.count > 0)
        sdtp_notes_revert(&tracker->notes, &tracker->graph, SDTP_EARLY);
    sdtp_trail_retract(tracker, &tracker->before);
    return status;
}

static void outdate_moved(sdtp_tracker_t *tracker)
{
    const sdtp_record_t *trail = tracker->trail.items;
    for (uint32_t k = 1; k <= tracker->notes.count; k++)
        sdtp_ledger_outdate(&tracker->ledger, sdtp_note_at(&tracker->notes, k)->point);
    for (size_t at = tracker->before.trail_length; at < tracker->trail.count; at++)
        if (trail[at].kind == SDTP_CHANGED_EARLY)
            sdtp_ledger_outdate(&tracker->ledger, trail[at].index);
}

/* The new times may yet be taken back, so what the search learns of them is not to be trusted. */
SDTP_INLINE int64_t final_cost(sdtp_tracker_t *tracker)
{
    if (SDTP_RARELY(tracker->ledger.totals.worst_is_lost)) {
        outdate_moved(tracker);
        sdtp_ledger_find_worst(&tracker->ledger, &tracker->graph);
        outdate_moved(tracker);
    }
    return sdtp_ledger_cost(&tracker->ledger);
}

/* Takes back what a pass or a push has done. The edits have changed no total but that
 * of the legs. */
static void start_over(sdtp_tracker_t *tracker, size_t edits_end)
{
    sdtp_moment_t edited = {edits_end, tracker->before.totals};
    edited.totals.legs = tracker->ledger.totals.legs;
    sdtp_trail_retract(tracker, &edited);
}

/* Whether the change begins on a route that no arc touches, so that a pass is worth trying. */
SDTP_INLINE bool looks_plain(const sdtp_tracker_t *tracker, size_t edits_end)
{
    const sdtp_record_t *trail = tracker->trail.items;
    while (edits_end > tracker->before.trail_length &&
           trail[edits_end - 1].kind == SDTP_CHANGED_DURATION)
        edits_end--;
    if (edits_end == tracker->before.trail_length || trail[edits_end - 1].kind != SDTP_CHANGED_LEG)
        return false;
    const sdtp_route_record_t *route = sdtp_route_of(&tracker->graph, trail[edits_end - 1].index);
    return route && route->tied_count == 0;
}

sdtp_status_t sdtp_change_try(sdtp_tracker_t *tracker, uint64_t ceiling)
{
    const size_t edits_end = tracker->trail.count;
    tracker->only_tightens &= !tracker->graph.is_timed;
    sdtp_status_t status = tracker->only_tightens ? sdtp_push_try(tracker, edits_end, ceiling)
                           : looks_plain(tracker, edits_end)
                               ? sdtp_pass(tracker, SDTP_EARLY, edits_end, false)
                               : SDTP_GIVES_UP;
    if (status != SDTP_GIVES_UP)
        return status;
    start_over(tracker, edits_end);
    status = sdtp_wave_try(tracker, sdtp_note_change(tracker, !tracker->only_tightens), ceiling);
    return SDTP_RARELY(status == SDTP_GIVES_UP) ? sdtp_solve_afresh(tracker, SDTP_EARLY) : status;
}

SDTP_INLINE sdtp_status_t end_edits(sdtp_tracker_t *tracker)
{
    return SDTP_RARELY(tracker->graph.has_durations) ? sdtp_charge_durations(tracker) : SDTP_OK;
}

sdtp_status_t sdtp_change_price(sdtp_tracker_t *tracker, int64_t below, int64_t *price)
{
    const int64_t cost = sdtp_totals_cost(&tracker->before.totals, tracker->ledger.worst_rate);
    const uint64_t ceiling = sdtp_ceiling(cost, below);
    sdtp_status_t status = end_edits(tracker);
    if (status == SDTP_OK)
        status = (uint64_t)sdtp_sum_amount(tracker->ledger.totals.legs) >= ceiling
                     ? SDTP_INFEASIBLE
                     : sdtp_change_try(tracker, ceiling);
    if (status == SDTP_OK)
        status = sdtp_quote(cost, final_cost(tracker), below, price);
    return sdtp_change_cancel(tracker, status);
}

SDTP_INLINE sdtp_status_t accept_cost(sdtp_tracker_t *tracker, sdtp_status_t status)
{
    return status == SDTP_OK && SDTP_RARELY(final_cost(tracker) == SDTP_TOO_MUCH)
               ? sdtp_report_overflow(tracker, SDTP_OVERFLOW)
               : status;
}

static sdtp_status_t keep_by_wave(sdtp_tracker_t *tracker, size_t edits_end)
{
    start_over(tracker, edits_end);
    sdtp_status_t status =
        sdtp_wave_settle(tracker, SDTP_EARLY, sdtp_note_change(tracker, true), true);
    const bool is_afresh = status == SDTP_GIVES_UP;
    status = accept_cost(tracker,
                         SDTP_RARELY(is_afresh) ? sdtp_solve_afresh(tracker, SDTP_EARLY) : status);
    if (status != SDTP_OK)
        return sdtp_change_cancel(tracker, status);
    sdtp_trail_commit(tracker, SDTP_EARLY);
    sdtp_backlog_add(tracker, edits_end);
    if (SDTP_RARELY(is_afresh))
        sdtp_rank_afresh(tracker, SDTP_EARLY);
    sdtp_trail_settle(tracker);
    return SDTP_OK;
}

SDTP_INLINE sdtp_status_t settle_quickly(sdtp_tracker_t *tracker, sdtp_side_t side,
                                         size_t edits_end, bool is_plain)
{
    return is_plain                 ? sdtp_pass(tracker, side, edits_end, true)
           : tracker->only_tightens ? sdtp_push_settle(tracker, side, edits_end)
                                    : SDTP_GIVES_UP;
}

sdtp_status_t sdtp_change_keep(sdtp_tracker_t *tracker)
{
    sdtp_status_t status = end_edits(tracker);
    if (SDTP_RARELY(status != SDTP_OK))
        return sdtp_change_cancel(tracker, status);
    const size_t edits_end = tracker->trail.count;
    const bool is_plain = looks_plain(tracker, edits_end);
    tracker->only_tightens &= !tracker->graph.is_timed;
    status = accept_cost(tracker, settle_quickly(tracker, SDTP_EARLY, edits_end, is_plain));
    if (status == SDTP_GIVES_UP)
        return keep_by_wave(tracker, edits_end);
    if (status != SDTP_OK)
        return sdtp_change_cancel(tracker, status);
    /* What was quick on one side is mostly quick on the other, and then cheaper than a backlog. */
    const size_t early_end = tracker->trail.count;
    if (tracker->backlog.points.count > 0 || !sdtp_reads_latest(tracker) ||
        settle_quickly(tracker, SDTP_LATE, edits_end, is_plain) != SDTP_OK) {
        if (tracker->trail.count > early_end)
            sdtp_trail_retract(tracker, &(sdtp_moment_t){early_end, tracker->ledger.totals});
        sdtp_backlog_add(tracker, edits_end);
    }
    sdtp_trail_settle(tracker);
    return SDTP_OK;
}

sdtp_status_t sdtp_solve_new(sdtp_tracker_t *tracker)
{
    for (sdtp_side_t side = SDTP_EARLY; side <= SDTP_LATE; side++) {
        const sdtp_status_t status = sdtp_solve_afresh(tracker, side);
        if (status != SDTP_OK)
            return status;
        sdtp_trail_commit(tracker, side);
        sdtp_rank_afresh(tracker, side);
    }
    sdtp_run_release(&tracker->run);
    return final_cost(tracker) < SDTP_TOO_MUCH ? SDTP_OK : SDTP_ERROR_RANGE;
}
