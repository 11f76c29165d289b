#include "fail.h"

#include "../common/text.h"

#include <stdarg.h>
#include <stdlib.h>

union block {
    union block *earlier;
    max_align_t alignment;
};

void fail(const char *format, ...)
{
    char message[8192];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    fputs("sdtp-route: ", stderr);
    put_terminal_text(stderr, message);
    fputc('\n', stderr);
    exit(2);
}

void *pool_take(pool_t *pool, size_t count, size_t size)
{
    union block *block =
        count <= SIZE_MAX / 2 / size ? calloc(1, sizeof *block + count * size) : NULL;
    if (!block)
        fail("out of memory");
    block->earlier = pool->latest;
    pool->latest = block;
    return block + 1;
}

void pool_free(pool_t *pool)
{
    while (pool->latest) {
        union block *block = pool->latest;
        pool->latest = block->earlier;
        free(block);
    }
}
