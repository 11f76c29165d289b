/* sdtp-route: a small vehicle-routing search that leaves all timing to a tracker. */
#include "search.h"

#include "../common/program.h"
#include "../common/text.h"
#include "../common/timeline.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char USAGE[] =
    "Usage: sdtp-route [--seconds S] [--seed N] [--svg PATH] FILE\n"
    "Searches for S seconds (10 by default) and prints routes and their cost.\n"
    "Exit status: 0 routes found, 1 none found, 2 error.\n";

typedef struct {
    const char *file, *svg;
    double seconds;
    uint64_t seed;
} options_t;

static bool parse_options(char **word, options_t *options)
{
    for (; *word; word++) {
        char *end = NULL;
        if (word[1] && strcmp(*word, "--seconds") == 0)
            options->seconds = strtod(*++word, &end);
        else if (word[1] && strcmp(*word, "--seed") == 0)
            options->seed = strtoull(*++word, &end, 10);
        else if (word[1] && strcmp(*word, "--svg") == 0)
            options->svg = *++word;
        else if (**word != '-' && !options->file)
            options->file = *word;
        else
            break;
        if (end && (end == *word || *end || !(options->seconds >= 0) || isinf(options->seconds)))
            break;
    }
    if (*word) {
        fputs("sdtp-route: cannot use \"", stderr);
        put_terminal_text(stderr, *word);
        fputs("\" here\n", stderr);
    }
    return !*word && options->file;
}

static void print_routes(const plan_t *plan)
{
    const stop_t *stops = plan->routes->stops;
    for (int vehicle = 0, number = 0; vehicle < plan->routes->vehicle_end; vehicle++) {
        sdtp_point_t stop = stops[departure_of(plan, vehicle)].next;
        if (!is_customer(plan, stop))
            continue;
        printf("Route #%d:", ++number);
        for (; is_customer(plan, stop); stop = stops[stop].next)
            printf(" %zu", site_of(plan, stop));
        putchar('\n');
    }
    printf("Cost %.2f\n", plan_cost(plan));
    if (plan->routes->vehicles_used > plan->instance->vehicle_count)
        fprintf(stderr, "sdtp-route: these routes need more than the file's %d vehicles\n",
                plan->instance->vehicle_count);
}

/* Names the stops that are in use, and lists them route by route. */
static size_t list_stops(const plan_t *plan, sdtp_network_t *network, sdtp_point_t *rows)
{
    const stop_t *stops = plan->routes->stops;
    size_t count = 0;
    for (int vehicle = 0, number = 1; vehicle < plan->routes->vehicle_end; vehicle++) {
        sdtp_point_t stop = departure_of(plan, vehicle);
        const int customers = stops[stop].customers;
        for (int k = 0; customers > 0 && k < customers + 2; k++, stop = stops[stop].next) {
            char name[48];
            if (is_customer(plan, stop))
                snprintf(name, sizeof name, "customer %zu", site_of(plan, stop));
            else
                snprintf(name, sizeof name, "route %d %s", number, k == 0 ? "leaves" : "returns");
            sdtp_network_set_point_name(network, rows[count++] = stop, name);
        }
        number += customers > 0;
    }
    return count;
}

static bool draw_routes(const plan_t *plan, const char *path)
{
    const size_t point_count = sdtp_tracker_point_count(plan->tracker);
    sdtp_time_t *schedule = calloc(point_count, sizeof *schedule);
    sdtp_point_t *rows = calloc(point_count, sizeof *rows);
    sdtp_network_t *network = NULL;
    bool done =
        schedule && rows && sdtp_tracker_to_network(plan->tracker, NULL, &network) == SDTP_OK;
    if (done) {
        char title[80];
        snprintf(title, sizeof title, "%d routes for %" PRIu32 " customers, at a cost of %.2f",
                 plan->routes->vehicles_used, plan->customer_count, plan_cost(plan));
        sdtp_network_set_title(network, title);
        sdtp_tracker_schedule(plan->tracker, SDTP_EARLIEST, schedule, point_count);
        done = write_timeline(
            path, &(timeline_t){network, schedule, rows, list_stops(plan, network, rows)});
    }
    if (!done)
        fprintf(stderr, "sdtp-route: cannot write the timeline: %s\n", strerror(errno));
    sdtp_network_destroy(network);
    free(schedule);
    free(rows);
    return done;
}

static int route(const instance_t *instance, const options_t *options)
{
    plan_t plan;
    sdtp_status_t status = plan_create(&plan, instance);
    const bool has_plan = status == SDTP_OK;
    if (has_plan)
        status = search_routes(&plan, options->seconds, options->seed);
    if (status == SDTP_OK) {
        print_routes(&plan);
        if (options->svg && !draw_routes(&plan, options->svg))
            status = SDTP_ERROR_IO;
    } else if (status == SDTP_INFEASIBLE && has_plan) {
        fputs("sdtp-route: found no routes that also serve customer", stderr);
        for (sdtp_point_t customer = 0; customer < plan.customer_count; customer++)
            if (plan.routes->stops[customer].vehicle == NO_VEHICLE)
                fprintf(stderr, " %zu", site_of(&plan, customer));
        fputc('\n', stderr);
    } else {
        fprintf(stderr, "sdtp-route: %s\n",
                status < 0 ? sdtp_status_string(status)
                           : "synchronised visits have no time in common");
    }
    plan_free(&plan);
    return status < 0 ? 2 : status == SDTP_INFEASIBLE;
}

int main(int argc, char **argv)
{
    options_t options = {.seconds = 10, .seed = 1};
    instance_t instance = {0};
    int status = 2;
    argv = start_program(argv);
    if (argc == 2 && strcmp(argv[1], "--help") == 0)
        status = fputs(USAGE, stdout) < 0 ? 2 : 0;
    else if (!parse_options(argv + 1, &options))
        fputs(USAGE, stderr);
    else if (instance_read(options.file, &instance))
        status = route(&instance, &options);
    free(instance.sites);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "sdtp-route: cannot write: %s\n", strerror(errno));
        status = 2;
    }
    return status;
}
