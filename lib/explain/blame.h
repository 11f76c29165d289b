/* A conflict in a network with timed constraints. */
#ifndef SDTP_EXPLAIN_BLAME_H
#define SDTP_EXPLAIN_BLAME_H

#include "explain/find.h"

/* As sdtp_find_conflict(), and if asked as sdtp_reduce_conflict() too. */
sdtp_status_t sdtp_blame_timed(sdtp_run_t *run, const sdtp_network_t *network, bool is_irreducible,
                               sdtp_draft_t *draft);

#endif
