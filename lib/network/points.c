/* A network's points and their windows. */
#include "base/windows.h"
#include "network/accept.h"
#include "network/pieces.h"
#include "network/taboo.h"

static sdtp_status_t give_windows(sdtp_network_t *network, sdtp_point_t point,
                                  const sdtp_window_t *windows, size_t count)
{
    sdtp_status_t status = sdtp_accept_window_list(windows, count, network->message);
    if (status != SDTP_OK)
        return status;
    const void *source = windows;
    const size_t taboo_count = sdtp_network_taboo_count(network, point);
    sdtp_window_t *staged = sdtp_lists_stage(&network->windows, &network->allocator, point,
                                             (uint64_t)count + taboo_count, &source);
    if (!staged)
        return SDTP_OUT_OF_MEMORY(network->message);
    status = sdtp_windows_unite(source, &count, staged, "window", network->message);
    if (status != SDTP_OK)
        return status;
    if (taboo_count > 0)
        count = sdtp_network_cut_taboo(network, point, staged, count, sizeof *staged);
    sdtp_network_commit_windows(network, point, count);
    return SDTP_OK;
}

sdtp_status_t sdtp_network_add_point(sdtp_network_t *network, const sdtp_window_t *windows,
                                     size_t count, sdtp_point_t *out)
{
    if (!network)
        return SDTP_ERROR_ARGUMENT;
    const sdtp_point_t point = network->point_count;
    if (point == SDTP_COUNT_MAX)
        return SDTP_FAIL(network->message, SDTP_ERROR_LIMIT, "more than %d points", SDTP_COUNT_MAX);
    const sdtp_status_t status = give_windows(network, point, windows, count);
    if (status != SDTP_OK)
        return sdtp_network_blame(network, point, status);
    if (out)
        *out = point;
    return SDTP_OK;
}

sdtp_status_t sdtp_network_set_windows(sdtp_network_t *network, sdtp_point_t point,
                                       const sdtp_window_t *windows, size_t count)
{
    if (!network)
        return SDTP_ERROR_ARGUMENT;
    sdtp_status_t status = sdtp_accept_point(network->point_count, point, network->message);
    if (status != SDTP_OK)
        return status;
    status = give_windows(network, point, windows, count);
    if (status != SDTP_OK)
        return sdtp_network_blame(network, point, status);
    sdtp_lists_set_count(&network->rewards, point, 0);
    return SDTP_OK;
}

size_t sdtp_network_point_count(const sdtp_network_t *network)
{
    return network ? network->point_count : 0;
}

const sdtp_window_t *sdtp_network_windows(const sdtp_network_t *network, sdtp_point_t point,
                                          size_t *count)
{
    if (count)
        *count = 0;
    return network && count && point < network->point_count
               ? sdtp_lists_get(&network->windows, point, count)
               : NULL;
}
