/* Both columns rise, so the rows that pass are a range, and its ends are two counts. A loop that
 * searched for them would mispredict on every route; counting whole blocks never does. */
#include "routes/sift.h"

#ifdef SDTP_AVX512
#include <immintrin.h>
#endif

/* How many values in a block are below `bound`, or with `or_equal`, not above it. */
typedef uint32_t (*count_t)(const float *block, float bound, bool or_equal);

static inline uint32_t count_portably(const float *block, float bound, bool or_equal)
{
    uint32_t count = 0;
    SDTP_KEEP_LOOP
    for (int k = 0; k < SDTP_SHEET_BLOCK; k++)
        count += or_equal ? block[k] <= bound : block[k] < bound;
    return count;
}

SDTP_INLINE uint32_t sift(const sdtp_sheets_t *sheets, const sdtp_route_record_t *records,
                          const sdtp_route_t *routes, uint32_t route_count, sdtp_window_t when,
                          uint32_t *restrict rows, count_t count_block)
{
    const float *leaves = sheets->leaves, *latest = sheets->latest;
    const float opens = (float)when.lo, closes = (float)when.hi;
    size_t total = 0;
    for (uint32_t k = 0; k < route_count; k++) {
        const sdtp_sheet_t *sheet = &records[routes[k]].sheet;
        uint32_t block = sheet->first;
        const uint32_t end = block + sheet->count;
        do {
            const uint32_t too_soon = count_block(latest + block, opens, false);
            const uint32_t in_time = count_block(leaves + block, closes, true);
            SDTP_KEEP_LOOP
            for (uint32_t lane = 0; lane < SDTP_SHEET_BLOCK; lane++)
                rows[total + lane] = block + too_soon + lane;
            total += (size_t)sdtp_max((int64_t)in_time - too_soon, 0);
        } while ((block += SDTP_SHEET_BLOCK) < end);
    }
    return (uint32_t)total;
}

static uint32_t sift_portably(const sdtp_sheets_t *sheets, const sdtp_route_record_t *records,
                              const sdtp_route_t *routes, uint32_t route_count, sdtp_window_t when,
                              uint32_t *rows)
{
    return sift(sheets, records, routes, route_count, when, rows, count_portably);
}

#ifdef SDTP_AVX512
SDTP_AVX2 static inline uint32_t count_avx2(const float *block, float bound, bool or_equal)
{
    const __m256 bounds = _mm256_set1_ps(bound);
    uint32_t bits = 0;
    for (size_t half = 0; half < 2; half++) {
        const __m256 values = _mm256_loadu_ps(block + 8 * half);
        bits = bits << 8 |
               (uint32_t)_mm256_movemask_ps(or_equal ? _mm256_cmp_ps(values, bounds, _CMP_LE_OQ)
                                                     : _mm256_cmp_ps(values, bounds, _CMP_LT_OQ));
    }
    return (uint32_t)_mm_popcnt_u32(bits);
}

SDTP_AVX2 static uint32_t sift_avx2(const sdtp_sheets_t *sheets, const sdtp_route_record_t *records,
                                    const sdtp_route_t *routes, uint32_t route_count,
                                    sdtp_window_t when, uint32_t *rows)
{
    return sift(sheets, records, routes, route_count, when, rows, count_avx2);
}

SDTP_AVX512 static inline uint32_t count_avx512(const float *block, float bound, bool or_equal)
{
    const __m512 values = _mm512_loadu_ps(block), bounds = _mm512_set1_ps(bound);
    return (uint32_t)_mm_popcnt_u32(or_equal ? _mm512_cmple_ps_mask(values, bounds)
                                             : _mm512_cmplt_ps_mask(values, bounds));
}

SDTP_AVX512 static uint32_t sift_avx512(const sdtp_sheets_t *sheets,
                                        const sdtp_route_record_t *records,
                                        const sdtp_route_t *routes, uint32_t route_count,
                                        sdtp_window_t when, uint32_t *rows)
{
    return sift(sheets, records, routes, route_count, when, rows, count_avx512);
}
#endif

sdtp_sift_t sdtp_sifter(size_t index)
{
#ifdef SDTP_AVX512
    if (sdtp_has_avx512() && index-- == 0)
        return sift_avx512;
    if (sdtp_has_avx2() && index-- == 0)
        return sift_avx2;
#endif
    return index == 0 ? sift_portably : NULL;
}
