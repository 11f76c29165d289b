/* Moves: changes that a host gives as constraints to drop and to add. */
#ifndef SDTP_TRACKER_MOVE_H
#define SDTP_TRACKER_MOVE_H

#include "tracker/state.h"

typedef struct {
    const sdtp_constraint_t *drop, *add;
    size_t drop_count, add_count;
} sdtp_move_t;

/* Makes a network of the state that a valid move would leave, feasible or not. */
sdtp_status_t sdtp_network_after_move(sdtp_tracker_t *tracker, const sdtp_move_t *move,
                                      sdtp_network_t **out);

#endif
