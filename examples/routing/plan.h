/* Routes that are being changed. The tracker holds them, and answers every question about time and
 * cost. The plan adds what is the host's business: loads, skills and the size of the fleet. */
#ifndef ROUTING_PLAN_H
#define ROUTING_PLAN_H

#include "model.h"

typedef struct {
    uint32_t visit_count;
    int64_t last_load;
    bool is_touched; /* since the step began */
} tour_t;

typedef struct {
    uint32_t *jobs;
    uint32_t count;
} jobs_t;

typedef struct {
    pool_t memory;
    const model_t *model;
    sdtp_tracker_t *tracker;
    jobs_t out;           /* those on no route */
    tour_t *tours;        /* one for each route */
    uint32_t route_end;   /* no route from here on has been used */
    uint32_t used, fleet; /* how many routes have visits, and how many may */
    int64_t *loads;       /* on board when leaving each stop */
    sdtp_point_t *nexts;  /* the stop after each */

    sdtp_mark_t mark; /* of the step under way */
    jobs_t was_out;
    uint64_t blinks;

    sdtp_point_t *stops, *points; /* scratch */
    sdtp_route_t *routes[2];
} plan_t;

/* Starts from a copy of `routes`. */
void plan_create(plan_t *plan, const model_t *model, const sdtp_tracker_t *routes);
void plan_free(plan_t *plan);

/* A step is begun, and then kept or taken back. It overlooks one place in a hundred, which the
 * random `blinks` choose. */
void plan_begin(plan_t *plan, uint64_t blinks);
void plan_end(plan_t *plan, bool is_kept);

sdtp_route_t plan_route_of(const plan_t *plan, sdtp_point_t point);

/* A route's stops with both ends, until the plan next changes. */
const sdtp_point_t *plan_stops(plan_t *plan, sdtp_route_t route);

/* Puts a job that is out at its cheapest place. False if none costs less than `below`. */
bool plan_insert(plan_t *plan, uint32_t job, int64_t below);

/* Takes out the jobs of all these visits, or none if that would be infeasible. */
void plan_remove(plan_t *plan, const sdtp_point_t *visits, size_t count);

#endif
