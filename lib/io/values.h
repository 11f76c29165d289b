/* The small values of the format. Each function returns false on failure. */
#ifndef SDTP_IO_VALUES_H
#define SDTP_IO_VALUES_H

#include "io/reader.h"

/* Reads `[`, and calls `read_item` for each item. */
SDTP_INLINE bool sdtp_read_list(sdtp_reader_t *reader, const char *wanted,
                                bool (*read_item)(sdtp_reader_t *))
{
    sdtp_json_t *json = &reader->json;
    if (!sdtp_json_accept(json, '['))
        return SDTP_EXPECTED(json, wanted);
    for (bool is_first = true; sdtp_json_has_next(json, ']', is_first); is_first = false)
        if (!read_item(reader))
            return false;
    return json->source.status == SDTP_OK;
}

/* Appends an item, or fails and returns NULL. */
SDTP_INLINE void *sdtp_reader_push(sdtp_reader_t *reader, sdtp_array_t *array, size_t item_size)
{
    void *item = sdtp_array_push(array, &reader->allocator, item_size);
    if (!item)
        sdtp_reader_out_of_memory(reader);
    return item;
}

bool sdtp_read_whole(sdtp_reader_t *reader, const char *wanted, int64_t least, int64_t most,
                     int64_t *value);

/* Reads an id that must name a variable somewhere in the file. */
bool sdtp_read_reference(sdtp_reader_t *reader, sdtp_point_t *point);

/* Scales the numbers "l" and "u", and checks their order. */
bool sdtp_make_window(sdtp_reader_t *reader, const sdtp_number_t *ends, sdtp_window_t *window);

/* Each reads one item of its list. */
bool sdtp_read_domain(sdtp_reader_t *reader);
bool sdtp_read_constraint(sdtp_reader_t *reader);

#endif
