/* A change that only tightens lets nothing fall, and mostly moves few points. Then plain
 * Bellman-Ford beats a wave: its log of raises is both the queue and the way back. */
#ifndef SDTP_TRACKER_PUSH_H
#define SDTP_TRACKER_PUSH_H

#include "tracker/trail.h"

/* Each follows the edits on the trail up to `edits_end`, and puts the old labels after them. They
 * are the wave's two calls, but return SDTP_GIVES_UP as soon as a wave would do better. */
sdtp_status_t sdtp_push_try(sdtp_tracker_t *tracker, size_t edits_end, uint64_t ceiling);
sdtp_status_t sdtp_push_settle(sdtp_tracker_t *tracker, sdtp_side_t side, size_t edits_end);

#endif
