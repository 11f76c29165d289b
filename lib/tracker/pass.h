/* On a route that no arc touches, each time follows from the one before it. So a change to such
 * routes needs no wave: one pass from each edited leg, for as long as something changes. */
#ifndef SDTP_TRACKER_PASS_H
#define SDTP_TRACKER_PASS_H

#include "tracker/trail.h"

/* Settles one side after the edits on the trail up to `edits_end`, with the old labels after them.
 * SDTP_GIVES_UP if the change is of another kind, or is not plainly feasible. */
sdtp_status_t sdtp_pass(sdtp_tracker_t *tracker, sdtp_side_t side, size_t edits_end, bool to_keep);

#endif
