#include "network/taboo.h"

#include "base/windows.h"
#include "network/accept.h"
#include "network/pieces.h"

#include <inttypes.h>
#include <string.h>

static const char *const NOUN = "taboo period";

size_t sdtp_network_taboo_count(const sdtp_network_t *network, sdtp_point_t point)
{
    size_t own = 0;
    sdtp_lists_get(&network->point_taboo, point, &own);
    return network->taboo.count + own;
}

size_t sdtp_network_cut_taboo(const sdtp_network_t *network, sdtp_point_t point, void *items,
                              size_t count, size_t item_size)
{
    size_t own_count = 0;
    const sdtp_window_t *own = sdtp_lists_get(&network->point_taboo, point, &own_count);
    count = sdtp_windows_subtract(items, count, item_size, own, own_count);
    return sdtp_windows_subtract(items, count, item_size, network->taboo.items,
                                 network->taboo.count);
}

/* Stages in `to` what `holes` leave of a point's list in `from`, which may be `to`. */
static bool stage_cut(sdtp_lists_t *to, const sdtp_lists_t *from, const sdtp_allocator_t *allocator,
                      sdtp_point_t point, const sdtp_window_t *holes, size_t hole_count,
                      size_t *count)
{
    const void *source = sdtp_lists_get(from, point, count);
    void *staged = sdtp_lists_stage(to, allocator, point, (uint64_t)*count + hole_count, &source);
    if (staged && source) {
        memcpy(staged, source, *count * to->item_size);
        *count = sdtp_windows_subtract(staged, *count, to->item_size, holes, hole_count);
    }
    return staged != NULL;
}

static bool cut_all(sdtp_lists_t *to, const sdtp_lists_t *from, const sdtp_allocator_t *allocator,
                    const sdtp_array_t *holes)
{
    for (sdtp_point_t point = 0; point < from->spans.count; point++) {
        size_t count = 0;
        if (!stage_cut(to, from, allocator, point, holes->items, holes->count, &count))
            return false;
        sdtp_lists_commit(to, point, count);
    }
    return true;
}

/* Leaves in `out` the union of `count` new periods, each begun `duration` earlier, and of the old.
 * `*total` is the number of old periods, and becomes the size of the union. */
static sdtp_status_t unite_periods(sdtp_window_t *out, const sdtp_window_t *periods, size_t count,
                                   sdtp_time_t duration, const sdtp_window_t *old, size_t *total,
                                   char *message)
{
    const sdtp_status_t status = sdtp_windows_unite(periods, &count, out, NOUN, message);
    if (status != SDTP_OK)
        return status;
    for (size_t k = 0; k < count; k++)
        out[k].lo = sdtp_max(out[k].lo - duration, -SDTP_TIME_MAX);
    if (old)
        memcpy(out + count, old, *total * sizeof *old);
    *total += count;
    return sdtp_windows_unite(out, total, out, NOUN, message);
}

static void swap_lists(sdtp_lists_t *a, sdtp_lists_t *b)
{
    const sdtp_lists_t held = *a;
    *a = *b;
    *b = held;
}

/* Builds the new state in `draft`, and swaps it in once nothing can fail. */
static sdtp_status_t forbid_everywhere(sdtp_network_t *network, sdtp_network_t *draft,
                                       const sdtp_window_t *periods, size_t count)
{
    const sdtp_allocator_t *allocator = &network->allocator;
    draft->taboo.count = network->taboo.count;
    if (!sdtp_array_reserve(&draft->taboo, allocator, network->taboo.count + count,
                            sizeof *periods))
        return SDTP_OUT_OF_MEMORY(network->message);
    const sdtp_status_t status =
        unite_periods(draft->taboo.items, periods, count, 0, network->taboo.items,
                      &draft->taboo.count, network->message);
    if (status != SDTP_OK)
        return status;
    if (!cut_all(&draft->windows, &network->windows, allocator, &draft->taboo) ||
        !cut_all(&draft->rewards, &network->rewards, allocator, &draft->taboo))
        return SDTP_OUT_OF_MEMORY(network->message);
    const sdtp_array_t old_taboo = network->taboo;
    network->taboo = draft->taboo;
    draft->taboo = old_taboo;
    swap_lists(&network->windows, &draft->windows);
    swap_lists(&network->rewards, &draft->rewards);
    network->closed_count = 0;
    for (sdtp_point_t point = 0; point < network->point_count; point++)
        network->closed_count += sdtp_piece_count(network, point) == 0;
    return SDTP_OK;
}

sdtp_status_t sdtp_network_add_taboo(sdtp_network_t *network, const sdtp_window_t *periods,
                                     size_t count)
{
    sdtp_status_t status =
        network ? sdtp_accept_list(periods, count, network->taboo.count, NOUN, network->message)
                : SDTP_ERROR_ARGUMENT;
    if (status != SDTP_OK || count == 0)
        return status;
    sdtp_network_t *draft = NULL;
    if (sdtp_network_create(&network->allocator, &draft) != SDTP_OK)
        return SDTP_OUT_OF_MEMORY(network->message);
    status = forbid_everywhere(network, draft, periods, count);
    sdtp_network_destroy(draft);
    return status;
}

static sdtp_status_t forbid_to_point(sdtp_network_t *network, sdtp_point_t point,
                                     sdtp_time_t duration, const void *periods, size_t count)
{
    if (duration < 0 || duration > SDTP_TIME_MAX)
        return SDTP_FAIL(network->message, SDTP_ERROR_RANGE,
                         "the duration %" PRId64 " is not between 0 and 2^61", duration);
    const sdtp_allocator_t *allocator = &network->allocator;
    size_t total = 0, window_count = 0, reward_count = 0;
    sdtp_lists_get(&network->point_taboo, point, &total);
    sdtp_status_t status = sdtp_accept_list(periods, count, total, NOUN, network->message);
    if (status != SDTP_OK || count == 0)
        return status;
    sdtp_window_t *holes =
        sdtp_lists_stage(&network->point_taboo, allocator, point, total + count, &periods);
    if (!holes)
        return SDTP_OUT_OF_MEMORY(network->message);
    const sdtp_window_t *old = sdtp_lists_get(&network->point_taboo, point, &total);
    status = unite_periods(holes, periods, count, duration, old, &total, network->message);
    if (status != SDTP_OK)
        return status;
    sdtp_lists_t *windows = &network->windows, *rewards = &network->rewards;
    const bool rewarded = sdtp_lists_get(rewards, point, &reward_count) != NULL;
    if (!stage_cut(windows, windows, allocator, point, holes, total, &window_count) ||
        (rewarded && !stage_cut(rewards, rewards, allocator, point, holes, total, &reward_count)))
        return SDTP_OUT_OF_MEMORY(network->message);
    sdtp_lists_commit(&network->point_taboo, point, total);
    sdtp_network_commit_windows(network, point, window_count);
    if (rewarded)
        sdtp_lists_commit(rewards, point, reward_count);
    return SDTP_OK;
}

sdtp_status_t sdtp_network_add_point_taboo(sdtp_network_t *network, sdtp_point_t point,
                                           sdtp_time_t duration, const sdtp_window_t *periods,
                                           size_t count)
{
    sdtp_status_t status = network
                               ? sdtp_accept_point(network->point_count, point, network->message)
                               : SDTP_ERROR_ARGUMENT;
    if (status != SDTP_OK)
        return status;
    status = forbid_to_point(network, point, duration, periods, count);
    return status == SDTP_OK ? SDTP_OK : sdtp_network_blame(network, point, status);
}

const sdtp_window_t *sdtp_network_taboo(const sdtp_network_t *network, size_t *count)
{
    return sdtp_array_lend(network ? &network->taboo : NULL, count);
}

const sdtp_window_t *sdtp_network_point_taboo(const sdtp_network_t *network, sdtp_point_t point,
                                              size_t *count)
{
    if (count)
        *count = 0;
    return network && count ? sdtp_lists_get(&network->point_taboo, point, count) : NULL;
}
