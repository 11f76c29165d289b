/* Checks on a host's arguments that several handles share. */
#ifndef SDTP_NETWORK_ACCEPT_H
#define SDTP_NETWORK_ACCEPT_H

#include "network/network_private.h"

/* The size of the struct in release 1.1. Later members are optional. */
#define SDTP_FIRST_PARTS_SIZE (offsetof(sdtp_cost_parts_t, durations) + sizeof(int64_t))

/* Checks a list of `noun`s that is to join `present` others. */
sdtp_status_t sdtp_accept_list(const void *items, size_t count, size_t present, const char *noun,
                               char *message);

/* The same for the windows of one point, of which there must be some. */
sdtp_status_t sdtp_accept_window_list(const void *windows, size_t count, char *message);

sdtp_status_t sdtp_accept_point(uint32_t point_count, sdtp_point_t point, char *message);

sdtp_status_t sdtp_accept_timed(const sdtp_timed_t *timed, size_t count, size_t present,
                                uint32_t point_count, char *message);

/* Checks a buffer that is to hold a schedule. */
sdtp_status_t sdtp_accept_schedule(uint32_t point_count, const sdtp_time_t *schedule,
                                   size_t capacity, char *message);

static inline bool sdtp_constraint_valid(sdtp_constraint_t constraint, uint32_t point_count)
{
    return constraint.i < point_count && constraint.j < point_count &&
           (sdtp_on_axis(constraint.w) || constraint.w == INT64_MAX || constraint.w <= -INT64_MAX);
}

/* Says what is wrong with a constraint that is not valid, calling it `noun` `index`. */
sdtp_status_t sdtp_constraint_reject(sdtp_constraint_t constraint, uint32_t point_count,
                                     const char *noun, size_t index, char *message);

/* Puts "point N: " before the network's message and returns `status`. */
sdtp_status_t sdtp_network_blame(sdtp_network_t *network, sdtp_point_t point, sdtp_status_t status);

#endif
