/* Each point's spots are listed alone. A spot of the first then bids for all its pairs at once,
 * with the best that any partner could add, and only if that might win are its pairs looked at.
 * Each of those is tested against the lags between the two points, and bids with the times that
 * they force.
 */
#include "routes/pairs.h"

#include "routes/spots.h"

typedef struct {
    sdtp_spot_t spot;
    int64_t bound;      /* on what it adds to any pair, without the worst lateness */
    int64_t best_ahead; /* the least such bound among it and the partners after it */
    sdtp_time_t driven; /* its row's */
    sdtp_point_t after;
    sdtp_route_t route;
    uint32_t row;
    uint32_t partners, partners_end; /* of a first spot, among the second point's */
} half_t;

typedef struct {
    sdtp_search_t *search;
    half_t *halves[2];
    uint32_t counts[2];
    sdtp_window_t lag; /* that arcs allow from the first point to the second */
    bool is_weighed, shares_route;
} pairing_t;

/* As the second `after` of a bid for all pairs of a spot, with that spot's index. */
static const uint32_t WHOLE_SPOT = UINT32_C(1) << 31;

static sdtp_window_t lag_between(const sdtp_graph_t *graph, sdtp_point_t first, sdtp_point_t second)
{
    sdtp_window_t lag = {-SDTP_SPAN_MAX, SDTP_SPAN_MAX};
    SDTP_EACH_HOP (hop, graph, SDTP_EARLY, first)
        lag.lo = hop.to == second ? sdtp_max(lag.lo, hop.lag) : lag.lo;
    SDTP_EACH_HOP (hop, graph, SDTP_LATE, first)
        lag.hi = hop.to == second ? sdtp_min(lag.hi, -hop.lag) : lag.hi;
    return lag;
}

/* Bids for two spots whose points must be at least `least` apart, unless that cannot be. */
SDTP_INLINE void bid_for(const pairing_t *pairing, const sdtp_spot_t *first,
                         const sdtp_spot_t *second, sdtp_time_t least, sdtp_bid_t bid,
                         sdtp_bid_t bar, bool is_weighed)
{
    sdtp_search_t *search = pairing->search;
    const sdtp_time_t times[2] = {sdtp_max(first->times.lo, second->times.lo - pairing->lag.hi),
                                  sdtp_max(second->times.lo, first->times.lo + least)};
    const bool fits =
        (least <= pairing->lag.hi) & (times[0] <= first->times.hi) & (times[1] <= second->times.hi);
    if (is_weighed && fits)
        bid.cost += sdtp_spot_lateness(&search->visitors[0], first, times[0]) +
                    sdtp_spot_lateness(&search->visitors[1], second, times[1]) +
                    sdtp_max(sdtp_spot_worst(search, first, times[0]),
                             sdtp_spot_worst(search, second, times[1]));
    sdtp_bids_add_if(&search->bids, bid, fits & (bid.cost <= bar.cost));
}

/* Both points on one leg. The first need not fit there alone, nor even have a road onward. */
SDTP_INLINE void bid_back_to_back(const pairing_t *pairing, const sdtp_row_t *row, sdtp_trip_t in,
                                  sdtp_trip_t between, sdtp_trip_t out)
{
    const sdtp_search_t *search = pairing->search;
    const sdtp_visitor_t *visitors = search->visitors;
    sdtp_spot_t first = sdtp_spot_of(&visitors[0], row, in, between);
    sdtp_spot_t second = sdtp_spot_of(&visitors[1], row, (sdtp_trip_t){0, 0}, out);
    const sdtp_bid_t bid = {first.detour + sdtp_bound_term(out.cost),
                            sdtp_afters(row->after, visitors[0].point)};
    if (pairing->is_weighed) {
        sdtp_spot_weigh(search, &visitors[1], row, &second);
        first.worst_grows_from = SDTP_TIME_MAX;
    }
    first.times.lo = sdtp_min(first.times.lo, SDTP_TIME_MAX + 1);
    bid_for(pairing, &first, &second, sdtp_max(pairing->lag.lo, first.out), bid, search->bar,
            pairing->is_weighed);
}

SDTP_INLINE void list_batch(pairing_t *pairing, int which, const sdtp_batch_t *batch,
                            bool is_narrow)
{
    sdtp_search_t *search = pairing->search;
    const sdtp_visitor_t *visitor = &search->visitors[which];
    const sdtp_stop_t *stops = sdtp_stops(&search->tracker->graph);
    const bool has_second_behind = which == 0 && pairing->shares_route;
    const sdtp_star_t star = batch->star;
    const sdtp_star_t second =
        sdtp_star(star.travel, search->visitors[has_second_behind ? 1 : which].place);
    const sdtp_trip_t between =
        sdtp_checked(search, is_narrow, sdtp_trip_out(&star, is_narrow, second.place));
    half_t *half = pairing->halves[which] + pairing->counts[which];
    for (uint32_t k = 0; k < batch->count; k++) {
        const sdtp_row_t *row = &search->sheets.rows[search->rows[k]];
        const sdtp_trip_t in =
            sdtp_checked(search, is_narrow, sdtp_trip_in(&star, is_narrow, row->from));
        const sdtp_trip_t out =
            sdtp_checked(search, is_narrow, sdtp_trip_out(&star, is_narrow, row->to));
        half->spot = sdtp_spot_of(visitor, row, in, out);
        half->bound = half->spot.detour;
        half->driven = row->driven;
        half->after = row->after;
        half->route = stops[row->after].route;
        half->row = search->rows[k];
        const bool fits = half->spot.times.lo <= half->spot.times.hi;
        if (pairing->is_weighed && fits) {
            sdtp_spot_weigh(search, visitor, row, &half->spot);
            half->bound += sdtp_spot_lateness(visitor, &half->spot, half->spot.times.lo);
        }
        half += fits;
        if (has_second_behind)
            bid_back_to_back(
                pairing, row, in, between,
                sdtp_checked(search, is_narrow, sdtp_trip_out(&second, is_narrow, row->to)));
    }
    pairing->counts[which] = (uint32_t)(half - pairing->halves[which]);
}

static void list_halves(pairing_t *pairing, int which)
{
    for (sdtp_batch_t batch = {0};
         sdtp_next_batch(pairing->search, &pairing->search->visitors[which], &batch);) {
        if (batch.star.rows.time_from)
            list_batch(pairing, which, &batch, true);
        else
            list_batch(pairing, which, &batch, false);
    }
}

/* Both lists follow the routes in one order, so a merge finds the second spots after each first. */
static void match_within_routes(const pairing_t *pairing, uint32_t *places_in_list)
{
    const sdtp_visitor_t *visitor = &pairing->search->visitors[0];
    half_t *firsts = pairing->halves[0];
    const half_t *seconds = pairing->halves[1];
    for (uint32_t k = 0; k < visitor->route_count; k++)
        places_in_list[visitor->routes[k]] = k;
    uint32_t begin = 0, end = 0;
    for (half_t *first = firsts; first < firsts + pairing->counts[0]; first++) {
        while (end < pairing->counts[1] &&
               places_in_list[seconds[end].route] <= places_in_list[first->route])
            end++;
        while (begin < end &&
               (seconds[begin].route != first->route || seconds[begin].row <= first->row))
            begin++;
        first->partners = begin;
        first->partners_end = end;
    }
}

static void bid_for_spots(const pairing_t *pairing)
{
    sdtp_search_t *search = pairing->search;
    half_t *firsts = pairing->halves[0], *seconds = pairing->halves[1];
    int64_t best = INT64_MAX;
    sdtp_route_t route = SDTP_NONE;
    for (half_t *second = seconds + pairing->counts[1]; second-- > seconds; route = second->route) {
        best = pairing->shares_route && second->route != route ? INT64_MAX : best;
        second->best_ahead = best = sdtp_min(best, second->bound);
    }
    if (pairing->shares_route)
        match_within_routes(pairing, search->rows);
    for (uint32_t k = 0; k < pairing->counts[0]; k++) {
        half_t *first = &firsts[k];
        if (!pairing->shares_route) {
            first->partners = 0;
            first->partners_end = pairing->counts[1];
        }
        if (first->partners == first->partners_end)
            continue;
        /* Within one route, both may be charged for the same leg only once. */
        sdtp_bid_t bid = {first->bound + sdtp_max(seconds[first->partners].best_ahead,
                                                  INT64_MIN - sdtp_min(first->bound, 0)),
                          sdtp_afters(first->after, WHOLE_SPOT | k)};
        if (pairing->is_weighed)
            bid.cost += sdtp_spot_worst(search, &first->spot, first->spot.times.lo);
        sdtp_bids_add_if(&search->bids, bid, true);
    }
}

SDTP_INLINE void bid_for_partners(const pairing_t *pairing, const half_t *first, bool shares_route,
                                  bool is_weighed)
{
    sdtp_search_t *search = pairing->search;
    const sdtp_row_t *row = &search->sheets.rows[first->row];
    const sdtp_bid_t bar = sdtp_bar_for(search, first->after);
    /* With a second spot's `driven` and `in`, this is the driving from one point to the other. */
    const sdtp_time_t onward = first->spot.out - (row->driven + row->trip.time);
    const half_t *second = pairing->halves[1] + first->partners;
    for (; second < pairing->halves[1] + first->partners_end; second++) {
        const sdtp_time_t ride = shares_route ? onward + second->driven + second->spot.in : 0;
        if (!shares_route &&
            (second->route == first->route || first->bound + second->bound > bar.cost))
            continue;
        bid_for(pairing, &first->spot, &second->spot,
                shares_route ? sdtp_max(pairing->lag.lo, ride) : pairing->lag.lo,
                (sdtp_bid_t){first->spot.detour + second->spot.detour,
                             sdtp_afters(first->after, second->after)},
                bar, is_weighed);
    }
}

/* If the list has no room for a spot's pairs, they are judged apart from it. */
static void expand(const pairing_t *pairing, const half_t *first)
{
    sdtp_search_t *search = pairing->search;
    const sdtp_bids_t others = search->bids;
    const uint32_t most = first->partners_end - first->partners;
    const bool is_apart = others.count + most + pairing->counts[1] >= search->bid_room;
    if (is_apart)
        search->bids = (sdtp_bids_t){.bids = others.bids + others.count};
    if (!pairing->shares_route)
        bid_for_partners(pairing, first, false, pairing->is_weighed);
    else if (pairing->is_weighed)
        bid_for_partners(pairing, first, true, true);
    else
        bid_for_partners(pairing, first, true, false);
    sdtp_search_spend(search, most);
    if (!is_apart)
        return;
    for (sdtp_bid_t bid;
         search->status == SDTP_OK && sdtp_bids_take(&search->bids, search->bar, &bid);)
        sdtp_search_judge(search, bid);
    search->bids = others;
}

void sdtp_search_in_pairs(sdtp_search_t *search)
{
    sdtp_tracker_t *tracker = search->tracker;
    const size_t room = tracker->graph.view.point_count;
    if (!sdtp_array_reserve(&tracker->search.halves, &tracker->allocator, 2 * (uint64_t)room,
                            sizeof(half_t))) {
        search->status = SDTP_OUT_OF_MEMORY(sdtp_message_of(tracker));
        return;
    }
    half_t *halves = tracker->search.halves.items;
    pairing_t pairing = {
        search,
        {halves, halves + room},
        {0, 0},
        lag_between(&tracker->graph, search->visitors[0].point, search->visitors[1].point),
        tracker->ledger.point_count > 0,
        search->request->pairing == SDTP_SAME_ROUTE};
    list_halves(&pairing, 0);
    list_halves(&pairing, 1);
    bid_for_spots(&pairing);
    for (sdtp_bid_t bid;
         search->status == SDTP_OK && sdtp_bids_take(&search->bids, search->bar, &bid);) {
        if ((bid.afters & WHOLE_SPOT) == 0)
            sdtp_search_judge(search, bid);
        else if (bid.cost <= sdtp_bar_for(search, (sdtp_point_t)(bid.afters >> 32)).cost)
            expand(&pairing, &halves[(uint32_t)bid.afters & ~WHOLE_SPOT]);
    }
}
