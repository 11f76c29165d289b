/* Every spot that passes the test on times makes a bid, and bids are judged from the lowest bound
 * up until none can win. The loop over the spots has no branch, so its cache misses overlap. */
#include "routes/singles.h"

#include "routes/spots.h"

SDTP_INLINE void collect(sdtp_search_t *search, const sdtp_batch_t *batch, bool is_narrow,
                         bool is_weighed)
{
    const sdtp_visitor_t visitor = search->visitors[0];
    const sdtp_star_t star = batch->star;
    const sdtp_row_t *rows = search->sheets.rows;
    const uint32_t *sifted = search->rows;
    sdtp_bid_t *bid = search->bids.bids + search->bids.count;
    for (size_t k = 0, count = batch->count; k < count; k++) {
        const sdtp_row_t *row = &rows[sifted[k]];
        const sdtp_trip_t in =
            sdtp_checked(search, is_narrow, sdtp_trip_in(&star, is_narrow, row->from));
        const sdtp_trip_t out =
            sdtp_checked(search, is_narrow, sdtp_trip_out(&star, is_narrow, row->to));
        sdtp_spot_t spot = sdtp_spot_of(&visitor, row, in, out);
        *bid = (sdtp_bid_t){spot.detour, sdtp_afters(row->after, 0)};
        if (is_weighed && spot.times.lo <= spot.times.hi) {
            sdtp_spot_weigh(search, &visitor, row, &spot);
            bid->cost += sdtp_spot_lateness(&visitor, &spot, spot.times.lo) +
                         sdtp_spot_worst(search, &spot, spot.times.lo);
        }
        bid += spot.times.lo <= spot.times.hi;
    }
    search->bids.count = (uint32_t)(bid - search->bids.bids);
}

void sdtp_search_singly(sdtp_search_t *search)
{
    const bool is_weighed = search->tracker->ledger.point_count > 0;
    for (sdtp_batch_t batch = {0}; sdtp_next_batch(search, &search->visitors[0], &batch);) {
        if (!batch.star.rows.time_from)
            collect(search, &batch, false, is_weighed);
        else if (is_weighed)
            collect(search, &batch, true, true);
        else
            collect(search, &batch, true, false);
    }
    for (sdtp_bid_t bid;
         search->status == SDTP_OK && sdtp_bids_take(&search->bids, search->bar, &bid);)
        sdtp_search_judge(search, bid);
}
