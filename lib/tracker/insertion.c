/* A shortcut for the commonest probe by far: a visit between two neighbours, where the two new legs
 * are at least as long as the one they replace. Nothing can fall then, so the old leg may stay, and
 * all bounds hold. move.c gives the same verdicts, and takes over when this one is unsure. */
#include "tracker/tracker_private.h"

/* A push that raises more points than this may be going round a negative cycle. */
enum {
    MOST_RAISES = 192
};

typedef struct {
    sdtp_time_t time, limit;
    sdtp_point_t point;
} raise_t;

/* The log of raises is both the queue and the way back, so there are no stamps to keep. */
typedef struct {
    sdtp_view_t view;
    sdtp_side_t side;
    sdtp_node_t *nodes;
    const sdtp_arc_t *arcs;
    sdtp_constraint_t legs[2]; /* as this side sees them, in order */
    raise_t *log;
    size_t count;
} push_t;

/* False if the point cannot go so far, or the log is full. */
SDTP_INLINE bool raise_to(push_t *push, sdtp_point_t point, sdtp_time_t time)
{
    sdtp_label_t *label = &push->nodes[point].label[push->side];
    if (time <= label->time)
        return true;
    if (SDTP_RARELY(time > -push->nodes[point].label[!push->side].time ||
                    push->count == MOST_RAISES))
        return false;
    push->log[push->count++] = (raise_t){label->time, label->limit, point};
    sdtp_window_t rest = {time, label->limit};
    if (time > rest.hi)
        sdtp_view_fit(&push->view, point, time, &rest);
    label->time = rest.lo;
    label->limit = rest.hi;
    return true;
}

SDTP_INLINE bool relax_leg(push_t *push, sdtp_constraint_t leg)
{
    return raise_to(push, leg.j, push->nodes[leg.i].label[push->side].time - leg.w);
}

SDTP_INLINE bool scan(push_t *push, sdtp_point_t point)
{
    const sdtp_side_t side = push->side;
    for (int k = 0; k < 2; k++)
        if (SDTP_RARELY(point == push->legs[k].i) && !relax_leg(push, push->legs[k]))
            return false;
    const sdtp_time_t time = push->nodes[point].label[side].time;
    for (uint32_t arc = push->nodes[point].first[side]; arc != SDTP_NONE;
         arc = push->arcs[arc].next[side])
        if (!raise_to(push, push->arcs[arc].end[!side], time - push->arcs[arc].weight))
            return false;
    return true;
}

/* SDTP_STOPPED if the log fills up. */
SDTP_INLINE sdtp_status_t push_through(sdtp_tracker_t *tracker, sdtp_side_t side,
                                       sdtp_constraint_t first, sdtp_constraint_t second,
                                       raise_t *log)
{
    push_t push = {sdtp_view_facing(&tracker->view, side == SDTP_LATE),
                   side,
                   tracker->nodes,
                   sdtp_arcs(tracker),
                   {first, second},
                   log,
                   0};
    bool fits = relax_leg(&push, first) && relax_leg(&push, second);
    for (size_t next = 0; next < push.count && fits; next++)
        fits = scan(&push, log[next].point);
    const sdtp_status_t status = fits                       ? SDTP_OK
                                 : push.count < MOST_RAISES ? SDTP_INFEASIBLE
                                                            : SDTP_STOPPED;
    while (push.count > 0) {
        const raise_t *raise = &log[--push.count];
        push.nodes[raise->point].label[side].time = raise->time;
        push.nodes[raise->point].label[side].limit = raise->limit;
    }
    return status;
}

/* Where the visit could be between its neighbours' bounds, if it had no gaps. */
SDTP_INLINE sdtp_window_t room_for_visit(const sdtp_node_t *nodes, const sdtp_constraint_t *legs)
{
    const sdtp_label_t *visit = nodes[legs[0].j].label;
    return (sdtp_window_t){
        sdtp_max(nodes[legs[0].i].label[SDTP_EARLY].time - legs[0].w, visit[SDTP_EARLY].time),
        -sdtp_max(nodes[legs[1].j].label[SDTP_LATE].time - legs[1].w, visit[SDTP_LATE].time)};
}

/* Either schedule can be repaired to show that the visit fits, so take the one that must give less.
 */
static SDTP_NOINLINE sdtp_status_t try_to_fit(sdtp_tracker_t *tracker, const sdtp_constraint_t *leg,
                                              const sdtp_constraint_t *legs)
{
    if (sdtp_arc_find(tracker, *leg) == SDTP_NONE)
        return sdtp_judge(tracker, leg, 1, legs, 2, false);
    const sdtp_constraint_t to = legs[0], from = legs[1];
    const sdtp_window_t room = room_for_visit(tracker->nodes, legs);
    if (room.lo > room.hi)
        return SDTP_INFEASIBLE;
    const sdtp_time_t delay = room.lo - from.w - tracker->nodes[from.j].label[SDTP_EARLY].time;
    const sdtp_time_t advance = -room.hi - to.w - tracker->nodes[to.i].label[SDTP_LATE].time;
    raise_t log[MOST_RAISES];
    const sdtp_status_t status =
        delay <= advance
            ? push_through(tracker, SDTP_EARLY, to, from, log)
            : push_through(tracker, SDTP_LATE, (sdtp_constraint_t){from.j, from.i, from.w},
                           (sdtp_constraint_t){to.j, to.i, to.w}, log);
    return status == SDTP_STOPPED ? sdtp_judge(tracker, leg, 1, legs, 2, false) : status;
}

SDTP_INLINE bool is_detour(uint32_t point_count, const sdtp_constraint_t *leg,
                           const sdtp_constraint_t *legs)
{
    const uint64_t half = SDTP_TIME_MAX;
    return ((legs[0].i ^ leg->i) | (legs[0].j ^ legs[1].i) | (legs[1].j ^ leg->j)) == 0 &&
           leg->i < point_count && leg->j < point_count && legs[0].j < point_count &&
           ((half + (uint64_t)leg->w) | (half + (uint64_t)legs[0].w) |
            (half + (uint64_t)legs[1].w)) < 2 * half &&
           legs[0].w + legs[1].w <= leg->w;
}

sdtp_status_t sdtp_tracker_probe(sdtp_tracker_t *tracker, const sdtp_constraint_t *drop,
                                 size_t drop_count, const sdtp_constraint_t *add, size_t add_count)
{
    if (SDTP_RARELY(drop_count != 1 || add_count != 2))
        return sdtp_judge(tracker, drop, drop_count, add, add_count, false);
    if (SDTP_RARELY(!tracker) || SDTP_RARELY(!drop) || SDTP_RARELY(!add) ||
        SDTP_RARELY(!is_detour(tracker->view.point_count, drop, add)))
        return sdtp_judge(tracker, drop, 1, add, 2, false);
    /* Most insertions are plainly too early or too late. One test for both is predictable, so the
     * processor overlaps each probe with the next. */
    const sdtp_window_t room = room_for_visit(tracker->nodes, add);
    if (SDTP_RARELY(room.lo <= room.hi))
        return try_to_fit(tracker, drop, add);
    const uint32_t arc = sdtp_first_candidate(tracker, *drop, &(bool){false});
    if (SDTP_RARELY(arc == SDTP_NONE || !sdtp_arc_is(&sdtp_arcs(tracker)[arc], drop)))
        return try_to_fit(tracker, drop, add);
    return SDTP_INFEASIBLE;
}
