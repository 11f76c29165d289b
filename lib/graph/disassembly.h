/* The earliest schedule by Bellman-Ford with Tarjan's subtree disassembly, a component
 * at a time. */
#ifndef SDTP_GRAPH_DISASSEMBLY_H
#define SDTP_GRAPH_DISASSEMBLY_H

#include "graph/climb.h"
#include "graph/csr.h"

/* One raise of an arc's head. */
typedef struct {
    sdtp_point_t tail;
    uint32_t arc;
    uint32_t cause; /* the step that gave the tail its time, or SDTP_NONE */
} sdtp_step_t;

/* Why there is no schedule: the chain of causes that ends with the step `last`. It either runs out
 * of windows, or is a negative cycle from where it last left that step's head. */
typedef struct {
    sdtp_step_t *steps;
    uint32_t step_count;
    uint32_t *step_of; /* for each point */
    uint32_t last;
    bool is_cycle;
} sdtp_proof_t;

/* Finishes a climb, whatever its queue holds, and reorders each point's arcs. `proof` may be NULL;
 * it takes memory for each raise, and needs a climb that has only just started. */
sdtp_status_t sdtp_disassembly_solve(sdtp_climb_t *climb, sdtp_csr_t *graph, sdtp_proof_t *proof);

/* Works off the queue without finding the components first, or gives up after about `steps`. */
sdtp_status_t sdtp_disassembly_resume(sdtp_climb_t *climb, const sdtp_csr_t *graph, uint64_t steps);

#endif
