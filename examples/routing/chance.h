/* Random numbers and rankings that are the same on every machine. */
#ifndef ROUTING_CHANCE_H
#define ROUTING_CHANCE_H

#include <stdint.h>
#include <stdlib.h>

typedef uint64_t chance_t;

static inline uint64_t random_bits(chance_t *chance)
{
    return *chance = *chance * 6364136223846793005U + 1442695040888963407U;
}

/* In [0, 1). */
static inline double uniform(chance_t *chance)
{
    return (double)(random_bits(chance) >> 11) * 0x1p-53;
}

/* A whole number from 0, and below `count`. */
static inline uint32_t pick(chance_t *chance, double count)
{
    return (uint32_t)(uniform(chance) * count);
}

typedef struct {
    double key;
    uint32_t index;
} ranked_t;

static inline int by_key(const void *first, const void *second)
{
    const ranked_t *a = first, *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->index > b->index) - (a->index < b->index);
}

static inline void sort_ranks(ranked_t *ranks, size_t count)
{
    qsort(ranks, count, sizeof *ranks, by_key);
}

#endif
