/* Sets of times as sorted windows with gaps between them. */
#ifndef SDTP_BASE_WINDOWS_H
#define SDTP_BASE_WINDOWS_H

#include "base/axis.h"
#include "base/compiler.h"

/* Checks a host's window and turns open ends into the axis's. The message calls
 * it `noun` `index`. */
sdtp_status_t sdtp_window_accept(sdtp_window_t *window, const char *noun, size_t index,
                                 char *message);

/* Checks `*count` > 0 windows of a host, and leaves their union in `out` and its size in `*count`.
 * `out` may be `windows`. */
sdtp_status_t sdtp_windows_unite(const sdtp_window_t *windows, size_t *count, sdtp_window_t *out,
                                 const char *noun, char *message);

/* Cuts `holes` out of sorted items of `item_size` bytes that each begin like a window, in place.
 * `items` has room for `count + hole_count`. Returns the new count. */
size_t sdtp_windows_subtract(void *items, size_t count, size_t item_size,
                             const sdtp_window_t *holes, size_t hole_count);

/* Long lists are mostly periodic, like opening hours, so interpolation lands next to the first of
 * `count` >= 2 windows that does not end before `time`. Returns at most `count` - 2. */
SDTP_INLINE size_t sdtp_windows_guess(const sdtp_window_t *windows, size_t count, sdtp_time_t time)
{
    const sdtp_time_t first = windows[0].hi,
                      last = windows[count - 1].lo; /* not the outer ends, which may be open */
    const double share =
        (double)(sdtp_max(sdtp_min(time, last), first) - first) / (double)(last - first);
    return (size_t)(int64_t)(share * (double)(int64_t)(count - 2));
}

/* The index of that window, or `count`. It gallops from the guess, so O(log count) at worst. */
size_t sdtp_windows_search(const sdtp_window_t *windows, size_t count, sdtp_time_t time);

/* Up to here, counting the windows without a branch beats any search. */
enum {
    SDTP_FEW_WINDOWS = 16
};

/* How many windows end before `time`: the index of the first that could still hold it. */
SDTP_INLINE size_t sdtp_windows_before(const sdtp_window_t *windows, size_t count, sdtp_time_t time)
{
    if (count > SDTP_FEW_WINDOWS)
        return sdtp_windows_search(windows, count, time);
    size_t before = 0;
    for (size_t k = 0; k < count; k++)
        before += windows[k].hi < time;
    return before;
}

/* How many windows start after `time`. */
SDTP_INLINE size_t sdtp_windows_after(const sdtp_window_t *windows, size_t count, sdtp_time_t time)
{
    if (count > SDTP_FEW_WINDOWS) {
        const size_t k = sdtp_windows_search(windows, count, time);
        return count - k - (k < count && windows[k].lo <= time);
    }
    size_t after = 0;
    for (size_t k = 0; k < count; k++)
        after += windows[k].lo > time;
    return after;
}

#endif
