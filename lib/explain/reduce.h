/* Making a conflict irreducible. */
#ifndef SDTP_EXPLAIN_REDUCE_H
#define SDTP_EXPLAIN_REDUCE_H

#include "explain/find.h"

/* Takes members out of a conflict until each that is left is needed. */
sdtp_status_t sdtp_reduce_conflict(sdtp_run_t *run, const sdtp_network_t *network,
                                   sdtp_draft_t *draft);

#endif
