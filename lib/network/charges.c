/* A network's costs. */
#include "network/accept.h"

#include <sdtp/costs.h>

#include <inttypes.h>

static sdtp_status_t accept_rate(sdtp_network_t *network, int64_t rate)
{
    if (!network)
        return SDTP_ERROR_ARGUMENT;
    if (rate < 0)
        return SDTP_FAIL(network->message, SDTP_ERROR_ARGUMENT, "the rate %" PRId64 " is negative",
                         rate);
    return SDTP_OK;
}

static sdtp_status_t add_charge(sdtp_network_t *network, sdtp_cost_term_t charge)
{
    const sdtp_status_t status =
        sdtp_accept_list(&charge, 1, network->costs.count, "cost", network->message);
    if (status != SDTP_OK)
        return status;
    sdtp_cost_term_t *stored = sdtp_array_push(&network->costs, &network->allocator, sizeof charge);
    if (!stored)
        return SDTP_OUT_OF_MEMORY(network->message);
    *stored = charge;
    return SDTP_OK;
}

/* Checks a cost on one point, and turns an open `time` into that end of the axis. */
static sdtp_status_t accept_target(sdtp_network_t *network, sdtp_point_t point, sdtp_time_t *time,
                                   int64_t rate)
{
    sdtp_status_t status = accept_rate(network, rate);
    if (status == SDTP_OK)
        status = sdtp_accept_point(network->point_count, point, network->message);
    *time = sdtp_close_end(*time);
    if (status == SDTP_OK && !sdtp_on_axis(*time))
        return SDTP_FAIL(network->message, SDTP_ERROR_RANGE,
                         "point %" PRIu32 ": the time %" PRId64 " of a cost is beyond 2^61", point,
                         *time);
    return status;
}

sdtp_status_t sdtp_network_add_late_cost(sdtp_network_t *network, sdtp_point_t point,
                                         sdtp_time_t after, int64_t rate)
{
    const sdtp_status_t status = accept_target(network, point, &after, rate);
    return status == SDTP_OK
               ? add_charge(network, (sdtp_cost_term_t){{point, SDTP_NONE, after}, rate})
               : status;
}

sdtp_status_t sdtp_network_add_early_cost(sdtp_network_t *network, sdtp_point_t point,
                                          sdtp_time_t before, int64_t rate)
{
    const sdtp_status_t status = accept_target(network, point, &before, rate);
    return status == SDTP_OK
               ? add_charge(network, (sdtp_cost_term_t){{SDTP_NONE, point, -before}, rate})
               : status;
}

sdtp_status_t sdtp_network_add_soft_constraint(sdtp_network_t *network,
                                               sdtp_constraint_t constraint, int64_t rate)
{
    const sdtp_status_t status = accept_rate(network, rate);
    if (status != SDTP_OK)
        return status;
    if (!sdtp_constraint_valid(constraint, network->point_count) || constraint.w < -SDTP_TIME_MAX)
        return sdtp_constraint_reject(constraint, network->point_count, "cost",
                                      network->costs.count, network->message);
    constraint.w = sdtp_weight_stored(constraint.w);
    return add_charge(network, (sdtp_cost_term_t){constraint, rate});
}

sdtp_status_t sdtp_network_set_worst_late_cost(sdtp_network_t *network, int64_t rate)
{
    const sdtp_status_t status = accept_rate(network, rate);
    if (status == SDTP_OK)
        network->worst_late_rate = rate;
    return status;
}

size_t sdtp_network_cost_term_count(const sdtp_network_t *network)
{
    return network ? network->costs.count : 0;
}

sdtp_status_t sdtp_network_cost_term(const sdtp_network_t *network, size_t index,
                                     sdtp_cost_term_t *out)
{
    if (!out || index >= sdtp_network_cost_term_count(network))
        return SDTP_ERROR_ARGUMENT;
    *out = ((const sdtp_cost_term_t *)network->costs.items)[index];
    out->bound = sdtp_constraint_as_given(out->bound);
    return SDTP_OK;
}

int64_t sdtp_network_worst_late_cost(const sdtp_network_t *network)
{
    return network ? network->worst_late_rate : 0;
}

unsigned sdtp_network_cost_decimals(const sdtp_network_t *network)
{
    return sdtp_network_cost_term_count(network) > 0 ? network->decimals + network->rate_decimals
                                                     : 0;
}
