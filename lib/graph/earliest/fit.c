#include "graph/earliest/fit.h"

#ifdef SDTP_AVX512
#include <immintrin.h>
#endif

/* The windows that are compared with a time at once: three cache lines, or three vectors. */
enum {
    BLOCK = 12,
    WINDOWS_PER_LINE = 4,
    CACHED_WINDOWS = 1 << 15 /* in a smaller network, prefetching only costs */
};

/* How many of `count` <= BLOCK windows a point at `time` has passed: those that end before it, or
 * when mirrored, those that start after its negation. */
typedef uint32_t (*count_passed_t)(const sdtp_window_t *block, uint32_t count, sdtp_time_t time,
                                   bool mirrored);

static inline uint32_t count_passed(const sdtp_window_t *block, uint32_t count, sdtp_time_t time,
                                    bool mirrored)
{
    return (uint32_t)(mirrored ? sdtp_windows_after(block, count, -time)
                               : sdtp_windows_before(block, count, time));
}

/* Where the block most likely to hold the answer starts, in stored order. */
SDTP_INLINE uint32_t choose_block(const sdtp_view_t *view, sdtp_point_t point, sdtp_time_t time)
{
    const sdtp_span_t span = view->spans[point];
    if (span.count <= BLOCK)
        return 0;
    const int64_t guess = (int64_t)sdtp_windows_guess(view->windows + span.first, span.count,
                                                      view->mirrored ? -time : time);
    return (uint32_t)sdtp_min(sdtp_max(guess + 1 - BLOCK / 2, 0), span.count - BLOCK);
}

/* Three loops rather than one, so that the cache misses of different points overlap. */
SDTP_INLINE bool fit_batch(sdtp_climb_t *climb, const sdtp_view_t view, const sdtp_point_t *points,
                           uint32_t count, count_passed_t count_in_block)
{
    sdtp_time_t *times = climb->times, *limits = climb->limits;
    sdtp_point_t late[SDTP_BATCH];
    uint32_t starts[SDTP_BATCH], late_count = 0;
    for (uint32_t k = 0; k < count; k++) {
        late[late_count] = points[k];
        late_count += times[points[k]] > limits[points[k]];
    }
    /* NOLINTBEGIN(clang-analyzer-core.*): it cannot tell that all counted entries are set */
    const bool is_cached = view.window_count <= CACHED_WINDOWS;
    for (uint32_t k = 0; !is_cached && k < late_count; k++) {
        const sdtp_span_t span = view.spans[late[k]];
        starts[k] = choose_block(&view, late[k], times[late[k]]);
        for (uint32_t line = 0; line < BLOCK && line < span.count; line += WINDOWS_PER_LINE)
            SDTP_PREFETCH(&view.windows[span.first + starts[k] + line]);
    }
    for (uint32_t k = 0; k < late_count; k++) {
        const sdtp_point_t point = late[k];
        const sdtp_span_t span = view.spans[point];
        const uint32_t start = is_cached ? choose_block(&view, point, times[point]) : starts[k];
        const uint32_t size = span.count < BLOCK ? span.count : BLOCK;
        const uint32_t skipped = view.mirrored ? span.count - size - start : start;
        const uint32_t passed =
            count_in_block(view.windows + span.first + start, size, times[point], view.mirrored);
        if (SDTP_RARELY(passed == 0 || passed == size)) {
            if (!sdtp_climb_fit(&view, point, times, limits))
                return false;
            continue;
        }
        const sdtp_window_t window = sdtp_view_window(&view, point, skipped + passed);
        times[point] = sdtp_max(times[point], window.lo);
        limits[point] = window.hi;
    }
    /* NOLINTEND(clang-analyzer-core.*) */
    return true;
}

SDTP_INLINE bool fit_either_way(sdtp_climb_t *climb, const sdtp_point_t *points, uint32_t count,
                                count_passed_t count_in_block)
{
    const sdtp_view_t *view = &climb->view;
    return view->mirrored
               ? fit_batch(climb, sdtp_view_facing(view, true), points, count, count_in_block)
               : fit_batch(climb, sdtp_view_facing(view, false), points, count, count_in_block);
}

#ifdef SDTP_AVX512
/* Masked loads read only the ends that matter, and nothing past the last window. */
SDTP_AVX512 static inline uint32_t count_passed_avx512(const sdtp_window_t *block, uint32_t count,
                                                       sdtp_time_t time, bool mirrored)
{
    const uint32_t ends = _bzhi_u32(mirrored ? 0x555555 : 0xAAAAAA, 2 * count);
    const __m512i when = _mm512_set1_epi64(mirrored ? -time : time);
    uint32_t passed = 0;
    for (uint32_t k = 0; k < BLOCK && (k < 2 * WINDOWS_PER_LINE || k < count);
         k += WINDOWS_PER_LINE) {
        const __m512i end =
            _mm512_maskz_loadu_epi64((__mmask8)(ends >> 2 * k), block + (k < count ? k : 0));
        passed |= (uint32_t)(mirrored ? _mm512_cmpgt_epi64_mask(end, when)
                                      : _mm512_cmplt_epi64_mask(end, when))
                  << 2 * k;
    }
    return (uint32_t)_mm_popcnt_u32(passed & ends);
}

SDTP_AVX512 static bool fit_batch_avx512(sdtp_climb_t *climb, const sdtp_point_t *points,
                                         uint32_t count)
{
    return fit_either_way(climb, points, count, count_passed_avx512);
}
#endif

bool sdtp_climb_fit_batch(sdtp_climb_t *climb, const sdtp_point_t *points, uint32_t count)
{
#ifdef SDTP_AVX512
    if (sdtp_has_avx512())
        return fit_batch_avx512(climb, points, count);
#endif
    return fit_either_way(climb, points, count, count_passed);
}
