/* Routes as linked lists, with a tracker that answers every question about time. */
#ifndef ROUTING_PLAN_H
#define ROUTING_PLAN_H

#include "instance.h"

/* A stop is also a point of the tracker: first the customers, then a departure and a return for
 * each vehicle. There are as many vehicles as customers, so that some plan always exists. */
typedef struct {
    sdtp_point_t previous, next;
    int vehicle;   /* NO_VEHICLE while a customer is out of the plan */
    int customers; /* at a departure: how many the route has, */
    double load;   /* and their demand */
} stop_t;

enum {
    NO_VEHICLE = -1
};

/* Everything but the times. Copying it and marking the tracker together save a plan. */
typedef struct {
    double distance;
    int vehicles_used, vehicle_end; /* no vehicle from `vehicle_end` on has been used */
    stop_t stops[];
} routes_t;

typedef struct {
    const instance_t *instance;
    sdtp_point_t customer_count;
    double *distances; /* between sites */
    sdtp_time_t *lags; /* the service at one site and the drive to the other */
    sdtp_tracker_t *tracker;
    routes_t *routes;
    size_t routes_size;
} plan_t;

/* A plan with every customer out. Whatever the result, the plan must be freed. */
sdtp_status_t plan_create(plan_t *plan, const instance_t *instance);
void plan_free(plan_t *plan);

static inline sdtp_point_t departure_of(const plan_t *plan, int vehicle)
{
    return plan->customer_count + 2 * (sdtp_point_t)vehicle;
}

static inline bool is_customer(const plan_t *plan, sdtp_point_t stop)
{
    return stop < plan->customer_count;
}

static inline size_t site_of(const plan_t *plan, sdtp_point_t stop)
{
    return is_customer(plan, stop) ? stop + 1 : 0;
}

static inline double distance(const plan_t *plan, sdtp_point_t a, sdtp_point_t b)
{
    return plan->distances[site_of(plan, a) * (plan->customer_count + 1) + site_of(plan, b)];
}

/* What a visit between `after` and the next stop adds to the distance. */
static inline double detour(const plan_t *plan, sdtp_point_t customer, sdtp_point_t after)
{
    const sdtp_point_t next = plan->routes->stops[after].next;
    return distance(plan, customer, after) + distance(plan, customer, next) -
           distance(plan, after, next);
}

/* The distance, plus the capacity for each vehicle. */
double plan_cost(const plan_t *plan);

/* None of these looks at the load. Each returns false, and changes nothing, if time forbids it. */
bool plan_can_insert(const plan_t *plan, sdtp_point_t customer, sdtp_point_t after);
bool plan_insert(plan_t *plan, sdtp_point_t customer, sdtp_point_t after);
bool plan_remove(plan_t *plan, sdtp_point_t customer);

/* Replaces the plan's routes by others that were feasible. */
void plan_restore(plan_t *plan, const routes_t *routes);

#endif
