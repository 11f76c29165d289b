#include "report.h"

#include "../common/text.h"
#include "../common/timeline.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

typedef struct {
    sdtp_route_t vehicle;
    uint32_t number;
    const sdtp_point_t *stops;
    size_t last; /* the index of its end */
} route_t;

/* The routes that have visits, with their stops in one list. */
typedef struct {
    const model_t *model;
    sdtp_tracker_t *tracker;
    double cost;
    route_t *routes;
    sdtp_point_t *stops;
    sdtp_time_t *times;
    size_t route_count, stop_count, point_count;
} report_t;

static void list_routes(report_t *report)
{
    const problem_t *problem = report->model->problem;
    for (sdtp_route_t route = 0; route < problem->vehicle_count; route++) {
        sdtp_point_t *stops = report->stops + report->stop_count;
        size_t count = 0;
        must(sdtp_route_stops(report->tracker, route, stops,
                              report->point_count - report->stop_count, &count));
        if (count == 2)
            continue;
        const uint32_t number = problem->vehicles_differ ? route : (uint32_t)report->route_count;
        report->routes[report->route_count++] = (route_t){route, number + 1, stops, count - 1};
        report->stop_count += count;
    }
}

/* Times are the earliest. Where durations are the cost, a route first waits for its best start. */
static void schedule(const report_t *report)
{
    for (size_t k = 0; report->model->problem->traffic.classes && k < report->route_count; k++) {
        const route_t *route = &report->routes[k];
        sdtp_time_t duration = 0, start = 0;
        must(sdtp_route_duration(report->tracker, route->vehicle, &duration, &start));
        must(sdtp_tracker_set_windows(report->tracker, route->stops[0],
                                      &(sdtp_window_t){start, start}, 1));
    }
    must(sdtp_tracker_schedule(report->tracker, SDTP_EARLIEST, report->times, report->point_count));
}

static const char *name_of(const report_t *report, sdtp_point_t visit)
{
    return report->model->problem->visits[visit].name;
}

static void print_text(const report_t *report)
{
    for (const route_t *route = report->routes; route < report->routes + report->route_count;
         route++) {
        printf("Route #%" PRIu32 ":", route->number);
        for (size_t k = 1; k < route->last; k++) {
            putchar(' ');
            put_terminal_text(stdout, name_of(report, route->stops[k]));
        }
        putchar('\n');
    }
    printf("Cost %.2f\n", report->cost);
}

static void print_time(const report_t *report, const char *key, sdtp_point_t point)
{
    char text[SDTP_TIME_TEXT_SIZE];
    printf(", \"%s\": %s", key,
           sdtp_time_format(report->times[point], report->model->decimals, text));
}

static void print_json(const report_t *report)
{
    printf("{\"cost\": %.2f, \"routes\": [", report->cost);
    for (const route_t *route = report->routes; route < report->routes + report->route_count;
         route++) {
        printf("%s\n  {\"route\": %" PRIu32, route == report->routes ? "" : ",", route->number);
        print_time(report, "start", route->stops[0]);
        print_time(report, "end", route->stops[route->last]);
        fputs(", \"stops\": [", stdout);
        for (size_t k = 1; k < route->last; k++) {
            printf("%s\n    {\"stop\": ", k == 1 ? "" : ",");
            put_json_string(stdout, name_of(report, route->stops[k]));
            print_time(report, "time", route->stops[k]);
            putchar('}');
        }
        fputs("]}", stdout);
    }
    puts("]}");
}

static void draw(const report_t *report, const char *path)
{
    sdtp_network_t *network = NULL;
    char text[SDTP_NAME_MAX];
    must(sdtp_tracker_to_network(report->tracker, NULL, &network));
    for (const route_t *route = report->routes; route < report->routes + report->route_count;
         route++) {
        for (size_t k = 0; k <= route->last; k++) {
            if (is_visit(report->model, route->stops[k]))
                snprintf(text, sizeof text, "customer %s", name_of(report, route->stops[k]));
            else
                snprintf(text, sizeof text, "route %" PRIu32 " %s", route->number,
                         k == 0 ? "leaves" : "returns");
            /* A name that is not UTF-8 is refused, and its row then shows a number. */
            sdtp_network_set_point_name(network, route->stops[k], text);
        }
    }
    snprintf(text, sizeof text, "%u routes for %" PRIu32 " customers, at a cost of %.2f",
             (unsigned)report->route_count, report->model->problem->visit_count, report->cost);
    must(sdtp_network_set_title(network, text));
    if (!write_timeline(path,
                        &(timeline_t){network, report->times, report->stops, report->stop_count}))
        fail("cannot write the timeline: %s", strerror(errno));
    sdtp_network_destroy(network);
}

void report_routes(const model_t *model, const result_t *result, bool as_json, const char *svg)
{
    const uint32_t advised = model->problem->advised_vehicles;
    pool_t memory = {0};
    report_t report = {.model = model,
                       .tracker = result->routes,
                       .cost = published_cost(model, result->cost),
                       .point_count = sdtp_tracker_point_count(result->routes)};
    report.routes = pool_take(&memory, model->problem->vehicle_count, sizeof *report.routes);
    report.stops = pool_take(&memory, report.point_count, sizeof *report.stops);
    report.times = pool_take(&memory, report.point_count, sizeof *report.times);
    list_routes(&report);
    schedule(&report);
    (as_json ? print_json : print_text)(&report);
    if (advised > 0 && report.route_count > advised)
        fprintf(stderr, "sdtp-route: these routes need more than the file's %" PRIu32 " vehicles\n",
                advised);
    if (svg)
        draw(&report, svg);
    pool_free(&memory);
}
