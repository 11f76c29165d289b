#include "routes/placements.h"

#include "network/accept.h"
#include "tracker/curves.h"

#include <inttypes.h>

/* The legs to and from a point, in place of the one that it splits. */
typedef struct {
    sdtp_leg_t in, out;
    sdtp_point_t next;
} detour_t;

SDTP_INLINE sdtp_status_t plan_detour(sdtp_tracker_t *tracker, sdtp_placement_t placement,
                                      detour_t *detour)
{
    const sdtp_graph_t *graph = &tracker->graph;
    if (SDTP_RARELY(!sdtp_is_free(graph, placement.point)))
        return sdtp_reject_free(tracker, placement.point);
    if (SDTP_RARELY(!sdtp_is_after(graph, placement.after)))
        return sdtp_reject_after(tracker, placement.after);
    const sdtp_travel_t *travel = sdtp_route_under(graph, placement.after)->travel;
    if (SDTP_RARELY(!sdtp_has_place(graph, placement.point, travel)))
        return sdtp_reject_place(tracker, placement.point, travel);
    detour->next = sdtp_next(graph, placement.after);
    detour->in = sdtp_leg_between(graph, travel, placement.after, placement.point);
    detour->out = sdtp_leg_between(graph, travel, placement.point, detour->next);
    return SDTP_RARELY((detour->in.lag | detour->out.lag) < 0) ? sdtp_reject_trip(tracker)
                                                               : SDTP_OK;
}

SDTP_INLINE sdtp_status_t insert(sdtp_tracker_t *tracker, const sdtp_placement_t *placements,
                                 size_t count, const sdtp_pricing_t *pricing)
{
    sdtp_status_t status = sdtp_change_begin(tracker, 3 * (uint64_t)count);
    tracker->only_tightens = true;
    for (size_t k = 0; k < count && status == SDTP_OK; k++) {
        const sdtp_placement_t placement = placements[k];
        detour_t detour = {{0, 0}, {0, 0}, 0};
        status = plan_detour(tracker, placement, &detour);
        if (SDTP_RARELY(status != SDTP_OK))
            break;
        const sdtp_stop_t *after = &sdtp_stops(&tracker->graph)[placement.after];
        tracker->only_tightens &= detour.in.lag >= after->leg.lag - detour.out.lag;
        sdtp_change_stop(tracker, placement.point, after->route);
        sdtp_change_leg(tracker, placement.after, placement.point, detour.in);
        sdtp_change_leg(tracker, placement.point, detour.next, detour.out);
    }
    return sdtp_conclude(tracker, status, pricing);
}

SDTP_INLINE sdtp_time_t slowest_lag(const sdtp_curve_t *curve)
{
    return sdtp_min(sdtp_plus(curve->service, sdtp_curve_lags(curve).hi), SDTP_ENDLESS);
}

/* For a detour that is in time at the least lags of its legs, and so has both roads. */
static SDTP_NOINLINE bool is_in_time_by_the_hour(const sdtp_graph_t *graph,
                                                 sdtp_placement_t placement, sdtp_point_t next)
{
    const sdtp_timing_t *timing = sdtp_route_under(graph, placement.after)->timing;
    const sdtp_curve_t in = sdtp_curve_between(graph, timing, placement.after, placement.point),
                       out = sdtp_curve_between(graph, timing, placement.point, next);
    const sdtp_view_t view = sdtp_side_view(graph, SDTP_EARLY);
    sdtp_window_t rest;
    /* The greatest lags often decide, with no search among pairs or periods. */
    if (sdtp_view_fit(&view, placement.point,
                      sdtp_earliest(graph, placement.after) + slowest_lag(&in), &rest) &&
        rest.lo + slowest_lag(&out) <= sdtp_latest(graph, next))
        return true;
    return sdtp_view_fit(&view, placement.point,
                         sdtp_cross(&in, false, sdtp_earliest(graph, placement.after)).value,
                         &rest) &&
           sdtp_cross(&out, false, rest.lo).value <= sdtp_latest(graph, next);
}

/* For a point without arcs on a route that stands alone: the earliest time before it and the latest
 * after it depend on nothing else, so they decide. */
SDTP_INLINE sdtp_status_t price_plainly(sdtp_tracker_t *tracker, sdtp_placement_t placement,
                                        sdtp_pricing_t pricing)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const sdtp_view_t view = sdtp_side_view(graph, SDTP_EARLY);
    detour_t detour = {{0, 0}, {0, 0}, 0};
    sdtp_window_t rest;
    const sdtp_status_t status = plan_detour(tracker, placement, &detour);
    if (SDTP_RARELY(status != SDTP_OK))
        return status;
    if (!sdtp_view_fit(&view, placement.point,
                       sdtp_earliest(graph, placement.after) + detour.in.lag, &rest) ||
        rest.lo + detour.out.lag > sdtp_latest(graph, detour.next))
        return SDTP_INFEASIBLE;
    if (SDTP_RARELY(sdtp_route_under(graph, placement.after)->timing != NULL) &&
        !is_in_time_by_the_hour(graph, placement, detour.next))
        return SDTP_INFEASIBLE;
    const int64_t cost = (int64_t)tracker->ledger.totals.legs.low;
    const int64_t others = cost - sdtp_stops(graph)[placement.after].leg.cost;
    return sdtp_quote(cost, sdtp_plus(sdtp_plus(others, detour.in.cost), detour.out.cost),
                      pricing.below, pricing.change);
}

sdtp_status_t sdtp_price_placements(sdtp_tracker_t *tracker, const sdtp_placement_t *placements,
                                    size_t count, sdtp_pricing_t pricing)
{
    const sdtp_graph_t *graph = &tracker->graph;
    if (count == 1 && sdtp_is_free(graph, placements->point) &&
        sdtp_is_after(graph, placements->after) && graph->nodes[placements->point].degree == 0 &&
        sdtp_stands_alone(tracker, sdtp_route_under(graph, placements->after)))
        return price_plainly(tracker, *placements, pricing);
    return insert(tracker, placements, count, &pricing);
}

SDTP_INLINE sdtp_status_t accept_list(sdtp_tracker_t *tracker, sdtp_status_t status,
                                      const void *items, size_t count, const char *noun)
{
    return status == SDTP_OK && SDTP_RARELY(!items || count > SDTP_COUNT_MAX)
               ? sdtp_accept_list(items, count, 0, noun, sdtp_message_of(tracker))
               : status;
}

sdtp_status_t sdtp_route_insert(sdtp_tracker_t *tracker, const sdtp_placement_t *placements,
                                size_t count)
{
    const sdtp_status_t status =
        accept_list(tracker, sdtp_accept_idle(tracker), placements, count, "placement");
    return status == SDTP_OK ? insert(tracker, placements, count, NULL) : status;
}

sdtp_status_t sdtp_route_price_insert(sdtp_tracker_t *tracker, const sdtp_placement_t *placements,
                                      size_t count, int64_t below, int64_t *change)
{
    const sdtp_status_t status =
        accept_list(tracker, sdtp_prepare_pricing(tracker, change), placements, count, "placement");
    return status == SDTP_OK ? sdtp_report_overflow(
                                   tracker, sdtp_price_placements(tracker, placements, count,
                                                                  (sdtp_pricing_t){below, change}))
                             : status;
}

static sdtp_status_t reject_removal(sdtp_tracker_t *tracker, sdtp_point_t point)
{
    char *message = sdtp_message_of(tracker);
    if (sdtp_accept_point(tracker->graph.view.point_count, point, message) == SDTP_OK)
        sdtp_say(message, "point %" PRIu32 " cannot be removed, since it is %s", point,
                 sdtp_is_free(&tracker->graph, point) ? "on no route" : "a route's start or end");
    return SDTP_ERROR_ARGUMENT;
}

static sdtp_status_t take_off(sdtp_tracker_t *tracker, const sdtp_point_t *points, size_t count,
                              const sdtp_pricing_t *pricing)
{
    const sdtp_graph_t *graph = &tracker->graph;
    sdtp_status_t status = sdtp_change_begin(tracker, 3 * (uint64_t)count);
    for (size_t k = 0; k < count && status == SDTP_OK; k++) {
        const sdtp_point_t point = points[k];
        if (SDTP_RARELY(!sdtp_is_after(graph, point) || sdtp_previous(graph, point) == SDTP_NONE))
            return sdtp_change_cancel(tracker, reject_removal(tracker, point));
        const sdtp_travel_t *travel = sdtp_route_under(graph, point)->travel;
        sdtp_change_stop(tracker, point, SDTP_NONE);
        status =
            sdtp_lay_leg(tracker, travel, sdtp_previous(graph, point), sdtp_next(graph, point));
    }
    return sdtp_conclude(tracker, status, pricing);
}

sdtp_status_t sdtp_route_remove(sdtp_tracker_t *tracker, const sdtp_point_t *points, size_t count)
{
    const sdtp_status_t status =
        accept_list(tracker, sdtp_accept_idle(tracker), points, count, "point");
    return status == SDTP_OK ? take_off(tracker, points, count, NULL) : status;
}

sdtp_status_t sdtp_route_price_remove(sdtp_tracker_t *tracker, const sdtp_point_t *points,
                                      size_t count, int64_t below, int64_t *change)
{
    const sdtp_status_t status =
        accept_list(tracker, sdtp_prepare_pricing(tracker, change), points, count, "point");
    return status == SDTP_OK
               ? sdtp_report_overflow(
                     tracker, take_off(tracker, points, count, &(sdtp_pricing_t){below, change}))
               : status;
}
