#include "routes/bids.h"

enum {
    FEW_SCANS = 12,
    FEW_BIDS = 32
};

static void prune(sdtp_bids_t *list, int64_t bar)
{
    sdtp_bid_t *bids = list->bids;
    size_t kept = 0;
    for (size_t k = 0, count = list->count; k < count; k++) {
        bids[kept] = bids[k];
        kept += bids[k].cost <= bar;
    }
    list->count = (uint32_t)kept;
}

/* From both ends at once, so that two chains of comparisons overlap. */
static sdtp_bid_t *cheapest(const sdtp_bids_t *list)
{
    sdtp_bid_t *bids = list->bids;
    int64_t least[2] = {bids[0].cost, bids[list->count - 1].cost};
    size_t at[2] = {0, list->count - 1};
    for (size_t k = 1, mirror = at[1] - 1; k < list->count && k <= mirror; k++, mirror--) {
        at[0] = bids[k].cost < least[0] ? k : at[0];
        least[0] = bids[k].cost < least[0] ? bids[k].cost : least[0];
        at[1] = bids[mirror].cost < least[1] ? mirror : at[1];
        least[1] = bids[mirror].cost < least[1] ? bids[mirror].cost : least[1];
    }
    return &bids[least[1] < least[0] ? at[1] : at[0]];
}

bool sdtp_bids_take(sdtp_bids_t *list, sdtp_bid_t bar, sdtp_bid_t *best)
{
    if (!list->is_heap && list->scans++ > 0 && bar.cost < list->pruned_at)
        prune(list, bar.cost);
    list->pruned_at = bar.cost;
    if (SDTP_RARELY(list->scans > FEW_SCANS) && list->count > FEW_BIDS && !list->is_heap) {
        for (size_t at = list->count / 2; at-- > 0;)
            sdtp_sift_down(list->bids, list->count, at, sizeof bar, sdtp_is_beaten);
        list->is_heap = true;
    }
    if (list->count == 0)
        return false;
    sdtp_bid_t *first = list->is_heap ? list->bids : cheapest(list);
    *best = *first;
    *first = list->bids[--list->count];
    if (SDTP_RARELY(list->is_heap))
        sdtp_sift_down(list->bids, list->count, 0, sizeof bar, sdtp_is_beaten);
    return best->cost <= bar.cost;
}
