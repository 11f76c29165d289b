#include "plan.h"

#include <string.h>

const sdtp_point_t *plan_stops(plan_t *plan, sdtp_route_t route)
{
    size_t count = 0;
    must(sdtp_route_stops(plan->tracker, route, plan->stops, plan->model->problem->visit_count + 2,
                          &count));
    return plan->stops;
}

sdtp_route_t plan_route_of(const plan_t *plan, sdtp_point_t point)
{
    sdtp_position_t position;
    must(sdtp_route_locate(plan->tracker, point, &position));
    return position.route;
}

/* Brings the loads up to date after a route has changed. */
static void recount(plan_t *plan, sdtp_route_t route)
{
    const sdtp_point_t *stops = plan_stops(plan, route);
    tour_t tour = {.is_touched = true};
    for (; is_visit(plan->model, stops[1]); stops++, tour.visit_count++) {
        plan->nexts[stops[0]] = stops[1];
        plan->loads[stops[1]] = tour.last_load += plan->model->loads[stops[1]];
    }
    plan->used += (uint32_t)((tour.visit_count > 0) - (plan->tours[route].visit_count > 0));
    plan->tours[route] = tour;
    if (tour.visit_count > 0 && route >= plan->route_end)
        plan->route_end = route + 1;
}

void plan_create(plan_t *plan, const model_t *model, const sdtp_tracker_t *routes)
{
    const size_t points = sdtp_tracker_point_count(routes), vehicles = sdtp_route_count(routes);
    *plan = (plan_t){.model = model, .fleet = (uint32_t)vehicles};
    must(sdtp_tracker_copy(routes, NULL, &plan->tracker));
    plan->tours = pool_take(&plan->memory, vehicles, sizeof *plan->tours);
    plan->loads = pool_take(&plan->memory, points, sizeof *plan->loads);
    plan->nexts = pool_take(&plan->memory, points, sizeof *plan->nexts);
    plan->stops = pool_take(&plan->memory, points, sizeof *plan->stops);
    plan->points = pool_take(&plan->memory, points, sizeof *plan->points);
    plan->out.jobs = pool_take(&plan->memory, model->job_count, sizeof *plan->out.jobs);
    plan->was_out.jobs = pool_take(&plan->memory, model->job_count, sizeof *plan->out.jobs);
    for (int k = 0; k < 2; k++)
        plan->routes[k] = pool_take(&plan->memory, vehicles, sizeof(sdtp_route_t));
    for (sdtp_route_t route = 0; route < vehicles; route++)
        recount(plan, route);
    for (uint32_t job = 0; job < model->job_count; job++)
        if (plan_route_of(plan, model->jobs[job].first) == SDTP_NO_ROUTE)
            plan->out.jobs[plan->out.count++] = job;
}

void plan_free(plan_t *plan)
{
    sdtp_tracker_destroy(plan->tracker);
    pool_free(&plan->memory);
}

static void copy_jobs(jobs_t *to, const jobs_t *from)
{
    to->count = from->count;
    memcpy(to->jobs, from->jobs, from->count * sizeof *from->jobs);
}

void plan_begin(plan_t *plan, uint64_t blinks)
{
    plan->blinks = blinks;
    copy_jobs(&plan->was_out, &plan->out);
    must(sdtp_tracker_mark(plan->tracker, &plan->mark));
    for (sdtp_route_t route = 0; route < plan->route_end; route++)
        plan->tours[route].is_touched = false;
}

void plan_end(plan_t *plan, bool is_kept)
{
    if (is_kept) {
        must(sdtp_tracker_keep(plan->tracker, plan->mark));
        return;
    }
    must(sdtp_tracker_undo(plan->tracker, plan->mark));
    copy_jobs(&plan->out, &plan->was_out);
    for (sdtp_route_t route = 0; route < plan->route_end; route++)
        if (plan->tours[route].is_touched)
            recount(plan, route);
}

/* The place of a value in a list, or the list's length. */
static uint32_t find(const uint32_t *list, uint32_t count, uint32_t value)
{
    uint32_t at = 0;
    while (at < count && list[at] != value)
        at++;
    return at;
}

/* The routes with the skill and the room for a point. Of empty ones that are alike, one will do. */
static sdtp_candidate_t candidate(const plan_t *plan, sdtp_point_t point, sdtp_route_t *routes)
{
    const model_t *model = plan->model;
    const problem_t *problem = model->problem;
    const bool *is_able = problem->visits[point].vehicles;
    bool may_open = plan->used < plan->fleet;
    size_t count = 0;
    for (sdtp_route_t route = 0;
         route < problem->vehicle_count && (route < plan->route_end || may_open); route++) {
        const tour_t *tour = &plan->tours[route];
        if (tour->visit_count == 0 && !may_open)
            continue;
        may_open &= tour->visit_count > 0 || problem->vehicles_differ;
        routes[count] = route;
        count += tour->last_load + model->loads[point] <= model->capacity &&
                 (!is_able || is_able[route]);
    }
    return (sdtp_candidate_t){point, routes, count};
}

/* The library asks in any order, so chance must depend on the place alone for runs to repeat. */
static bool is_overlooked(const plan_t *plan, sdtp_placement_t placement)
{
    const uint64_t place = (uint64_t)placement.point << 16 ^ placement.after;
    return plan->blinks != 0 && (place + 1) * plan->blinks < UINT64_MAX / 100;
}

static bool allow_place(void *context, const sdtp_placement_t *placements)
{
    return !is_overlooked(context, placements[0]);
}

/* A rider must fit from the pickup to the drop-off. */
static bool allow_ride(void *context, const sdtp_placement_t *placements)
{
    const plan_t *plan = context;
    const int64_t room = plan->model->capacity - plan->model->loads[placements[0].point];
    const bool is_direct = placements[1].after == placements[0].point;
    sdtp_point_t stop = placements[0].after;
    while (!is_direct && stop != placements[1].after && plan->loads[stop] <= room)
        stop = plan->nexts[stop];
    return plan->loads[stop] <= room && allow_place(context, placements);
}

bool plan_insert(plan_t *plan, uint32_t index, int64_t below)
{
    const job_t *job = &plan->model->jobs[index];
    sdtp_request_t request = {.size = sizeof request,
                              .first = candidate(plan, job->first, plan->routes[0]),
                              .second.point = job->second,
                              .pairing = job->pairing,
                              .allow = job->pairing == SDTP_SAME_ROUTE ? allow_ride : allow_place,
                              .context = plan};
    if (job->pairing == SDTP_OTHER_ROUTE)
        request.second = candidate(plan, job->second, plan->routes[1]);
    sdtp_offer_t offer;
    if (!feasible(sdtp_route_cheapest(plan->tracker, &request, below, &offer)))
        return false;
    must(sdtp_route_insert(plan->tracker, offer.placements, job->pairing == SDTP_ALONE ? 1 : 2));
    recount(plan, plan_route_of(plan, job->first));
    if (job->pairing == SDTP_OTHER_ROUTE)
        recount(plan, plan_route_of(plan, job->second));
    const uint32_t at = find(plan->out.jobs, plan->out.count, index);
    plan->out.jobs[at] = plan->out.jobs[--plan->out.count];
    return true;
}

void plan_remove(plan_t *plan, const sdtp_point_t *visits, size_t count)
{
    uint32_t *jobs = plan->out.jobs + plan->out.count;
    uint32_t job_count = 0, point_count = 0, route_count = 0;
    for (size_t k = 0; k < count; k++) {
        const uint32_t index = plan->model->job_of[visits[k]];
        const job_t *job = &plan->model->jobs[index];
        if (find(jobs, job_count, index) < job_count)
            continue;
        jobs[job_count++] = index;
        plan->points[point_count++] = job->first;
        if (job->pairing != SDTP_ALONE)
            plan->points[point_count++] = job->second;
    }
    sdtp_route_t *routes = plan->routes[0];
    for (uint32_t k = 0; k < point_count; k++) {
        const sdtp_route_t route = plan_route_of(plan, plan->points[k]);
        if (find(routes, route_count, route) == route_count)
            routes[route_count++] = route;
    }
    if (!feasible(sdtp_route_remove(plan->tracker, plan->points, point_count)))
        return;
    plan->out.count += job_count;
    for (uint32_t k = 0; k < route_count; k++)
        recount(plan, routes[k]);
}
