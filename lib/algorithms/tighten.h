/* The step that ULT and RULT share: intersecting a point's bounds with its windows. */
#ifndef SDTP_ALGORITHMS_TIGHTEN_H
#define SDTP_ALGORITHMS_TIGHTEN_H

#include "network/view.h"

/* Moves each bound inward to the nearest time in a window, and notes in `changed` if one moved.
 * False if no time is left, as when both lie in the same gap. */
static inline bool sdtp_tighten(const sdtp_view_t *view, sdtp_point_t point, sdtp_time_t *lower,
                                sdtp_time_t *upper, bool *changed)
{
    const sdtp_view_t mirror = sdtp_view_facing(view, !view->mirrored);
    sdtp_window_t above, below;
    if (!sdtp_view_fit(view, point, *lower, &above) ||
        !sdtp_view_fit(&mirror, point, -*upper, &below))
        return false;
    *changed |= *lower != above.lo || *upper != -below.lo;
    *lower = above.lo;
    *upper = -below.lo;
    return *lower <= *upper;
}

#endif
