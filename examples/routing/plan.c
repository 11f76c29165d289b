#include "plan.h"

#include <math.h>
#include <stdlib.h>

static sdtp_constraint_t leg(const plan_t *plan, sdtp_point_t a, sdtp_point_t b)
{
    return sdtp_at_least(
        a, b, plan->lags[site_of(plan, a) * (plan->customer_count + 1) + site_of(plan, b)]);
}

/* The two ways from one stop to another. An insertion trades the first for the second. */
typedef struct {
    sdtp_constraint_t direct, by_customer[2];
} ways_t;

static ways_t ways_between(const plan_t *plan, sdtp_point_t after, sdtp_point_t customer,
                           sdtp_point_t next)
{
    return (ways_t){leg(plan, after, next),
                    {leg(plan, after, customer), leg(plan, customer, next)}};
}

static void measure_legs(plan_t *plan)
{
    const site_t *sites = plan->instance->sites;
    const size_t site_count = plan->customer_count + 1;
    for (size_t a = 0; a < site_count; a++) {
        for (size_t b = 0; b < site_count; b++) {
            const double length = hypot(sites[a].x - sites[b].x, sites[a].y - sites[b].y);
            plan->distances[a * site_count + b] = length;
            sdtp_time_ceil(sites[a].service + length, SCALE, &plan->lags[a * site_count + b]);
        }
    }
}

static sdtp_status_t describe_empty_routes(const plan_t *plan, sdtp_network_t *network)
{
    const instance_t *instance = plan->instance;
    sdtp_status_t status = sdtp_network_set_decimals(network, DECIMALS);
    for (sdtp_point_t stop = 0; stop < 3 * plan->customer_count && status == SDTP_OK; stop++) {
        const site_t *site = &instance->sites[site_of(plan, stop)];
        plan->routes->stops[stop] = (stop_t){.vehicle = NO_VEHICLE};
        status = sdtp_network_add_point(network, site->windows, site->window_count, NULL);
        if (status == SDTP_OK && site->partner != 0)
            status = sdtp_network_add_together(network, stop, (sdtp_point_t)site->partner - 1);
    }
    for (int vehicle = 0; vehicle < instance->customer_count && status == SDTP_OK; vehicle++) {
        const sdtp_point_t departure = departure_of(plan, vehicle), end = departure + 1;
        plan->routes->stops[departure] = (stop_t){.next = end, .vehicle = vehicle};
        plan->routes->stops[end] = (stop_t){.previous = departure, .vehicle = vehicle};
        const sdtp_constraint_t route[] = {leg(plan, departure, end),
                                           sdtp_at_most(departure, end, instance->longest_route)};
        status = sdtp_network_add_constraints(network, route,
                                              instance->longest_route == INT64_MAX ? 1 : 2);
    }
    return status;
}

sdtp_status_t plan_create(plan_t *plan, const instance_t *instance)
{
    const size_t count = (size_t)instance->customer_count;
    *plan = (plan_t){instance, (sdtp_point_t)count,
                     .routes_size = sizeof(routes_t) + 3 * count * sizeof(stop_t)};
    plan->distances = calloc((count + 1) * (count + 1), sizeof *plan->distances);
    plan->lags = calloc((count + 1) * (count + 1), sizeof *plan->lags);
    plan->routes = calloc(1, plan->routes_size);
    sdtp_network_t *network = NULL;
    if (!plan->distances || !plan->lags || !plan->routes ||
        sdtp_network_create(NULL, &network) != SDTP_OK)
        return SDTP_ERROR_MEMORY;
    measure_legs(plan);
    sdtp_status_t status = describe_empty_routes(plan, network);
    if (status == SDTP_OK)
        status = sdtp_tracker_create(network, NULL, &plan->tracker);
    sdtp_network_destroy(network);
    return status;
}

void plan_free(plan_t *plan)
{
    sdtp_tracker_destroy(plan->tracker);
    free(plan->distances);
    free(plan->lags);
    free(plan->routes);
}

double plan_cost(const plan_t *plan)
{
    return plan->routes->distance + plan->routes->vehicles_used * plan->instance->capacity;
}

bool plan_can_insert(const plan_t *plan, sdtp_point_t customer, sdtp_point_t after)
{
    const sdtp_point_t next = plan->routes->stops[after].next;
    const ways_t ways = ways_between(plan, after, customer, next);
    return sdtp_tracker_probe(plan->tracker, &ways.direct, 1, ways.by_customer, 2) == SDTP_OK;
}

/* Books a customer in or out of the totals, while `after` links to the stop beyond it. */
static void account(plan_t *plan, sdtp_point_t customer, sdtp_point_t after, int sign)
{
    routes_t *routes = plan->routes;
    const int vehicle = routes->stops[after].vehicle;
    stop_t *departure = &routes->stops[departure_of(plan, vehicle)];
    routes->distance += sign * detour(plan, customer, after);
    routes->vehicles_used += (departure->customers + sign > 0) - (departure->customers > 0);
    routes->vehicle_end = vehicle < routes->vehicle_end ? routes->vehicle_end : vehicle + 1;
    departure->customers += sign;
    departure->load += sign * plan->instance->sites[site_of(plan, customer)].demand;
}

bool plan_insert(plan_t *plan, sdtp_point_t customer, sdtp_point_t after)
{
    stop_t *stops = plan->routes->stops;
    const sdtp_point_t next = stops[after].next;
    const ways_t ways = ways_between(plan, after, customer, next);
    if (sdtp_tracker_apply(plan->tracker, &ways.direct, 1, ways.by_customer, 2) != SDTP_OK)
        return false;
    account(plan, customer, after, +1);
    stops[customer] = (stop_t){.previous = after, .next = next, .vehicle = stops[after].vehicle};
    stops[after].next = stops[next].previous = customer;
    return true;
}

bool plan_remove(plan_t *plan, sdtp_point_t customer)
{
    stop_t *stops = plan->routes->stops;
    const sdtp_point_t after = stops[customer].previous, next = stops[customer].next;
    const ways_t ways = ways_between(plan, after, customer, next);
    if (sdtp_tracker_apply(plan->tracker, ways.by_customer, 2, &ways.direct, 1) != SDTP_OK)
        return false;
    stops[after].next = next;
    stops[next].previous = after;
    stops[customer].vehicle = NO_VEHICLE;
    account(plan, customer, after, -1);
    return true;
}

void plan_restore(plan_t *plan, const routes_t *routes)
{
    for (sdtp_point_t customer = 0; customer < plan->customer_count; customer++)
        if (plan->routes->stops[customer].vehicle != NO_VEHICLE)
            plan_remove(plan, customer);
    for (int vehicle = 0; vehicle < routes->vehicle_end; vehicle++)
        for (sdtp_point_t stop = departure_of(plan, vehicle);
             is_customer(plan, routes->stops[stop].next); stop = routes->stops[stop].next)
            plan_insert(plan, routes->stops[stop].next, stop);
}
