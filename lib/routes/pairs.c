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
    return (sdtp_pair_t){.search = search, .lag = lag};
}

/* Weighing pairs is quick only under a low ceiling. Until an offer sets one, the best bound so far
 * serves, and the spot bids again for the pairs above it. They are needed only if that bound proves
 * short. */
static void expand_hopefully(sdtp_pair_t *pair, sdtp_expand_t expand, sdtp_bid_t bid, int64_t *hope)
{
    sdtp_search_t *search = pair->search;
    pair->is_hopeful = true;
    pair->ceiling = sdtp_min(*hope, search->bar.cost);
    expand(pair, &search->sheets.rows[bid.afters & INT32_MAX]);
    pair->is_hopeful = false;
    *hope = pair->ceiling;
    sdtp_bids_add_if(&search->bids, (sdtp_bid_t){*hope + (*hope < INT64_MAX), bid.afters},
                     *hope < search->bar.cost);
}

void sdtp_settle_pairs(sdtp_pair_t *pair, sdtp_expand_t expand)
{
    sdtp_search_t *search = pair->search;
    const uint32_t most_pairs = search->tracker->graph.view.point_count;
    const bool may_hope = sdtp_is_weighed(search) && search->wanted == 1;
    int64_t hope = INT64_MAX;
    for (sdtp_bid_t bid;
         search->status == SDTP_OK && sdtp_bids_take(&search->bids, search->bar, &bid);) {
        if ((uint32_t)bid.afters <= INT32_MAX) {
            sdtp_search_judge(search, bid);
            continue;
        }
        const sdtp_row_t *row = &search->sheets.rows[bid.afters & INT32_MAX];
        const sdtp_bids_t others = search->bids;
        const bool is_crowded = others.count + 2 * most_pairs >= search->bid_room;
        pair->floor = bid.cost;
        if (may_hope && search->found_count == 0 && bid.cost <= hope && !is_crowded) {
            expand_hopefully(pair, expand, bid, &hope);
            continue;
        }
        /* If the list is filling up, these pairs are judged apart from it. */
        if (is_crowded)
            search->bids = (sdtp_bids_t){.bids = others.bids + others.count};
        pair->ceiling = sdtp_bar_for(search, row->point).cost;
        if (bid.cost <= pair->ceiling)
            expand(pair, row);
        if (is_crowded) {
            while (search->status == SDTP_OK && sdtp_bids_take(&search->bids, search->bar, &bid))
                sdtp_search_judge(search, bid);
            search->bids = others;
        }
    }
}
