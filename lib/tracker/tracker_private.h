/* The inside of a tracker.
 *
 * It has two sides: the earliest schedule, and the latest with time mirrored. One code serves both.
 *
 * Each time records its support, the arcs into its point on which it rests. Invariant: the supports
 * alone, starting from the first windows, would force every time. So when arcs are dropped, only
 * the times that supports lead to from those arcs can fall. Mostly a support is the one arc that
 * last raised the point. But if that arc's tail itself rests on the point, as when two points lift
 * each other over gaps, whatever raised it before still matters, and then every arc into it counts.
 */
#ifndef SDTP_TRACKER_TRACKER_PRIVATE_H
#define SDTP_TRACKER_TRACKER_PRIVATE_H

#include "graph/queue.h"
#include "network/accept.h"
#include "network/view.h"

#include <sdtp/tracker.h>

typedef enum {
    SDTP_EARLY = 0,
    SDTP_LATE = 1
} sdtp_side_t;

/* Supports other than one arc. SDTP_NONE is a time at the start of the first window. */
#define SDTP_EVERY_ARC (SDTP_NONE - 1)

/* While a move is judged, the arcs that it drops have one of these weights, which push nothing. */
#define SDTP_DROPPED (SDTP_SPAN_MAX + 1)
#define SDTP_IMPLIED (SDTP_SPAN_MAX + 2) /* dropped, but the added arcs say as much */

/* A constraint. On each side it leads from end[side] to the other end. */
typedef struct {
    sdtp_point_t end[2]; /* SDTP_NONE while the slot is free */
    sdtp_time_t weight;
    uint32_t next[2], previous[2]; /* among the arcs out of end[side] */
} sdtp_arc_t;

typedef struct {
    sdtp_time_t time;
    sdtp_time_t limit; /* the end of the window that holds it */
    uint32_t support;
    uint32_t note; /* its place among a wave's touched points, if the trail there agrees */
} sdtp_label_t;

typedef struct {
    sdtp_label_t label[2];
    uint32_t first[2], degree[2]; /* of the arcs out of it */
} sdtp_node_t;

/* The chain of tight arcs that raised a touched point: its last tail, a point further back, and its
 * length. Notes are kept in order of touching, so a small move reads only the first few. */
typedef struct {
    sdtp_point_t parent, anchor;
    uint32_t length;
    bool leads_back; /* it was reset, and has an arc to a point that was reset before it */
} sdtp_note_t;

typedef enum {
    SDTP_CHANGED_EARLY = SDTP_EARLY,
    SDTP_CHANGED_LATE = SDTP_LATE,
    SDTP_ADDED_ARC,
    SDTP_DROPPED_ARC,
    SDTP_ADDED_POINT,
    SDTP_REPLACED_WINDOWS
} sdtp_change_kind_t;

/* An entry of the trail: what is needed to take one change back. */
typedef struct {
    sdtp_change_kind_t kind;
    uint32_t index; /* the point, or the arc */
    union {
        sdtp_label_t label;
        sdtp_constraint_t constraint;
        struct {
            uint32_t windows, rewards; /* how many there were; the windows are in `old_windows` */
        } count;
    } was;
} sdtp_change_t;

typedef struct {
    sdtp_mark_t mark;
    size_t trail_length;
} sdtp_open_mark_t;

typedef struct {
    const sdtp_constraint_t *drop, *add;
    size_t drop_count, add_count;
} sdtp_move_t;

struct sdtp_tracker {
    sdtp_allocator_t allocator;
    sdtp_network_t *points; /* a network with no constraints; its message is the tracker's */
    sdtp_view_t view;       /* of `points` */
    sdtp_node_t *nodes;     /* each in a cache line of its own, within `node_memory` */
    sdtp_array_t node_memory;
    sdtp_array_t arcs; /* sdtp_arc_t */
    uint32_t free_arc; /* a stack, linked through next[0] */

    sdtp_array_t trail;       /* sdtp_change_t */
    sdtp_array_t old_windows; /* sdtp_window_t */
    sdtp_array_t marks;       /* sdtp_open_mark_t */
    sdtp_mark_t last_mark;

    sdtp_array_t notes;       /* sdtp_note_t */
    sdtp_array_t ring, holds; /* the memory of `queue` */
    sdtp_queue_t queue;
    sdtp_array_t dropped; /* uint32_t: the arcs of the move's drops */
    sdtp_array_t changed; /* sdtp_point_t: the last answer of sdtp_tracker_changed() */
};

static inline sdtp_arc_t *sdtp_arcs(const sdtp_tracker_t *tracker)
{
    return tracker->arcs.items;
}

/* The label of a point that nothing pushes. */
static inline sdtp_label_t sdtp_first_label(const sdtp_tracker_t *tracker, sdtp_point_t point,
                                            sdtp_side_t side)
{
    const sdtp_view_t view = sdtp_view_facing(&tracker->view, side == SDTP_LATE);
    const sdtp_window_t window = sdtp_view_window(&view, point, 0);
    return (sdtp_label_t){window.lo, window.hi, SDTP_NONE, 0};
}

/* The first arc of the list in which to look for a valid constraint, and that list's side. A depot
 * may have thousands of arcs, so it is the list at the quieter end. */
SDTP_INLINE uint32_t sdtp_first_candidate(const sdtp_tracker_t *tracker, sdtp_constraint_t wanted,
                                          bool *side)
{
    const sdtp_node_t *tail = &tracker->nodes[wanted.i], *head = &tracker->nodes[wanted.j];
    *side = tail->degree[SDTP_EARLY] > head->degree[SDTP_LATE];
    /* By a mask, since the side cannot be predicted. */
    return tail->first[SDTP_EARLY] ^
           ((tail->first[SDTP_EARLY] ^ head->first[SDTP_LATE]) & (0 - (uint32_t)*side));
}

/* Whether an arc is that constraint, with its weight as stored. */
SDTP_INLINE bool sdtp_arc_is(const sdtp_arc_t *arc, const sdtp_constraint_t *constraint)
{
    return ((arc->end[0] ^ constraint->i) | (arc->end[1] ^ constraint->j) |
            (uint64_t)(arc->weight ^ constraint->w)) == 0;
}

/* An arc equal to a valid constraint, or SDTP_NONE. */
SDTP_INLINE uint32_t sdtp_arc_find(const sdtp_tracker_t *tracker, sdtp_constraint_t wanted)
{
    const sdtp_arc_t *arcs = sdtp_arcs(tracker);
    bool side = false;
    uint32_t arc = sdtp_first_candidate(tracker, wanted, &side);
    wanted.w = sdtp_weight_stored(wanted.w);
    while (arc != SDTP_NONE && !sdtp_arc_is(&arcs[arc], &wanted))
        arc = arcs[arc].next[side];
    return arc;
}

/* tracker.c */

/* Makes room in every array that has an entry for each point. */
bool sdtp_tracker_reserve_points(sdtp_tracker_t *tracker, size_t count);

/* Brings `view` and `queue` up to date after `points` has changed. */
void sdtp_tracker_refresh(sdtp_tracker_t *tracker);

/* arcs.c */

/* Needs room in `arcs`. Linking and unlinking in reverse order gives each arc its old number. */
uint32_t sdtp_arc_link(sdtp_tracker_t *tracker, sdtp_constraint_t constraint);
void sdtp_arc_unlink(sdtp_tracker_t *tracker, uint32_t arc);

/* trail.c */

/* Makes room for a change that drops and adds so many arcs, and may touch every point. */
bool sdtp_trail_reserve(sdtp_tracker_t *tracker, size_t drop_count, size_t add_count);

static inline sdtp_change_t *sdtp_trail_push(sdtp_tracker_t *tracker, sdtp_change_kind_t kind,
                                             uint32_t index)
{
    sdtp_change_t *change = (sdtp_change_t *)tracker->trail.items + tracker->trail.count++;
    change->kind = kind;
    change->index = index;
    return change;
}

/* Takes changes back until the trail has this length. */
void sdtp_trail_undo(sdtp_tracker_t *tracker, size_t length);

/* Forgets the trail unless a mark is open. */
void sdtp_trail_settle(sdtp_tracker_t *tracker);

/* support.c */

/* False only if a time certainly rests neither on an SDTP_DROPPED arc nor on the point `other`. */
bool sdtp_may_rest_on(const sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_point_t point,
                      sdtp_point_t other);

/* A bound on how far a time can fall when the marked arcs go. The search for a better one ends when
 * it is down to `harmless`. */
uint64_t sdtp_most_fall(const sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_point_t point,
                        uint64_t harmless);

/* Takes one side's labels from a schedule that was solved elsewhere, and overwrites that. */
void sdtp_adopt_schedule(sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_time_t *schedule);

/* propagate.c */

/* What has happened to the network since its labels were right. */
typedef struct {
    size_t drop_count;           /* the first entries of `dropped` */
    uint64_t most_scans;         /* after which to give up, or 0 */
    size_t added, added_end;     /* the entries of the trail that added arcs */
    const sdtp_point_t *restart; /* points to solve again from their first windows */
    size_t restart_count;
    bool may_fail_early; /* against the latest times, which the change has not reached yet */
    bool loosens;        /* so those may give way */
    bool to_keep;        /* so supports must be kept up */
} sdtp_update_t;

/* Makes one side right again, and saves the old labels on the trail. False if there is no schedule.
 */
bool sdtp_propagate(sdtp_tracker_t *tracker, sdtp_side_t side, const sdtp_update_t *update);

/* queries.c */

sdtp_status_t sdtp_tracker_accept_goal(sdtp_tracker_t *tracker, sdtp_goal_t goal);

/* move.c */

/* Probes a move, and applies it too if it is `to_keep`. */
sdtp_status_t sdtp_judge(sdtp_tracker_t *tracker, const sdtp_constraint_t *drop, size_t drop_count,
                         const sdtp_constraint_t *add, size_t add_count, bool to_keep);

/* Probes one more constraint, whose weight may be any span. If it is feasible and `schedule` is not
 * NULL, that gets the earliest schedule. Needs sdtp_trail_reserve(). */
bool sdtp_try_constraint(sdtp_tracker_t *tracker, sdtp_constraint_t constraint,
                         sdtp_time_t *schedule);

/* Makes a network of the state that a valid move would leave, feasible or not. */
sdtp_status_t sdtp_network_after_move(sdtp_tracker_t *tracker, const sdtp_move_t *move,
                                      sdtp_network_t **out);

#endif
