/* One sweep backward over the legs knows the cheapest spot that the second point has ahead, and so
 * gives each spot of the first its bid. Its pairs are found by driving on until the ride is too
 * long.
 */
#include "routes/same_route.h"

#include "routes/pairs.h"

/* Above every bound, and safe to add one to. */
static const int64_t NO_SPOT = INT64_MAX / 2;

/* Both points on one leg. The first need not fit there alone, nor even have a road onward. */
typedef struct {
    sdtp_spot_t first, second;
    int64_t detour;
} together_t;

SDTP_INLINE together_t together_on(const sdtp_probe_t *first, const sdtp_probe_t *second,
                                   const sdtp_row_t *row, sdtp_trip_t between)
{
    const sdtp_trip_t out = sdtp_way_out(second, row[1].place);
    together_t both = {sdtp_spot_between(first, row, sdtp_way_in(first, row->place), between),
                       sdtp_spot_between(second, row, (sdtp_trip_t){0, 0}, out), 0};
    both.detour = both.first.detour + out.cost;
    both.first.fare = NULL;
    return both;
}

SDTP_INLINE void sweep(sdtp_pair_t *pair, const sdtp_batch_t *batch, bool is_narrow)
{
    sdtp_search_t *search = pair->search;
    const sdtp_probe_t first = sdtp_probe(search, 0, batch->travel, is_narrow, false);
    const sdtp_probe_t second = sdtp_probe(search, 1, batch->travel, is_narrow, false);
    const sdtp_trip_t between = sdtp_way_out(&first, second.visitor.place);
    const sdtp_time_t least = sdtp_max(pair->lag.lo, first.visitor.service + between.time);
    const sdtp_row_t *rows = search->sheets.rows;
    const uint32_t *sifted = search->rows;
    sdtp_bid_t *restrict bid = search->bids.bids + search->bids.count;
    int64_t ahead = NO_SPOT;
    for (uint32_t k = batch->count, last = 0; k-- > 0; last = sifted[k]) {
        const sdtp_row_t *row = &rows[sifted[k]];
        const sdtp_spot_t own = sdtp_spot(&first, row), other = sdtp_spot(&second, row);
        const int64_t together = sdtp_way_in(&first, row->place).cost + between.cost +
                                 sdtp_way_out(&second, row[1].place).cost - row->cost;
        const bool fit_together =
            own.times.lo <=
            sdtp_min(first.visitor.bounds.hi, other.times.hi - sdtp_min(least, SDTP_TIME_MAX));
        ahead = sdtp_pick(sifted[k] + 1 == last, ahead, NO_SPOT);
        const int64_t bound =
            sdtp_min(sdtp_pick(sdtp_fits(&own) & (ahead < NO_SPOT), own.detour + ahead, NO_SPOT),
                     sdtp_pick(fit_together, together, NO_SPOT));
        *bid = sdtp_whole_bid(bound, row->point, sifted[k]);
        bid += bound < NO_SPOT;
        ahead = sdtp_min(ahead, sdtp_pick(sdtp_fits(&other), other.detour, NO_SPOT));
    }
    search->bids.count = (uint32_t)(bid - search->bids.bids);
}

SDTP_INLINE void drive_on(sdtp_pair_t *pair, const sdtp_route_record_t *route,
                          const sdtp_row_t *row, bool is_narrow, bool is_weighed)
{
    sdtp_search_t *search = pair->search;
    const sdtp_stop_t *stops = sdtp_stops(&search->tracker->graph);
    const sdtp_probe_t first = sdtp_probe(search, 0, route->travel, is_narrow, is_weighed);
    const sdtp_probe_t second = sdtp_probe(search, 1, route->travel, is_narrow, is_weighed);
    together_t both = together_on(&first, &second, row, sdtp_way_out(&first, second.visitor.place));
    if (sdtp_fits(&both.first))
        sdtp_bid_for_pair(pair, &first, &both.first, &both.second,
                          sdtp_max(pair->lag.lo, both.first.out),
                          (sdtp_bid_t){both.detour, sdtp_afters(row->point, first.visitor.point)});
    const sdtp_spot_t own = sdtp_spot(&first, row);
    const sdtp_row_t *at = row + 1;
    /* From the first point's time to that of the stop on row `at`. */
    for (sdtp_time_t ride = own.out; sdtp_fits(&own) && at->point != route->end &&
                                     ride <= pair->lag.hi && at->leaves <= second.visitor.bounds.hi;
         ride += stops[at++->point].leg.lag) {
        const sdtp_spot_t other = sdtp_spot(&second, at);
        const sdtp_time_t least =
            sdtp_min(ride + stops[at->point].service, SDTP_SPAN_MAX - other.in) + other.in;
        sdtp_bid_for_pair(
            pair, &first, &own, &other, sdtp_max(pair->lag.lo, least),
            (sdtp_bid_t){own.detour + other.detour, sdtp_afters(row->point, at->point)});
    }
    sdtp_search_spend(search, (uint64_t)(at - row));
}

static void expand(sdtp_pair_t *pair, const sdtp_row_t *row)
{
    const sdtp_route_record_t *route = sdtp_route_under(&pair->search->tracker->graph, row->point);
    SDTP_SPECIALISE(drive_on, pair->search, route->travel, pair, route, row);
}

void sdtp_search_same_route(sdtp_search_t *search)
{
    sdtp_pair_t pair = sdtp_pair_of(search);
    const sdtp_window_t when = {sdtp_when(&search->visitors[0]).lo, search->visitors[1].bounds.hi};
    for (sdtp_batch_t batch = {0}; sdtp_next_batch(search, &search->visitors[0], when, &batch);) {
        if (batch.travel->narrow.time_from)
            sweep(&pair, &batch, true);
        else
            sweep(&pair, &batch, false);
    }
    sdtp_settle_pairs(&pair, expand);
}
