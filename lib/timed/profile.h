/* The inside of a profile. */
#ifndef SDTP_TIMED_PROFILE_H
#define SDTP_TIMED_PROFILE_H

#include "base/axis.h"
#include "base/memory.h"

#include <sdtp/timed.h>

#include <stdatomic.h>

struct sdtp_profile {
    sdtp_allocator_t allocator;
    atomic_size_t holders;
    sdtp_window_t lags; /* the least and the greatest */
    sdtp_array_t pairs; /* sdtp_arrival_t */
};

/* A profile is built by appending pairs to a new one. Each call fails on a failed draft, and the
 * last hands it over or frees it. */
typedef struct {
    sdtp_profile_t *profile;
    sdtp_status_t status;
} sdtp_profile_draft_t;

sdtp_profile_draft_t sdtp_profile_begin(const sdtp_allocator_t *allocator);
void sdtp_profile_append(sdtp_profile_draft_t *draft, sdtp_time_t departure, sdtp_time_t arrival);
sdtp_status_t sdtp_profile_end(sdtp_profile_draft_t *draft, sdtp_profile_t **out);

/* Both accept NULL. */
void sdtp_profile_hold(const sdtp_profile_t *profile);
void sdtp_profile_drop(const sdtp_profile_t *profile);

/* For arrays of sdtp_timed_t, which hold their profiles. Appending changes nothing if it fails. */
bool sdtp_timed_append(sdtp_array_t *list, const sdtp_allocator_t *allocator,
                       const sdtp_timed_t *timed, size_t count);
void sdtp_timed_clear(sdtp_array_t *list);

#endif
