#include "base/windows.h"

#include "base/axis.h"
#include "base/sort.h"
#include "base/text.h"

#include <inttypes.h>

sdtp_status_t sdtp_window_accept(sdtp_window_t *window, const char *noun, size_t index,
                                 char *message)
{
    const sdtp_window_t closed = {sdtp_close_end(window->lo), sdtp_close_end(window->hi)};
    if (!sdtp_on_axis(closed.lo) || !sdtp_on_axis(closed.hi))
        return SDTP_FAIL(message, SDTP_ERROR_RANGE,
                         "%s %zu, [%" PRId64 ", %" PRId64 "], reaches beyond 2^61", noun, index,
                         window->lo, window->hi);
    if (closed.lo > closed.hi)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT,
                         "%s %zu, [%" PRId64 ", %" PRId64 "], ends before it starts", noun, index,
                         window->lo, window->hi);
    *window = closed;
    return SDTP_OK;
}

static bool starts_earlier(const void *a, const void *b)
{
    return ((const sdtp_window_t *)a)->lo < ((const sdtp_window_t *)b)->lo;
}

static size_t merge_sorted(sdtp_window_t *windows, size_t count)
{
    size_t last = 0;
    for (size_t k = 1; k < count; k++) {
        if (windows[k].lo > windows[last].hi + 1)
            windows[++last] = windows[k];
        else
            windows[last].hi = sdtp_max(windows[last].hi, windows[k].hi);
    }
    return last + 1;
}

sdtp_status_t sdtp_windows_unite(const sdtp_window_t *windows, size_t *count, sdtp_window_t *out,
                                 const char *noun, char *message)
{
    const size_t given = *count;
    size_t kept = 0;
    bool in_order = true;
    sdtp_time_t previous_end = -SDTP_TIME_MAX - 2;
    for (size_t k = 0; k < given; k++) {
        const sdtp_time_t lo = windows[k].lo, hi = windows[k].hi;
        out[kept++] = (sdtp_window_t){lo, hi};
        /* Three comparisons pass a window that is valid, in order and clear of the one before. */
        if (SDTP_RARELY(lo <= previous_end + 1 || lo > hi || hi > SDTP_TIME_MAX)) {
            const sdtp_status_t status = sdtp_window_accept(&out[kept - 1], noun, k, message);
            if (status != SDTP_OK)
                return status;
            if (kept > 1 && out[kept - 1].lo < out[kept - 2].lo)
                in_order = false;
            else if (kept > 1)
                kept -= 2 - merge_sorted(&out[kept - 2], 2);
            previous_end = out[kept - 1].hi;
        } else {
            previous_end = hi;
        }
    }
    if (!in_order) {
        sdtp_sort(out, kept, sizeof *out, starts_earlier);
        kept = merge_sorted(out, kept);
    }
    *count = kept;
    return SDTP_OK;
}

size_t sdtp_windows_subtract(void *items, size_t count, size_t item_size,
                             const sdtp_window_t *holes, size_t hole_count)
{
    if (hole_count == 0)
        return count;
    /* A hole adds at most one item, so writing from the front never overtakes the reading. */
    char *out = items;
    const char *in = memmove(out + hole_count * item_size, out, count * item_size);
    size_t kept = 0, hole = 0;
    for (size_t k = 0; k < count; k++, in += item_size) {
        sdtp_window_t rest;
        memcpy(&rest, in, sizeof rest);
        while (rest.lo <= rest.hi) {
            while (hole < hole_count && holes[hole].hi < rest.lo)
                hole++;
            const bool hit = hole < hole_count && holes[hole].lo <= rest.hi;
            const sdtp_window_t part = {rest.lo, hit ? holes[hole].lo - 1 : rest.hi};
            if (part.lo <= part.hi)
                memcpy(memmove(out + kept++ * item_size, in, item_size), &part, sizeof part);
            rest.lo = (hit ? holes[hole].hi : rest.hi) + 1;
        }
    }
    return kept;
}

size_t sdtp_windows_search(const sdtp_window_t *windows, size_t count, sdtp_time_t time)
{
    const size_t last = count - 1;
    if (time <= windows[0].hi)
        return 0;
    if (time > windows[last].hi)
        return count;
    size_t below = sdtp_windows_guess(windows, count, time), above = below + 1;
    for (size_t step = 1; windows[below].hi >= time; step *= 2) {
        above = below;
        below -= step < below ? step : below;
    }
    for (size_t step = 1; windows[above].hi < time; step *= 2) {
        below = above;
        above += step < last - above ? step : last - above;
    }
    while (above - below > 1) {
        const size_t middle = below + (above - below) / 2;
        const bool ends_before = windows[middle].hi < time;
        below = ends_before ? middle : below;
        above = ends_before ? above : middle;
    }
    return above;
}
