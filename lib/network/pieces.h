/* The times of a point as they are stored. */
#ifndef SDTP_NETWORK_PIECES_H
#define SDTP_NETWORK_PIECES_H

#include "network/network_private.h"

/* Commits `count` staged windows to a point, which may be the next new one. */
void sdtp_network_commit_windows(sdtp_network_t *network, sdtp_point_t point, size_t count);

bool sdtp_network_has_rewards(const sdtp_network_t *network);

/* A piece is a stretch of a point's times with one reward: a rewarded window, or a plain window of
 * a point without rewards. */
size_t sdtp_piece_count(const sdtp_network_t *network, sdtp_point_t point);
sdtp_rewarded_window_t sdtp_piece(const sdtp_network_t *network, sdtp_point_t point, size_t index);

/* From a point's first time to its last. The point must not be closed. */
sdtp_window_t sdtp_hull(const sdtp_network_t *network, sdtp_point_t point);

#endif
