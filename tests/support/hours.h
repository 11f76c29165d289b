/* Random profiles, and an oracle for timed constraints that goes one unit and one lap at a time. */
#ifndef TESTS_HOURS_H
#define TESTS_HOURS_H

#include "random.h"

#include <sdtp/sdtp.h>

enum {
    HOURS_PERIODS = 5
};

/* With jumps and flat, level and steep pieces, within a day. */
sdtp_profile_t *random_profile(random_t *random, sdtp_window_t day, sdtp_time_t least_lag);

/* Some are pauses. */
void random_speeds(random_t *random, sdtp_window_t day, sdtp_speed_period_t periods[HOURS_PERIODS]);

/* By the definition. Its pairs must be close enough for 64-bit products. */
sdtp_time_t plain_arrival(const sdtp_profile_t *profile, sdtp_time_t departure);

/* Moves times one unit at a time, inward from the ends of bounded windows, until all holds. */
bool plain_extreme(const sdtp_network_t *network, bool is_latest, sdtp_time_t *times);

#endif
