/* The least that a route can last, taken alone, and the charge for that. */
#ifndef SDTP_TRACKER_DURATION_H
#define SDTP_TRACKER_DURATION_H

#include "tracker/trail.h"

sdtp_status_t sdtp_least_duration(sdtp_tracker_t *tracker, sdtp_route_t route, sdtp_time_t *least,
                                  sdtp_time_t *departure);

/* Edits a route's rate and charge, which counts among the legs. It takes one record. */
sdtp_status_t sdtp_charge_route(sdtp_tracker_t *tracker, sdtp_route_t route, int64_t rate);

/* Does that for each route with a rate that the change under way has edited. */
sdtp_status_t sdtp_charge_durations(sdtp_tracker_t *tracker);

/* Of all routes. */
int64_t sdtp_duration_charges(const sdtp_graph_t *graph);

#endif
