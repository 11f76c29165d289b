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
    int64_t pruned_at; /* the bar at the last scan */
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

/* Takes a bid of the least cost out. False if none is left that could beat `bar`, which never
 * rises. */
bool sdtp_bids_take(sdtp_bids_t *list, sdtp_bid_t bar, sdtp_bid_t *best);

#endif
