#include "graph/csr.h"

#include <string.h>

/* Beyond this many constraints the arrays outgrow the cache, and placing an arc is a miss. */
enum {
    CACHED_CONSTRAINTS = 1 << 16,
    LOOKAHEAD = 16
};

SDTP_INLINE void counting_sort(sdtp_run_t *run, const sdtp_view_t view, uint32_t *restrict first,
                               sdtp_point_t *restrict head, sdtp_time_t *restrict weight)
{
    const uint32_t count = view.constraint_count;
    for (uint32_t k = 0, end = 0; (end = sdtp_run_slice(run, k, count)) > k;)
        for (; k < end; k++)
            first[sdtp_view_constraint(&view, k).i + 2]++;
    uint32_t *cursor = first + 1;
    for (uint32_t point = 0, total = 0; point < view.point_count; point++)
        cursor[point + 1] = total += cursor[point + 1];
    const uint32_t prefetched = count > CACHED_CONSTRAINTS ? count - LOOKAHEAD : 0;
    for (uint32_t k = 0, end = 0; (end = sdtp_run_slice(run, k, count)) > k;) {
        for (; k < end; k++) {
            if (k < prefetched) {
                const uint32_t later = cursor[sdtp_view_constraint(&view, k + LOOKAHEAD).i];
                SDTP_PREFETCH(&head[later]);
                SDTP_PREFETCH(&weight[later]);
            }
            const sdtp_constraint_t constraint = sdtp_view_constraint(&view, k);
            const uint32_t arc = cursor[constraint.i]++;
            head[arc] = constraint.j;
            weight[arc] = constraint.w;
        }
    }
}

sdtp_status_t sdtp_csr_build(sdtp_run_t *run, const sdtp_view_t *view, sdtp_csr_t *graph)
{
    const uint32_t count = view->constraint_count;
    uint32_t *first = sdtp_run_take_zeroed(run, (uint64_t)view->point_count + 2, sizeof *first);
    sdtp_point_t *head = sdtp_run_take(run, (uint64_t)count + SDTP_CSR_PADDING, sizeof *head);
    sdtp_time_t *weight = sdtp_run_take(run, (uint64_t)count + SDTP_CSR_PADDING, sizeof *weight);
    if (run->status != SDTP_OK)
        return run->status;
    if (view->mirrored)
        counting_sort(run, sdtp_view_facing(view, true), first, head, weight);
    else
        counting_sort(run, sdtp_view_facing(view, false), first, head, weight);
    memset(head + count, 0, SDTP_CSR_PADDING * sizeof *head);
    memset(weight + count, 0, SDTP_CSR_PADDING * sizeof *weight);
    *graph = (sdtp_csr_t){view->point_count, first, head, weight};
    return run->status;
}
