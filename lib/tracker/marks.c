/* Marks on the trail. The latest times are right at each, so an undo leaves no backlog. */
#include "tracker/change.h"
#include "tracker/queries.h"

#include <inttypes.h>

typedef struct {
    sdtp_mark_t mark;
    sdtp_moment_t moment;
} open_mark_t;

sdtp_status_t sdtp_tracker_mark(sdtp_tracker_t *tracker, sdtp_mark_t *out)
{
    sdtp_status_t status = sdtp_accept_idle(tracker);
    if (status == SDTP_OK)
        status = sdtp_accept_answer(tracker, out);
    if (status == SDTP_OK)
        status = sdtp_catch_up(tracker);
    if (status != SDTP_OK)
        return status;
    open_mark_t *open = sdtp_array_push(&tracker->marks, &tracker->allocator, sizeof *open);
    if (!open)
        return SDTP_OUT_OF_MEMORY(sdtp_message_of(tracker));
    *out = ++tracker->last_mark;
    *open = (open_mark_t){*out, sdtp_trail_moment(tracker)};
    return SDTP_OK;
}

static sdtp_status_t find_mark(sdtp_tracker_t *tracker, sdtp_mark_t mark, const open_mark_t **out)
{
    if (!tracker)
        return SDTP_ERROR_ARGUMENT;
    const open_mark_t *marks = tracker->marks.items;
    for (size_t depth = tracker->marks.count; depth-- > 0 && marks[depth].mark >= mark;) {
        if (marks[depth].mark == mark) {
            *out = &marks[depth];
            return SDTP_OK;
        }
    }
    return SDTP_FAIL(sdtp_message_of(tracker), SDTP_ERROR_NOT_FOUND, "mark %" PRIu64 " is not open",
                     mark);
}

static sdtp_status_t close_mark(sdtp_tracker_t *tracker, sdtp_mark_t mark, bool undo)
{
    const open_mark_t *open = NULL;
    sdtp_status_t status = sdtp_accept_idle(tracker);
    if (status == SDTP_OK)
        status = find_mark(tracker, mark, &open);
    if (status != SDTP_OK)
        return status;
    if (undo) {
        sdtp_backlog_forget(tracker);
        sdtp_trail_undo(tracker, &open->moment);
    }
    tracker->marks.count = (size_t)(open - (const open_mark_t *)tracker->marks.items);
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

/* A point's first record holds its time at the mark. Notes remember which have been seen. */
static void list_changed(sdtp_tracker_t *tracker, size_t from, sdtp_side_t side)
{
    const sdtp_record_t *trail = tracker->trail.items;
    sdtp_graph_t *graph = &tracker->graph;
    sdtp_point_t *changed = tracker->changed.items;
    for (size_t k = 0; k < tracker->changed.count; k++)
        sdtp_meet(&tracker->notes, graph, side, changed[k]);
    for (size_t at = from; at < tracker->trail.count; at++) {
        const sdtp_point_t point = trail[at].index;
        const bool added = trail[at].kind == SDTP_ADDED_POINT;
        if ((!added && trail[at].kind != (sdtp_record_kind_t)side) || graph->nodes[point].note != 0)
            continue;
        sdtp_meet(&tracker->notes, graph, side, point);
        if (added || trail[at].was.label.time != graph->nodes[point].label[side].time)
            changed[tracker->changed.count++] = point;
    }
    sdtp_notes_revert(&tracker->notes, graph, side);
}

sdtp_status_t sdtp_tracker_changed(sdtp_tracker_t *tracker, sdtp_mark_t mark, sdtp_goal_t goal,
                                   const sdtp_point_t **points, size_t *count)
{
    const open_mark_t *open = NULL;
    sdtp_status_t status = find_mark(tracker, mark, &open);
    if (status == SDTP_OK)
        status = sdtp_tracker_prepare(tracker, goal == SDTP_ANY ? SDTP_LATEST : goal);
    if (status == SDTP_OK)
        status = sdtp_accept_answer(tracker, points ? count : NULL);
    if (status != SDTP_OK)
        return status;
    tracker->changed.count = 0;
    if (goal != SDTP_LATEST)
        list_changed(tracker, open->moment.trail_length, SDTP_EARLY);
    if (goal != SDTP_EARLIEST)
        list_changed(tracker, open->moment.trail_length, SDTP_LATE);
    *points = tracker->changed.items;
    *count = tracker->changed.count;
    return SDTP_OK;
}
