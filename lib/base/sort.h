/* Heapsort, since qsort may allocate behind the host's allocator. Inlined for each item type. */
#ifndef SDTP_BASE_SORT_H
#define SDTP_BASE_SORT_H

#include "base/compiler.h"

#include <stddef.h>
#include <string.h>

enum {
    SDTP_SORT_ITEM_MAX = 32
};

typedef bool (*sdtp_less_t)(const void *a, const void *b);

SDTP_INLINE void sdtp_swap(void *a, void *b, size_t size)
{
    char held[SDTP_SORT_ITEM_MAX];
    memcpy(held, a, size);
    memmove(a, b, size);
    memcpy(b, held, size);
}

SDTP_INLINE void sdtp_reverse(void *items, size_t count, size_t size)
{
    for (size_t k = 0; k < count / 2; k++)
        sdtp_swap((char *)items + k * size, (char *)items + (count - 1 - k) * size, size);
}

/* Restores a heap, greatest item first, after the item at `at` has shrunk. */
SDTP_INLINE void sdtp_sift_down(void *heap, size_t count, size_t at, size_t size, sdtp_less_t less)
{
    char *items = heap;
    for (size_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && less(items + child * size, items + (child + 1) * size);
        if (!less(items + at * size, items + child * size))
            return;
        sdtp_swap(items + at * size, items + child * size, size);
    }
}

/* Restores such a heap after the item at `at` has grown. */
SDTP_INLINE void sdtp_sift_up(void *heap, size_t at, size_t size, sdtp_less_t less)
{
    char *items = heap;
    for (; at > 0 && less(items + (at - 1) / 2 * size, items + at * size); at = (at - 1) / 2)
        sdtp_swap(items + (at - 1) / 2 * size, items + at * size, size);
}

/* Moves the greatest of so many items to the end, and leaves a heap of the others. */
SDTP_INLINE void sdtp_pop(void *heap, size_t count, size_t size, sdtp_less_t less)
{
    sdtp_swap(heap, (char *)heap + (count - 1) * size, size);
    sdtp_sift_down(heap, count - 1, 0, size, less);
}

SDTP_INLINE void sdtp_sort(void *items, size_t count, size_t size, sdtp_less_t less)
{
    for (size_t at = count / 2; at-- > 0;)
        sdtp_sift_down(items, count, at, size, less);
    for (; count > 1; count--)
        sdtp_pop(items, count, size, less);
}

#endif
