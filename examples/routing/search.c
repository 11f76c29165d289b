/* A step removes strings of neighbouring customers from a few routes, and puts each back at its
 * cheapest feasible place. A mark on the tracker and a copy of the routes take a bad step back.
 *
 * The first part of the time goes to saving vehicles: a route is dissolved, and steps are judged by
 * who is left out, with more weight on customers that often are. The rest anneals the cost. */
#include "search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>

static const double FLEET_SHARE = 0.5;
static const double LONGEST_STRING = 10, MOST_STRINGS = 4;
static const double BLINK = 0.01;                /* the chance to overlook a place */
static const double HOTTEST = 1, COLDEST = 0.02; /* in average legs */

typedef struct {
    double key;
    sdtp_point_t customer;
} ranked_t;

typedef struct {
    plan_t *plan;
    uint64_t random;
    double started, seconds;
    ranked_t *neighbours; /* for each customer, all customers by distance */
    ranked_t *waiting;
    double *absences; /* how many steps have left each customer out */
    routes_t *before, *best;
    double best_cost;
} search_t;

static double now(void)
{
    struct timeval time;
    gettimeofday(&time, NULL);
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

static double progress(const search_t *search)
{
    return search->seconds > 0 ? (now() - search->started) / search->seconds : 1;
}

/* In [0, 1). */
static double uniform(search_t *search)
{
    search->random = search->random * 6364136223846793005U + 1442695040888963407U;
    return (double)(search->random >> 11) * 0x1p-53;
}

static int by_key(const void *a, const void *b)
{
    const double x = ((const ranked_t *)a)->key, y = ((const ranked_t *)b)->key;
    return (x > y) - (x < y);
}

static void remove_string(search_t *search, sdtp_point_t customer, int length)
{
    plan_t *plan = search->plan;
    const stop_t *stops = plan->routes->stops;
    for (int back = (int)(uniform(search) * length);
         back > 0 && is_customer(plan, stops[customer].previous); back--)
        customer = stops[customer].previous;
    for (; length > 0 && is_customer(plan, customer); length--) {
        const sdtp_point_t next = stops[customer].next;
        plan_remove(plan, customer);
        customer = next;
    }
}

static void ruin(search_t *search)
{
    plan_t *plan = search->plan;
    const size_t count = plan->customer_count;
    const ranked_t *near = search->neighbours + count * (size_t)(uniform(search) * (double)count);
    int strings = 1 + (int)(uniform(search) * MOST_STRINGS);
    for (size_t k = 0; k < count && strings > 0; k++) {
        const int vehicle = plan->routes->stops[near[k].customer].vehicle;
        const sdtp_point_t departure = departure_of(plan, vehicle);
        if (vehicle == NO_VEHICLE ||
            plan->routes->stops[departure].customers < search->before->stops[departure].customers)
            continue;
        const double longest = fmin(LONGEST_STRING, plan->routes->stops[departure].customers);
        remove_string(search, near[k].customer, 1 + (int)(uniform(search) * longest));
        strings--;
    }
}

/* Cost comes first, so the tracker is asked only about places that would be the best so far. */
static void insert_cheapest(search_t *search, sdtp_point_t customer, int fleet)
{
    plan_t *plan = search->plan;
    const routes_t *routes = plan->routes;
    const double capacity = plan->instance->capacity,
                 demand = plan->instance->sites[site_of(plan, customer)].demand;
    bool may_open = routes->vehicles_used < fleet;
    double least = INFINITY;
    sdtp_point_t place = 0;
    for (int vehicle = 0; vehicle <= routes->vehicle_end && vehicle < (int)plan->customer_count;
         vehicle++) {
        sdtp_point_t stop = departure_of(plan, vehicle);
        const int customers = routes->stops[stop].customers;
        if (routes->stops[stop].load + demand > capacity || (customers == 0 && !may_open))
            continue;
        may_open &= customers > 0;
        for (int k = 0; k <= customers; k++, stop = routes->stops[stop].next) {
            const double cost = detour(plan, customer, stop) + (customers == 0 ? capacity : 0);
            if (cost < least && (customers == 0 || uniform(search) >= BLINK) &&
                plan_can_insert(plan, customer, stop)) {
                least = cost;
                place = stop;
            }
        }
    }
    if (least < INFINITY)
        plan_insert(plan, customer, place);
}

static void recreate(search_t *search, int fleet)
{
    const plan_t *plan = search->plan;
    const double order = uniform(search);
    size_t count = 0;
    for (sdtp_point_t customer = 0; customer < plan->customer_count; customer++) {
        if (plan->routes->stops[customer].vehicle != NO_VEHICLE)
            continue;
        const double key = order < 0.4   ? uniform(search)
                           : order < 0.6 ? -search->absences[customer]
                           : order < 0.8 ? -plan->instance->sites[site_of(plan, customer)].demand
                                         : -distance(plan, customer, departure_of(plan, 0));
        search->waiting[count++] = (ranked_t){key, customer};
    }
    qsort(search->waiting, count, sizeof *search->waiting, by_key);
    for (size_t k = 0; k < count; k++)
        insert_cheapest(search, search->waiting[k].customer, fleet);
}

typedef struct {
    int count;
    double weight;
} absence_t;

static absence_t left_out(const search_t *search, const routes_t *routes)
{
    absence_t absence = {0, 0};
    for (sdtp_point_t customer = 0; customer < search->plan->customer_count; customer++) {
        const bool is_out = routes->stops[customer].vehicle == NO_VEHICLE;
        absence.count += is_out;
        absence.weight += is_out * search->absences[customer];
    }
    return absence;
}

static void remember_if_best(search_t *search)
{
    const plan_t *plan = search->plan;
    if (plan_cost(plan) < search->best_cost && left_out(search, plan->routes).count == 0) {
        search->best_cost = plan_cost(plan);
        memcpy(search->best, plan->routes, plan->routes_size);
    }
}

/* Keeps the step if it leaves fewer or easier customers out, or none at a cost under `bar`. */
static sdtp_status_t step(search_t *search, int fleet, double bar)
{
    plan_t *plan = search->plan;
    sdtp_mark_t mark = 0;
    const sdtp_status_t status = sdtp_tracker_mark(plan->tracker, &mark);
    if (status != SDTP_OK)
        return status;
    memcpy(search->before, plan->routes, plan->routes_size);
    ruin(search);
    recreate(search, fleet);
    remember_if_best(search);
    const absence_t was = left_out(search, search->before), is = left_out(search, plan->routes);
    if (is.count < was.count || is.weight < was.weight || (is.count == 0 && plan_cost(plan) < bar))
        return sdtp_tracker_keep(plan->tracker, mark);
    memcpy(plan->routes, search->before, plan->routes_size);
    return sdtp_tracker_undo(plan->tracker, mark);
}

static void dissolve_smallest_route(plan_t *plan)
{
    const stop_t *stops = plan->routes->stops, *smallest = NULL;
    for (int vehicle = 0; vehicle < plan->routes->vehicle_end; vehicle++) {
        const stop_t *departure = &stops[departure_of(plan, vehicle)];
        if (departure->customers > 0 && (!smallest || departure->customers < smallest->customers))
            smallest = departure;
    }
    for (bool removed = smallest != NULL; removed && smallest->customers > 0;)
        removed = plan_remove(plan, smallest->next);
}

static sdtp_status_t save_vehicles(search_t *search)
{
    plan_t *plan = search->plan;
    double demand = 0;
    for (sdtp_point_t customer = 0; customer < plan->customer_count; customer++)
        demand += plan->instance->sites[site_of(plan, customer)].demand;
    sdtp_status_t status = SDTP_OK;
    for (int fleet = (int)plan->customer_count;
         status == SDTP_OK && progress(search) < FLEET_SHARE;) {
        if (left_out(search, plan->routes).count == 0) {
            fleet = plan->routes->vehicles_used - 1;
            if (fleet == 0 || fleet * plan->instance->capacity < demand)
                break;
            dissolve_smallest_route(plan);
        }
        status = step(search, fleet, 0);
        for (sdtp_point_t customer = 0; customer < plan->customer_count; customer++)
            search->absences[customer] += plan->routes->stops[customer].vehicle == NO_VEHICLE;
    }
    return status;
}

static sdtp_status_t anneal(search_t *search)
{
    plan_t *plan = search->plan;
    const double start = progress(search), leg = plan->routes->distance / plan->customer_count;
    sdtp_status_t status = SDTP_OK;
    for (double done = start; status == SDTP_OK && done < 1;) {
        const double temperature =
            leg * HOTTEST * pow(COLDEST / HOTTEST, (done - start) / (1 - start));
        status = step(search, (int)plan->customer_count,
                      plan_cost(plan) - temperature * log(1 - uniform(search)));
        done = progress(search);
    }
    return status;
}

static sdtp_status_t run_phases(search_t *search)
{
    plan_t *plan = search->plan;
    const sdtp_point_t count = plan->customer_count;
    for (sdtp_point_t customer = 0; customer < count; customer++) {
        ranked_t *near = search->neighbours + (size_t)customer * count;
        for (sdtp_point_t other = 0; other < count; other++)
            near[other] = (ranked_t){distance(plan, customer, other), other};
        qsort(near, count, sizeof *near, by_key);
    }
    recreate(search, (int)count);
    remember_if_best(search);
    sdtp_status_t status = save_vehicles(search);
    if (search->best_cost < INFINITY)
        plan_restore(plan, search->best);
    if (status == SDTP_OK)
        status = anneal(search);
    if (search->best_cost < INFINITY)
        plan_restore(plan, search->best);
    return status == SDTP_OK && left_out(search, plan->routes).count > 0 ? SDTP_INFEASIBLE : status;
}

sdtp_status_t search_routes(plan_t *plan, double seconds, uint64_t seed)
{
    const size_t count = plan->customer_count;
    search_t search = {plan, seed, now(), seconds, .best_cost = INFINITY};
    search.neighbours = calloc(count * count, sizeof *search.neighbours);
    search.waiting = calloc(count, sizeof *search.waiting);
    search.absences = calloc(count, sizeof *search.absences);
    search.before = calloc(1, plan->routes_size);
    search.best = calloc(1, plan->routes_size);
    const bool ready =
        search.neighbours && search.waiting && search.absences && search.before && search.best;
    const sdtp_status_t status = ready ? run_phases(&search) : SDTP_ERROR_MEMORY;
    free(search.neighbours);
    free(search.waiting);
    free(search.absences);
    free(search.before);
    free(search.best);
    return status;
}
