#include "network/pieces.h"

void sdtp_network_commit_windows(sdtp_network_t *network, sdtp_point_t point, size_t count)
{
    const sdtp_span_t *spans = network->windows.spans.items;
    if (point == network->point_count)
        network->point_count++;
    else
        network->closed_count -= spans[point].count == 0;
    network->closed_count += count == 0;
    sdtp_lists_commit(&network->windows, point, count);
}

bool sdtp_network_has_rewards(const sdtp_network_t *network)
{
    size_t count = 0;
    for (size_t point = 0; point < network->rewards.spans.count && count == 0; point++)
        sdtp_lists_get(&network->rewards, point, &count);
    return count > 0;
}

size_t sdtp_piece_count(const sdtp_network_t *network, sdtp_point_t point)
{
    size_t count = 0;
    if (!sdtp_lists_get(&network->rewards, point, &count))
        sdtp_lists_get(&network->windows, point, &count);
    return count;
}

sdtp_rewarded_window_t sdtp_piece(const sdtp_network_t *network, sdtp_point_t point, size_t index)
{
    size_t count = 0;
    const sdtp_rewarded_window_t *pieces = sdtp_lists_get(&network->rewards, point, &count);
    if (pieces)
        return pieces[index];
    const sdtp_span_t span = ((const sdtp_span_t *)network->windows.spans.items)[point];
    const sdtp_window_t *windows = (const sdtp_window_t *)network->windows.pool.items + span.first;
    return (sdtp_rewarded_window_t){windows[index].lo, windows[index].hi, 0};
}

sdtp_window_t sdtp_hull(const sdtp_network_t *network, sdtp_point_t point)
{
    const sdtp_span_t span = ((const sdtp_span_t *)network->windows.spans.items)[point];
    const sdtp_window_t *windows = (const sdtp_window_t *)network->windows.pool.items + span.first;
    return (sdtp_window_t){windows[0].lo, windows[span.count - 1].hi};
}
