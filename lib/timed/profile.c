#include "timed/profile.h"

sdtp_profile_draft_t sdtp_profile_begin(const sdtp_allocator_t *allocator)
{
    void *handle = NULL;
    const sdtp_status_t status = sdtp_handle_create(allocator, sizeof(sdtp_profile_t), &handle);
    sdtp_profile_t *profile = handle;
    if (status == SDTP_OK) {
        atomic_init(&profile->holders, 1);
        profile->lags = (sdtp_window_t){INT64_MAX, INT64_MIN};
    }
    return (sdtp_profile_draft_t){profile, status};
}

void sdtp_profile_append(sdtp_profile_draft_t *draft, sdtp_time_t departure, sdtp_time_t arrival)
{
    sdtp_profile_t *profile = draft->profile;
    if (draft->status == SDTP_OK && !(sdtp_on_axis(departure) && sdtp_on_axis(arrival)))
        draft->status = SDTP_ERROR_RANGE;
    if (draft->status != SDTP_OK)
        return;
    sdtp_arrival_t *pair = sdtp_array_push(&profile->pairs, &profile->allocator, sizeof *pair);
    if (!pair) {
        draft->status = SDTP_ERROR_MEMORY;
        return;
    }
    *pair = (sdtp_arrival_t){departure, arrival};
    profile->lags = (sdtp_window_t){sdtp_min(profile->lags.lo, arrival - departure),
                                    sdtp_max(profile->lags.hi, arrival - departure)};
}

sdtp_status_t sdtp_profile_end(sdtp_profile_draft_t *draft, sdtp_profile_t **out)
{
    if (draft->status == SDTP_OK)
        *out = draft->profile;
    else
        sdtp_profile_destroy(draft->profile);
    return draft->status;
}

void sdtp_profile_hold(const sdtp_profile_t *profile)
{
    if (profile)
        atomic_fetch_add_explicit(&((sdtp_profile_t *)profile)->holders, 1, memory_order_relaxed);
}

void sdtp_profile_drop(const sdtp_profile_t *profile)
{
    sdtp_profile_destroy((sdtp_profile_t *)profile);
}

void sdtp_profile_destroy(sdtp_profile_t *profile)
{
    if (!profile || atomic_fetch_sub_explicit(&profile->holders, 1, memory_order_acq_rel) > 1)
        return;
    sdtp_array_release(&profile->pairs, &profile->allocator);
    sdtp_handle_destroy(profile, sizeof *profile);
}

const sdtp_arrival_t *sdtp_profile_pairs(const sdtp_profile_t *profile, size_t *count)
{
    return sdtp_array_lend(profile ? &profile->pairs : NULL, count);
}

bool sdtp_timed_append(sdtp_array_t *list, const sdtp_allocator_t *allocator,
                       const sdtp_timed_t *timed, size_t count)
{
    /* A host may pass a part of the list itself, which is about to move. */
    const size_t offset = (uintptr_t)timed - (uintptr_t)list->items;
    const bool is_own = offset < list->bytes;
    if (!sdtp_array_reserve(list, allocator, (uint64_t)list->count + count, sizeof *timed))
        return false;
    sdtp_timed_t *items = list->items;
    for (size_t k = 0; k < count; k++) {
        items[list->count] = is_own ? items[offset / sizeof *timed + k] : timed[k];
        sdtp_profile_hold(items[list->count++].profile);
    }
    return true;
}

void sdtp_timed_clear(sdtp_array_t *list)
{
    while (list->count > 0)
        sdtp_profile_drop(((const sdtp_timed_t *)list->items)[--list->count].profile);
}
