/* Bids: placements that may answer a request, to be taken in the order of bounds on their price. */
#ifndef SDTP_ROUTES_BIDS_H
#define SDTP_ROUTES_BIDS_H

#include "base/sort.h"

#include <sdtp/types.h>

/* A price or a lower bound on one, and the `after` of each point, which break ties. */
typedef struct {
    int64_t cost;
    uint64_t afters;
} sdtp_bid_t;

SDTP_INLINE uint64_t sdtp_afters(sdtp_point_t first, sdtp_point_t second)
{
    return (uint64_t)first << 32 | second;
}

SDTP_INLINE bool sdtp_beats(sdtp_bid_t a, sdtp_bid_t b)
{
    return (a.cost < b.cost) | ((a.cost == b.cost) & (a.afters < b.afters));
}

/* Mostly the first few settle the matter, and a scan without branches finds those sooner than a
 * heap is built. */
typedef struct {
    sdtp_bid_t *bids;
    uint32_t count, scans;
    bool is_heap;
} sdtp_bids_t;

static inline bool sdtp_is_beaten(const void *a, const void *b)
{
    return sdtp_beats(*(const sdtp_bid_t *)b, *(const sdtp_bid_t *)a);
}

/* There must be room for it. */
SDTP_INLINE void sdtp_bids_add_if(sdtp_bids_t *list, sdtp_bid_t bid, bool wanted)
{
    list->bids[list->count] = bid;
    if (SDTP_RARELY(list->is_heap) && wanted)
        sdtp_sift_up(list->bids, list->count, sizeof bid, sdtp_is_beaten);
    list->count += wanted;
}

/* Takes the best bid out. False if none is left that beats `bar`, which never rises. */
SDTP_INLINE bool sdtp_bids_take(sdtp_bids_t *list, sdtp_bid_t bar, sdtp_bid_t *best)
{
    enum {
        FEW_SCANS = 12,
        FEW_BIDS = 32
    };
    sdtp_bid_t *bids = list->bids;
    if (SDTP_RARELY(++list->scans > FEW_SCANS) && list->count > FEW_BIDS && !list->is_heap) {
        for (size_t at = list->count / 2; at-- > 0;)
            sdtp_sift_down(bids, list->count, at, sizeof bar, sdtp_is_beaten);
        list->is_heap = true;
    }
    size_t at = 0;
    if (!list->is_heap) {
        size_t kept = 0;
        int64_t least = INT64_MAX;
        for (size_t k = 0; k < list->count; k++) {
            const sdtp_bid_t bid = bids[kept] = bids[k];
            at = bid.cost < least ? kept : at;
            least = bid.cost < least ? bid.cost : least;
            kept += bid.cost <= bar.cost;
        }
        list->count = (uint32_t)kept;
    }
    if (list->count == 0 || bids[at].cost > bar.cost)
        return false;
    *best = bids[at];
    bids[at] = bids[--list->count];
    if (SDTP_RARELY(list->is_heap))
        sdtp_sift_down(bids, list->count, 0, sizeof bar, sdtp_is_beaten);
    return true;
}

#endif
