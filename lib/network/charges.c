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

static sdtp_status_t add_charge(sdtp_network_t *network, sdtp_charge_t charge)
{
    const sdtp_status_t status =
        sdtp_accept_list(&charge, 1, network->charges.count, "cost", network->message);
    if (status != SDTP_OK)
        return status;
    sdtp_charge_t *stored = sdtp_array_push(&network->charges, &network->allocator, sizeof charge);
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
    return status == SDTP_OK ? add_charge(network, (sdtp_charge_t){{point, SDTP_NONE, after}, rate})
                             : status;
}

sdtp_status_t sdtp_network_set_worst_late_cost(sdtp_network_t *network, int64_t rate)
{
    const sdtp_status_t status = accept_rate(network, rate);
    if (status == SDTP_OK)
        network->worst_late_rate = rate;
    return status;
}
