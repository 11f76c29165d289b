/* A sweep over departures. From each it drives to the end, and then skips those that a lap proves
 * to be no better than the best so far. Where the duration is falling, it tries the far end first.
 *
 * Where a slow leg and a fast one cancel, rounding alone decides and a lap proves little. But the
 * rounding then repeats, so the sweep looks for that period and strides over its repeats. */
#include "tracker/duration.h"

#include "timed/lap.h"
#include "tracker/curves.h"

enum {
    SHORT_SKIP = 16,
    FEW_REPEATS = 8
};

typedef struct {
    sdtp_tracker_t *tracker;
    const sdtp_route_record_t *route;
    sdtp_time_t least, departure; /* the best so far */
} sweep_t;

static void consider(sweep_t *sweep, sdtp_time_t departure, sdtp_time_t arrival)
{
    if (arrival - departure < sweep->least) {
        sweep->least = arrival - departure;
        sweep->departure = departure;
    }
}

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

/* How often a departure can move on by `stride`, with every stop moving on by one same step each
 * time. The durations of those are on a line, so the best is at one of its ends. */
static int64_t count_repeats(sweep_t *sweep, sdtp_time_t departure, sdtp_time_t stride)
{
    const sdtp_graph_t *graph = &sweep->tracker->graph;
    const sdtp_view_t view = sdtp_side_view(graph, SDTP_EARLY);
    sdtp_time_t time = departure, step = stride;
    int64_t repeats = INT64_MAX;
    for (sdtp_point_t at = sweep->route->start; repeats > 0; sweep->tracker->steps++) {
        sdtp_window_t rest;
        if (step == 0 || !sdtp_view_fit(&view, at, time, &rest) || rest.lo > time)
            return 0;
        repeats = sdtp_min(repeats, (rest.hi - time) / step);
        const sdtp_hop_t hop = sdtp_leg_hop(graph, SDTP_EARLY, at);
        if (repeats == 0 || hop.to == SDTP_NONE)
            break;
        const sdtp_crossing_t one = sdtp_cross_hop(graph, SDTP_EARLY, at, hop.to, hop, time),
                              next =
                                  sdtp_cross_hop(graph, SDTP_EARLY, at, hop.to, hop, time + step);
        const int64_t drift = next.rounding - one.rounding;
        repeats = sdtp_min(repeats, (one.until - time) / step);
        if (drift != 0)
            repeats =
                sdtp_min(repeats, (drift > 0 ? one.run - 1 - one.rounding : -one.rounding) / drift);
        time = one.value;
        step = next.value - one.value;
        at = hop.to;
    }
    if (repeats <= 0)
        return 0;
    consider(sweep, departure, time);
    consider(sweep, departure + repeats * stride, time + repeats * step);
    return repeats;
}

/* How many departures from `time` on a stride settles; 0 unless it is a period of the rounding. */
static sdtp_time_t stride_over(sweep_t *sweep, sdtp_time_t time, sdtp_time_t stride)
{
    int64_t repeats = INT64_MAX;
    for (sdtp_time_t offset = 0; offset < stride && repeats >= FEW_REPEATS; offset++)
        repeats = sdtp_min(repeats, count_repeats(sweep, time + offset, stride));
    return repeats >= FEW_REPEATS ? (repeats + 1) * stride : 0;
}

sdtp_status_t sdtp_least_duration(sdtp_tracker_t *tracker, sdtp_route_t route, sdtp_time_t *least,
                                  sdtp_time_t *departure)
{
    const sdtp_route_record_t *record = &sdtp_routes(&tracker->graph)[route];
    sweep_t sweep = {tracker, record, INT64_MAX, 0};
    sdtp_time_t time = sdtp_opening(&tracker->graph, SDTP_EARLY, record->start), stride = 0;
    sdtp_lap_t lap, other;
    while (time <= SDTP_TIME_MAX && drive(tracker, SDTP_EARLY, record->start, time, &lap)) {
        if (SDTP_RARELY(tracker->steps >= tracker->next_poll) &&
            sdtp_tracker_poll(tracker) != SDTP_OK)
            return SDTP_STOPPED;
        if (lap.slopes[1] <= 0) {
            /* It has waited, so it can leave as late as still arrives then. */
            drive(tracker, SDTP_LATE, record->end, -lap.time, &other);
            consider(&sweep, -other.time, lap.time);
            time = 1 - other.time;
            continue;
        }
        consider(&sweep, time, lap.time);
        if (!lap.is_level && lap.slopes[0] < 1 && lap.reach > 0 &&
            drive(tracker, SDTP_EARLY, record->start, time + lap.reach, &other))
            consider(&sweep, other.start, other.time);
        const sdtp_time_t skip = sdtp_lap_skip(&lap, sweep.least) - time;
        stride = skip < SHORT_SKIP && skip < lap.reach ? stride + 1 : 0;
        const sdtp_time_t settled = stride > 0 ? stride_over(&sweep, time, stride) : 0;
        stride = settled > 0 ? 0 : stride;
        time += sdtp_max(skip, settled);
    }
    if (sweep.least == INT64_MAX)
        return SDTP_INFEASIBLE;
    *least = sweep.least;
    if (departure)
        *departure = sweep.departure;
    return SDTP_OK;
}

sdtp_status_t sdtp_charge_route(sdtp_tracker_t *tracker, sdtp_route_t route, int64_t rate)
{
    sdtp_duration_t *duration = &sdtp_routes(&tracker->graph)[route].duration;
    sdtp_time_t least = 0;
    const sdtp_status_t status =
        rate > 0 ? sdtp_least_duration(tracker, route, &least, NULL) : SDTP_OK;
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
