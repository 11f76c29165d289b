#include "graph/climb.h"

SDTP_INLINE void start_in_first_windows(sdtp_climb_t *climb, const sdtp_view_t view)
{
    sdtp_time_t *restrict times = climb->times, *restrict limits = climb->limits;
    uint32_t point = 0, end = 0;
    while ((end = sdtp_run_slice(climb->run, point, view.point_count)) > point) {
        for (; point < end; point++) {
            const sdtp_window_t window = sdtp_view_window(&view, point, 0);
            times[point] = window.lo;
            limits[point] = window.hi;
        }
    }
}

sdtp_status_t sdtp_climb_start(sdtp_run_t *run, const sdtp_view_t *view, const sdtp_time_t *floors,
                               sdtp_time_t *times, sdtp_climb_t *climb)
{
    *climb = (sdtp_climb_t){run, *view, times, .queue = sdtp_queue_take(run, view->point_count)};
    climb->limits = sdtp_run_take(run, view->point_count, sizeof *climb->limits);
    if (!climb->limits)
        return run->status;
    if (floors) {
        for (sdtp_point_t point = 0; point < view->point_count; point++) {
            times[point] = floors[point];
            if (!sdtp_climb_fit(view, point, times, climb->limits))
                return SDTP_INFEASIBLE;
        }
    } else if (view->mirrored) {
        start_in_first_windows(climb, sdtp_view_facing(view, true));
    } else {
        start_in_first_windows(climb, sdtp_view_facing(view, false));
    }
    return run->status;
}
