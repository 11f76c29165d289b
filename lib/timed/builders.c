/* The ways for a host to make a profile. */
#include "timed/speeds.h"

static sdtp_status_t accept_list(const void *items, size_t count, sdtp_profile_t *const *out)
{
    return !items || count == 0 || !out ? SDTP_ERROR_ARGUMENT
           : count > SDTP_COUNT_MAX     ? SDTP_ERROR_LIMIT
                                        : SDTP_OK;
}

/* Checks the pairs, and begins a profile if they pass. */
static sdtp_profile_draft_t begin_with(const sdtp_arrival_t *pairs, size_t count, bool may_fall,
                                       const sdtp_allocator_t *allocator,
                                       sdtp_profile_t *const *out, size_t *fault)
{
    sdtp_status_t status = accept_list(pairs, count, out);
    for (size_t k = 0; k < count && status == SDTP_OK; k++) {
        if (!sdtp_on_axis(pairs[k].departure) || !sdtp_on_axis(pairs[k].arrival))
            status = SDTP_ERROR_RANGE;
        else if (k > 0 && (pairs[k].departure < pairs[k - 1].departure ||
                           (!may_fall && pairs[k].arrival < pairs[k - 1].arrival)))
            status = SDTP_ERROR_ARGUMENT;
        if (status != SDTP_OK && fault)
            *fault = k;
    }
    return status == SDTP_OK ? sdtp_profile_begin(allocator) : (sdtp_profile_draft_t){NULL, status};
}

sdtp_status_t sdtp_profile_create(const sdtp_arrival_t *pairs, size_t count,
                                  const sdtp_allocator_t *allocator, sdtp_profile_t **out,
                                  size_t *fault)
{
    sdtp_profile_draft_t draft = begin_with(pairs, count, false, allocator, out, fault);
    for (size_t k = 0; k < count && draft.status == SDTP_OK; k++)
        sdtp_profile_append(&draft, pairs[k].departure, pairs[k].arrival);
    return sdtp_profile_end(&draft, out);
}

static sdtp_status_t end_reversed(sdtp_profile_draft_t *draft, sdtp_profile_t **out)
{
    for (size_t k = 0; draft->status == SDTP_OK && 2 * k + 1 < draft->profile->pairs.count; k++) {
        sdtp_arrival_t *pairs = draft->profile->pairs.items,
                       *other = &pairs[draft->profile->pairs.count - 1 - k];
        const sdtp_arrival_t pair = pairs[k];
        pairs[k] = *other;
        *other = pair;
    }
    return sdtp_profile_end(draft, out);
}

/* Goes backward with the earliest arrival so far. Where a segment rises through that, it is cut. */
sdtp_status_t sdtp_profile_create_waiting(const sdtp_arrival_t *pairs, size_t count,
                                          const sdtp_allocator_t *allocator, sdtp_profile_t **out,
                                          size_t *fault)
{
    sdtp_profile_draft_t draft = begin_with(pairs, count, true, allocator, out, fault);
    sdtp_time_t least = INT64_MAX;
    int64_t rest = 0;
    for (size_t k = count; draft.status == SDTP_OK && k-- > 0;) {
        least = sdtp_min(least, pairs[k].arrival);
        sdtp_profile_append(&draft, pairs[k].departure, least);
        if (least == pairs[k].arrival || (k > 0 && (pairs[k - 1].arrival >= least ||
                                                    pairs[k - 1].departure == pairs[k].departure)))
            continue;
        if (k == 0) {
            sdtp_profile_append(
                &draft, sdtp_max(pairs->departure - (pairs->arrival - least), -SDTP_TIME_MAX),
                least);
            continue;
        }
        const sdtp_segment_t segment = {pairs[k - 1], pairs[k]};
        const sdtp_time_t departure = sdtp_segment_departure(segment, least, &rest);
        sdtp_profile_append(&draft, departure, least);
        sdtp_profile_append(&draft, departure, sdtp_segment_arrival(segment, departure, &rest));
    }
    return end_reversed(&draft, out);
}

sdtp_status_t sdtp_profile_create_timetable(const sdtp_arrival_t *runs, size_t count,
                                            const sdtp_allocator_t *allocator, sdtp_profile_t **out,
                                            size_t *fault)
{
    sdtp_profile_draft_t draft = begin_with(runs, count, true, allocator, out, fault);
    sdtp_time_t least = SDTP_TIME_MAX;
    for (size_t k = count; draft.status == SDTP_OK && k-- > 0;) {
        sdtp_profile_append(&draft, runs[k].departure, least);
        least = sdtp_min(least, runs[k].arrival);
        sdtp_profile_append(&draft, runs[k].departure, least);
    }
    sdtp_profile_append(&draft, -SDTP_TIME_MAX, least);
    return end_reversed(&draft, out);
}

sdtp_status_t sdtp_profile_create_speeds(int64_t distance, const sdtp_speed_period_t *periods,
                                         size_t count, const sdtp_allocator_t *allocator,
                                         sdtp_profile_t **out, size_t *fault)
{
    sdtp_status_t status = accept_list(periods, count, out);
    if (status == SDTP_OK)
        status = distance < 0 || distance > SDTP_DISTANCE_MAX
                     ? SDTP_ERROR_RANGE
                     : sdtp_accept_speeds(periods, count, fault ? fault : &(size_t){0});
    if (status != SDTP_OK)
        return status;
    sdtp_profile_draft_t draft = sdtp_profile_begin(allocator);
    sdtp_drive_list(&(sdtp_drive_t){periods, count, distance}, 0, &draft);
    return sdtp_profile_end(&draft, out);
}

/* Work is a drive at the speeds 1 and 0. */
sdtp_status_t sdtp_profile_create_work(sdtp_time_t work, const sdtp_window_t *pauses, size_t count,
                                       const sdtp_allocator_t *allocator, sdtp_profile_t **out,
                                       size_t *fault)
{
    sdtp_status_t status = count > 0 ? accept_list(pauses, count, out) : SDTP_OK;
    sdtp_profile_draft_t scratch =
        status == SDTP_OK ? sdtp_profile_begin(allocator) : (sdtp_profile_draft_t){NULL, status};
    if (scratch.status != SDTP_OK)
        return scratch.status;
    sdtp_array_t *room = &scratch.profile->pairs;
    size_t bad_period = 0;
    status = SDTP_ERROR_MEMORY;
    if (sdtp_array_reserve(room, &scratch.profile->allocator, 2 * (uint64_t)count + 1,
                           sizeof(sdtp_speed_period_t))) {
        sdtp_speed_period_t *periods = room->items;
        periods[0] = (sdtp_speed_period_t){0, 1};
        for (size_t k = 0; k < count; k++) {
            periods[2 * k + 1] = (sdtp_speed_period_t){pauses[k].lo, 0};
            periods[2 * k + 2] = (sdtp_speed_period_t){pauses[k].hi, 1};
        }
        status =
            sdtp_profile_create_speeds(work, periods, 2 * count + 1, allocator, out, &bad_period);
    }
    if (bad_period > 0 && fault)
        *fault = (bad_period - 1) / 2;
    sdtp_profile_destroy(scratch.profile);
    return status;
}
