#include "algorithms/auto/ripple.h"

#include "graph/earliest/earliest.h"

#include <string.h>

sdtp_status_t sdtp_ripple_take(sdtp_run_t *run, sdtp_view_t view, sdtp_time_t *earliest,
                               sdtp_ripple_t *ripple)
{
    const uint32_t point_count = view.point_count;
    const sdtp_status_t status = sdtp_find_earliest(run, &view, NULL, earliest);
    if (status != SDTP_OK)
        return status;
    *ripple = (sdtp_ripple_t){run, view, .earliest = earliest};
    ripple->times = sdtp_run_take(run, point_count, sizeof *ripple->times);
    ripple->touched = sdtp_run_take(run, point_count, sizeof *ripple->touched);
    ripple->queue = sdtp_queue_take(run, point_count);
    if (sdtp_csr_build(run, &view, &ripple->graph) == SDTP_OK)
        memcpy(ripple->times, earliest, point_count * sizeof *earliest);
    return run->status;
}

bool sdtp_ripple_next(sdtp_ripple_t *ripple, sdtp_point_t *point)
{
    if (sdtp_queue_empty(&ripple->queue) || ripple->run->status != SDTP_OK)
        return false;
    *point = sdtp_queue_pop(&ripple->queue);
    ripple->run->scans++;
    const uint32_t *first = ripple->graph.first;
    return !sdtp_run_spend(ripple->run, 1 + first[*point + 1] - first[*point]);
}

void sdtp_ripple_restore(sdtp_ripple_t *ripple)
{
    sdtp_queue_clear(&ripple->queue);
    while (ripple->touched_count > 0) {
        const sdtp_point_t point = ripple->touched[--ripple->touched_count];
        ripple->times[point] = ripple->earliest[point];
    }
}

void sdtp_ripple_keep(sdtp_ripple_t *ripple)
{
    while (ripple->touched_count > 0) {
        const sdtp_point_t point = ripple->touched[--ripple->touched_count];
        ripple->earliest[point] = ripple->times[point];
    }
}
