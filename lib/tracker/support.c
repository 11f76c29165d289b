/* What a time rests on. */
#include "tracker/tracker_private.h"

/* A walk is a shortcut, so it gives up rather than cost more than what it would save. */
enum {
    MOST_STEPS = 48,
    REFINING_SCANS = 16 /* for each point */
};

static bool lists(const sdtp_point_t *points, size_t count, sdtp_point_t point)
{
    while (count > 0 && points[count - 1] != point)
        count--;
    return count > 0;
}

bool sdtp_may_rest_on(const sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_point_t point,
                      sdtp_point_t other)
{
    const sdtp_node_t *nodes = tracker->nodes;
    const sdtp_arc_t *arcs = sdtp_arcs(tracker);
    sdtp_point_t stack[MOST_STEPS], forks[MOST_STEPS];
    size_t height = 0, fork_count = 0;
    for (size_t steps = 0; steps < MOST_STEPS && point != other; steps++) {
        const uint32_t support = nodes[point].label[side].support;
        if (support < SDTP_EVERY_ARC) {
            if (arcs[support].weight == SDTP_DROPPED)
                return true;
            point = arcs[support].end[side];
            continue;
        }
        if (support == SDTP_EVERY_ARC && !lists(forks, fork_count, point)) {
            forks[fork_count++] = point;
            for (uint32_t arc = nodes[point].first[!side]; arc != SDTP_NONE;
                 arc = arcs[arc].next[!side]) {
                if (arcs[arc].weight == SDTP_DROPPED || height == MOST_STEPS)
                    return true;
                stack[height++] = arcs[arc].end[side];
            }
        }
        if (height == 0)
            return false;
        point = stack[--height];
    }
    return true;
}

/* Any point on the chain of supports still has its first window, and the arcs from there on still
 * push, though perhaps no longer over the same gaps. */
uint64_t sdtp_most_fall(const sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_point_t point,
                        uint64_t harmless)
{
    const sdtp_view_t view = sdtp_view_facing(&tracker->view, side == SDTP_LATE);
    const sdtp_node_t *nodes = tracker->nodes;
    const sdtp_arc_t *arcs = sdtp_arcs(tracker);
    uint64_t most = UINT64_MAX, jumped = 0;
    for (int step = 0; step < MOST_STEPS && jumped <= SDTP_SPAN_MAX; step++) {
        const sdtp_label_t *label = &nodes[point].label[side];
        if (label->support == SDTP_NONE)
            return 0;
        const uint64_t fall =
            jumped + (uint64_t)(label->time - sdtp_view_window(&view, point, 0).lo);
        most = fall < most ? fall : most;
        if (most <= harmless)
            break;
        if (label->support == SDTP_EVERY_ARC || arcs[label->support].weight == SDTP_IMPLIED)
            return sdtp_may_rest_on(tracker, side, point, SDTP_NONE) ? most : 0;
        const sdtp_arc_t *arc = &arcs[label->support];
        if (arc->weight == SDTP_DROPPED)
            break;
        point = arc->end[side];
        jumped += (uint64_t)(label->time - (nodes[point].label[side].time - arc->weight));
    }
    return most;
}

/* Queues the points at their first time, and replaces each time in `schedule` by the least push
 * that would force it. */
static void label_points(sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_time_t *schedule)
{
    const sdtp_view_t view = sdtp_view_facing(&tracker->view, side == SDTP_LATE);
    for (sdtp_point_t point = 0; point < view.point_count; point++) {
        const sdtp_time_t time = view.mirrored ? -schedule[point] : schedule[point];
        const size_t index = sdtp_view_seek(&view, point, time);
        const sdtp_window_t window = sdtp_view_window(&view, point, index);
        const bool is_root = time == window.lo && index == 0;
        tracker->nodes[point].label[side] =
            (sdtp_label_t){time, window.hi, is_root ? SDTP_NONE : SDTP_EVERY_ARC, 0};
        schedule[point] =
            time > window.lo || is_root ? time : sdtp_view_window(&view, point, index - 1).hi + 1;
        sdtp_queue_push_if(&tracker->queue, point, is_root);
    }
}

/* Searches out from the queued points, along arcs that alone force their head's time. What that
 * does not reach was lifted by a cycle, and rests on every arc. */
static void search_supports(sdtp_tracker_t *tracker, sdtp_side_t side,
                            const sdtp_time_t *least_push)
{
    const sdtp_arc_t *arcs = sdtp_arcs(tracker);
    while (!sdtp_queue_empty(&tracker->queue)) {
        const sdtp_node_t *tail = &tracker->nodes[sdtp_queue_pop(&tracker->queue)];
        for (uint32_t arc = tail->first[side]; arc != SDTP_NONE; arc = arcs[arc].next[side]) {
            const sdtp_point_t head = arcs[arc].end[!side];
            sdtp_label_t *label = &tracker->nodes[head].label[side];
            if (label->support == SDTP_EVERY_ARC &&
                tail->label[side].time - arcs[arc].weight >= least_push[head]) {
                label->support = arc;
                sdtp_queue_push(&tracker->queue, head);
            }
        }
    }
}

/* Most of those points only lie downstream of such a cycle, and raising them again tells which.
 * That could take long, so it gets a budget. */
static void refine_supports(sdtp_tracker_t *tracker, sdtp_side_t side)
{
    sdtp_point_t *unreached = tracker->changed.items;
    sdtp_update_t update = {.restart = unreached, .to_keep = true};
    for (sdtp_point_t point = 0; point < tracker->view.point_count; point++)
        if (tracker->nodes[point].label[side].support == SDTP_EVERY_ARC)
            unreached[update.restart_count++] = point;
    update.most_scans = REFINING_SCANS * (uint64_t)update.restart_count;
    if (!sdtp_propagate(tracker, side, &update))
        sdtp_trail_undo(tracker, 0);
    sdtp_trail_settle(tracker);
}

void sdtp_adopt_schedule(sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_time_t *schedule)
{
    label_points(tracker, side, schedule);
    search_supports(tracker, side, schedule);
    refine_supports(tracker, side);
}
