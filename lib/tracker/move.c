/* Probing and applying moves.
 *
 * Most moves of a local search fail, and fail near the added arcs: some point's earliest time,
 * pushed along them, passes another's latest. That is a proof if the drops cannot loosen the two by
 * as much, and finding it changes nothing. Only the other moves are carried out on the graph. */
#include "tracker/tracker_private.h"

#include <inttypes.h>

/* Looking for a path among the added arcs is cubic, so larger moves just count as loosening. */
enum {
    SMALL_MOVE = 8
};

/* Whether a path of added arcs is at least as tight as a dropped one. */
SDTP_INLINE bool is_implied(const sdtp_move_t *move, sdtp_constraint_t dropped)
{
    sdtp_point_t at = dropped.i;
    sdtp_time_t weight = 0;
    for (size_t step = 0; step < move->add_count && sdtp_on_axis(weight); step++) {
        const sdtp_constraint_t *next = move->add;
        while (next->i != at)
            if (++next == move->add + move->add_count)
                return false;
        weight += sdtp_weight_stored(next->w);
        at = next->j;
        if (at == dropped.j)
            return weight <= dropped.w;
    }
    return false;
}

SDTP_INLINE void restore_drops(sdtp_tracker_t *tracker, const sdtp_move_t *move, size_t count)
{
    const uint32_t *dropped = tracker->dropped.items;
    for (size_t k = 0; k < count; k++)
        sdtp_arcs(tracker)[dropped[k]].weight = sdtp_weight_stored(move->drop[k].w);
}

static sdtp_status_t reject_drop(sdtp_tracker_t *tracker, const sdtp_move_t *move, size_t index)
{
    const sdtp_constraint_t c = move->drop[index];
    char *message = tracker->points->message;
    restore_drops(tracker, move, index);
    if (!sdtp_constraint_valid(c, tracker->view.point_count))
        return sdtp_constraint_reject(c, tracker->view.point_count, "dropped constraint", index,
                                      message);
    return SDTP_FAIL(message, SDTP_ERROR_NOT_FOUND,
                     "dropped constraint %zu, s[%" PRIu32 "] - s[%" PRIu32 "] <= %" PRId64
                     ", is not in the network",
                     index, c.i, c.j, c.w);
}

SDTP_INLINE bool is_list(const sdtp_constraint_t *list, size_t count)
{
    return (list || count == 0) && count <= SDTP_COUNT_MAX;
}

/* Checks a move and gives its dropped arcs their marker weights, which restore_drops() takes off.
 */
SDTP_INLINE sdtp_status_t begin_move(sdtp_tracker_t *tracker, const sdtp_move_t *move,
                                     bool *loosens)
{
    if (!tracker)
        return SDTP_ERROR_ARGUMENT;
    const uint32_t point_count = tracker->view.point_count;
    if (SDTP_RARELY(!is_list(move->drop, move->drop_count) || !is_list(move->add, move->add_count)))
        return SDTP_FAIL(tracker->points->message,
                         move->drop_count > SDTP_COUNT_MAX || move->add_count > SDTP_COUNT_MAX
                             ? SDTP_ERROR_LIMIT
                             : SDTP_ERROR_ARGUMENT,
                         "the list of constraints to drop or to add is NULL, or longer than %d",
                         SDTP_COUNT_MAX);
    if (!sdtp_array_reserve(&tracker->dropped, &tracker->allocator, move->drop_count,
                            sizeof(uint32_t)))
        return SDTP_OUT_OF_MEMORY(tracker->points->message);
    for (size_t k = 0; k < move->add_count; k++)
        if (SDTP_RARELY(!sdtp_constraint_valid(move->add[k], point_count)))
            return sdtp_constraint_reject(move->add[k], point_count, "added constraint", k,
                                          tracker->points->message);
    uint32_t *dropped = tracker->dropped.items;
    for (size_t k = 0; k < move->drop_count; k++) {
        const sdtp_constraint_t drop = move->drop[k];
        dropped[k] =
            sdtp_constraint_valid(drop, point_count) ? sdtp_arc_find(tracker, drop) : SDTP_NONE;
        if (SDTP_RARELY(dropped[k] == SDTP_NONE))
            return reject_drop(tracker, move, k);
        const bool implied = move->add_count <= SMALL_MOVE && is_implied(move, drop);
        sdtp_arcs(tracker)[dropped[k]].weight = implied ? SDTP_IMPLIED : SDTP_DROPPED;
        *loosens |= !implied;
    }
    return SDTP_OK;
}

/* An earliest time on its way along added arcs. */
typedef struct {
    sdtp_point_t origin, at;
    sdtp_time_t time;
    uint64_t jumped; /* how much of the rise it owes to gaps */
} courier_t;

/* Whether the courier is past its point's latest time, even after all that the drops may loosen. */
SDTP_INLINE bool is_too_late(sdtp_tracker_t *tracker, const courier_t *courier, bool loosens)
{
    const sdtp_time_t latest = -tracker->nodes[courier->at].label[SDTP_LATE].time;
    if (courier->time <= latest || !loosens)
        return courier->time > latest;
    uint64_t spare = (uint64_t)courier->time - (uint64_t)latest - 1;
    const uint64_t delay = sdtp_most_fall(tracker, SDTP_LATE, courier->at, spare / 2);
    if (delay > spare)
        return false;
    spare -= delay;
    spare = spare > courier->jumped ? spare - courier->jumped : 0;
    return sdtp_most_fall(tracker, SDTP_EARLY, courier->origin, spare) <= spare;
}

/* Sends a courier along the added arcs, for as long as each continues the one before. */
SDTP_INLINE bool fails_at_once(sdtp_tracker_t *tracker, const sdtp_move_t *move, bool loosens)
{
    const sdtp_view_t view = sdtp_view_facing(&tracker->view, false);
    courier_t courier = {.at = SDTP_NONE};
    for (size_t k = 0; k < move->add_count; k++) {
        const sdtp_constraint_t arc = move->add[k];
        const sdtp_time_t earliest = tracker->nodes[arc.i].label[SDTP_EARLY].time;
        sdtp_window_t rest;
        if (arc.i == courier.at && courier.jumped <= SDTP_SPAN_MAX &&
            sdtp_view_fit(&view, arc.i, courier.time, &rest) &&
            (rest.lo >= earliest ||
             (loosens && sdtp_most_fall(tracker, SDTP_EARLY, arc.i, 0) > 0))) {
            courier.jumped += (uint64_t)rest.lo - (uint64_t)courier.time;
            courier.time = rest.lo;
        } else {
            courier = (courier_t){.origin = arc.i, .time = earliest};
        }
        courier.at = arc.j;
        courier.time -= sdtp_weight_stored(arc.w);
        if (is_too_late(tracker, &courier, loosens))
            return true;
    }
    return false;
}

static sdtp_update_t link_additions(sdtp_tracker_t *tracker, const sdtp_constraint_t *add,
                                    size_t count)
{
    const size_t start = tracker->trail.count;
    for (size_t k = 0; k < count; k++) {
        const sdtp_constraint_t stored = {add[k].i, add[k].j, sdtp_weight_stored(add[k].w)};
        sdtp_trail_push(tracker, SDTP_ADDED_ARC, sdtp_arc_link(tracker, stored));
    }
    return (sdtp_update_t){.added = start, .added_end = start + count, .may_fail_early = true};
}

static void unlink_drops(sdtp_tracker_t *tracker, const sdtp_move_t *move)
{
    const uint32_t *dropped = tracker->dropped.items;
    for (size_t k = 0; k < move->drop_count; k++) {
        sdtp_constraint_t *was =
            &sdtp_trail_push(tracker, SDTP_DROPPED_ARC, dropped[k])->was.constraint;
        *was = move->drop[k];
        was->w = sdtp_weight_stored(was->w);
        sdtp_arc_unlink(tracker, dropped[k]);
    }
}

static sdtp_status_t carry_out(sdtp_tracker_t *tracker, const sdtp_move_t *move, bool loosens,
                               bool to_keep)
{
    if (move->add_count > SDTP_COUNT_MAX - tracker->arcs.count)
        return SDTP_FAIL(tracker->points->message, SDTP_ERROR_LIMIT, "more than %d constraints",
                         SDTP_COUNT_MAX);
    if (!sdtp_trail_reserve(tracker, move->drop_count, move->add_count))
        return SDTP_OUT_OF_MEMORY(tracker->points->message);
    /* A kept time cannot go on resting on an implied arc. Only in a plain insertion can the added
     * arcs take over at once; in a larger move, other arcs might displace them as supports first.
     */
    const bool is_insertion =
        move->drop_count == 1 && move->add_count == 2 && move->add[0].i == move->drop[0].i;
    const uint32_t *dropped = tracker->dropped.items;
    for (size_t k = 0; to_keep && !is_insertion && k < move->drop_count; k++)
        sdtp_arcs(tracker)[dropped[k]].weight = SDTP_DROPPED;
    sdtp_update_t update = link_additions(tracker, move->add, move->add_count);
    update.drop_count = move->drop_count;
    update.loosens = loosens;
    update.to_keep = to_keep;
    const bool feasible = sdtp_propagate(tracker, SDTP_EARLY, &update);
    if (feasible && to_keep) {
        sdtp_propagate(tracker, SDTP_LATE, &update);
        unlink_drops(tracker, move);
        sdtp_trail_settle(tracker);
    } else {
        sdtp_trail_undo(tracker, update.added);
    }
    return feasible ? SDTP_OK : SDTP_INFEASIBLE;
}

sdtp_status_t sdtp_judge(sdtp_tracker_t *tracker, const sdtp_constraint_t *drop, size_t drop_count,
                         const sdtp_constraint_t *add, size_t add_count, bool to_keep)
{
    const sdtp_move_t move = {drop, add, drop_count, add_count};
    bool loosens = false;
    sdtp_status_t status = begin_move(tracker, &move, &loosens);
    if (status != SDTP_OK)
        return status;
    status = fails_at_once(tracker, &move, loosens) ? SDTP_INFEASIBLE
                                                    : carry_out(tracker, &move, loosens, to_keep);
    if (status != SDTP_OK || !to_keep)
        restore_drops(tracker, &move, move.drop_count);
    return status;
}

sdtp_status_t sdtp_tracker_apply(sdtp_tracker_t *tracker, const sdtp_constraint_t *drop,
                                 size_t drop_count, const sdtp_constraint_t *add, size_t add_count)
{
    return sdtp_judge(tracker, drop, drop_count, add, add_count, true);
}

bool sdtp_try_constraint(sdtp_tracker_t *tracker, sdtp_constraint_t constraint,
                         sdtp_time_t *schedule)
{
    const sdtp_update_t update = link_additions(tracker, &constraint, 1);
    const bool feasible = sdtp_propagate(tracker, SDTP_EARLY, &update);
    if (feasible && schedule)
        sdtp_tracker_schedule(tracker, SDTP_EARLIEST, schedule, tracker->view.point_count);
    sdtp_trail_undo(tracker, update.added);
    return feasible;
}

sdtp_status_t sdtp_network_after_move(sdtp_tracker_t *tracker, const sdtp_move_t *move,
                                      sdtp_network_t **out)
{
    bool loosens = false;
    sdtp_status_t status = begin_move(tracker, move, &loosens);
    if (status != SDTP_OK)
        return status;
    status = sdtp_tracker_to_network(tracker, &tracker->allocator, out);
    restore_drops(tracker, move, move->drop_count);
    return status == SDTP_OK ? sdtp_network_add_constraints(*out, move->add, move->add_count)
                             : status;
}
