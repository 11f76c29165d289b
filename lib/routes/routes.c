/* Setting routes up, reading them, and replacing their stops. */
#include "network/accept.h"
#include "routes/legs.h"
#include "tracker/duration.h"

#include <inttypes.h>

static sdtp_status_t move_stop(sdtp_tracker_t *tracker, sdtp_point_t point, uint32_t place,
                               sdtp_time_t service)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const sdtp_route_record_t *route = sdtp_route_of(graph, point);
    sdtp_stop_t *stop = sdtp_change_stop(tracker, point, sdtp_stops(graph)[point].route);
    stop->place = place;
    stop->service = service;
    if (!route)
        return SDTP_OK;
    sdtp_status_t status = sdtp_has_place(graph, point, route->travel)
                               ? SDTP_OK
                               : sdtp_reject_place(tracker, point, route->travel);
    if (status == SDTP_OK && point != route->start)
        status = sdtp_lay_leg(tracker, route->travel, sdtp_previous(graph, point), point);
    if (status == SDTP_OK && point != route->end)
        status = sdtp_lay_leg(tracker, route->travel, point, sdtp_next(graph, point));
    return status;
}

sdtp_status_t sdtp_tracker_set_stop(sdtp_tracker_t *tracker, sdtp_point_t point, uint32_t place,
                                    sdtp_time_t service)
{
    sdtp_status_t status = sdtp_accept_idle(tracker);
    if (status != SDTP_OK)
        return status;
    char *message = sdtp_message_of(tracker);
    status = sdtp_accept_point(tracker->graph.view.point_count, point, message);
    if (status == SDTP_OK && (service < 0 || service > SDTP_TIME_MAX))
        status =
            SDTP_FAIL(message, SDTP_ERROR_RANGE,
                      "point %" PRIu32 ": the service time %" PRId64 " is not between 0 and 2^61",
                      point, service);
    if (status == SDTP_OK && place == SDTP_NONE)
        status = SDTP_FAIL(message, SDTP_ERROR_ARGUMENT, "no travel has the place %" PRIu32, place);
    if (status == SDTP_OK)
        status = sdtp_change_begin(tracker, 5);
    return status == SDTP_OK
               ? sdtp_conclude(tracker, move_stop(tracker, point, place, service), NULL)
               : status;
}

/* Puts a free point on a route, as yet with no legs. */
static sdtp_status_t enrol(sdtp_tracker_t *tracker, sdtp_point_t point, sdtp_route_t route)
{
    const sdtp_travel_t *travel = sdtp_routes(&tracker->graph)[route].travel;
    if (!sdtp_is_free(&tracker->graph, point))
        return sdtp_reject_free(tracker, point);
    if (!sdtp_has_place(&tracker->graph, point, travel))
        return sdtp_reject_place(tracker, point, travel);
    sdtp_change_stop(tracker, point, route);
    return SDTP_OK;
}

sdtp_status_t sdtp_route_add(sdtp_tracker_t *tracker, const sdtp_travel_t *travel,
                             sdtp_point_t start, sdtp_point_t end, sdtp_route_t *out)
{
    sdtp_status_t status = sdtp_accept_idle(tracker);
    if (status == SDTP_OK && (!travel || start == end))
        status =
            SDTP_FAIL(sdtp_message_of(tracker), SDTP_ERROR_ARGUMENT, "%s",
                      travel ? "a route's start and end must be two points" : "the travel is NULL");
    if (status == SDTP_OK)
        status = sdtp_change_begin(tracker, 5);
    if (status != SDTP_OK)
        return status;
    const sdtp_route_t route = (sdtp_route_t)tracker->graph.routes.count;
    sdtp_route_record_t *record =
        sdtp_array_push(&tracker->graph.routes, &tracker->allocator, sizeof *record);
    if (!record)
        return SDTP_OUT_OF_MEMORY(sdtp_message_of(tracker));
    *record = (sdtp_route_record_t){travel, start, .end = end};
    if (travel->timing.place_count > 0) {
        record->timing = &travel->timing;
        tracker->graph.is_timed = tracker->graph.has_gaps = true;
    }
    sdtp_trail_push(tracker, SDTP_ADDED_ROUTE, route);
    status = enrol(tracker, start, route);
    if (status == SDTP_OK)
        status = enrol(tracker, end, route);
    if (status == SDTP_OK)
        status = sdtp_lay_leg(tracker, travel, start, end);
    status = sdtp_conclude(tracker, status, NULL);
    if (status == SDTP_OK && out)
        *out = route;
    return status;
}

sdtp_status_t sdtp_route_set_duration_cost(sdtp_tracker_t *tracker, sdtp_route_t route,
                                           int64_t rate)
{
    sdtp_status_t status = sdtp_accept_idle(tracker);
    if (status != SDTP_OK)
        return status;
    if (route >= tracker->graph.routes.count)
        return sdtp_reject_route(tracker, route);
    if (rate < 0)
        return SDTP_FAIL(sdtp_message_of(tracker), SDTP_ERROR_ARGUMENT,
                         "the rate %" PRId64 " is negative", rate);
    tracker->graph.has_durations |= rate > 0;
    status = sdtp_change_begin(tracker, 1);
    return status == SDTP_OK ? sdtp_conclude(tracker, sdtp_charge_route(tracker, route, rate), NULL)
                             : status;
}

sdtp_status_t sdtp_route_duration(sdtp_tracker_t *tracker, sdtp_route_t route, sdtp_time_t *least,
                                  sdtp_time_t *departure)
{
    const sdtp_status_t status = sdtp_accept_answer(tracker, least);
    if (status != SDTP_OK)
        return status;
    return route < tracker->graph.routes.count
               ? sdtp_least_duration(tracker, route, least, departure)
               : sdtp_reject_route(tracker, route);
}

size_t sdtp_route_count(const sdtp_tracker_t *tracker)
{
    return tracker ? tracker->graph.routes.count : 0;
}

static size_t stop_count(const sdtp_graph_t *graph, sdtp_route_t route)
{
    size_t count = 0;
    for (sdtp_point_t at = sdtp_routes(graph)[route].start; at != SDTP_NONE;
         at = sdtp_next(graph, at))
        count++;
    return count;
}

sdtp_status_t sdtp_route_stops(sdtp_tracker_t *tracker, sdtp_route_t route, sdtp_point_t *stops,
                               size_t capacity, size_t *count)
{
    const sdtp_status_t status = sdtp_accept_answer(tracker, count);
    if (status != SDTP_OK)
        return status;
    const sdtp_graph_t *graph = &tracker->graph;
    if (route >= graph->routes.count)
        return sdtp_reject_route(tracker, route);
    if (!stops || capacity < graph->view.point_count)
        *count = stop_count(graph, route);
    if (!stops)
        return SDTP_OK;
    if (capacity < graph->view.point_count && capacity < *count)
        return SDTP_FAIL(sdtp_message_of(tracker), SDTP_ERROR_ARGUMENT,
                         "there is room for %zu stops, but route %" PRIu32 " has %zu", capacity,
                         route, *count);
    size_t written = 0;
    for (sdtp_point_t at = sdtp_routes(graph)[route].start; at != SDTP_NONE;
         at = sdtp_next(graph, at))
        stops[written++] = at;
    *count = written;
    return SDTP_OK;
}

sdtp_status_t sdtp_route_locate(const sdtp_tracker_t *tracker, sdtp_point_t point,
                                sdtp_position_t *out)
{
    if (!tracker || !out || point >= tracker->graph.view.point_count)
        return SDTP_ERROR_ARGUMENT;
    const sdtp_graph_t *graph = &tracker->graph;
    *out = (sdtp_position_t){sdtp_stops(graph)[point].route, sdtp_previous(graph, point),
                             sdtp_next(graph, point)};
    return SDTP_OK;
}

/* Legs that stay are left alone, so the wave starts only where the route differs. */
static sdtp_status_t restop(sdtp_tracker_t *tracker, sdtp_route_t route, const sdtp_point_t *stops,
                            size_t count)
{
    const sdtp_graph_t *graph = &tracker->graph;
    const sdtp_route_record_t *record = &sdtp_routes(graph)[route];
    const size_t first_released = tracker->trail.count;
    for (sdtp_point_t at = sdtp_next(graph, record->start); at != record->end;
         at = sdtp_next(graph, at))
        sdtp_change_stop(tracker, at, SDTP_NONE);
    const size_t last_released = tracker->trail.count;
    sdtp_status_t status = SDTP_OK;
    for (size_t k = 1; k + 1 < count && status == SDTP_OK; k++)
        status = enrol(tracker, stops[k], route);
    for (size_t k = first_released; k < last_released; k++) {
        const sdtp_point_t point = ((const sdtp_record_t *)tracker->trail.items)[k].index;
        if (sdtp_is_free(graph, point))
            sdtp_cut_leg(tracker, point);
    }
    for (size_t k = 1; k < count && status == SDTP_OK; k++)
        if (sdtp_next(graph, stops[k - 1]) != stops[k])
            status = sdtp_lay_leg(tracker, record->travel, stops[k - 1], stops[k]);
    return status;
}

sdtp_status_t sdtp_route_set_stops(sdtp_tracker_t *tracker, sdtp_route_t route,
                                   const sdtp_point_t *stops, size_t count)
{
    sdtp_status_t status = sdtp_accept_idle(tracker);
    if (status == SDTP_OK)
        status = sdtp_accept_list(stops, count, 0, "stop", sdtp_message_of(tracker));
    if (status != SDTP_OK)
        return status;
    const sdtp_graph_t *graph = &tracker->graph;
    if (route >= graph->routes.count)
        return sdtp_reject_route(tracker, route);
    const sdtp_route_record_t *record = &sdtp_routes(graph)[route];
    if (count < 2 || stops[0] != record->start || stops[count - 1] != record->end)
        return SDTP_FAIL(sdtp_message_of(tracker), SDTP_ERROR_ARGUMENT,
                         "the stops of route %" PRIu32 " must begin with point %" PRIu32
                         " and end with point %" PRIu32,
                         route, record->start, record->end);
    status =
        sdtp_change_begin(tracker, 2 * (uint64_t)stop_count(graph, route) + 3 * (uint64_t)count);
    return status == SDTP_OK ? sdtp_conclude(tracker, restop(tracker, route, stops, count), NULL)
                             : status;
}
