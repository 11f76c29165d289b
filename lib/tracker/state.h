/* The inside of a tracker. Its modules build on each other in this order:
 *
 *   graph, ledger          the points and hops, and their cost
 *   agenda, notes          the scratch of one change
 *   curves                 the hops whose lag depends on the time
 *   trail                  how to take changes back
 *   duration               the least that a route can last
 *   ranks                  which times a drop can let fall
 *   pass, push             quick ways to new times, for the two commonest kinds of change
 *   wave                   the way for any change, which visits little more than what moves
 *   afresh                 a fresh solve, once a wave has cost as much
 *   backlog                the latest times, on demand
 *   change                 editing the graph, and then trying or keeping that
 *
 * The public calls, here and in lib/routes, check their arguments and make a change. */
#ifndef SDTP_TRACKER_STATE_H
#define SDTP_TRACKER_STATE_H

#include "solver/run.h"
#include "tracker/ledger.h"
#include "tracker/notes.h"

/* From one way of finding times: the next must take over. */
#define SDTP_GIVES_UP SDTP_ERROR_LIMIT

/* As ceilings on the cost. */
#define SDTP_NO_CEILING UINT64_MAX
#define SDTP_UNPRICED (UINT64_MAX - 1) /* the cost is of no interest */

/* A state to which the trail can return. */
typedef struct {
    size_t trail_length;
    sdtp_totals_t totals;
} sdtp_moment_t;

/* The edits that the late side has yet to follow. Its times are worked out only on demand. */
typedef struct {
    sdtp_array_t points; /* sdtp_point_t */
    sdtp_array_t edits;  /* uint8_t for each point, as in a note */
    int64_t sure_below;  /* latest times of a lower rank are still upper bounds */
} sdtp_backlog_t;

/* What lib/routes keeps between its searches. */
typedef struct {
    sdtp_array_t sheets, bids, lists;
    size_t row_room, row_stride, rows_used, list_stride;
    sdtp_time_t origin;
    size_t estimator; /* which version; only tests choose another than the first */
    uint64_t stamp;
    bool reads_latest; /* as the sheets were written */
    bool is_running;   /* so a host's callback must change nothing */
} sdtp_search_state_t;

/* The last answer of sdtp_tracker_slots(), and its scratch. */
typedef struct {
    sdtp_array_t list, followers, seen_at;
} sdtp_slots_t;

struct sdtp_tracker {
    sdtp_allocator_t allocator;
    sdtp_graph_t graph;
    sdtp_ledger_t ledger;
    sdtp_notes_t notes;
    sdtp_backlog_t backlog;
    sdtp_moment_t before; /* the change under way */
    bool only_tightens;   /* its new hops imply all that it drops, so a trial need doubt nothing */

    sdtp_array_t trail;       /* sdtp_record_t */
    sdtp_array_t old_windows; /* sdtp_window_t */
    sdtp_array_t marks;       /* see marks.c */
    sdtp_mark_t last_mark;
    sdtp_array_t changed; /* sdtp_point_t: the last answer of sdtp_tracker_changed() */
    sdtp_slots_t slots;

    uint64_t steps;      /* hops and points looked at, ever */
    int64_t spare_steps; /* that a wave may take beyond its share */
    uint64_t next_poll;  /* the step at which to ask the stop callback */
    bool has_overrun;    /* some wave has pushed a point past its last window */
    sdtp_search_state_t search;
    sdtp_run_t run; /* for fresh solves; it holds the stop callback */
};

SDTP_INLINE char *sdtp_message_of(const sdtp_tracker_t *tracker)
{
    return tracker->graph.points->message;
}

SDTP_INLINE void sdtp_outdate_sheet(sdtp_tracker_t *tracker, sdtp_point_t point)
{
    sdtp_route_record_t *route = sdtp_route_of(&tracker->graph, point);
    if (route)
        route->sheet.is_fresh = false;
}

/* Tells the caches that a point's label or leg is no longer what they saw. */
SDTP_INLINE void sdtp_outdate(sdtp_tracker_t *tracker, sdtp_point_t point)
{
    sdtp_outdate_sheet(tracker, point);
    sdtp_ledger_outdate(&tracker->ledger, point);
}

/* Makes room in every array that has an entry for each point. */
bool sdtp_tracker_reserve_points(sdtp_tracker_t *tracker, size_t count);

/* Says why the run has failed or stopped, and returns that status. */
sdtp_status_t sdtp_tracker_blame_run(sdtp_tracker_t *tracker);

/* Asks the stop callback, and returns SDTP_OK or SDTP_STOPPED. */
sdtp_status_t sdtp_tracker_poll(sdtp_tracker_t *tracker);

/* Fails for a NULL tracker, and for a NULL place for an answer. */
SDTP_INLINE sdtp_status_t sdtp_accept_answer(sdtp_tracker_t *tracker, const void *out)
{
    if (SDTP_RARELY(!tracker))
        return SDTP_ERROR_ARGUMENT;
    if (SDTP_RARELY(!out))
        return SDTP_FAIL(sdtp_message_of(tracker), SDTP_ERROR_ARGUMENT,
                         "the place for the answer is NULL");
    return SDTP_OK;
}

/* Fails for a NULL tracker, and for one that is in the middle of a search. */
SDTP_INLINE sdtp_status_t sdtp_accept_idle(sdtp_tracker_t *tracker)
{
    if (SDTP_RARELY(!tracker))
        return SDTP_ERROR_ARGUMENT;
    if (SDTP_RARELY(tracker->search.is_running))
        return SDTP_FAIL(sdtp_message_of(tracker), SDTP_ERROR_ARGUMENT,
                         "a request's callback may neither change nor search its tracker");
    return SDTP_OK;
}

#endif
