/* Adding points to a tracker and replacing their windows. */
#include "tracker/tracker_private.h"

#include <string.h>

sdtp_status_t sdtp_tracker_add_point(sdtp_tracker_t *tracker, const sdtp_window_t *windows,
                                     size_t count, sdtp_point_t *out)
{
    if (!tracker)
        return SDTP_ERROR_ARGUMENT;
    const sdtp_point_t point = tracker->view.point_count;
    sdtp_status_t status =
        sdtp_tracker_reserve_points(tracker, (size_t)point + 1) && sdtp_trail_reserve(tracker, 0, 0)
            ? sdtp_network_add_point(tracker->points, windows, count, NULL)
            : SDTP_OUT_OF_MEMORY(tracker->points->message);
    sdtp_tracker_refresh(tracker);
    if (status != SDTP_OK)
        return status;
    sdtp_trail_push(tracker, SDTP_ADDED_POINT, point);
    if (tracker->points->closed_count > 0) {
        sdtp_trail_undo(tracker, tracker->trail.count - 1);
        return SDTP_INFEASIBLE;
    }
    tracker->nodes[point] = (sdtp_node_t){.label = {sdtp_first_label(tracker, point, SDTP_EARLY),
                                                    sdtp_first_label(tracker, point, SDTP_LATE)},
                                          .first = {SDTP_NONE, SDTP_NONE}};
    sdtp_trail_settle(tracker);
    if (out)
        *out = point;
    return SDTP_OK;
}

static bool save_windows(sdtp_tracker_t *tracker, sdtp_point_t point)
{
    sdtp_array_t *old = &tracker->old_windows;
    size_t count = 0, reward_count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(tracker->points, point, &count);
    sdtp_network_rewarded_windows(tracker->points, point, &reward_count);
    if (!sdtp_trail_reserve(tracker, 0, 0) ||
        !sdtp_array_reserve(old, &tracker->allocator, (uint64_t)old->count + count,
                            sizeof *windows))
        return false;
    memcpy((sdtp_window_t *)old->items + old->count, windows, count * sizeof *windows);
    old->count += count;
    sdtp_change_t *change = sdtp_trail_push(tracker, SDTP_REPLACED_WINDOWS, point);
    change->was.count.windows = (uint32_t)count;
    change->was.count.rewards = (uint32_t)reward_count;
    return true;
}

sdtp_status_t sdtp_tracker_set_windows(sdtp_tracker_t *tracker, sdtp_point_t point,
                                       const sdtp_window_t *windows, size_t count)
{
    sdtp_status_t status =
        tracker ? sdtp_accept_point(tracker->view.point_count, point, tracker->points->message)
                : SDTP_ERROR_ARGUMENT;
    if (status != SDTP_OK)
        return status;
    const size_t start = tracker->trail.count;
    if (!save_windows(tracker, point))
        return SDTP_OUT_OF_MEMORY(tracker->points->message);
    status = sdtp_network_set_windows(tracker->points, point, windows, count);
    sdtp_tracker_refresh(tracker);
    const sdtp_update_t update = {.restart = &point, .restart_count = 1, .to_keep = true};
    if (status == SDTP_OK &&
        (tracker->points->closed_count > 0 || !sdtp_propagate(tracker, SDTP_EARLY, &update) ||
         !sdtp_propagate(tracker, SDTP_LATE, &update)))
        status = SDTP_INFEASIBLE;
    if (status != SDTP_OK)
        sdtp_trail_undo(tracker, start);
    sdtp_trail_settle(tracker);
    return status;
}
