/* The trail: a record of each edit, and of each label that changed under an open mark. */
#ifndef SDTP_TRACKER_TRAIL_H
#define SDTP_TRACKER_TRAIL_H

#include "tracker/state.h"

typedef enum {
    SDTP_CHANGED_EARLY = SDTP_EARLY,
    SDTP_CHANGED_LATE = SDTP_LATE,
    SDTP_CHANGED_LEG,
    SDTP_CHANGED_STOP,
    SDTP_ADDED_ARC,
    SDTP_DROPPED_ARC,
    SDTP_ADDED_ROUTE,
    SDTP_ADDED_POINT,
    SDTP_REPLACED_WINDOWS
} sdtp_record_kind_t;

/* What is needed to take one thing back. */
typedef struct {
    sdtp_record_kind_t kind;
    uint32_t index; /* the point, or the arc */
    union {
        sdtp_label_t label;
        sdtp_constraint_t constraint;
        struct {
            sdtp_leg_t leg;
            sdtp_point_t to;
        } onward;
        struct {
            sdtp_route_t route;
            uint32_t place;
            sdtp_time_t service;
        } stop;
        struct {
            uint32_t windows, rewards; /* how many there were; the windows are in `old_windows` */
        } count;
    } was;
} sdtp_record_t;

/* Makes room for so many records of edits, and for a new label on each side of every point. So the
 * late side never needs memory to catch up. */
SDTP_INLINE bool sdtp_trail_reserve(sdtp_tracker_t *tracker, uint64_t edit_count)
{
    const uint64_t labels = 2 * ((uint64_t)tracker->graph.view.point_count + 1);
    return sdtp_array_reserve(&tracker->trail, &tracker->allocator,
                              tracker->trail.count + edit_count + labels, sizeof(sdtp_record_t));
}

SDTP_INLINE sdtp_record_t *sdtp_trail_push(sdtp_tracker_t *tracker, sdtp_record_kind_t kind,
                                           uint32_t index)
{
    sdtp_record_t *record = (sdtp_record_t *)tracker->trail.items + tracker->trail.count++;
    record->kind = kind;
    record->index = index;
    return record;
}

SDTP_INLINE sdtp_moment_t sdtp_trail_moment(const sdtp_tracker_t *tracker)
{
    return (sdtp_moment_t){tracker->trail.count, tracker->ledger.totals};
}

/* Records a point's windows before they are replaced. False if out of memory. */
bool sdtp_trail_save_windows(sdtp_tracker_t *tracker, sdtp_point_t point);

/* Takes back the edits of a change that was not kept, and that the caches have never seen. */
void sdtp_trail_retract(sdtp_tracker_t *tracker, const sdtp_moment_t *moment);

/* Takes back changes that were kept. */
void sdtp_trail_undo(sdtp_tracker_t *tracker, const sdtp_moment_t *moment);

/* Forgets the trail unless a mark is open. */
SDTP_INLINE void sdtp_trail_settle(sdtp_tracker_t *tracker)
{
    if (tracker->marks.count == 0)
        tracker->trail.count = tracker->old_windows.count = 0;
}

#endif
