/* The inner loop of `auto`: which arcs out of a batch of points would raise their heads. */
#ifndef SDTP_GRAPH_EARLIEST_OFFERS_H
#define SDTP_GRAPH_EARLIEST_OFFERS_H

#include "graph/csr.h"

enum {
    SDTP_OFFERS_MAX = 768
};

/* Times that arcs offer to their heads. */
typedef struct {
    sdtp_point_t head[SDTP_OFFERS_MAX + SDTP_CSR_PADDING];
    sdtp_time_t time[SDTP_OFFERS_MAX + SDTP_CSR_PADDING];
} sdtp_offers_t;

/* Lists the offers that beat `times`, in the order of the arcs, and returns their number. The
 * tails have at most SDTP_OFFERS_MAX arcs in all. */
typedef uint32_t (*sdtp_list_offers_t)(const sdtp_csr_t *graph, const sdtp_time_t *times,
                                       const sdtp_point_t *tails, uint32_t tail_count,
                                       sdtp_offers_t *offers);

uint32_t sdtp_list_offers_portable(const sdtp_csr_t *graph, const sdtp_time_t *times,
                                   const sdtp_point_t *tails, uint32_t tail_count,
                                   sdtp_offers_t *offers);

/* The fastest version that this processor can run. */
sdtp_list_offers_t sdtp_list_offers_fastest(void);

#endif
