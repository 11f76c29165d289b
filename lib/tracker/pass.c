#include "tracker/pass.h"

#include "tracker/curves.h"
#include "tracker/ranks.h"

typedef struct {
    sdtp_tracker_t *tracker;
    sdtp_side_t side;
    bool is_priced, is_timed;
    sdtp_record_t *log, *log_end;
    sdtp_point_t second; /* of the points that the last pass looked at */
} pass_t;

/* The label that one offer forces. False if the point has no window left. */
SDTP_INLINE bool follow(const sdtp_view_t *view, sdtp_point_t point, sdtp_time_t offer,
                        int64_t tail_rank, sdtp_label_t *label)
{
    sdtp_window_t rest = sdtp_view_window(view, point, 0);
    tail_rank = offer > rest.lo ? tail_rank : INT64_MIN;
    rest.lo = sdtp_max(rest.lo, offer);
    if (offer > rest.hi && !sdtp_view_fit(view, point, offer, &rest))
        return false;
    *label = (sdtp_label_t){rest.lo, rest.hi, sdtp_rank_after(tail_rank, rest.lo)};
    return true;
}

SDTP_INLINE sdtp_time_t offer_along(const pass_t *pass, sdtp_point_t tail, sdtp_point_t head,
                                    sdtp_time_t time)
{
    const sdtp_graph_t *graph = &pass->tracker->graph;
    const sdtp_hop_t leg = {
        .lag = sdtp_stops(graph)[pass->side == SDTP_EARLY ? tail : head].leg.lag, .is_leg = true};
    return sdtp_offer(graph, pass->is_timed, pass->side, tail, head, leg, time);
}

/* Starts at a point, with what its tail offers. */
SDTP_INLINE bool pass_from(pass_t *pass, sdtp_point_t point, sdtp_time_t offer, int64_t rank)
{
    const sdtp_side_t side = pass->side;
    const sdtp_view_t view = sdtp_side_view(&pass->tracker->graph, side);
    sdtp_node_t *nodes = pass->tracker->graph.nodes;
    const sdtp_record_t *const start = pass->log;
    const sdtp_point_t *onward = sdtp_neighbours(&pass->tracker->graph, side),
                       second = onward[point];
    for (;;) {
        sdtp_label_t *label = &nodes[point].label[side];
        sdtp_label_t next = {offer, label->limit, sdtp_rank_after(rank, offer)};
        /* Mostly a stop just moves on within its window. */
        if (SDTP_RARELY((uint64_t)(offer - label->time - 1) >=
                        (uint64_t)(label->limit - label->time))) {
            /* Where nothing can fall, a stop that is not pushed needs no look at its windows. */
            if (pass->tracker->only_tightens && (offer <= label->time) & (rank < label->rank))
                break;
            if (SDTP_RARELY(!follow(&view, point, offer, rank, &next)))
                return false;
            if (((next.time ^ label->time) | (next.rank ^ label->rank)) == 0)
                break;
        }
        if (SDTP_RARELY(pass->log == pass->log_end))
            return false;
        *pass->log++ = (sdtp_record_t){(sdtp_record_kind_t)side, point, {.label = *label}};
        if (pass->is_priced) {
            sdtp_ledger_book(&pass->tracker->ledger, point, label->time, next.time);
            sdtp_ledger_outdate(&pass->tracker->ledger, point);
        }
        *label = next;
        const sdtp_point_t tail = point;
        if ((point = onward[tail]) == SDTP_NONE)
            break;
        offer = offer_along(pass, tail, point, next.time);
        rank = next.rank;
    }
    pass->second = pass->log > start ? second : SDTP_NONE;
    return true;
}

SDTP_INLINE bool pass_edit(pass_t *pass, sdtp_point_t from, bool to_keep)
{
    const sdtp_graph_t *graph = &pass->tracker->graph;
    const sdtp_stop_t *stop = &sdtp_stops(graph)[from];
    if (stop->route == SDTP_NONE)
        return graph->nodes[from].degree == 0 && pass_from(pass, from, -SDTP_TIME_MAX, 0);
    sdtp_route_record_t *route = &sdtp_routes(graph)[stop->route];
    const sdtp_point_t to = sdtp_next(graph, from);
    const sdtp_point_t head = pass->side == SDTP_EARLY ? to : from;
    const sdtp_label_t *tail =
        &graph->nodes[pass->side == SDTP_EARLY ? from : to].label[pass->side];
    if (to_keep && pass->side == SDTP_EARLY)
        route->sheet.is_fresh = false;
    return route->tied_count == 0 &&
           (head == pass->second ||
            pass_from(pass, head,
                      offer_along(pass, pass->side == SDTP_EARLY ? from : to, head, tail->time),
                      tail->rank));
}

/* Edits come in any order, so a stop may be passed twice, or fail behind a time that is yet to
 * fall. The limit on records bounds the first, and the wave has the last word on the second. */
SDTP_INLINE sdtp_status_t pass_edits(sdtp_tracker_t *tracker, sdtp_side_t side, size_t edits_end,
                                     bool to_keep, bool is_priced, bool is_timed)
{
    sdtp_record_t *trail = tracker->trail.items, *log = trail + tracker->trail.count;
    pass_t pass = {tracker,  side, is_priced,
                   is_timed, log,  log + tracker->graph.view.point_count + SDTP_MOST_RAISES,
                   SDTP_NONE};
    const size_t first = tracker->before.trail_length;
    size_t left = edits_end - first;
    for (; left > 0; left--) {
        const sdtp_record_t *edit =
            &trail[side == SDTP_EARLY ? edits_end - left : first + left - 1];
        if (edit->kind != SDTP_CHANGED_STOP && edit->kind != SDTP_CHANGED_DURATION &&
            SDTP_RARELY(edit->kind != SDTP_CHANGED_LEG || !pass_edit(&pass, edit->index, to_keep)))
            break;
    }
    tracker->trail.count += (size_t)(pass.log - log);
    tracker->steps += (size_t)(pass.log - log) + edits_end - first;
    return left == 0 ? SDTP_OK : SDTP_GIVES_UP;
}

sdtp_status_t sdtp_pass(sdtp_tracker_t *tracker, sdtp_side_t side, size_t edits_end, bool to_keep)
{
    const bool is_priced = side == SDTP_EARLY && tracker->ledger.point_count > 0;
    if (SDTP_RARELY(tracker->graph.is_timed))
        return pass_edits(tracker, side, edits_end, to_keep, is_priced, true);
    if (side == SDTP_LATE)
        return pass_edits(tracker, SDTP_LATE, edits_end, true, false, false);
    return is_priced ? pass_edits(tracker, SDTP_EARLY, edits_end, to_keep, true, false)
                     : pass_edits(tracker, SDTP_EARLY, edits_end, to_keep, false, false);
}
