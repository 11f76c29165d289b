/* Taboo periods. They are cut out of the windows, which is all that an algorithm sees, and are
 * remembered for windows that are given later. */
#ifndef SDTP_NETWORK_TABOO_H
#define SDTP_NETWORK_TABOO_H

#include "network/network_private.h"

/* The number of taboo periods that apply to a point, and so the most windows they can add. */
size_t sdtp_network_taboo_count(const sdtp_network_t *network, sdtp_point_t point);

/* Cuts those periods out of staged windows or rewarded windows, and returns their new count. */
size_t sdtp_network_cut_taboo(const sdtp_network_t *network, sdtp_point_t point, void *items,
                              size_t count, size_t item_size);

#endif
