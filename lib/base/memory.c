#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    SMALLEST_BLOCK = 64
};

static void *default_allocate(void *context, size_t size)
{
    (void)context;
    return malloc(size);
}

static void *default_reallocate(void *context, void *block, size_t old_size, size_t new_size)
{
    (void)context, (void)old_size;
    return realloc(block, new_size);
}

static void default_release(void *context, void *block, size_t size)
{
    (void)context, (void)size;
    free(block);
}

sdtp_status_t sdtp_handle_create(const sdtp_allocator_t *allocator, size_t size, void **out)
{
    static const sdtp_allocator_t fallback = {default_allocate, default_reallocate, default_release,
                                              NULL};
    if (!allocator)
        allocator = &fallback;
    if (!allocator->allocate || !allocator->release)
        return SDTP_ERROR_ARGUMENT;
    void *handle = allocator->allocate(allocator->context, size);
    if (!handle)
        return SDTP_ERROR_MEMORY;
    memset(handle, 0, size);
    memcpy(handle, allocator, sizeof *allocator);
    *out = handle;
    return SDTP_OK;
}

void sdtp_handle_destroy(void *handle, size_t size)
{
    const sdtp_allocator_t allocator = *(const sdtp_allocator_t *)handle;
    allocator.release(allocator.context, handle, size);
}

bool sdtp_array_resize(sdtp_array_t *array, const sdtp_allocator_t *allocator, size_t bytes)
{
    if (bytes > PTRDIFF_MAX)
        return false;
    const bool in_place = array->items && allocator->reallocate;
    void *items = in_place
                      ? allocator->reallocate(allocator->context, array->items, array->bytes, bytes)
                      : allocator->allocate(allocator->context, bytes);
    if (!items)
        return false;
    if (array->items && !in_place) {
        memcpy(items, array->items, array->bytes);
        allocator->release(allocator->context, array->items, array->bytes);
    }
    array->items = items;
    array->bytes = bytes;
    return true;
}

bool sdtp_array_grow(sdtp_array_t *array, const sdtp_allocator_t *allocator, size_t bytes)
{
    const size_t ample = array->bytes + array->bytes / 2 + SMALLEST_BLOCK;
    return sdtp_array_resize(array, allocator, bytes > ample ? bytes : ample);
}

bool sdtp_array_reserve_zeroed(sdtp_array_t *array, const sdtp_allocator_t *allocator,
                               uint64_t count, size_t item_size)
{
    const size_t before = array->bytes;
    if (!sdtp_array_reserve(array, allocator, count, item_size))
        return false;
    if (array->bytes > before)
        memset((char *)array->items + before, 0, array->bytes - before);
    return true;
}

bool sdtp_array_assign(sdtp_array_t *array, const sdtp_allocator_t *allocator, const void *items,
                       size_t count, size_t item_size)
{
    if (!sdtp_array_reserve(array, allocator, count, item_size))
        return false;
    if (count > 0)
        memmove(array->items, items, count * item_size);
    array->count = count;
    return true;
}

const void *sdtp_array_lend(const sdtp_array_t *array, size_t *count)
{
    if (count)
        *count = array ? array->count : 0;
    return count && array && array->count > 0 ? array->items : NULL;
}

void sdtp_array_release(sdtp_array_t *array, const sdtp_allocator_t *allocator)
{
    if (array->items)
        allocator->release(allocator->context, array->items, array->bytes);
    *array = (sdtp_array_t){0};
}

void sdtp_fill_sized(void *out, const void *whole, size_t size)
{
    const size_t room = *(const size_t *)out, known = room < size ? room : size;
    memcpy(memset(out, 0, room), whole, known);
    *(size_t *)out = known;
}
