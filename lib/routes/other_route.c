/* The second point's spots are listed once, and each spot of the first is paired with all of them.
 */
#include "routes/other_route.h"

#include "routes/pairs.h"

typedef struct {
    sdtp_spot_t spot;
    int64_t bound;
    sdtp_point_t after;
    sdtp_route_t route;
} partner_t;

/* Returns the least bound among them. */
SDTP_INLINE int64_t list_partners(sdtp_search_t *search, const sdtp_batch_t *batch, bool is_narrow,
                                  bool is_weighed)
{
    const sdtp_probe_t probe = sdtp_probe(search, 1, batch->travel, is_narrow, is_weighed);
    const sdtp_stop_t *stops = sdtp_stops(&search->tracker->graph);
    sdtp_array_t *list = &search->tracker->search.partners;
    partner_t *const partners = list->items, *restrict partner = partners + list->count;
    int64_t least = INT64_MAX;
    for (uint32_t k = 0, count = batch->count; k < count; k++) {
        const sdtp_row_t *row = &search->sheets.rows[search->rows[k]];
        const sdtp_spot_t spot = sdtp_spot(&probe, row);
        *partner = (partner_t){spot, sdtp_spot_bound(&probe, &spot).sum, row->point,
                               stops[row->point].route};
        least = sdtp_min(least, sdtp_pick(sdtp_fits(&spot), partner->bound, INT64_MAX));
        partner += sdtp_fits(&spot);
    }
    list->count = (size_t)(partner - partners);
    return least;
}

SDTP_INLINE void bid_for_spots(sdtp_search_t *search, const sdtp_batch_t *batch, int64_t least,
                               bool is_narrow, bool is_weighed)
{
    const sdtp_probe_t probe = sdtp_probe(search, 0, batch->travel, is_narrow, is_weighed);
    sdtp_bid_t *restrict bid = search->bids.bids + search->bids.count;
    for (uint32_t k = 0, count = batch->count; k < count; k++) {
        const sdtp_row_t *row = &search->sheets.rows[search->rows[k]];
        const sdtp_spot_t spot = sdtp_spot(&probe, row);
        const int64_t own = sdtp_tally_total(&probe, sdtp_spot_bound(&probe, &spot));
        /* The best partner may save the very same leg, and twice that need not fit. */
        *bid = sdtp_whole_bid(own + sdtp_max(least, INT64_MIN - sdtp_min(own, 0)), row->point,
                              search->rows[k]);
        bid += sdtp_fits(&spot);
    }
    search->bids.count = (uint32_t)(bid - search->bids.bids);
}

SDTP_INLINE void bid_for_partners(sdtp_pair_t *pair, const sdtp_row_t *row, bool is_narrow,
                                  bool is_weighed)
{
    sdtp_search_t *search = pair->search;
    const sdtp_graph_t *graph = &search->tracker->graph;
    const sdtp_route_t route = sdtp_stops(graph)[row->point].route;
    const sdtp_probe_t probe =
        sdtp_probe(search, 0, sdtp_routes(graph)[route].travel, is_narrow, is_weighed);
    const sdtp_spot_t spot = sdtp_spot(&probe, row);
    sdtp_tally_t own = sdtp_spot_bound(&probe, &spot);
    if (is_weighed && pair->ceiling < INT64_MAX)
        sdtp_tally_onward(&own, &probe, &spot, spot.times.lo, pair->ceiling);
    const int64_t bound = sdtp_tally_total(&probe, own);
    const sdtp_array_t *list = &search->tracker->search.partners;
    for (const partner_t *partner = list->items, *end = partner + list->count; partner < end;
         partner++)
        if (partner->route != route && bound + partner->bound <= pair->ceiling)
            sdtp_bid_for_pair(pair, &probe, &spot, &partner->spot, pair->lag.lo,
                              (sdtp_bid_t){spot.detour + partner->spot.detour,
                                           sdtp_afters(row->point, partner->after)});
    sdtp_search_spend(search, list->count);
}

static void expand(sdtp_pair_t *pair, const sdtp_row_t *row)
{
    const sdtp_travel_t *travel =
        sdtp_route_under(&pair->search->tracker->graph, row->point)->travel;
    SDTP_SPECIALISE(bid_for_partners, pair->search, travel, pair, row);
}

void sdtp_search_other_route(sdtp_search_t *search)
{
    sdtp_tracker_t *tracker = search->tracker;
    const sdtp_visitor_t *first = &search->visitors[0], *second = &search->visitors[1];
    if (!sdtp_array_reserve(&tracker->search.partners, &tracker->allocator,
                            tracker->graph.view.point_count, sizeof(partner_t))) {
        search->status = SDTP_OUT_OF_MEMORY(sdtp_message_of(tracker));
        return;
    }
    int64_t least = INT64_MAX;
    tracker->search.partners.count = 0;
    for (sdtp_batch_t batch = {0}; sdtp_next_batch(search, second, sdtp_when(second), &batch);)
        least =
            sdtp_min(least, SDTP_SPECIALISE(list_partners, search, batch.travel, search, &batch));
    if (least == INT64_MAX)
        return;
    for (sdtp_batch_t batch = {0}; sdtp_next_batch(search, first, sdtp_when(first), &batch);)
        SDTP_SPECIALISE(bid_for_spots, search, batch.travel, search, &batch, least);
    sdtp_pair_t pair = sdtp_pair_of(search);
    sdtp_settle_pairs(&pair, expand);
}
