/* A sweep over departures. From each it drives to the end, and then skips those that a lap proves
 * to be no better than the best so far. Where the duration is falling, it tries the far end first.
 */
#include "tracker/duration.h"

#include "timed/lap.h"
#include "tracker/curves.h"

/* False if there is no window left. */
static bool wait_for_window(const sdtp_view_t *view, sdtp_point_t point, sdtp_lap_t *lap)
{
    sdtp_window_t rest;
    if (!sdtp_view_fit(view, point, lap->time, &rest))
        return false;
    sdtp_lap_cross(lap, rest.lo > lap->time ? (sdtp_crossing_t){rest.lo, rest.lo, 0, 1, 0}
                                            : (sdtp_crossing_t){rest.lo, rest.hi, 1, 1, 0});
    return true;
}

/* From one end of a route to the other, as a side sees it. */
static bool drive(sdtp_tracker_t *tracker, sdtp_side_t side, sdtp_point_t at, sdtp_time_t time,
                  sdtp_lap_t *lap)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const sdtp_view_t view = sdtp_side_view(graph, side);
    for (*lap = sdtp_lap_from(time); wait_for_window(&view, at, lap); tracker->steps++) {
        const sdtp_hop_t hop = sdtp_leg_hop(graph, side, at);
        if (hop.to == SDTP_NONE)
            return true;
        sdtp_lap_cross(lap, sdtp_cross_hop(graph, side, at, hop.to, hop, lap->time));
        at = hop.to;
    }
    return false;
}

sdtp_status_t sdtp_least_duration(sdtp_tracker_t *tracker, sdtp_route_t route, sdtp_time_t *least)
{
    const sdtp_route_record_t *record = &sdtp_routes(&tracker->graph)[route];
    sdtp_time_t best = INT64_MAX, time = sdtp_opening(&tracker->graph, SDTP_EARLY, record->start);
    sdtp_lap_t lap, other;
    while (time <= SDTP_TIME_MAX && drive(tracker, SDTP_EARLY, record->start, time, &lap)) {
        if (SDTP_RARELY(tracker->steps >= tracker->next_poll) &&
            sdtp_tracker_poll(tracker) != SDTP_OK)
            return SDTP_STOPPED;
        if (lap.slopes[1] <= 0) {
            /* It has waited, so it can leave as late as still arrives then. */
            drive(tracker, SDTP_LATE, record->end, -lap.time, &other);
            best = sdtp_min(best, lap.time + other.time);
            time = 1 - other.time;
            continue;
        }
        best = sdtp_min(best, lap.time - time);
        if (!lap.is_level && lap.slopes[0] < 1 && lap.reach > 0 &&
            drive(tracker, SDTP_EARLY, record->start, time + lap.reach, &other))
            best = sdtp_min(best, other.time - other.start);
        time = sdtp_lap_skip(&lap, best);
    }
    *least = best;
    return best < INT64_MAX ? SDTP_OK : SDTP_INFEASIBLE;
}

sdtp_status_t sdtp_charge_route(sdtp_tracker_t *tracker, sdtp_route_t route, int64_t rate)
{
    sdtp_duration_t *duration = &sdtp_routes(&tracker->graph)[route].duration;
    sdtp_time_t least = 0;
    const sdtp_status_t status = rate > 0 ? sdtp_least_duration(tracker, route, &least) : SDTP_OK;
    if (status != SDTP_OK)
        return status;
    const int64_t charge = sdtp_times(rate, least);
    sdtp_trail_push(tracker, SDTP_CHANGED_DURATION, route)->was.duration = *duration;
    sdtp_sum_add(&tracker->ledger.totals.legs, charge - duration->charge);
    *duration = (sdtp_duration_t){rate, charge};
    return SDTP_OK;
}

sdtp_status_t sdtp_charge_durations(sdtp_tracker_t *tracker)
{
    const sdtp_record_t *trail = tracker->trail.items;
    const uint64_t stamp = ++tracker->search.stamp;
    sdtp_status_t status = SDTP_OK;
    for (size_t at = tracker->before.trail_length, end = tracker->trail.count;
         at < end && status == SDTP_OK; at++) {
        const bool is_on_point =
            trail[at].kind == SDTP_CHANGED_LEG || trail[at].kind == SDTP_REPLACED_WINDOWS;
        sdtp_route_record_t *route =
            is_on_point ? sdtp_route_of(&tracker->graph, trail[at].index) : NULL;
        if (route && route->duration.rate > 0 && route->charged_at != stamp) {
            route->charged_at = stamp;
            status =
                sdtp_charge_route(tracker, (sdtp_route_t)(route - sdtp_routes(&tracker->graph)),
                                  route->duration.rate);
        }
    }
    return status;
}

int64_t sdtp_duration_charges(const sdtp_graph_t *graph)
{
    int64_t total = 0;
    for (size_t route = 0; graph->has_durations && route < graph->routes.count; route++)
        total += sdtp_routes(graph)[route].duration.charge;
    return total;
}
