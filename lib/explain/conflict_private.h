/* The inside of a conflict. */
#ifndef SDTP_EXPLAIN_CONFLICT_PRIVATE_H
#define SDTP_EXPLAIN_CONFLICT_PRIVATE_H

#include "solver/run.h"

#include <sdtp/conflict.h>

struct sdtp_conflict {
    sdtp_allocator_t allocator;
    sdtp_array_t constraints; /* sdtp_constraint_t */
    sdtp_array_t points;      /* sdtp_point_t */
};

/* A conflict in a run's memory. */
typedef struct {
    sdtp_constraint_t *constraints;
    sdtp_point_t *points;
    uint32_t constraint_count, point_count;
} sdtp_draft_t;

/* Solves a network that has no closed point. On SDTP_INFEASIBLE, `draft` holds a conflict. */
sdtp_status_t sdtp_find_conflict(sdtp_run_t *run, const sdtp_network_t *network,
                                 sdtp_draft_t *draft);

/* Takes members out of a conflict until each that is left is needed. */
sdtp_status_t sdtp_reduce_conflict(sdtp_run_t *run, const sdtp_network_t *network,
                                   sdtp_draft_t *draft);

#endif
