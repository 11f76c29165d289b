/* A network as an algorithm reads it, possibly with time mirrored.
 *
 * Negating every time turns the latest schedule into the earliest: windows flip and come in reverse
 * order, and constraints swap their points. So each algorithm is written for the earliest alone. */
#ifndef SDTP_NETWORK_VIEW_H
#define SDTP_NETWORK_VIEW_H

#include "base/windows.h"
#include "network/network_private.h"

typedef struct {
    const sdtp_span_t *spans; /* at least one window on each point */
    const sdtp_window_t *windows;
    const sdtp_constraint_t *constraints;
    uint32_t point_count;
    uint32_t constraint_count;
    size_t window_count; /* only a hint of the size */
    bool mirrored;
} sdtp_view_t;

static inline sdtp_view_t sdtp_view_of(const sdtp_network_t *network, bool mirrored)
{
    return (sdtp_view_t){.spans = network->windows.spans.items,
                         .windows = network->windows.pool.items,
                         .constraints = network->constraints.items,
                         .point_count = network->point_count,
                         .constraint_count = (uint32_t)network->constraints.count,
                         .window_count = network->windows.pool.count,
                         .mirrored = mirrored};
}

/* The same view with `mirrored` replaced. Given a constant, it lets a hot loop shed the test. */
SDTP_INLINE sdtp_view_t sdtp_view_facing(const sdtp_view_t *view, bool mirrored)
{
    sdtp_view_t facing = *view;
    facing.mirrored = mirrored;
    return facing;
}

/* Read it as an arc: `j` cannot be earlier than the time of `i` less `w`. */
SDTP_INLINE sdtp_constraint_t sdtp_view_constraint(const sdtp_view_t *view, uint32_t index)
{
    const sdtp_constraint_t c = view->constraints[index];
    return view->mirrored ? (sdtp_constraint_t){c.j, c.i, c.w} : c;
}

SDTP_INLINE uint32_t sdtp_view_window_count(const sdtp_view_t *view, sdtp_point_t point)
{
    return view->spans[point].count;
}

SDTP_INLINE sdtp_window_t sdtp_view_window(const sdtp_view_t *view, sdtp_point_t point,
                                           size_t index)
{
    const sdtp_span_t span = view->spans[point];
    if (!view->mirrored)
        return view->windows[span.first + index];
    const sdtp_window_t window = view->windows[span.first + span.count - 1 - index];
    return (sdtp_window_t){-window.hi, -window.lo};
}

SDTP_INLINE sdtp_window_t sdtp_view_hull(const sdtp_view_t *view, sdtp_point_t point)
{
    const uint32_t last = sdtp_view_window_count(view, point) - 1;
    return (sdtp_window_t){sdtp_view_window(view, point, 0).lo,
                           sdtp_view_window(view, point, last).hi};
}

/* The index of a point's first window that does not end before `time`, or the number of windows. */
SDTP_INLINE size_t sdtp_view_seek(const sdtp_view_t *view, sdtp_point_t point, sdtp_time_t time)
{
    const sdtp_span_t span = view->spans[point];
    return view->mirrored ? sdtp_windows_after(view->windows + span.first, span.count, -time)
                          : sdtp_windows_before(view->windows + span.first, span.count, time);
}

/* Stores what is left of that window from `time` on. False if the point has no such window. */
SDTP_INLINE bool sdtp_view_fit(const sdtp_view_t *view, sdtp_point_t point, sdtp_time_t time,
                               sdtp_window_t *rest)
{
    const size_t index = sdtp_view_seek(view, point, time);
    if (index == sdtp_view_window_count(view, point))
        return false;
    const sdtp_window_t window = sdtp_view_window(view, point, index);
    *rest = (sdtp_window_t){sdtp_max(window.lo, time), window.hi};
    return true;
}

static inline void sdtp_mirror_times(sdtp_time_t *times, size_t count)
{
    for (size_t point = 0; point < count; point++)
        times[point] = -times[point];
}

#endif
