/* Finding a conflict. */
#ifndef SDTP_EXPLAIN_FIND_H
#define SDTP_EXPLAIN_FIND_H

#include "solver/run.h"

#include <sdtp/timed.h>

/* A conflict in a run's memory. */
typedef struct {
    sdtp_constraint_t *constraints;
    sdtp_point_t *points;
    sdtp_timed_t *timed;
    uint32_t constraint_count, point_count, timed_count;
} sdtp_draft_t;

/* Solves a network that has no closed point. On SDTP_INFEASIBLE, `draft` holds a conflict. */
sdtp_status_t sdtp_find_conflict(sdtp_run_t *run, const sdtp_network_t *network,
                                 sdtp_draft_t *draft);

#endif
