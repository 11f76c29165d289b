/* One search for every problem. It never looks at a time. */
#ifndef ROUTING_SEARCH_H
#define ROUTING_SEARCH_H

#include "map.h"

/* Routes, and how good they are. */
typedef struct {
    sdtp_tracker_t *routes;
    uint32_t missing; /* jobs that are on none */
    int64_t cost;
} result_t;

static inline bool is_better(const result_t *a, const result_t *b)
{
    return a->missing != b->missing ? a->missing < b->missing : a->cost < b->cost;
}

/* Asked before each step: how much of the effort is spent? At 1 the search ends. */
typedef double (*progress_t)(void *context, uint64_t steps, const result_t *best);

/* The caller destroys the result's `routes`. */
result_t search_routes(const model_t *model, const map_t *map, uint64_t seed, progress_t progress,
                       void *context);

#endif
