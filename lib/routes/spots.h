/* A spot is a leg that a point could split, with all that can be said of that in constant time. Its
 * times and its bound assume that the detour takes at least as long as the leg, so that nothing can
 * fall; shortcuts.h sees to the rest. */
#ifndef SDTP_ROUTES_SPOTS_H
#define SDTP_ROUTES_SPOTS_H

#include "routes/search.h"
#include "routes/sift.h"

/* Each rise in cost counts for at most this much in a bound, so that sums of them cannot overflow.
 */
#define SDTP_BOUND_TERM_MAX (INT64_MAX / 16)

typedef struct {
    sdtp_window_t times; /* that the point could have there; there may be none */
    int64_t detour;      /* the change in the cost of the legs */
    sdtp_time_t in, out; /* the lags from leaving the stop before, and to the stop after */
    /* From this time of the point on, the next stop pays `next_rate` and then the worst grows. */
    sdtp_time_t next_pays_from, worst_grows_from;
    int64_t next_rate;
} sdtp_spot_t;

/* The time from a visitor's own to its arrival at the end of a trip. */
SDTP_INLINE sdtp_time_t sdtp_lag_from(const sdtp_visitor_t *visitor, sdtp_trip_t trip)
{
    return sdtp_min(visitor->service + trip.time, SDTP_ENDLESS);
}

SDTP_INLINE int64_t sdtp_bound_term(int64_t amount)
{
    return sdtp_min(amount, SDTP_BOUND_TERM_MAX);
}

/* Fills in a spot's lateness, for a push on the row's next stop. */
SDTP_INLINE void sdtp_spot_weigh(const sdtp_search_t *search, const sdtp_visitor_t *visitor,
                                 const sdtp_row_t *row, sdtp_spot_t *spot)
{
    const sdtp_tracker_t *tracker = search->tracker;
    const sdtp_due_t due = sdtp_due(&tracker->ledger, row->next);
    spot->next_rate = due.rate;
    spot->next_pays_from =
        sdtp_max(due.after, sdtp_earliest(&tracker->graph, row->next)) - spot->out;
    spot->worst_grows_from =
        sdtp_min(sdtp_min(visitor->due.after, due.after - spot->out) + tracker->ledger.totals.worst,
                 SDTP_TIME_MAX);
}

SDTP_INLINE sdtp_spot_t sdtp_spot_of(const sdtp_visitor_t *visitor, const sdtp_row_t *row,
                                     sdtp_trip_t in, sdtp_trip_t out)
{
    const sdtp_time_t lag = sdtp_lag_from(visitor, out);
    return (sdtp_spot_t){{sdtp_max(row->leaves + in.time, visitor->bounds.lo),
                          sdtp_min(row->latest - lag, visitor->bounds.hi)},
                         sdtp_bound_term(in.cost) + sdtp_bound_term(out.cost) - row->trip.cost,
                         in.time,
                         .out = lag};
}

SDTP_INLINE int64_t sdtp_charge_from(sdtp_time_t from, int64_t rate, sdtp_time_t time)
{
    return sdtp_bound_term(sdtp_times(rate, sdtp_max(time - from, 0)));
}

/* What the point and the next stop would pay for lateness, with the point at a time of its spot. */
SDTP_INLINE int64_t sdtp_spot_lateness(const sdtp_visitor_t *visitor, const sdtp_spot_t *spot,
                                       sdtp_time_t time)
{
    return sdtp_charge_from(sdtp_max(visitor->due.after, visitor->bounds.lo), visitor->due.rate,
                            time) +
           sdtp_charge_from(spot->next_pays_from, spot->next_rate, time);
}

SDTP_INLINE int64_t sdtp_spot_worst(const sdtp_search_t *search, const sdtp_spot_t *spot,
                                    sdtp_time_t time)
{
    return sdtp_charge_from(spot->worst_grows_from, search->tracker->ledger.worst_rate, time);
}

/* The rows of those of a visitor's routes that share one travel, and lie at the right time. */
typedef struct {
    uint32_t routes_done, count;
    sdtp_star_t star;
} sdtp_batch_t;

/* Sifts the next batch into the search's `rows`. False after the last. Start from a zeroed one. */
SDTP_INLINE bool sdtp_next_batch(sdtp_search_t *search, const sdtp_visitor_t *visitor,
                                 sdtp_batch_t *batch)
{
    const sdtp_route_record_t *records = sdtp_routes(&search->tracker->graph);
    const sdtp_route_t *routes = visitor->routes + batch->routes_done;
    const uint32_t left = visitor->route_count - batch->routes_done;
    if (left == 0)
        return false;
    uint32_t length = visitor->has_one_travel ? left : 1;
    while (length < left && records[routes[length]].travel == records[*routes].travel)
        length++;
    const sdtp_window_t when = {visitor->bounds.lo + visitor->service, visitor->bounds.hi};
    batch->routes_done += length;
    batch->star = sdtp_star(records[*routes].travel, visitor->place);
    batch->count = sdtp_sifter(0)(&search->sheets, records, routes, length, when, search->rows);
    return sdtp_search_spend(search, length + batch->count);
}

/* Fails the search if the host's callback has given a bad trip. */
SDTP_INLINE sdtp_trip_t sdtp_checked(sdtp_search_t *search, bool is_narrow, sdtp_trip_t trip)
{
    if (!is_narrow && SDTP_RARELY(trip.time == SDTP_BAD_TRIP))
        search->status = sdtp_reject_trip(search->tracker);
    return trip;
}

#endif
