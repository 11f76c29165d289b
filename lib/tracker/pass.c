#include "tracker/pass.h"

#include "tracker/ranks.h"

/* The label that one offer forces. False if the point has no window left. */
SDTP_INLINE bool follow(const sdtp_view_t *view, sdtp_point_t point, sdtp_time_t offer,
                        int64_t tail_rank, sdtp_label_t *label)
{
    sdtp_window_t rest = {offer, label->limit};
    if (offer <= label->time || offer > label->limit) {
        if (!sdtp_view_fit(view, point, offer, &rest))
            return false;
        tail_rank = offer > sdtp_view_window(view, point, 0).lo ? tail_rank : INT64_MIN;
    }
    *label = (sdtp_label_t){rest.lo, rest.hi, sdtp_rank_after(tail_rank, rest.lo)};
    return true;
}

/* Edits come in any order, so a stop may be passed twice, or fail behind a time that is yet to
 * fall. The limit on records bounds the first, and the wave has the last word on the second. */
SDTP_INLINE sdtp_status_t pass(sdtp_tracker_t *tracker, sdtp_side_t side, size_t edits_end,
                               bool to_keep)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const sdtp_view_t view = sdtp_side_view(graph, side);
    const sdtp_stop_t *stops = sdtp_stops(graph);
    sdtp_node_t *nodes = graph->nodes;
    sdtp_record_t *trail = tracker->trail.items, *log = trail + tracker->trail.count;
    const sdtp_record_t *const log_start = log, *const log_end = log + view.point_count;
    const size_t first = tracker->before.trail_length;
    const bool is_priced = side == SDTP_EARLY && tracker->ledger.point_count > 0;
    bool is_settled = true;
    for (size_t k = 0; k < edits_end - first && is_settled; k++) {
        const sdtp_record_t *edit = &trail[side == SDTP_EARLY ? first + k : edits_end - 1 - k];
        if (edit->kind != SDTP_CHANGED_LEG) {
            is_settled = edit->kind == SDTP_CHANGED_STOP;
            continue;
        }
        const sdtp_stop_t *from = &stops[edit->index];
        sdtp_route_record_t *route =
            from->route != SDTP_NONE ? &sdtp_routes(graph)[from->route] : NULL;
        is_settled = (route ? route->tied_count : nodes[edit->index].degree) == 0;
        if (route && to_keep)
            route->sheet.is_fresh = false;
        sdtp_point_t point = side == SDTP_EARLY && route ? from->neighbour[side] : edit->index;
        sdtp_point_t tail = stops[point].neighbour[!side];
        sdtp_label_t last = {-SDTP_ENDLESS, 0, 0};
        sdtp_time_t lag = 0;
        if (tail != SDTP_NONE) {
            last = nodes[tail].label[side];
            lag = from->leg.lag;
        }
        while (is_settled) {
            sdtp_label_t *label = &nodes[point].label[side], next = *label;
            is_settled = follow(&view, point, last.time + lag, last.rank, &next) && log < log_end;
            if (!is_settled || ((next.time ^ label->time) | (next.rank ^ label->rank)) == 0)
                break;
            *log++ = (sdtp_record_t){(sdtp_record_kind_t)side, point, {.label = *label}};
            if (is_priced) {
                sdtp_ledger_book(&tracker->ledger, point, label->time, next.time);
                sdtp_ledger_outdate(&tracker->ledger, point);
            }
            last = *label = next;
            tail = point;
            if ((point = stops[tail].neighbour[side]) == SDTP_NONE)
                break;
            lag = stops[side == SDTP_EARLY ? tail : point].leg.lag;
        }
    }
    tracker->trail.count += (size_t)(log - log_start);
    tracker->steps += (size_t)(log - log_start) + edits_end - first;
    return is_settled ? SDTP_OK : SDTP_GIVES_UP;
}

sdtp_status_t sdtp_pass(sdtp_tracker_t *tracker, sdtp_side_t side, size_t edits_end, bool to_keep)
{
    return side == SDTP_EARLY ? pass(tracker, SDTP_EARLY, edits_end, to_keep)
                              : pass(tracker, SDTP_LATE, edits_end, true);
}
