#include "io/assemble.h"

#include "base/sort.h"
#include "base/windows.h"

#include <inttypes.h>

/* Passes on the failure of a call on the new network. */
static bool succeeds(sdtp_reader_t *reader, sdtp_status_t status)
{
    const sdtp_place_t nowhere = {0, 0};
    return status == SDTP_OK ||
           SDTP_REFUSE_AT(&reader->json.source, nowhere, status, "%s", reader->network->message);
}

static void *scratch_for(sdtp_reader_t *reader, size_t count, size_t item_size)
{
    if (sdtp_array_reserve(&reader->scratch, &reader->allocator, (uint64_t)count + 1, item_size))
        return reader->scratch.items;
    sdtp_reader_out_of_memory(reader);
    return NULL;
}

static bool check_ids(sdtp_reader_t *reader)
{
    sdtp_source_t *source = &reader->json.source;
    const uint32_t count = reader->network->point_count;
    const sdtp_raw_move_t *moves = reader->moves.items;
    bool *is_free = scratch_for(reader, count, sizeof *is_free);
    if (!is_free)
        return false;
    memset(is_free, 0, count * sizeof *is_free);
    for (size_t k = 0; k < reader->moves.count; k++)
        is_free[moves[k].index] = true;
    for (size_t k = 0; k < reader->moves.count; k++) {
        const uint32_t id = moves[k].point + 1;
        if (id > count)
            return SDTP_REFUSE_AT(source, moves[k].place, SDTP_ERROR_PARSE,
                                  "the id is %" PRIu32
                                  ", but ids must run from 1 to the number of variables, %" PRIu32,
                                  id, count);
        if (!is_free[id - 1])
            return SDTP_REFUSE_AT(source, moves[k].place, SDTP_ERROR_PARSE,
                                  "two variables have the id %" PRIu32, id);
        is_free[id - 1] = false;
    }
    return reader->highest_id <= count ||
           SDTP_REFUSE_AT(source, reader->highest_place, SDTP_ERROR_PARSE,
                          "no variable has the id %" PRIu32, reader->highest_id);
}

/* Rewards come in the order of their windows, so `next` walks through them once. */
static bool settle_windows(sdtp_reader_t *reader, uint32_t index, size_t *next)
{
    sdtp_network_t *network = reader->network;
    const sdtp_span_t span = ((const sdtp_span_t *)network->windows.spans.items)[index];
    const sdtp_raw_reward_t *rewards = reader->rewards.items;
    sdtp_window_t *windows = (sdtp_window_t *)network->windows.pool.items + span.first;
    size_t count = span.count;
    if (*next == reader->rewards.count || rewards[*next].window >= span.first + count) {
        const sdtp_status_t status =
            sdtp_windows_unite(windows, &count, windows, "domain", network->message);
        sdtp_lists_set_count(&network->windows, index, count);
        return succeeds(reader, status);
    }
    sdtp_rewarded_window_t *rewarded = scratch_for(reader, count, sizeof *rewarded);
    for (size_t k = 0; rewarded && k < count; k++) {
        const bool has_reward =
            *next < reader->rewards.count && rewards[*next].window == span.first + k;
        rewarded[k] = (sdtp_rewarded_window_t){windows[k].lo, windows[k].hi,
                                               has_reward ? rewards[(*next)++].reward : 0};
    }
    return rewarded &&
           succeeds(reader, sdtp_network_set_rewarded_windows(network, index, rewarded, count));
}

static bool put_in_order_of_ids(sdtp_reader_t *reader, sdtp_lists_t *lists)
{
    const uint32_t count = reader->network->point_count;
    const sdtp_raw_move_t *moves = reader->moves.items;
    if (lists->spans.count == 0 || reader->moves.count == 0)
        return true;
    sdtp_span_t *moving = scratch_for(reader, reader->moves.count, sizeof *moving);
    if (!moving || !sdtp_array_reserve(&lists->spans, &reader->allocator, count, sizeof *moving))
        return sdtp_reader_out_of_memory(reader);
    sdtp_span_t *spans = lists->spans.items;
    while (lists->spans.count < count)
        spans[lists->spans.count++] = (sdtp_span_t){0};
    for (size_t k = 0; k < reader->moves.count; k++)
        moving[k] = spans[moves[k].index];
    for (size_t k = 0; k < reader->moves.count; k++)
        spans[moves[k].point] = moving[k];
    return true;
}

static bool has_lower_point(const void *a, const void *b)
{
    return ((const sdtp_raw_taboo_t *)a)->point < ((const sdtp_raw_taboo_t *)b)->point;
}

/* One call for each point, and one for the periods of all, since each call rewrites windows. */
static bool add_taboos(sdtp_reader_t *reader)
{
    sdtp_raw_taboo_t *taboos = reader->taboos.items;
    const size_t count = reader->taboos.count;
    sdtp_window_t *periods = scratch_for(reader, count, sizeof *periods);
    sdtp_sort(taboos, count, sizeof *taboos, has_lower_point);
    bool ok = periods != NULL;
    for (size_t k = 0, size = 0; ok && k < count; k++) {
        const sdtp_time_t start =
            sdtp_min(sdtp_max(taboos[k].period.lo, -SDTP_TIME_MAX), SDTP_TIME_MAX);
        periods[size++] = (sdtp_window_t){sdtp_max(start - taboos[k].duration, -SDTP_TIME_MAX),
                                          taboos[k].period.hi};
        if (k + 1 < count && taboos[k + 1].point == taboos[k].point)
            continue;
        ok = succeeds(reader, taboos[k].point == SDTP_NONE
                                  ? sdtp_network_add_taboo(reader->network, periods, size)
                                  : sdtp_network_add_point_taboo(reader->network, taboos[k].point,
                                                                 0, periods, size));
        size = 0;
    }
    return ok;
}

bool sdtp_reader_finish(sdtp_reader_t *reader)
{
    sdtp_network_t *network = reader->network;
    network->point_count = (uint32_t)network->windows.spans.count;
    bool ok = check_ids(reader);
    size_t next_reward = 0;
    for (uint32_t index = 0; ok && index < network->point_count; index++)
        ok = settle_windows(reader, index, &next_reward);
    return ok && put_in_order_of_ids(reader, &network->windows) &&
           put_in_order_of_ids(reader, &network->rewards) &&
           put_in_order_of_ids(reader, &network->names) && add_taboos(reader) &&
           succeeds(reader, sdtp_network_add_eithers(network, reader->eithers.items,
                                                     reader->eithers.count));
}
