/* Pivots are taken a block at a time, so that each row crosses the cache once for each block and
 * not once for each pivot. A row may then meet a pivot's row that later pivots have already
 * tightened; that is harmless, because every entry is always the length of some walk. */
#include "graph/floyd_warshall.h"

enum {
    BLOCK = 16
};

typedef bool (*relax_t)(sdtp_time_t *, const sdtp_time_t *, sdtp_time_t, size_t);

/* False if an entry has left the axis. Entries stay within SDTP_SPAN_MAX, and `to_pivot` below it,
 * so no sum overflows. */
SDTP_INLINE bool relax_row(sdtp_time_t *restrict row, const sdtp_time_t *restrict pivot_row,
                           sdtp_time_t to_pivot, size_t size)
{
    sdtp_time_t least = 0;
    for (size_t j = 0; j < size; j++) {
        row[j] = sdtp_min(row[j], to_pivot + pivot_row[j]);
        least = sdtp_min(least, row[j]);
    }
    return least >= -SDTP_SPAN_MAX;
}

static bool relax_portable(sdtp_time_t *row, const sdtp_time_t *pivot_row, sdtp_time_t to_pivot,
                           size_t size)
{
    return relax_row(row, pivot_row, to_pivot, size);
}

#ifdef SDTP_AVX512
/* The same loop. Baseline x86-64 has no vector minimum of 64-bit integers. */
SDTP_AVX512 static bool relax_avx512(sdtp_time_t *row, const sdtp_time_t *pivot_row,
                                     sdtp_time_t to_pivot, size_t size)
{
    return relax_row(row, pivot_row, to_pivot, size);
}
#endif

static relax_t fastest_relax(void)
{
#ifdef SDTP_AVX512
    if (sdtp_has_avx512())
        return relax_avx512;
#endif
    return relax_portable;
}

/* Relaxes the rows from `first` up to `end` through the pivots from `pivot` up to `pivot_end`. */
static sdtp_status_t relax_rows(sdtp_run_t *run, sdtp_time_t *distance, size_t size, size_t first,
                                size_t end, size_t pivot, size_t pivot_end)
{
    const relax_t relax = fastest_relax();
    for (size_t i = first; i < end; i++) {
        sdtp_time_t *row = distance + i * size;
        for (size_t k = pivot; k < pivot_end; k++)
            if (k != i && row[k] < SDTP_SPAN_MAX && !relax(row, distance + k * size, row[k], size))
                return SDTP_INFEASIBLE;
        if (row[i] < 0)
            return SDTP_INFEASIBLE;
        run->scans += pivot_end - pivot;
        if (sdtp_run_spend(run, size * (pivot_end - pivot)))
            return SDTP_STOPPED;
    }
    return SDTP_OK;
}

sdtp_status_t sdtp_floyd_warshall(sdtp_run_t *run, sdtp_time_t *distance, size_t size)
{
    sdtp_status_t status = SDTP_OK;
    for (size_t block = 0; block < size && status == SDTP_OK; block += BLOCK) {
        const size_t end = size - block < BLOCK ? size : block + BLOCK;
        for (size_t k = block; k < end && status == SDTP_OK; k++)
            status = relax_rows(run, distance, size, block, end, k, k + 1);
        if (status == SDTP_OK)
            status = relax_rows(run, distance, size, 0, block, block, end);
        if (status == SDTP_OK)
            status = relax_rows(run, distance, size, end, size, block, end);
    }
    return status;
}
