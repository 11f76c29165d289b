/* A routing problem in real numbers, general enough for every format that the program reads. */
#ifndef ROUTING_PROBLEM_H
#define ROUTING_PROBLEM_H

#include "fail.h"
#include "pool.h"

enum {
    VISITS_MAX = 2000,
    VEHICLES_MAX = 2000
};

typedef struct {
    double lo, hi;
} range_t;

typedef struct {
    const char *name;
    uint32_t place;
    double service;
    double load; /* taken on board, or put down if negative */
    double due;  /* each unit of lateness costs 1, and so does each of the worst; or INFINITY */
    range_t *windows;
    size_t window_count;
    bool *vehicles; /* which may make the visit, or NULL for all */
} visit_t;

/* The second visit starts within `lag` of the first. Unless their pairing is SDTP_ALONE, they join
 * and leave the routes together. */
typedef struct {
    uint32_t first, second;
    range_t lag;
    sdtp_pairing_t pairing;
} link_t;

/* Each class of road has a speed in each period of the day. */
typedef struct {
    size_t class_count, period_count;
    uint8_t *classes; /* laid out as the distances are */
    double *starts, *speeds;
} traffic_t;

typedef struct {
    pool_t memory;
    visit_t start, end; /* of every route, at places that no visit has */
    visit_t *visits;
    link_t *links;
    uint32_t visit_count, link_count, place_count;
    double *distances; /* from a to b at a * place_count + b; INFINITY where there is no road */
    traffic_t traffic; /* without classes, a trip takes and costs its distance; with them, routes
                          cost their duration */
    uint32_t vehicle_count;
    uint32_t advised_vehicles; /* using more only draws a warning; 0 for no advice */
    bool vehicles_differ;
    double capacity, longest_route, vehicle_cost;
    double cost_divisor; /* some benchmarks publish the mean of their costs, not the sum */
} problem_t;

static inline double distance(const problem_t *problem, const visit_t *from, const visit_t *to)
{
    return problem->distances[(size_t)from->place * problem->place_count + to->place];
}

/* Reads a file in any of the formats. The caller frees the problem's `memory`. */
void read_problem(const char *path, problem_t *problem);

#endif
