/* The head of each new hop gets a bit, which stands in its node in place of a note. A chain of
 * raises collects the bits that it passes, and to meet one again without a jump proves a negative
 * cycle. */
#include "tracker/push.h"

#include "tracker/ranks.h"

enum {
    MOST_EDITS = 32
};

/* What a raise adds to its record on the trail. */
typedef struct {
    sdtp_time_t time;
    uint32_t passed;
} raise_t;

typedef struct {
    sdtp_tracker_t *tracker;
    sdtp_node_t *nodes;
    sdtp_side_t side;
    bool is_ranked, is_priced, has_ceiling;
    int64_t sure_below;
    int64_t spare; /* what the cost may yet rise by */
    sdtp_time_t worst;
    sdtp_record_t *log;
    raise_t *raises;
    size_t count;
} push_t;

/* False once the cost has reached the ceiling. */
SDTP_INLINE bool book(push_t *push, sdtp_point_t point, sdtp_time_t from, sdtp_time_t to)
{
    const sdtp_ledger_t *ledger = &push->tracker->ledger;
    const sdtp_due_t due = sdtp_due(ledger, point);
    if (to <= due.after)
        return true;
    push->spare -= sdtp_late_rise(ledger, due, from, to);
    if (SDTP_RARELY(to - due.after > push->worst) && push->spare > 0) {
        push->spare -= sdtp_times(to - due.after - push->worst, ledger->worst_rate);
        push->worst = to - due.after;
    }
    return push->spare > 0;
}

SDTP_INLINE sdtp_status_t raise_to(push_t *push, sdtp_point_t point, sdtp_time_t offer,
                                   int64_t tail_rank, uint32_t passed)
{
    sdtp_node_t *node = &push->nodes[point];
    sdtp_label_t *label = &node->label[push->side];
    const sdtp_label_t *latest = &node->label[SDTP_LATE];
    if ((passed & node->note) != 0)
        return SDTP_INFEASIBLE;
    if (SDTP_RARELY(push->count == SDTP_MOST_RAISES))
        return SDTP_GIVES_UP;
    sdtp_window_t rest = {offer, label->limit};
    const sdtp_view_t view = sdtp_side_view(&push->tracker->graph, push->side);
    if ((push->side == SDTP_EARLY && offer > -latest->time && latest->rank < push->sure_below) ||
        (offer > rest.hi && !sdtp_view_fit(&view, point, offer, &rest))) {
        push->tracker->has_overrun = true;
        return SDTP_INFEASIBLE;
    }
    if (push->is_priced && !book(push, point, label->time, rest.lo))
        return push->has_ceiling ? SDTP_INFEASIBLE : SDTP_GIVES_UP;
    push->raises[push->count] = (raise_t){rest.lo, (rest.lo == offer ? passed : 0) | node->note};
    push->log[push->count++] =
        (sdtp_record_t){(sdtp_record_kind_t)push->side, point, {.label = *label}};
    label->time = rest.lo;
    label->limit = rest.hi;
    if (push->is_ranked) {
        label->rank = sdtp_rank_after(tail_rank, rest.lo);
        sdtp_outdate(push->tracker, point);
    }
    return SDTP_OK;
}

/* A head that stays, though its tail has passed its rank, must not rest on that tail. */
SDTP_INLINE sdtp_status_t relax(push_t *push, sdtp_hop_t hop, sdtp_label_t tail, int64_t old_rank,
                                uint32_t passed)
{
    const sdtp_label_t *head = &push->nodes[hop.to].label[push->side];
    if (tail.time + hop.lag > head->time)
        return raise_to(push, hop.to, tail.time + hop.lag, tail.rank, passed);
    return push->is_ranked && (head->rank >= old_rank) & (head->rank <= tail.rank) &&
                   !sdtp_is_grounded(push->tracker, push->side, hop.to)
               ? SDTP_GIVES_UP
               : SDTP_OK;
}

SDTP_INLINE sdtp_status_t scan(push_t *push, size_t index)
{
    const sdtp_graph_t *graph = &push->tracker->graph;
    const sdtp_record_t *record = &push->log[index];
    const sdtp_label_t tail = push->nodes[record->index].label[push->side];
    const bool is_overtaken = tail.time != push->raises[index].time;
    const uint32_t passed = is_overtaken ? 0 : push->raises[index].passed;
    if (is_overtaken && !push->is_ranked)
        return SDTP_OK;
    sdtp_hop_t hop = sdtp_leg_hop(graph, push->side, record->index);
    sdtp_status_t status =
        hop.to != SDTP_NONE ? relax(push, hop, tail, record->was.label.rank, passed) : SDTP_OK;
    while (status == SDTP_OK && (hop = sdtp_hop_after(graph, push->side, hop)).to != SDTP_NONE)
        status = relax(push, hop, tail, record->was.label.rank, passed);
    return status;
}

/* Lists the new hops as this side sees them, in the order of its time, and gives out the bits. */
SDTP_INLINE size_t list_gains(const push_t *push, const sdtp_record_t *edits, size_t edit_count,
                              sdtp_constraint_t *gains)
{
    size_t count = 0;
    for (size_t k = 0; k < edit_count; k++) {
        sdtp_constraint_t hop;
        if (!sdtp_gain_of(&push->tracker->graph,
                          &edits[push->side == SDTP_EARLY ? k : edit_count - 1 - k], &hop))
            continue;
        gains[count] = push->side == SDTP_EARLY ? hop : (sdtp_constraint_t){hop.j, hop.i, hop.w};
        push->nodes[gains[count].j].note = UINT32_C(1) << count;
        count++;
        if (push->is_ranked && push->side == SDTP_EARLY)
            sdtp_outdate(push->tracker, hop.i);
    }
    return count;
}

/* The heads of lost hops have kept their times, but must now owe them to others. */
SDTP_INLINE bool survives_losses(const push_t *push, const sdtp_record_t *edits, size_t edit_count)
{
    for (size_t k = 0; k < edit_count; k++) {
        sdtp_constraint_t hop;
        if (sdtp_loss_of(&edits[k], &hop) &&
            !sdtp_is_grounded(push->tracker, push->side, push->side == SDTP_EARLY ? hop.j : hop.i))
            return false;
    }
    return true;
}

SDTP_INLINE sdtp_status_t run(sdtp_tracker_t *tracker, sdtp_side_t side, size_t edits_end,
                              bool is_ranked, bool is_priced, uint64_t ceiling)
{
    sdtp_record_t *trail = tracker->trail.items;
    const sdtp_record_t *edits = trail + tracker->before.trail_length;
    const size_t edit_count = edits_end - tracker->before.trail_length;
    const uint64_t cost = is_priced ? (uint64_t)sdtp_ledger_cost(&tracker->ledger) : 0;
    if (edit_count > MOST_EDITS)
        return SDTP_GIVES_UP;
    if (cost >= ceiling)
        return SDTP_INFEASIBLE;
    const int64_t spare = ceiling < SDTP_TOO_MUCH ? (int64_t)(ceiling - cost) : SDTP_TOO_MUCH;
    raise_t raises[SDTP_MOST_RAISES];
    sdtp_constraint_t gains[MOST_EDITS];
    push_t push = {.tracker = tracker,
                   .nodes = tracker->graph.nodes,
                   .side = side,
                   .is_ranked = is_ranked,
                   .is_priced = is_priced,
                   .sure_below = tracker->backlog.sure_below,
                   .has_ceiling = ceiling < SDTP_TOO_MUCH,
                   .spare = spare,
                   .worst = tracker->ledger.totals.worst,
                   .log = trail + tracker->trail.count,
                   .raises = raises};
    const size_t gain_count = list_gains(&push, edits, edit_count, gains);
    sdtp_status_t status = SDTP_OK;
    for (size_t k = 0; k < gain_count && status == SDTP_OK; k++) {
        const sdtp_label_t *tail = &push.nodes[gains[k].i].label[side];
        if (tail->time - gains[k].w > push.nodes[gains[k].j].label[side].time)
            status = raise_to(&push, gains[k].j, tail->time - gains[k].w, tail->rank, 0);
    }
    for (size_t next = 0; next < push.count && status == SDTP_OK; next++)
        status = scan(&push, next);
    for (size_t k = 0; k < gain_count; k++)
        push.nodes[gains[k].j].note = 0;
    tracker->trail.count += push.count;
    tracker->steps += push.count + edit_count;
    if (is_priced && status == SDTP_OK) {
        sdtp_ledger_t *ledger = &tracker->ledger;
        sdtp_sum_add(&ledger->totals.late,
                     spare - push.spare - (push.worst - ledger->totals.worst) * ledger->worst_rate);
        ledger->totals.worst = ledger->worst_rate > 0 ? push.worst : 0;
    }
    return is_ranked && status == SDTP_OK && !survives_losses(&push, edits, edit_count)
               ? SDTP_GIVES_UP
               : status;
}

sdtp_status_t sdtp_push_try(sdtp_tracker_t *tracker, size_t edits_end, uint64_t ceiling)
{
    return tracker->ledger.point_count > 0 && ceiling != SDTP_UNPRICED
               ? run(tracker, SDTP_EARLY, edits_end, false, true, ceiling)
               : run(tracker, SDTP_EARLY, edits_end, false, false, SDTP_NO_CEILING);
}

sdtp_status_t sdtp_push_settle(sdtp_tracker_t *tracker, sdtp_side_t side, size_t edits_end)
{
    return side == SDTP_EARLY ? run(tracker, SDTP_EARLY, edits_end, true,
                                    tracker->ledger.point_count > 0, SDTP_NO_CEILING)
                              : run(tracker, SDTP_LATE, edits_end, true, false, SDTP_NO_CEILING);
}
