/* Whether a network is feasible, for the reader and the writer. */
#ifndef SDTP_IO_VERDICT_H
#define SDTP_IO_VERDICT_H

#include <sdtp/network.h>

/* Solves with `auto` and the network's allocator. SDTP_STOPPED after about `most_steps`. */
sdtp_status_t sdtp_verdict(const sdtp_network_t *network, uint64_t most_steps);

#endif
