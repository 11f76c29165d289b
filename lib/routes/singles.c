/* Every spot that passes the test on times makes a bid, and bids are judged from the lowest bound
 * up until none can win. */
#include "routes/singles.h"

#include "routes/spots.h"

/* It has no branch, so its cache misses overlap. A bid holds its row in place of a second point. */
SDTP_INLINE void collect(sdtp_search_t *search, const sdtp_batch_t *batch, bool is_narrow,
                         bool is_weighed)
{
    const sdtp_probe_t probe = sdtp_probe(search, 0, batch->travel, is_narrow, is_weighed);
    const sdtp_row_t *rows = search->sheets.rows;
    const uint32_t *sifted = search->rows;
    sdtp_bid_t *restrict bid = search->bids.bids + search->bids.count;
    for (size_t k = 0, count = batch->count; k < count; k++) {
        const sdtp_row_t *row = &rows[sifted[k]];
        const sdtp_spot_t spot = sdtp_spot(&probe, row);
        *bid = (sdtp_bid_t){sdtp_tally_total(&probe, sdtp_spot_bound(&probe, &spot)),
                            sdtp_afters(row->point, sifted[k])};
        bid += sdtp_fits(&spot);
    }
    search->bids.count = (uint32_t)(bid - search->bids.bids);
}

/* Whether a point without arcs fits on a leg of a plain route. */
SDTP_INLINE bool fits_exactly(const sdtp_probe_t *probe, const sdtp_row_t *row)
{
    const sdtp_view_t view = sdtp_side_view(&probe->search->tracker->graph, SDTP_EARLY);
    const sdtp_trip_t in = sdtp_way_in(probe, row->place), out = sdtp_way_out(probe, row[1].place);
    const sdtp_spot_t spot = sdtp_spot_between(probe, row, in, out);
    sdtp_window_t rest;
    return sdtp_fits(&spot) && sdtp_max(in.time, out.time) < INT32_MAX &&
           sdtp_view_fit(&view, probe->visitor.point, spot.times.lo, &rest) &&
           rest.lo <= spot.times.hi;
}

/* Where a detour is the whole price and the times decide, the best so far rules most legs out
 * before their times are read. That is the loop that one would write by hand. */
static void find_plainly(sdtp_search_t *search, const sdtp_batch_t *batch)
{
    const sdtp_probe_t probe = sdtp_probe(search, 0, batch->travel, true, false);
    const sdtp_row_t *rows = search->sheets.rows;
    sdtp_bid_t best = search->bar;
    for (const uint32_t *at = search->rows, *end = at + batch->count; at < end; at++) {
        const sdtp_row_t *row = &rows[*at];
        const int64_t detour = (int64_t)probe.star.rows.cost_to[row->place] +
                               probe.star.rows.cost_from[row[1].place] - row->cost;
        if (!SDTP_RARELY(detour <= best.cost))
            continue;
        const sdtp_bid_t bid = {detour, sdtp_afters(row->point, 0)};
        if (sdtp_beats(bid, best) && fits_exactly(&probe, row))
            best = bid;
    }
    if (sdtp_beats(best, search->bar)) {
        search->found[0] = search->bar = best;
        search->found_count = 1;
    }
}

SDTP_INLINE int64_t weigh_onward(sdtp_search_t *search, const sdtp_travel_t *travel,
                                 const sdtp_row_t *row, bool is_narrow, bool is_weighed)
{
    const sdtp_probe_t probe = sdtp_probe(search, 0, travel, is_narrow, is_weighed);
    const sdtp_spot_t spot = sdtp_spot(&probe, row);
    sdtp_tally_t tally = sdtp_spot_bound(&probe, &spot);
    if (is_weighed)
        sdtp_tally_onward(&tally, &probe, &spot, spot.times.lo, search->bar.cost);
    return sdtp_tally_total(&probe, tally);
}

static void judge_bids(sdtp_search_t *search)
{
    for (sdtp_bid_t bid;
         search->status == SDTP_OK && sdtp_bids_take(&search->bids, search->bar, &bid);) {
        const sdtp_row_t *row = &search->sheets.rows[(uint32_t)bid.afters];
        const sdtp_travel_t *travel = sdtp_route_under(&search->tracker->graph, row->point)->travel;
        if (sdtp_is_weighed(search) && search->bar.cost < INT64_MAX)
            bid.cost = SDTP_SPECIALISE(weigh_onward, search, travel, search, travel, row);
        sdtp_search_judge(search, (sdtp_bid_t){bid.cost, sdtp_afters(row->point, 0)});
    }
}

void sdtp_search_singly(sdtp_search_t *search)
{
    const sdtp_tracker_t *tracker = search->tracker;
    const sdtp_visitor_t *visitor = &search->visitors[0];
    const bool is_plain = search->wanted == 1 && !search->request->allow &&
                          !sdtp_is_weighed(search) && !visitor->has_tied_route &&
                          tracker->graph.nodes[visitor->point].degree == 0 &&
                          tracker->ledger.totals.legs.low < SDTP_TOO_MUCH - UINT32_MAX;
    for (sdtp_batch_t batch = {0}; sdtp_next_batch(search, visitor, sdtp_when(visitor), &batch);) {
        if (is_plain && batch.travel->narrow.time_from)
            find_plainly(search, &batch);
        else
            SDTP_SPECIALISE(collect, search, batch.travel, search, &batch);
    }
    if (search->bids.count > 0)
        judge_bids(search);
}
