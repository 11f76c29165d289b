/* Strongly connected components. */
#ifndef SDTP_GRAPH_COMPONENTS_H
#define SDTP_GRAPH_COMPONENTS_H

#include "graph/csr.h"

typedef struct {
    /* Equal within a component, and rising along every arc between two. */
    const uint32_t *label;
    /* The points by rising label, and within a component in reverse postorder. */
    const sdtp_point_t *order;
} sdtp_components_t;

/* O(points + arcs). */
sdtp_status_t sdtp_components_find(sdtp_run_t *run, const sdtp_csr_t *graph,
                                   sdtp_components_t *components);

#endif
