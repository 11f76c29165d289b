/* What a network carries for people: names, a title and the unit of its times. */
#include "network/accept.h"

#include <string.h>

/* Checks a label, and finds the bytes that it takes: none if it is empty, else with the NUL. */
static sdtp_status_t accept_label(sdtp_network_t *network, const char *label, size_t *size)
{
    size_t length = 0;
    while (label && length <= SDTP_NAME_MAX && label[length])
        length++;
    if (length > SDTP_NAME_MAX)
        return SDTP_FAIL(network->message, SDTP_ERROR_LIMIT, "the name is longer than %d bytes",
                         SDTP_NAME_MAX);
    if (length > 0 && !sdtp_utf8_valid(label))
        return SDTP_FAIL(network->message, SDTP_ERROR_ARGUMENT, "the name is not UTF-8");
    *size = length > 0 ? length + 1 : 0;
    return SDTP_OK;
}

sdtp_status_t sdtp_network_set_point_name(sdtp_network_t *network, sdtp_point_t point,
                                          const char *name)
{
    if (!network)
        return SDTP_ERROR_ARGUMENT;
    size_t size = 0;
    sdtp_status_t status = sdtp_accept_point(network->point_count, point, network->message);
    if (status != SDTP_OK)
        return status;
    status = accept_label(network, name, &size);
    if (status != SDTP_OK)
        return sdtp_network_blame(network, point, status);
    if (size == 0) {
        sdtp_lists_set_count(&network->names, point, 0);
        return SDTP_OK;
    }
    const void *source = name;
    char *staged = sdtp_lists_stage(&network->names, &network->allocator, point, size, &source);
    if (!staged)
        return SDTP_OUT_OF_MEMORY(network->message);
    memcpy(staged, source, size);
    sdtp_lists_commit(&network->names, point, size);
    return SDTP_OK;
}

const char *sdtp_network_point_name(const sdtp_network_t *network, sdtp_point_t point)
{
    size_t size = 0;
    const char *name = network ? sdtp_lists_get(&network->names, point, &size) : NULL;
    return name ? name : "";
}

sdtp_status_t sdtp_network_set_title(sdtp_network_t *network, const char *title)
{
    size_t size = 0;
    const sdtp_status_t status =
        network ? accept_label(network, title, &size) : SDTP_ERROR_ARGUMENT;
    if (status == SDTP_OK &&
        !sdtp_array_assign(&network->title, &network->allocator, title, size, sizeof(char)))
        return SDTP_OUT_OF_MEMORY(network->message);
    return status;
}

const char *sdtp_network_title(const sdtp_network_t *network)
{
    return network && network->title.count > 0 ? network->title.items : "";
}

sdtp_status_t sdtp_network_set_decimals(sdtp_network_t *network, unsigned decimals)
{
    if (!network)
        return SDTP_ERROR_ARGUMENT;
    if (decimals > SDTP_DECIMALS_MAX)
        return SDTP_FAIL(network->message, SDTP_ERROR_RANGE, "%u decimals are more than %d",
                         decimals, SDTP_DECIMALS_MAX);
    network->decimals = decimals;
    network->rate_decimals =
        (unsigned)sdtp_min(network->rate_decimals, SDTP_DECIMALS_MAX - decimals);
    return SDTP_OK;
}

unsigned sdtp_network_decimals(const sdtp_network_t *network)
{
    return network ? network->decimals : 0;
}

uint32_t sdtp_network_first_id(const sdtp_network_t *network)
{
    return network && !network->has_id_zero;
}
