/* The second stage of `auto`. */
#ifndef SDTP_GRAPH_EARLIEST_BATCHES_H
#define SDTP_GRAPH_EARLIEST_BATCHES_H

#include "graph/climb.h"
#include "graph/csr.h"

/* Works off the queue, or gives up once that looks like more than linear work. */
sdtp_status_t sdtp_climb_in_batches(sdtp_climb_t *climb, const sdtp_csr_t *graph);

#endif
