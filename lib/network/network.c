/* A network's lifetime. */
#include "network/network_private.h"
#include "timed/profile.h"

sdtp_status_t sdtp_network_create(const sdtp_allocator_t *allocator, sdtp_network_t **out)
{
    void *handle = NULL;
    const sdtp_status_t status =
        out ? sdtp_handle_create(allocator, sizeof **out, &handle) : SDTP_ERROR_ARGUMENT;
    if (status != SDTP_OK)
        return status;
    sdtp_network_t *network = *out = handle;
    network->windows.item_size = sizeof(sdtp_window_t);
    network->rewards.item_size = sizeof(sdtp_rewarded_window_t);
    network->point_taboo.item_size = sizeof(sdtp_window_t);
    network->names.item_size = sizeof(char);
    return SDTP_OK;
}

static bool copy_contents(sdtp_network_t *copy, const sdtp_network_t *network)
{
    const sdtp_allocator_t *allocator = &copy->allocator;
    copy->point_count = network->point_count;
    copy->closed_count = network->closed_count;
    copy->has_endless = network->has_endless;
    copy->has_id_zero = network->has_id_zero;
    copy->rate_decimals = network->rate_decimals;
    copy->decimals = network->decimals;
    copy->worst_late_rate = network->worst_late_rate;
    return sdtp_lists_copy(&copy->windows, allocator, &network->windows) &&
           sdtp_lists_copy(&copy->rewards, allocator, &network->rewards) &&
           sdtp_lists_copy(&copy->point_taboo, allocator, &network->point_taboo) &&
           sdtp_lists_copy(&copy->names, allocator, &network->names) &&
           sdtp_array_assign(&copy->constraints, allocator, network->constraints.items,
                             network->constraints.count, sizeof(sdtp_constraint_t)) &&
           sdtp_array_assign(&copy->eithers, allocator, network->eithers.items,
                             network->eithers.count, sizeof(sdtp_either_t)) &&
           sdtp_array_assign(&copy->costs, allocator, network->costs.items, network->costs.count,
                             sizeof(sdtp_cost_term_t)) &&
           sdtp_timed_append(&copy->timed, allocator, network->timed.items, network->timed.count) &&
           sdtp_array_assign(&copy->taboo, allocator, network->taboo.items, network->taboo.count,
                             sizeof(sdtp_window_t)) &&
           sdtp_array_assign(&copy->title, allocator, network->title.items, network->title.count,
                             sizeof(char));
}

sdtp_status_t sdtp_network_copy(const sdtp_network_t *network, const sdtp_allocator_t *allocator,
                                sdtp_network_t **out)
{
    sdtp_network_t *copy = NULL;
    const sdtp_status_t status =
        network && out ? sdtp_network_create(allocator, &copy) : SDTP_ERROR_ARGUMENT;
    if (status != SDTP_OK)
        return status;
    if (!copy_contents(copy, network)) {
        sdtp_network_destroy(copy);
        return SDTP_ERROR_MEMORY;
    }
    *out = copy;
    return SDTP_OK;
}

void sdtp_network_clear(sdtp_network_t *network)
{
    if (!network)
        return;
    network->point_count = 0;
    network->closed_count = 0;
    network->has_endless = network->has_id_zero = false;
    network->warnings.count = 0;
    network->decimals = network->rate_decimals = 0;
    sdtp_lists_clear(&network->windows);
    sdtp_lists_clear(&network->rewards);
    sdtp_lists_clear(&network->point_taboo);
    sdtp_lists_clear(&network->names);
    network->constraints.count = 0;
    network->eithers.count = 0;
    network->costs.count = 0;
    network->worst_late_rate = 0;
    sdtp_timed_clear(&network->timed);
    network->taboo.count = 0;
    network->title.count = 0;
    network->message[0] = '\0';
}

void sdtp_network_destroy(sdtp_network_t *network)
{
    if (!network)
        return;
    const sdtp_allocator_t *allocator = &network->allocator;
    sdtp_lists_release(&network->windows, allocator);
    sdtp_lists_release(&network->rewards, allocator);
    sdtp_lists_release(&network->point_taboo, allocator);
    sdtp_lists_release(&network->names, allocator);
    sdtp_array_release(&network->constraints, allocator);
    sdtp_array_release(&network->eithers, allocator);
    sdtp_array_release(&network->costs, allocator);
    sdtp_timed_clear(&network->timed);
    sdtp_array_release(&network->timed, allocator);
    sdtp_array_release(&network->taboo, allocator);
    sdtp_array_release(&network->title, allocator);
    sdtp_array_release(&network->warnings, allocator);
    sdtp_handle_destroy(network, sizeof *network);
}

sdtp_status_t sdtp_network_reserve(sdtp_network_t *network, size_t points, size_t windows,
                                   size_t constraints)
{
    if (!network)
        return SDTP_ERROR_ARGUMENT;
    if (points > SDTP_COUNT_MAX || constraints > SDTP_COUNT_MAX)
        return SDTP_FAIL(network->message, SDTP_ERROR_LIMIT,
                         "a network holds at most %d points and as many constraints",
                         SDTP_COUNT_MAX);
    const sdtp_allocator_t *allocator = &network->allocator;
    if (!sdtp_array_reserve(&network->windows.spans, allocator, points, sizeof(sdtp_span_t)) ||
        !sdtp_array_reserve(&network->windows.pool, allocator, windows, sizeof(sdtp_window_t)) ||
        !sdtp_array_reserve(&network->constraints, allocator, constraints,
                            sizeof(sdtp_constraint_t)))
        return SDTP_OUT_OF_MEMORY(network->message);
    return SDTP_OK;
}

const char *sdtp_network_message(const sdtp_network_t *network)
{
    return network ? network->message : "";
}
