/* The inside of a network. */
#ifndef SDTP_NETWORK_NETWORK_PRIVATE_H
#define SDTP_NETWORK_NETWORK_PRIVATE_H

#include "base/axis.h"
#include "base/lists.h"
#include "base/text.h"

#include <sdtp/network.h>

struct sdtp_network {
    sdtp_allocator_t allocator;
    uint32_t point_count;
    uint32_t closed_count; /* points that taboo periods have left with no window */
    unsigned decimals;
    sdtp_lists_t windows;     /* sdtp_window_t, with taboo periods already cut out */
    sdtp_lists_t rewards;     /* sdtp_rewarded_window_t over the same times, or empty */
    sdtp_lists_t point_taboo; /* sdtp_window_t */
    sdtp_lists_t names;       /* char, with the NUL */
    sdtp_array_t constraints; /* sdtp_constraint_t, with weights as sdtp_weight_stored() gives */
    sdtp_array_t eithers;     /* sdtp_either_t */
    sdtp_array_t taboo;       /* sdtp_window_t */
    sdtp_array_t title;       /* char, with the NUL */
    char message[SDTP_MESSAGE_SIZE];
};

/* Checks a list of `noun`s that is to join `present` others. */
sdtp_status_t sdtp_accept_list(const void *items, size_t count, size_t present, const char *noun,
                               char *message);

/* The same for the windows of one point, of which there must be some. */
sdtp_status_t sdtp_accept_window_list(const void *windows, size_t count, char *message);

sdtp_status_t sdtp_accept_point(uint32_t point_count, sdtp_point_t point, char *message);

/* Checks a buffer that is to hold a schedule. */
sdtp_status_t sdtp_accept_schedule(uint32_t point_count, const sdtp_time_t *schedule,
                                   size_t capacity, char *message);

static inline bool sdtp_constraint_valid(sdtp_constraint_t constraint, uint32_t point_count)
{
    return constraint.i < point_count && constraint.j < point_count &&
           (sdtp_on_axis(constraint.w) || constraint.w == INT64_MAX);
}

/* Says what is wrong with a constraint that is not valid, calling it `noun` `index`. */
sdtp_status_t sdtp_constraint_reject(sdtp_constraint_t constraint, uint32_t point_count,
                                     const char *noun, size_t index, char *message);

/* Puts "point N: " before the network's message and returns `status`. */
sdtp_status_t sdtp_network_blame(sdtp_network_t *network, sdtp_point_t point, sdtp_status_t status);

/* Commits `count` staged windows to a point, which may be the next new one. */
void sdtp_network_commit_windows(sdtp_network_t *network, sdtp_point_t point, size_t count);

/* The number of taboo periods that apply to a point, and so the most windows they can add. */
size_t sdtp_network_taboo_count(const sdtp_network_t *network, sdtp_point_t point);

/* Cuts those periods out of staged windows or rewarded windows, and returns their new count. */
size_t sdtp_network_cut_taboo(const sdtp_network_t *network, sdtp_point_t point, void *items,
                              size_t count, size_t item_size);

bool sdtp_network_has_rewards(const sdtp_network_t *network);

/* A piece is a stretch of a point's times with one reward: a rewarded window, or a plain window of
 * a point without rewards. */
size_t sdtp_piece_count(const sdtp_network_t *network, sdtp_point_t point);
sdtp_rewarded_window_t sdtp_piece(const sdtp_network_t *network, sdtp_point_t point, size_t index);

/* From a point's first time to its last. The point must not be closed. */
sdtp_window_t sdtp_hull(const sdtp_network_t *network, sdtp_point_t point);

#endif
