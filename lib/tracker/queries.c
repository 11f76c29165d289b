/* Questions to a tracker. */
#include "tracker/tracker_private.h"

static sdtp_window_t bounds_of(const sdtp_tracker_t *tracker, sdtp_point_t point)
{
    const sdtp_label_t *label = tracker->nodes[point].label;
    return (sdtp_window_t){label[SDTP_EARLY].time, -label[SDTP_LATE].time};
}

static sdtp_status_t accept_question(sdtp_tracker_t *tracker, sdtp_point_t point, const void *out)
{
    if (!tracker)
        return SDTP_ERROR_ARGUMENT;
    if (!out)
        return SDTP_FAIL(tracker->points->message, SDTP_ERROR_ARGUMENT,
                         "the place for the answer is NULL");
    return sdtp_accept_point(tracker->view.point_count, point, tracker->points->message);
}

sdtp_status_t sdtp_tracker_accept_goal(sdtp_tracker_t *tracker, sdtp_goal_t goal)
{
    if (goal == SDTP_ANY || goal == SDTP_EARLIEST || goal == SDTP_LATEST)
        return SDTP_OK;
    return SDTP_FAIL(tracker->points->message,
                     goal == SDTP_BEST ? SDTP_ERROR_UNSUPPORTED : SDTP_ERROR_ARGUMENT,
                     "a tracker offers the goals \"any\", \"earliest\" and \"latest\"");
}

size_t sdtp_tracker_point_count(const sdtp_tracker_t *tracker)
{
    return tracker ? tracker->view.point_count : 0;
}

sdtp_status_t sdtp_tracker_bounds(sdtp_tracker_t *tracker, sdtp_point_t point, sdtp_window_t *out)
{
    const sdtp_status_t status = accept_question(tracker, point, out);
    if (status == SDTP_OK)
        *out = bounds_of(tracker, point);
    return status;
}

sdtp_status_t sdtp_tracker_schedule(sdtp_tracker_t *tracker, sdtp_goal_t goal,
                                    sdtp_time_t *schedule, size_t capacity)
{
    sdtp_status_t status = tracker ? sdtp_tracker_accept_goal(tracker, goal) : SDTP_ERROR_ARGUMENT;
    if (status == SDTP_OK)
        status = sdtp_accept_schedule(tracker->view.point_count, schedule, capacity,
                                      tracker->points->message);
    for (sdtp_point_t point = 0; status == SDTP_OK && point < tracker->view.point_count; point++)
        schedule[point] =
            goal == SDTP_LATEST ? bounds_of(tracker, point).hi : bounds_of(tracker, point).lo;
    return status;
}

/* With gaps the best schedule can lie anywhere between the earliest and the latest, but a cap on
 * the span only gets harder to meet as it shrinks. So bisect on the cap. */
sdtp_status_t sdtp_tracker_least_span(sdtp_tracker_t *tracker, sdtp_point_t a, sdtp_point_t b,
                                      sdtp_time_t *least, sdtp_time_t *schedule, size_t capacity)
{
    sdtp_status_t status = accept_question(tracker, a > b ? a : b, least);
    if (status == SDTP_OK && schedule)
        status = sdtp_accept_schedule(tracker->view.point_count, schedule, capacity,
                                      tracker->points->message);
    if (status != SDTP_OK)
        return status;
    if (!sdtp_trail_reserve(tracker, 0, 1))
        return SDTP_OUT_OF_MEMORY(tracker->points->message);
    const sdtp_window_t from = bounds_of(tracker, a), to = bounds_of(tracker, b);
    sdtp_time_t low = to.lo - from.hi, met = sdtp_min(to.lo - from.lo, to.hi - from.hi);
    while (low < met) {
        const sdtp_time_t cap = low + (met - low) / 2;
        if (sdtp_try_constraint(tracker, sdtp_at_most(a, b, cap), NULL))
            met = cap;
        else
            low = cap + 1;
    }
    if (schedule)
        sdtp_try_constraint(tracker, sdtp_at_most(a, b, met), schedule);
    *least = met;
    return SDTP_OK;
}
