/* Dijkstra's algorithm on a sequence heap, over weights that a schedule makes non-negative. */
#ifndef SDTP_GRAPH_DIJKSTRA_H
#define SDTP_GRAPH_DIJKSTRA_H

#include "graph/csr.h"
#include "graph/sequence_heap.h"

typedef struct {
    sdtp_run_t *run;
    const sdtp_csr_t *graph;
    const sdtp_time_t *schedule; /* satisfies every arc; an arc's length is its slack here */
    sdtp_heap_t *heap;
} sdtp_dijkstra_t;

/* Check `run->status` before use. */
sdtp_dijkstra_t sdtp_dijkstra_take(sdtp_run_t *run, const sdtp_csr_t *graph,
                                   const sdtp_time_t *schedule);

/* Stores in `slack` how far `source` can rise from the schedule before each point must follow.
 * `source` never rises more than `horizon`, so that caps every entry, and sums cannot overflow.
 * O(points + arcs log arcs). */
sdtp_status_t sdtp_dijkstra(sdtp_dijkstra_t *search, sdtp_point_t source, sdtp_time_t horizon,
                            sdtp_time_t *slack);

#endif
