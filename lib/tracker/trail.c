#include "tracker/trail.h"

#include <string.h>

bool sdtp_trail_save_windows(sdtp_tracker_t *tracker, sdtp_point_t point)
{
    sdtp_array_t *old = &tracker->old_windows;
    size_t count = 0, reward_count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(tracker->graph.points, point, &count);
    sdtp_network_rewarded_windows(tracker->graph.points, point, &reward_count);
    if (!sdtp_array_reserve(old, &tracker->allocator, (uint64_t)old->count + count,
                            sizeof *windows))
        return false;
    memcpy((sdtp_window_t *)old->items + old->count, windows, count * sizeof *windows);
    old->count += count;
    sdtp_record_t *record = sdtp_trail_push(tracker, SDTP_REPLACED_WINDOWS, point);
    record->was.count.windows = (uint32_t)count;
    record->was.count.rewards = (uint32_t)reward_count;
    return true;
}

void sdtp_trail_commit(sdtp_tracker_t *tracker, sdtp_side_t side)
{
    sdtp_notes_t *notes = &tracker->notes;
    const bool is_marked = tracker->marks.count > 0;
    for (uint32_t k = 1, count = notes->count; k <= count; k++) {
        const sdtp_note_t *note = sdtp_note_at(notes, k);
        tracker->graph.nodes[note->point].note = 0;
        sdtp_outdate(tracker, note->point);
        if (is_marked)
            sdtp_trail_push(tracker, (sdtp_record_kind_t)side, note->point)->was.label = note->was;
    }
    notes->count = 0;
}

/* A list's room never shrinks and the tracker never writes rewards, so both come back in place. */
static void restore_windows(sdtp_tracker_t *tracker, const sdtp_record_t *record)
{
    sdtp_network_t *points = tracker->graph.points;
    size_t count = record->was.count.windows;
    sdtp_lists_set_count(&points->windows, record->index, count);
    sdtp_lists_set_count(&points->rewards, record->index, record->was.count.rewards);
    tracker->old_windows.count -= count;
    sdtp_window_t *windows = sdtp_lists_get(&points->windows, record->index, &count);
    if (windows)
        memcpy(windows, (sdtp_window_t *)tracker->old_windows.items + tracker->old_windows.count,
               count * sizeof *windows);
    points->closed_count = 0;
}

static void restore_rarer(sdtp_tracker_t *tracker, const sdtp_record_t *record)
{
    sdtp_graph_t *graph = &tracker->graph;
    if (record->kind == SDTP_ADDED_ARC) {
        sdtp_arc_unlink(graph, record->index);
    } else if (record->kind == SDTP_DROPPED_ARC) {
        sdtp_arc_link(graph, record->was.constraint);
    } else if (record->kind == SDTP_CHANGED_DURATION) {
        sdtp_routes(graph)[record->index].duration = record->was.duration;
    } else if (record->kind == SDTP_ADDED_ROUTE) {
        graph->routes.count--;
    } else if (record->kind == SDTP_REPLACED_WINDOWS) {
        restore_windows(tracker, record);
    } else {
        graph->view.point_count = --graph->points->point_count;
        graph->points->closed_count = 0;
    }
}

SDTP_INLINE void take_back(sdtp_tracker_t *tracker, const sdtp_moment_t *moment, bool was_kept)
{
    sdtp_graph_t *graph = &tracker->graph;
    const sdtp_record_t *trail = tracker->trail.items;
    for (size_t at = tracker->trail.count; at > moment->trail_length;) {
        const sdtp_record_t *record = &trail[--at];
        const sdtp_point_t point = record->index;
        if (was_kept && record->kind <= SDTP_CHANGED_LEG)
            sdtp_outdate(tracker, point);
        if (record->kind <= SDTP_CHANGED_LATE) {
            graph->nodes[point].label[record->kind] = record->was.label;
        } else if (record->kind == SDTP_CHANGED_LEG) {
            sdtp_graph_set_leg(graph, point, record->was.onward.to, record->was.onward.leg);
        } else if (record->kind == SDTP_CHANGED_STOP) {
            sdtp_graph_set_route(graph, point, record->was.stop.route);
            sdtp_stops(graph)[point].place = record->was.stop.place;
            sdtp_stops(graph)[point].service = record->was.stop.service;
        } else {
            restore_rarer(tracker, record);
        }
    }
    tracker->trail.count = moment->trail_length;
    tracker->ledger.totals = moment->totals;
}

void sdtp_trail_retract(sdtp_tracker_t *tracker, const sdtp_moment_t *moment)
{
    take_back(tracker, moment, false);
}

void sdtp_trail_undo(sdtp_tracker_t *tracker, const sdtp_moment_t *moment)
{
    take_back(tracker, moment, true);
}
