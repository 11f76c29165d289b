/* A finite range of times for solvers that cannot take open windows. It uses the public interface
 * alone, so that libsdtp-models can share it. */
#ifndef SDTP_NETWORK_HORIZON_H
#define SDTP_NETWORK_HORIZON_H

#include <sdtp/costs.h>

static inline sdtp_window_t sdtp_horizon_cover(sdtp_window_t horizon, sdtp_window_t window)
{
    const sdtp_time_t ends[] = {window.lo, window.hi};
    for (size_t k = 0; k < 2; k++) {
        /* An end on the far side, as in [2^61, 2^61], is not an open one. */
        if (ends[k] == (k == 0 ? -SDTP_TIME_MAX : SDTP_TIME_MAX))
            continue;
        horizon.lo = ends[k] < horizon.lo ? ends[k] : horizon.lo;
        horizon.hi = ends[k] > horizon.hi ? ends[k] : horizon.hi;
    }
    return horizon;
}

/* Covers every finite end, and says whether any window is open. */
static inline sdtp_window_t sdtp_horizon_of_ends(const sdtp_network_t *network, bool *is_open)
{
    sdtp_window_t horizon = {SDTP_TIME_MAX, -SDTP_TIME_MAX};
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(network); point++) {
        size_t count = 0;
        const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
        for (size_t k = 0; k < count; k++) {
            horizon = sdtp_horizon_cover(horizon, windows[k]);
            *is_open =
                *is_open || windows[k].lo == -SDTP_TIME_MAX || windows[k].hi == SDTP_TIME_MAX;
        }
        const sdtp_rewarded_window_t *pieces =
            sdtp_network_rewarded_windows(network, point, &count);
        for (size_t k = 0; k < count; k++) {
            const sdtp_window_t piece = {pieces[k].lo, pieces[k].hi};
            horizon = sdtp_horizon_cover(horizon, piece);
        }
    }
    sdtp_either_t either;
    for (size_t k = 0; sdtp_network_either(network, k, &either) == SDTP_OK; k++)
        horizon = sdtp_horizon_cover(sdtp_horizon_cover(horizon, either.first.window),
                                     either.second.window);
    sdtp_cost_term_t cost;
    for (size_t k = 0; *is_open && sdtp_network_cost_term(network, k, &cost) == SDTP_OK; k++) {
        const sdtp_window_t late = {-SDTP_TIME_MAX, cost.bound.w},
                            early = {-cost.bound.w, SDTP_TIME_MAX};
        if (cost.bound.i == SDTP_NO_POINT || cost.bound.j == SDTP_NO_POINT)
            horizon = sdtp_horizon_cover(horizon, cost.bound.j == SDTP_NO_POINT ? late : early);
    }
    if (horizon.lo > horizon.hi)
        horizon.lo = horizon.hi = 0;
    return horizon;
}

static inline sdtp_window_t sdtp_horizon_widen(sdtp_window_t horizon, sdtp_time_t weight)
{
    const sdtp_time_t push = weight < 0 && weight != -INT64_MAX ? -weight : 0;
    horizon.lo = horizon.lo - push > -SDTP_TIME_MAX ? horizon.lo - push : -SDTP_TIME_MAX;
    horizon.hi = horizon.hi + push < SDTP_TIME_MAX ? horizon.hi + push : SDTP_TIME_MAX;
    return horizon;
}

/* Cutting every window off at this range changes no verdict and no optimum: no chain of constraints
 * pushes a point further from the finite ends than all the negative weights together. */
static inline sdtp_window_t sdtp_horizon(const sdtp_network_t *network)
{
    bool is_open = false;
    sdtp_window_t horizon = sdtp_horizon_of_ends(network, &is_open);
    sdtp_cost_term_t cost;
    for (size_t k = 0; is_open && sdtp_network_constraint(network, k, &cost.bound) == SDTP_OK; k++)
        horizon = sdtp_horizon_widen(horizon, cost.bound.w);
    for (size_t k = 0; is_open && sdtp_network_cost_term(network, k, &cost) == SDTP_OK; k++)
        if (cost.bound.i != SDTP_NO_POINT && cost.bound.j != SDTP_NO_POINT)
            horizon = sdtp_horizon_widen(horizon, cost.bound.w);
    return horizon;
}

/* A cost's weight for times that count from `origin`, no larger than it needs to be. */
static inline sdtp_time_t sdtp_horizon_target(sdtp_window_t horizon, sdtp_time_t origin,
                                              sdtp_constraint_t bound)
{
    const sdtp_time_t most =
        (bound.i == SDTP_NO_POINT ? 0 : horizon.hi) - (bound.j == SDTP_NO_POINT ? 0 : horizon.lo);
    return (bound.w < most ? bound.w : most) + (bound.i == SDTP_NO_POINT   ? origin
                                                : bound.j == SDTP_NO_POINT ? -origin
                                                                           : 0);
}

/* Never empty for a window of the network, since the horizon holds its finite ends. */
static inline sdtp_window_t sdtp_horizon_clip(sdtp_window_t horizon, sdtp_time_t lo, sdtp_time_t hi)
{
    const sdtp_window_t clipped = {lo > horizon.lo ? lo : horizon.lo,
                                   hi < horizon.hi ? hi : horizon.hi};
    return clipped;
}

/* A weight that means the same within the horizon, but is no larger than it needs to be. */
static inline sdtp_time_t sdtp_horizon_weight(sdtp_window_t horizon, sdtp_time_t weight)
{
    const sdtp_time_t width = horizon.hi - horizon.lo;
    return weight > width ? width : weight < -width ? -width - 1 : weight;
}

#endif
