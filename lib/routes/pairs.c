#include "routes/pairs.h"

sdtp_pair_t sdtp_pair_of(sdtp_search_t *search)
{
    const sdtp_graph_t *graph = &search->tracker->graph;
    const sdtp_point_t first = search->visitors[0].point, second = search->visitors[1].point;
    sdtp_window_t lag = {-SDTP_SPAN_MAX, SDTP_SPAN_MAX};
    SDTP_EACH_HOP (hop, graph, SDTP_EARLY, first)
        lag.lo = hop.to == second ? sdtp_max(lag.lo, hop.lag) : lag.lo;
    SDTP_EACH_HOP (hop, graph, SDTP_LATE, first)
        lag.hi = hop.to == second ? sdtp_min(lag.hi, -hop.lag) : lag.hi;
    return (sdtp_pair_t){search, lag};
}

/* Pairs are weighed well only against a bar, so the most hopeful of the first spot is judged to set
 * one.
 */
static void set_bar(const sdtp_pair_t *pair, sdtp_expand_t expand, const sdtp_row_t *row)
{
    sdtp_search_t *search = pair->search;
    const sdtp_bids_t others = search->bids;
    sdtp_bid_t bid;
    search->bids = (sdtp_bids_t){.bids = others.bids + others.count};
    expand(pair, row, search->bar);
    if (sdtp_bids_take(&search->bids, search->bar, &bid))
        sdtp_search_judge(search, bid);
    search->bids = others;
}

void sdtp_settle_pairs(const sdtp_pair_t *pair, sdtp_expand_t expand)
{
    sdtp_search_t *search = pair->search;
    const uint32_t most_pairs = search->tracker->graph.view.point_count;
    for (sdtp_bid_t bid;
         search->status == SDTP_OK && sdtp_bids_take(&search->bids, search->bar, &bid);) {
        if ((uint32_t)bid.afters <= INT32_MAX) {
            sdtp_search_judge(search, bid);
            continue;
        }
        const sdtp_row_t *row = &search->sheets.rows[bid.afters & INT32_MAX];
        if (sdtp_is_weighed(search) && search->bar.cost == INT64_MAX && search->wanted == 1)
            set_bar(pair, expand, row);
        const sdtp_bid_t bar = sdtp_bar_for(search, row->point);
        const sdtp_bids_t others = search->bids;
        /* If the list is filling up, these pairs are judged apart from it. */
        const bool is_apart = others.count + 2 * most_pairs >= search->bid_room;
        if (is_apart)
            search->bids = (sdtp_bids_t){.bids = others.bids + others.count};
        if (bid.cost <= bar.cost)
            expand(pair, row, bar);
        if (is_apart) {
            sdtp_search_judge_all(search);
            search->bids = others;
        }
    }
}
