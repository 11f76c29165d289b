/* The trail of changes, and the marks in it. */
#include "tracker/tracker_private.h"

#include <inttypes.h>
#include <string.h>

bool sdtp_trail_reserve(sdtp_tracker_t *tracker, size_t drop_count, size_t add_count)
{
    const uint64_t entries = 2 * (uint64_t)tracker->view.point_count + drop_count + add_count + 1;
    return sdtp_array_reserve(&tracker->trail, &tracker->allocator, tracker->trail.count + entries,
                              sizeof(sdtp_change_t)) &&
           sdtp_array_reserve(&tracker->arcs, &tracker->allocator,
                              (uint64_t)tracker->arcs.count + add_count, sizeof(sdtp_arc_t));
}

/* A list's room never shrinks and the tracker never writes rewards, so both come back in place. */
static void restore_windows(sdtp_tracker_t *tracker, const sdtp_change_t *change)
{
    sdtp_network_t *points = tracker->points;
    size_t count = change->was.count.windows;
    sdtp_lists_set_count(&points->windows, change->index, count);
    sdtp_lists_set_count(&points->rewards, change->index, change->was.count.rewards);
    tracker->old_windows.count -= count;
    sdtp_window_t *windows = sdtp_lists_get(&points->windows, change->index, &count);
    if (windows)
        memcpy(windows, (sdtp_window_t *)tracker->old_windows.items + tracker->old_windows.count,
               count * sizeof *windows);
    points->closed_count = 0;
}

static void undo_structure(sdtp_tracker_t *tracker, const sdtp_change_t *change)
{
    if (change->kind == SDTP_ADDED_ARC) {
        sdtp_arc_unlink(tracker, change->index);
    } else if (change->kind == SDTP_DROPPED_ARC) {
        sdtp_arc_link(tracker, change->was.constraint);
    } else if (change->kind == SDTP_REPLACED_WINDOWS) {
        restore_windows(tracker, change);
    } else {
        tracker->points->point_count--;
        tracker->points->closed_count = 0;
        sdtp_tracker_refresh(tracker);
    }
}

void sdtp_trail_undo(sdtp_tracker_t *tracker, size_t length)
{
    const sdtp_change_t *trail = tracker->trail.items;
    for (size_t at = tracker->trail.count; at > length;) {
        const sdtp_change_t *change = &trail[--at];
        if (change->kind <= SDTP_CHANGED_LATE)
            tracker->nodes[change->index].label[change->kind] = change->was.label;
        else
            undo_structure(tracker, change);
    }
    tracker->trail.count = length;
}

void sdtp_trail_settle(sdtp_tracker_t *tracker)
{
    if (tracker->marks.count == 0)
        tracker->trail.count = tracker->old_windows.count = 0;
}

sdtp_status_t sdtp_tracker_mark(sdtp_tracker_t *tracker, sdtp_mark_t *out)
{
    if (!tracker)
        return SDTP_ERROR_ARGUMENT;
    if (!out)
        return SDTP_FAIL(tracker->points->message, SDTP_ERROR_ARGUMENT,
                         "the place for the mark is NULL");
    sdtp_open_mark_t *open = sdtp_array_push(&tracker->marks, &tracker->allocator, sizeof *open);
    if (!open)
        return SDTP_OUT_OF_MEMORY(tracker->points->message);
    *out = ++tracker->last_mark;
    *open = (sdtp_open_mark_t){*out, tracker->trail.count};
    return SDTP_OK;
}

/* Finds how many marks were open before this one, and where it is on the trail. */
static sdtp_status_t find_mark(sdtp_tracker_t *tracker, sdtp_mark_t mark, size_t *outer,
                               size_t *trail_length)
{
    if (!tracker)
        return SDTP_ERROR_ARGUMENT;
    const sdtp_open_mark_t *marks = tracker->marks.items;
    for (size_t depth = tracker->marks.count; depth-- > 0 && marks[depth].mark >= mark;) {
        if (marks[depth].mark == mark) {
            *outer = depth;
            *trail_length = marks[depth].trail_length;
            return SDTP_OK;
        }
    }
    return SDTP_FAIL(tracker->points->message, SDTP_ERROR_NOT_FOUND, "mark %" PRIu64 " is not open",
                     mark);
}

static sdtp_status_t close_mark(sdtp_tracker_t *tracker, sdtp_mark_t mark, bool undo)
{
    size_t outer = 0, trail_length = 0;
    const sdtp_status_t status = find_mark(tracker, mark, &outer, &trail_length);
    if (status != SDTP_OK)
        return status;
    if (undo)
        sdtp_trail_undo(tracker, trail_length);
    tracker->marks.count = outer;
    sdtp_trail_settle(tracker);
    return SDTP_OK;
}

sdtp_status_t sdtp_tracker_undo(sdtp_tracker_t *tracker, sdtp_mark_t mark)
{
    return close_mark(tracker, mark, true);
}

sdtp_status_t sdtp_tracker_keep(sdtp_tracker_t *tracker, sdtp_mark_t mark)
{
    return close_mark(tracker, mark, false);
}

/* A point's first entry holds its time at the mark. The idle queue remembers which have been seen.
 */
static void list_changed(sdtp_tracker_t *tracker, size_t from, sdtp_side_t side)
{
    const sdtp_change_t *trail = tracker->trail.items;
    sdtp_point_t *changed = tracker->changed.items;
    for (size_t k = 0; k < tracker->changed.count; k++)
        sdtp_queue_push(&tracker->queue, changed[k]);
    for (size_t at = from; at < tracker->trail.count; at++) {
        const sdtp_point_t point = trail[at].index;
        const bool added = trail[at].kind == SDTP_ADDED_POINT;
        if ((!added && trail[at].kind != (sdtp_change_kind_t)side) || tracker->queue.holds[point])
            continue;
        sdtp_queue_push(&tracker->queue, point);
        if (added || trail[at].was.label.time != tracker->nodes[point].label[side].time)
            changed[tracker->changed.count++] = point;
    }
    sdtp_queue_clear(&tracker->queue);
}

sdtp_status_t sdtp_tracker_changed(sdtp_tracker_t *tracker, sdtp_mark_t mark, sdtp_goal_t goal,
                                   const sdtp_point_t **points, size_t *count)
{
    size_t outer = 0, from = 0;
    sdtp_status_t status = find_mark(tracker, mark, &outer, &from);
    if (status == SDTP_OK)
        status = sdtp_tracker_accept_goal(tracker, goal);
    if (status != SDTP_OK)
        return status;
    if (!points || !count)
        return SDTP_FAIL(tracker->points->message, SDTP_ERROR_ARGUMENT,
                         "the place for the list is NULL");
    tracker->changed.count = 0;
    if (goal != SDTP_LATEST)
        list_changed(tracker, from, SDTP_EARLY);
    if (goal != SDTP_EARLIEST)
        list_changed(tracker, from, SDTP_LATE);
    *points = tracker->changed.items;
    *count = tracker->changed.count;
    return SDTP_OK;
}
