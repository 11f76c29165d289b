/* A driver's shift with a passenger and a helper, from times in minutes that are not whole. */
#include "tutorial.h"

enum {
    SCALE = 100, /* hundredths of a minute */
    POINTS = 5
};

static sdtp_point_t add_stop(sdtp_network_t *network, const char *name,
                             const sdtp_window_t *windows, size_t count)
{
    sdtp_point_t point = 0;
    must(sdtp_network_add_point(network, windows, count, &point));
    must(sdtp_network_set_point_name(network, point, name));
    return point;
}

static void add_travel(sdtp_network_t *network, sdtp_point_t from, sdtp_point_t to, double service,
                       double drive)
{
    sdtp_time_t lag = 0;
    must(sdtp_time_ceil(service + drive, SCALE, &lag));
    must(sdtp_network_add_at_least(network, from, to, lag));
}

int main(void)
{
    const sdtp_window_t ready[] = {{2000, 3000}, {6000, 7000}}, clinic[] = {{8000, 12000}};
    const sdtp_window_t on_duty[] = {{0, 5000}, {9000, 15000}};
    sdtp_network_t *network = NULL;
    must(sdtp_network_create(NULL, &network));
    const sdtp_point_t leave = add_stop(network, "leave", &SDTP_FROM_ZERO, 1);
    const sdtp_point_t pickup = add_stop(network, "pickup", ready, 2);
    const sdtp_point_t drop_off = add_stop(network, "drop-off", clinic, 1);
    const sdtp_point_t back = add_stop(network, "back", &SDTP_FROM_ZERO, 1);
    const sdtp_point_t helper = add_stop(network, "helper", on_duty, 2);

    add_travel(network, leave, pickup, 0, 12.345);
    add_travel(network, pickup, drop_off, 3.1, 15.2);
    add_travel(network, drop_off, back, 5, 9.75);

    must(sdtp_network_add_together(network, drop_off, helper));

    sdtp_time_t longest_ride = 0;
    must(sdtp_time_floor(25.5, SCALE, &longest_ride));
    must(sdtp_network_add_at_most(network, pickup, drop_off, longest_ride));

    must(sdtp_network_add_at_most(network, leave, back, (sdtp_time_t)60 * SCALE));

    sdtp_tracker_t *tracker = NULL;
    sdtp_time_t shortest = 0, times[POINTS];
    must(sdtp_tracker_create(network, NULL, &tracker));
    must(sdtp_tracker_least_span(tracker, leave, back, &shortest, times, POINTS));

    char text[SDTP_TIME_TEXT_SIZE];
    printf("the shortest shift takes %s minutes\n", sdtp_time_format(shortest, 2, text));
    for (sdtp_point_t point = 0; point < POINTS; point++)
        printf("%s at %s\n", sdtp_network_point_name(network, point),
               sdtp_time_format(times[point], 2, text));
    sdtp_tracker_destroy(tracker);
    sdtp_network_destroy(network);
    return 0;
}
