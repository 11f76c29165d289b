/* A sequence heap (Sanders, "Fast priority queues for cached memory", 2000). */
#ifndef SDTP_GRAPH_SEQUENCE_HEAP_H
#define SDTP_GRAPH_SEQUENCE_HEAP_H

#include "solver/run.h"

enum {
    SDTP_HEAP_WAYS_MAX = 32,
    SDTP_HEAP_GROUPS_MAX = 8
};

typedef struct {
    uint64_t key; /* below UINT64_MAX */
    uint32_t value;
} sdtp_heap_item_t;

typedef struct {
    uint32_t insertion; /* items in the insertion heap, and in a group's buffer */
    uint32_t deletion;  /* items in the deletion buffer; at most `insertion` */
    uint32_t ways;      /* sequences in a group; from 2 to SDTP_HEAP_WAYS_MAX */
} sdtp_heap_shape_t;

static const sdtp_heap_shape_t SDTP_HEAP_SHAPE = {256, 32, SDTP_HEAP_WAYS_MAX};

/* Sorted items, consumed from the front. */
typedef struct {
    sdtp_heap_item_t *next, *end;
} sdtp_sequence_t;

typedef struct {
    sdtp_sequence_t sequences[SDTP_HEAP_WAYS_MAX + 1]; /* one spare, for merging in a buffer */
    uint32_t sequence_count;
    sdtp_sequence_t buffer;
    sdtp_heap_item_t *buffer_room, *sequence_room;
} sdtp_heap_group_t;

typedef struct {
    sdtp_heap_shape_t shape;
    size_t size;
    sdtp_heap_item_t *insertion;
    uint32_t insertion_count;
    sdtp_sequence_t deletion;
    sdtp_heap_item_t *deletion_room, *spare_room;
    sdtp_heap_group_t groups[SDTP_HEAP_GROUPS_MAX];
    uint32_t group_count;
} sdtp_heap_t;

/* An empty heap with room for `pushes` pushes between two clearings, or NULL with `run->status`
 * set. The shape's groups must be able to hold that many; the usual shape's hold 2^48. */
sdtp_heap_t *sdtp_heap_take(sdtp_run_t *run, sdtp_heap_shape_t shape, uint64_t pushes);

void sdtp_heap_clear(sdtp_heap_t *heap);

/* Both take O(log size), amortised. Popping needs `size > 0`, and returns a least key. */
void sdtp_heap_push(sdtp_heap_t *heap, sdtp_heap_item_t item);
sdtp_heap_item_t sdtp_heap_pop(sdtp_heap_t *heap);

#endif
