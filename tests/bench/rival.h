/* The code that a routing programmer would write in place of the library. It knows its one problem,
 * checks no argument, and relies on the triangle inequality. */
#ifndef BENCH_RIVAL_H
#define BENCH_RIVAL_H

#include "towns.h"

/* As a price: infeasible. As a time: past every window. */
#define RIVAL_NEVER (INT64_MAX / 4)

/* The times follow from windows and legs alone, except in home care, which has no `latest`. */
typedef struct {
    sdtp_point_t point;
    uint32_t place;
    int32_t service, leg; /* to the next stop */
    sdtp_time_t earliest, latest;
} rival_stop_t;

typedef struct {
    rival_stop_t *stops;
    uint32_t count;
} rival_route_t;

/* A time that a trial has raised. */
typedef struct {
    rival_stop_t *stop;
    sdtp_time_t was;
} rival_raise_t;

typedef struct {
    rival_stop_t *after;
    int64_t bound;
    sdtp_time_t start;
} rival_spot_t;

typedef struct {
    const town_t *town;
    const town_point_t *points;
    int32_t *times;
    rival_route_t *routes, *saved; /* one that is not saved has a count of 0 there */
    sdtp_route_t *touched;
    size_t touched_count;
    rival_stop_t **stop_of; /* NULL off the routes */
    sdtp_route_t *route_of;
    int64_t length, lateness, saved_length, saved_lateness;
    rival_stop_t *trial;
    uint32_t *trial_index;
    rival_raise_t *raises;
    rival_spot_t *spots;
} rival_t;

static inline const int32_t *rival_row(const rival_t *rival, uint32_t place)
{
    return rival->times + (size_t)place * rival->town->place_count;
}

static inline sdtp_time_t rival_max(sdtp_time_t a, sdtp_time_t b)
{
    return a > b ? a : b;
}

rival_t rival_create(const town_t *town);
void rival_free(rival_t *rival);

void rival_remove(rival_t *rival, const sdtp_point_t *points, size_t count);
void rival_insert(rival_t *rival, const sdtp_placement_t *placements, size_t count);

/* Keeps or takes back all changes since the last call. */
void rival_conclude(rival_t *rival, bool keep);

/* Each gives a price, or RIVAL_NEVER. */
int64_t rival_cheapest_visit(rival_t *rival, const sdtp_request_t *request);
int64_t rival_cheapest_ride(rival_t *rival, const sdtp_request_t *request);
int64_t rival_cheapest_care(rival_t *rival, const sdtp_request_t *request);
int64_t rival_price_exchange(const rival_t *rival, sdtp_stretch_t a, sdtp_stretch_t b);

/* Home care's times, after an insertion and after a removal. */
void rival_push_care(rival_t *rival, const sdtp_placement_t *placements, size_t count);
void rival_retime_care(rival_t *rival);

/* Saves a route before its first change. */
rival_route_t *rival_edit(rival_t *rival, sdtp_route_t route);

#endif
