/* A network's constraints, either-or bounds and timed constraints. */
#include "base/windows.h"
#include "network/accept.h"
#include "timed/profile.h"

sdtp_constraint_t sdtp_at_least(sdtp_point_t a, sdtp_point_t b, sdtp_time_t d)
{
    /* Only INT64_MIN constrains nothing; any other lag off the axis stays off it, to be refused. */
    return (sdtp_constraint_t){a, b, d == INT64_MIN ? INT64_MAX : sdtp_min(-d, INT64_MAX - 1)};
}

sdtp_constraint_t sdtp_at_most(sdtp_point_t a, sdtp_point_t b, sdtp_time_t d)
{
    return (sdtp_constraint_t){b, a, d};
}

/* Checks a list and makes room for it at the end of `array`. */
static sdtp_status_t make_room(sdtp_network_t *network, sdtp_array_t *array, const void *items,
                               size_t count, size_t item_size, const char *noun)
{
    const sdtp_status_t status =
        sdtp_accept_list(items, count, array->count, noun, network->message);
    if (status == SDTP_OK &&
        !sdtp_array_reserve(array, &network->allocator, array->count + count, item_size))
        return SDTP_OUT_OF_MEMORY(network->message);
    return status;
}

sdtp_status_t sdtp_network_add_constraints(sdtp_network_t *network,
                                           const sdtp_constraint_t *constraints, size_t count)
{
    if (!network)
        return SDTP_ERROR_ARGUMENT;
    const sdtp_status_t status = make_room(network, &network->constraints, constraints, count,
                                           sizeof *constraints, "constraint");
    if (status != SDTP_OK || count == 0)
        return status;
    const uint32_t point_count = network->point_count;
    bool has_endless = network->has_endless;
    sdtp_constraint_t *stored = network->constraints.items;
    stored += network->constraints.count;
    for (size_t k = 0; k < count; k++) {
        const sdtp_constraint_t given = constraints[k];
        stored[k] = given;
        if (SDTP_RARELY(given.i >= point_count || given.j >= point_count ||
                        !sdtp_on_axis(given.w))) {
            if (!sdtp_constraint_valid(given, point_count))
                return sdtp_constraint_reject(given, point_count, "constraint", k,
                                              network->message);
            stored[k].w = sdtp_weight_stored(given.w);
            has_endless |= given.w < 0;
        }
    }
    network->has_endless = has_endless;
    network->constraints.count += count;
    return SDTP_OK;
}

sdtp_status_t sdtp_network_add_at_least(sdtp_network_t *network, sdtp_point_t a, sdtp_point_t b,
                                        sdtp_time_t d)
{
    const sdtp_constraint_t constraint = sdtp_at_least(a, b, d);
    return sdtp_network_add_constraints(network, &constraint, 1);
}

sdtp_status_t sdtp_network_add_at_most(sdtp_network_t *network, sdtp_point_t a, sdtp_point_t b,
                                       sdtp_time_t d)
{
    const sdtp_constraint_t constraint = sdtp_at_most(a, b, d);
    return sdtp_network_add_constraints(network, &constraint, 1);
}

sdtp_status_t sdtp_network_add_together(sdtp_network_t *network, sdtp_point_t a, sdtp_point_t b)
{
    const sdtp_constraint_t both_ways[] = {{a, b, 0}, {b, a, 0}};
    return sdtp_network_add_constraints(network, both_ways, 2);
}

size_t sdtp_network_constraint_count(const sdtp_network_t *network)
{
    return network ? network->constraints.count : 0;
}

sdtp_status_t sdtp_network_constraint(const sdtp_network_t *network, size_t index,
                                      sdtp_constraint_t *out)
{
    if (!out || index >= sdtp_network_constraint_count(network))
        return SDTP_ERROR_ARGUMENT;
    *out = sdtp_constraint_as_given(((const sdtp_constraint_t *)network->constraints.items)[index]);
    return SDTP_OK;
}

static sdtp_status_t accept_bound(sdtp_network_t *network, sdtp_alternative_t *bound, size_t index)
{
    if (bound->point >= network->point_count)
        return sdtp_constraint_reject((sdtp_constraint_t){bound->point, 0, 0}, network->point_count,
                                      "either-or bound", index, network->message);
    return sdtp_window_accept(&bound->window, "a window of either-or bound", index,
                              network->message);
}

sdtp_status_t sdtp_network_add_eithers(sdtp_network_t *network, const sdtp_either_t *eithers,
                                       size_t count)
{
    if (!network)
        return SDTP_ERROR_ARGUMENT;
    sdtp_status_t status =
        make_room(network, &network->eithers, eithers, count, sizeof *eithers, "either-or bound");
    for (size_t k = 0; k < count && status == SDTP_OK; k++) {
        sdtp_either_t *stored =
            (sdtp_either_t *)network->eithers.items + network->eithers.count + k;
        *stored = eithers[k];
        status = accept_bound(network, &stored->first, k);
        if (status == SDTP_OK)
            status = accept_bound(network, &stored->second, k);
    }
    if (status == SDTP_OK)
        network->eithers.count += count;
    return status;
}

size_t sdtp_network_either_count(const sdtp_network_t *network)
{
    return network ? network->eithers.count : 0;
}

sdtp_status_t sdtp_network_either(const sdtp_network_t *network, size_t index, sdtp_either_t *out)
{
    if (!out || index >= sdtp_network_either_count(network))
        return SDTP_ERROR_ARGUMENT;
    *out = ((const sdtp_either_t *)network->eithers.items)[index];
    return SDTP_OK;
}

sdtp_status_t sdtp_network_add_timed(sdtp_network_t *network, const sdtp_timed_t *timed,
                                     size_t count)
{
    const sdtp_status_t status = network ? sdtp_accept_timed(timed, count, network->timed.count,
                                                             network->point_count, network->message)
                                         : SDTP_ERROR_ARGUMENT;
    if (status == SDTP_OK && !sdtp_timed_append(&network->timed, &network->allocator, timed, count))
        return SDTP_OUT_OF_MEMORY(network->message);
    return status;
}

size_t sdtp_network_timed_count(const sdtp_network_t *network)
{
    return network ? network->timed.count : 0;
}

sdtp_status_t sdtp_network_timed(const sdtp_network_t *network, size_t index, sdtp_timed_t *out)
{
    if (!out || index >= sdtp_network_timed_count(network))
        return SDTP_ERROR_ARGUMENT;
    *out = ((const sdtp_timed_t *)network->timed.items)[index];
    return SDTP_OK;
}
