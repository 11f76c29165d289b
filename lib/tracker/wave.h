/* A wave makes one side's times right again after the edits in the notes, and visits little more
 * than the points that move. It leaves their old labels in the notes. */
#ifndef SDTP_TRACKER_WAVE_H
#define SDTP_TRACKER_WAVE_H

#include "tracker/state.h"

/* Both give up once they have cost about as much as a fresh solve. The early side fails at once
 * where it passes a latest time whose rank is below `sure_below`. */

/* Finds the earliest times but no ranks, so they cannot be kept. It returns SDTP_INFEASIBLE too if
 * it sees that the cost will reach `ceiling`. */
sdtp_status_t sdtp_wave_try(sdtp_tracker_t *tracker, int64_t sure_below, uint64_t ceiling);

/* Finds a side's times with their ranks. */
sdtp_status_t sdtp_wave_settle(sdtp_tracker_t *tracker, sdtp_side_t side, int64_t sure_below,
                               bool may_give_up);

#endif
