/* Where a wave starts. The early side follows a change at once. The late side only adds it to a
 * backlog, and catches up when its times are asked for. */
#ifndef SDTP_TRACKER_BACKLOG_H
#define SDTP_TRACKER_BACKLOG_H

#include "tracker/trail.h"

/* Notes the edits of the change under way for the early side. Returns the rank below which the
 * latest times are still upper bounds. */
int64_t sdtp_note_change(sdtp_tracker_t *tracker, bool with_losses);

/* Adds the change's edits, which end there on the trail, to the backlog. */
void sdtp_backlog_add(sdtp_tracker_t *tracker, size_t edits_end);

/* For a tracker that has returned to a state whose latest times were right. */
void sdtp_backlog_forget(sdtp_tracker_t *tracker);

sdtp_status_t sdtp_backlog_work_off(sdtp_tracker_t *tracker);

/* Makes the latest times right. It fails only if it is stopped. */
SDTP_INLINE sdtp_status_t sdtp_catch_up(sdtp_tracker_t *tracker)
{
    return SDTP_RARELY(tracker->backlog.points.count > 0) ? sdtp_backlog_work_off(tracker)
                                                          : SDTP_OK;
}

/* Whether to fail early against the latest times. With late costs the windows are mostly wide and
 * those times are not worth their upkeep, until some point has been seen to run out of windows. */
SDTP_INLINE bool sdtp_reads_latest(const sdtp_tracker_t *tracker)
{
    return tracker->ledger.point_count == 0 || tracker->has_overrun;
}

#endif
