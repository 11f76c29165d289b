/* Blocks of memory that are freed together. */
#ifndef ROUTING_POOL_H
#define ROUTING_POOL_H

#include <stddef.h>

/* Start from zeros. */
typedef struct {
    union block *latest;
} pool_t;

/* An array of zeros. */
void *pool_take(pool_t *pool, size_t count, size_t size);
void pool_free(pool_t *pool);

#endif
