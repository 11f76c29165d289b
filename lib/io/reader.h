/* The reader's state: a file's contents as they stand, before they make a network.
 *
 * Keys and variables come in any order, and a late decimal changes the unit of all times before it.
 * So windows and constraints go straight into the new network's arrays, which keeps memory near the
 * network's size, but stay raw there until sdtp_reader_finish(). */
#ifndef SDTP_IO_READER_H
#define SDTP_IO_READER_H

#include "io/json.h"
#include "network/network_private.h"

typedef struct {
    size_t window; /* its index in the pool */
    int64_t reward;
} sdtp_raw_reward_t;

/* A variable whose id is not its place in the list. */
typedef struct {
    uint32_t index;
    sdtp_point_t point;
    sdtp_place_t place;
} sdtp_raw_move_t;

typedef struct {
    sdtp_window_t period;
    sdtp_time_t duration;
    sdtp_point_t point; /* or SDTP_NONE for all */
} sdtp_raw_taboo_t;

typedef struct {
    sdtp_allocator_t allocator;
    sdtp_network_t *network; /* with `windows` and `names` in the order of the file */
    sdtp_array_t rewards;    /* sdtp_raw_reward_t */
    sdtp_array_t moves;      /* sdtp_raw_move_t */
    sdtp_array_t taboos;     /* sdtp_raw_taboo_t */
    sdtp_array_t eithers;    /* sdtp_either_t */
    sdtp_array_t scratch;
    uint32_t highest_id; /* that anything refers to, and where */
    sdtp_place_t highest_place;
    sdtp_json_t json;
} sdtp_reader_t;

/* The reader's functions return false on failure, with the cause in the source. */
static inline bool sdtp_reader_out_of_memory(sdtp_reader_t *reader)
{
    const sdtp_place_t nowhere = {0, 0};
    return SDTP_REFUSE_AT(&reader->json.source, nowhere, SDTP_ERROR_MEMORY, "out of memory");
}

#endif
