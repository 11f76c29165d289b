/* A first-in, first-out queue that holds each point at most once. */
#ifndef SDTP_GRAPH_QUEUE_H
#define SDTP_GRAPH_QUEUE_H

#include "solver/run.h"

typedef struct {
    sdtp_point_t *ring; /* with one slot to spare, so that `front == back` means empty */
    bool *holds;        /* with one entry to spare, for "no point", which is never held */
    uint32_t front, back, last_slot;
} sdtp_queue_t;

/* Check `run->status` before use. */
static inline sdtp_queue_t sdtp_queue_take(sdtp_run_t *run, uint32_t point_count)
{
    sdtp_queue_t queue = {.last_slot = point_count};
    queue.ring = sdtp_run_take(run, (uint64_t)point_count + 1, sizeof *queue.ring);
    queue.holds = sdtp_run_take_zeroed(run, (uint64_t)point_count + 1, sizeof *queue.holds);
    return queue;
}

SDTP_INLINE bool sdtp_queue_empty(const sdtp_queue_t *queue)
{
    return queue->front == queue->back;
}

SDTP_INLINE uint32_t sdtp_queue_length(const sdtp_queue_t *queue)
{
    return queue->back - queue->front + (queue->back < queue->front ? queue->last_slot + 1 : 0);
}

/* Without a branch, since neither `wanted` nor membership can be predicted. */
SDTP_INLINE void sdtp_queue_push_if(sdtp_queue_t *queue, sdtp_point_t point, bool wanted)
{
    const bool held = queue->holds[point];
    queue->ring[queue->back] = point;
    queue->holds[point] = held | wanted;
    queue->back += wanted > held;
    if (SDTP_RARELY(queue->back > queue->last_slot))
        queue->back = 0;
}

SDTP_INLINE void sdtp_queue_push(sdtp_queue_t *queue, sdtp_point_t point)
{
    sdtp_queue_push_if(queue, point, true);
}

SDTP_INLINE sdtp_point_t sdtp_queue_pop(sdtp_queue_t *queue)
{
    const sdtp_point_t point = queue->ring[queue->front];
    queue->front = queue->front == queue->last_slot ? 0 : queue->front + 1;
    queue->holds[point] = false;
    return point;
}

/* Also returns to the start of the ring. */
static inline void sdtp_queue_clear(sdtp_queue_t *queue)
{
    while (!sdtp_queue_empty(queue))
        sdtp_queue_pop(queue);
    queue->front = queue->back = 0;
}

#endif
