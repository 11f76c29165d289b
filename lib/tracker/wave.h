/* A wave makes one side's times right again after the edits in the notes, and visits little more
 * than the points that move. It leaves their old labels in the notes. */
#ifndef SDTP_TRACKER_WAVE_H
#define SDTP_TRACKER_WAVE_H

#include "tracker/state.h"

/* A wave gives up with this once it has cost about as much as a fresh solve. */
#define SDTP_TOO_LONG SDTP_ERROR_LIMIT

/* As ceilings on the cost. */
#define SDTP_NO_CEILING UINT64_MAX
#define SDTP_UNPRICED (UINT64_MAX - 1) /* the ledger is left alone */

/* Finds the earliest times but no ranks, so they cannot be kept. It returns SDTP_INFEASIBLE too if
 * it sees that the cost will reach `ceiling`. */
sdtp_status_t sdtp_wave_try(sdtp_tracker_t *tracker, uint64_t ceiling);

/* Finds a side's times with their ranks. Unless it `may_give_up`, it never is SDTP_TOO_LONG. */
sdtp_status_t sdtp_wave_settle(sdtp_tracker_t *tracker, sdtp_side_t side, bool may_give_up);

#endif
