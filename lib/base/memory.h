/* Allocation through the host's hook, and the one growing array. */
#ifndef SDTP_BASE_MEMORY_H
#define SDTP_BASE_MEMORY_H

#include <sdtp/types.h>

/* Allocates a zeroed handle whose first member is an sdtp_allocator_t, and stores there the host's
 * allocator or the default one. */
sdtp_status_t sdtp_handle_create(const sdtp_allocator_t *allocator, size_t size, void **out);
void sdtp_handle_destroy(void *handle, size_t size);

/* Zeroed means empty. */
typedef struct {
    void *items;
    size_t count;
    size_t bytes;
} sdtp_array_t;

/* Gives an array exactly `bytes` of room, more than it has. False if out of memory. */
bool sdtp_array_resize(sdtp_array_t *array, const sdtp_allocator_t *allocator, size_t bytes);
bool sdtp_array_grow(sdtp_array_t *array, const sdtp_allocator_t *allocator, size_t bytes);

/* The size of `count` items, or SIZE_MAX if that overflows. No allocation of SIZE_MAX is tried. */
static inline size_t sdtp_bytes(uint64_t count, size_t item_size)
{
    if (count <= UINT32_MAX && item_size <= SIZE_MAX / UINT32_MAX)
        return (size_t)count * item_size; /* the common case, without a division */
    return count > SIZE_MAX / item_size ? SIZE_MAX : (size_t)count * item_size;
}

/* Makes room for `count` items in all, growing geometrically. False if out of memory. */
static inline bool sdtp_array_reserve(sdtp_array_t *array, const sdtp_allocator_t *allocator,
                                      uint64_t count, size_t item_size)
{
    const size_t bytes = sdtp_bytes(count, item_size);
    return bytes <= array->bytes || sdtp_array_grow(array, allocator, bytes);
}

/* The same, with any new room set to 0. */
bool sdtp_array_reserve_zeroed(sdtp_array_t *array, const sdtp_allocator_t *allocator,
                               uint64_t count, size_t item_size);

/* Appends one uninitialised item and returns it, or NULL if out of memory. */
static inline void *sdtp_array_push(sdtp_array_t *array, const sdtp_allocator_t *allocator,
                                    size_t item_size)
{
    if (!sdtp_array_reserve(array, allocator, (uint64_t)array->count + 1, item_size))
        return NULL;
    return (char *)array->items + array->count++ * item_size;
}

/* Replaces an array's contents by `count` items. False, and unchanged, if out of memory. */
bool sdtp_array_assign(sdtp_array_t *array, const sdtp_allocator_t *allocator, const void *items,
                       size_t count, size_t item_size);

/* An array's items and their count as a host gets them: NULL if it is empty, or is itself NULL. */
const void *sdtp_array_lend(const sdtp_array_t *array, size_t *count);

void sdtp_array_release(sdtp_array_t *array, const sdtp_allocator_t *allocator);

/* Copies a struct that begins with its size into a host's, which may be shorter or longer. */
void sdtp_fill_sized(void *out, const void *whole, size_t size);

#endif
