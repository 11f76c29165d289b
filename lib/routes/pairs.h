/* What the two searches for pairs share.
 *
 * A spot of the first point bids for all its pairs at once, with the best that any partner could
 * add, and only if that might win are its pairs looked at. Each of those is tested against the lags
 * between the two points, and bids with the times that they force. */
#ifndef SDTP_ROUTES_PAIRS_H
#define SDTP_ROUTES_PAIRS_H

#include "routes/spots.h"

typedef struct {
    sdtp_search_t *search;
    sdtp_window_t lag; /* that arcs allow from the first point to the second */
    /* Of the spot being expanded, the pairs whose bounds are from `floor` to `ceiling` are listed.
     */
    int64_t floor, ceiling;
    bool is_hopeful; /* so each pair that is listed lowers the ceiling */
} sdtp_pair_t;

sdtp_pair_t sdtp_pair_of(sdtp_search_t *search);

/* The bid of the first point's spot on a row, for all its pairs. No point has so high a number. */
SDTP_INLINE sdtp_bid_t sdtp_whole_bid(int64_t bound, sdtp_point_t after, uint32_t row)
{
    return (sdtp_bid_t){bound, sdtp_afters(after, UINT32_C(1) << 31 | row)};
}

/* Bids for two spots whose points must be at least `least` apart, unless that cannot be. The bid's
 * cost comes with the two detours. A first spot with no fare is directly before the second. */
SDTP_INLINE void sdtp_bid_for_pair(sdtp_pair_t *pair, const sdtp_probe_t *probe,
                                   const sdtp_spot_t *first, const sdtp_spot_t *second,
                                   sdtp_time_t least, sdtp_bid_t bid)
{
    sdtp_search_t *search = pair->search;
    const sdtp_time_t times[2] = {sdtp_max(first->times.lo, second->times.lo - pair->lag.hi),
                                  sdtp_max(second->times.lo, first->times.lo + least)};
    const bool fits =
        (least <= pair->lag.hi) & (times[0] <= first->times.hi) & (times[1] <= second->times.hi);
    if (!probe->is_weighed) {
        sdtp_bids_add_if(&search->bids, bid, fits & (bid.cost <= pair->ceiling));
        return;
    }
    sdtp_tally_t tally = {bid.cost, probe->worst};
    if (first->fare)
        sdtp_tally_spot(&tally, probe, &search->visitors[0].fare, first, times[0]);
    sdtp_tally_spot(&tally, probe, &search->visitors[1].fare, second, times[1]);
    if (!fits | (sdtp_tally_total(probe, tally) > pair->ceiling))
        return;
    sdtp_tally_onward(&tally, probe, second, times[1], pair->ceiling);
    if (search->request->pairing == SDTP_OTHER_ROUTE)
        sdtp_tally_onward(&tally, probe, first, times[0], pair->ceiling);
    bid.cost = sdtp_tally_total(probe, tally);
    if (bid.cost > pair->ceiling || bid.cost < pair->floor)
        return;
    sdtp_bids_add_if(&search->bids, bid, true);
    pair->ceiling = pair->is_hopeful ? bid.cost : pair->ceiling;
}

/* Bids for the pairs of the first point's spot on a row. */
typedef void (*sdtp_expand_t)(sdtp_pair_t *pair, const sdtp_row_t *row);

/* Works off the bids from the lowest bound up, until none can win. */
void sdtp_settle_pairs(sdtp_pair_t *pair, sdtp_expand_t expand);

#endif
