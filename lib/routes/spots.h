/* A spot is a leg that a point could split, with all that can be said of that in constant time. Its
 * times and its bound assume that the detour takes at least as long as the leg, so that nothing can
 * fall; shortcuts.h sees to the rest. */
#ifndef SDTP_ROUTES_SPOTS_H
#define SDTP_ROUTES_SPOTS_H

#include "routes/search.h"
#include "routes/sift.h"

/* A visitor on routes that share one travel. Loops are compiled for each value of the two flags. */
typedef struct {
    sdtp_search_t *search;
    sdtp_visitor_t visitor;
    sdtp_star_t star;
    sdtp_sheets_t sheets;
    sdtp_time_t worst; /* lateness, now */
    int64_t worst_rate;
    sdtp_time_t horizon;        /* see ledger.h */
    bool is_narrow, is_weighed; /* the travel; by late costs */
} sdtp_probe_t;

typedef struct {
    sdtp_window_t times;     /* that the point could have there; there may be none */
    int64_t detour;          /* the change in the cost of the legs */
    sdtp_time_t in, out;     /* the lags from leaving the stop before, and to the stop after */
    const sdtp_fare_t *fare; /* of the stop after */
} sdtp_spot_t;

SDTP_INLINE sdtp_probe_t sdtp_probe(sdtp_search_t *search, int which, const sdtp_travel_t *travel,
                                    bool is_narrow, bool is_weighed)
{
    const sdtp_visitor_t *visitor = &search->visitors[which];
    return (sdtp_probe_t){search,
                          *visitor,
                          sdtp_star(travel, visitor->place),
                          search->sheets,
                          search->tracker->ledger.totals.worst,
                          search->tracker->ledger.worst_rate,
                          search->tracker->ledger.horizon,
                          is_narrow,
                          is_weighed};
}

SDTP_INLINE bool sdtp_is_weighed(const sdtp_search_t *search)
{
    return search->tracker->ledger.point_count > 0;
}

/* A rise in cost counts for no more than this in a bound, so that sums of them cannot overflow. */
SDTP_INLINE int64_t sdtp_bound_term(int64_t amount)
{
    return sdtp_min(amount, INT64_MAX / 16);
}

/* Fails the search if the host's callback has given a bad trip. */
SDTP_INLINE sdtp_trip_t sdtp_bounded(const sdtp_probe_t *probe, sdtp_trip_t trip)
{
    if (probe->is_narrow)
        return trip;
    if (SDTP_RARELY(trip.time == SDTP_BAD_TRIP))
        probe->search->status = sdtp_reject_trip(probe->search->tracker);
    return (sdtp_trip_t){sdtp_min(trip.time, SDTP_TIME_MAX), sdtp_bound_term(trip.cost)};
}

/* Lower bounds on the trips to the visitor and from it. */
SDTP_INLINE sdtp_trip_t sdtp_way_in(const sdtp_probe_t *probe, uint32_t from)
{
    return sdtp_bounded(probe, sdtp_trip_in(&probe->star, probe->is_narrow, from));
}

SDTP_INLINE sdtp_trip_t sdtp_way_out(const sdtp_probe_t *probe, uint32_t to)
{
    return sdtp_bounded(probe, sdtp_trip_out(&probe->star, probe->is_narrow, to));
}

SDTP_INLINE sdtp_spot_t sdtp_spot_between(const sdtp_probe_t *probe, const sdtp_row_t *row,
                                          sdtp_trip_t in, sdtp_trip_t out)
{
    const sdtp_time_t lag = probe->visitor.service + out.time;
    return (sdtp_spot_t){{sdtp_max(row->leaves + in.time, probe->visitor.bounds.lo),
                          sdtp_min(row->latest - lag, probe->visitor.bounds.hi)},
                         in.cost + out.cost - row->cost,
                         in.time,
                         lag,
                         probe->is_weighed ? &probe->sheets.fares[row - probe->sheets.rows + 1]
                                           : NULL};
}

SDTP_INLINE bool sdtp_fits(const sdtp_spot_t *spot)
{
    return spot->times.lo <= spot->times.hi;
}

SDTP_INLINE sdtp_spot_t sdtp_spot(const sdtp_probe_t *probe, const sdtp_row_t *row)
{
    return sdtp_spot_between(probe, row, sdtp_way_in(probe, row->place),
                             sdtp_way_out(probe, row[1].place));
}

/* A lower bound on a price: a sum so far, and the worst lateness, which counts once at the end. */
typedef struct {
    int64_t sum;
    sdtp_time_t worst;
} sdtp_tally_t;

/* Adds what a stop pays for being pushed to a time. */
SDTP_INLINE void sdtp_tally(sdtp_tally_t *tally, const sdtp_probe_t *probe, const sdtp_fare_t *fare,
                            sdtp_time_t time)
{
    time = sdtp_min(time, probe->horizon);
    tally->sum += fare->rate * sdtp_max(time - fare->pays_from, 0);
    tally->worst = sdtp_max(tally->worst, time - fare->due);
}

/* Adds what a visitor at a time of its spot pays, and the stop after it. */
SDTP_INLINE void sdtp_tally_spot(sdtp_tally_t *tally, const sdtp_probe_t *probe,
                                 const sdtp_fare_t *own, const sdtp_spot_t *spot, sdtp_time_t time)
{
    sdtp_tally(tally, probe, own, time);
    sdtp_tally(tally, probe, spot->fare, sdtp_min(time, probe->horizon) + spot->out);
}

SDTP_INLINE int64_t sdtp_tally_total(const sdtp_probe_t *probe, sdtp_tally_t tally)
{
    return tally.sum + (probe->is_weighed ? probe->worst_rate * (tally.worst - probe->worst) : 0);
}

/* Adds the stops further down the route, until the push dies out or the sum has passed `enough`.
 * That is most of the lateness that a trial would find, for a fraction of its cost. The time must
 * fit. */
SDTP_INLINE void sdtp_tally_onward(sdtp_tally_t *tally, const sdtp_probe_t *probe,
                                   const sdtp_spot_t *spot, sdtp_time_t time, int64_t enough)
{
    const sdtp_fare_t *fare = spot->fare;
    enough = sdtp_bound_term(enough);
    for (time += spot->out; (time > fare->pushes_from) & (tally->sum <= enough); fare++)
        sdtp_tally(tally, probe, fare + 1, time += fare->lag);
}

/* The least that a spot adds to a price. */
SDTP_INLINE sdtp_tally_t sdtp_spot_bound(const sdtp_probe_t *probe, const sdtp_spot_t *spot)
{
    sdtp_tally_t tally = {spot->detour, probe->worst};
    if (probe->is_weighed)
        sdtp_tally_spot(&tally, probe, &probe->visitor.fare, spot, spot->times.lo);
    return tally;
}

/* The rows of those of a visitor's routes that share one travel, and lie at the right time. */
typedef struct {
    uint32_t routes_done, count;
    const sdtp_travel_t *travel;
} sdtp_batch_t;

SDTP_INLINE sdtp_window_t sdtp_when(const sdtp_visitor_t *visitor)
{
    return (sdtp_window_t){visitor->bounds.lo + visitor->service, visitor->bounds.hi};
}

/* Sifts the next batch into the search's `rows`. False after the last. Start from a zeroed one. */
SDTP_INLINE bool sdtp_next_batch(sdtp_search_t *search, const sdtp_visitor_t *visitor,
                                 sdtp_window_t when, sdtp_batch_t *batch)
{
    const sdtp_route_record_t *records = sdtp_routes(&search->tracker->graph);
    const sdtp_route_t *routes = visitor->routes + batch->routes_done;
    const uint32_t left = visitor->route_count - batch->routes_done;
    if (left == 0)
        return false;
    uint32_t length = visitor->travel ? left : 1;
    batch->travel = records[*routes].travel;
    while (length < left && records[routes[length]].travel == batch->travel)
        length++;
    batch->routes_done += length;
    batch->count = sdtp_sifter(0)(&search->sheets, records, routes, length, when, search->rows);
    return sdtp_search_spend(search, length + batch->count);
}

/* Calls a loop whose last two arguments are a probe's flags, with constants where that pays. */
#define SDTP_SPECIALISE(loop, search, travel, ...)                                                 \
    (!(travel)->narrow.time_from ? loop(__VA_ARGS__, false, sdtp_is_weighed(search))               \
     : sdtp_is_weighed(search)   ? loop(__VA_ARGS__, true, true)                                   \
                                 : loop(__VA_ARGS__, true, false))

#endif
