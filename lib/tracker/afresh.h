/* Solving a whole side with `auto`: for a new tracker, and for a change whose wave gave up. That
 * bounds every call by a few fresh solves. */
#ifndef SDTP_TRACKER_AFRESH_H
#define SDTP_TRACKER_AFRESH_H

#include "tracker/state.h"

/* Takes over from a wave at any stage. On SDTP_OK every point has a note, its time is right and
 * booked, and all have one rank, which is valid but tells nothing. */
sdtp_status_t sdtp_solve_afresh(sdtp_tracker_t *tracker, sdtp_side_t side);

/* Gives such points telling ranks, once their notes are gone. No time changes. */
void sdtp_rank_afresh(sdtp_tracker_t *tracker, sdtp_side_t side);

#endif
