/* What a leg that depends on the hour costs against a fixed one: the same calls on the same routes,
 * under three kinds of travel. */
#include "bench.h"

enum {
    ROUTES = 8,
    LENGTH = 12,
    STRIDE = LENGTH + 3, /* a route's ends, its stops, and a point on no route */
    POINTS = ROUTES * STRIDE,
    TRIPS = POINTS * POINTS,
    CLASSES = 3,
    PERIODS = 5,
    PAIRS = 100,
    DAY = 60000,
    FULL_SPEED = 10,
    CALLS = 20000
};

typedef enum {
    FIXED,
    BY_CLASS,
    BY_PAIRS,
    KINDS
} kind_t;

static const sdtp_speed_period_t SPEEDS[CLASSES * PERIODS] = {
    {0, 10}, {9000, 5}, {18000, 9},  {39000, 6}, {48000, 10},
    {0, 10}, {9000, 7}, {18000, 10}, {39000, 7}, {48000, 10},
    {0, 10}, {9000, 9}, {18000, 10}, {39000, 8}, {48000, 10}};

/* As if measured: up to a quarter slower than at full speed, anew at each departure. */
static sdtp_profile_t *measured_profile(int64_t distance, random_t *random)
{
    sdtp_arrival_t pairs[PAIRS];
    const sdtp_time_t least = distance / FULL_SPEED;
    for (sdtp_time_t k = 0; k < PAIRS; k++)
        pairs[k] = (sdtp_arrival_t){k * DAY / PAIRS,
                                    k * DAY / PAIRS + least + random_in(random, 0, least / 4)};
    sdtp_profile_t *profile = NULL;
    MUST(sdtp_profile_create_waiting(pairs, PAIRS, NULL, &profile, NULL));
    return profile;
}

static void make_travels(random_t *random, sdtp_travel_t **travels)
{
    int64_t x[POINTS], y[POINTS], *distances = new_array(TRIPS, sizeof *distances);
    sdtp_time_t *times = new_array(TRIPS, sizeof *times);
    uint8_t *classes = new_array(TRIPS, sizeof *classes);
    sdtp_profile_t **profiles = (sdtp_profile_t **)new_array(TRIPS, sizeof(sdtp_profile_t *));
    for (size_t k = 0; k < POINTS; k++) {
        x[k] = random_in(random, 0, 10000);
        y[k] = random_in(random, 0, 10000);
    }
    for (size_t k = 0; k < TRIPS; k++) {
        distances[k] = llabs(x[k / POINTS] - x[k % POINTS]) + llabs(y[k / POINTS] - y[k % POINTS]);
        times[k] = (distances[k] + FULL_SPEED - 1) / FULL_SPEED;
        classes[k] = (uint8_t)random_in(random, 0, CLASSES - 1);
        profiles[k] = measured_profile(distances[k], random);
    }
    MUST(sdtp_travel_create(POINTS, times, distances, NULL, &travels[FIXED]));
    MUST(sdtp_travel_create_speeds(POINTS, distances, classes, CLASSES, SPEEDS, PERIODS, distances,
                                   NULL, &travels[BY_CLASS], NULL));
    MUST(sdtp_travel_create_profiles(POINTS, (const sdtp_profile_t *const *)profiles, distances,
                                     NULL, &travels[BY_PAIRS]));
    for (size_t k = 0; k < TRIPS; k++)
        sdtp_profile_destroy(profiles[k]);
    free((void *)profiles);
    free(classes);
    free(times);
    free(distances);
}

/* Each stop has two windows, wide enough that its route holds under every kind of travel. */
static sdtp_tracker_t *track_routes(const sdtp_travel_t *travel)
{
    sdtp_network_t *network = new_network();
    for (sdtp_point_t point = 0; point < POINTS; point++) {
        const sdtp_time_t opens = (sdtp_time_t)(point % STRIDE) * 3000;
        const sdtp_window_t day = {0, DAY};
        const sdtp_window_t own[] = {{opens, opens + 4000}, {opens + 6000, opens + 12000}};
        const bool is_stop = point % STRIDE > 0 && point % STRIDE <= LENGTH;
        MUST(sdtp_network_add_point(network, is_stop ? own : &day, is_stop ? 2 : 1, NULL));
    }
    sdtp_tracker_t *tracker = NULL;
    MUST(sdtp_tracker_create(network, NULL, &tracker));
    sdtp_network_destroy(network);
    for (sdtp_point_t point = 0; point < POINTS; point++)
        MUST(sdtp_tracker_set_stop(tracker, point, point, 300));
    for (sdtp_point_t start = 0; start < POINTS; start += STRIDE) {
        MUST(sdtp_route_add(tracker, travel, start, start + LENGTH + 1, NULL));
        for (sdtp_point_t stop = start + 1; stop <= start + LENGTH; stop++)
            MUST(sdtp_route_insert(tracker, &(sdtp_placement_t){stop, stop - 1}, 1));
    }
    return tracker;
}

static double time_calls(sdtp_tracker_t *tracker, bool applies, uint64_t seed)
{
    random_t random = {seed};
    const double start = seconds_now();
    for (size_t call = 0; call < CALLS; call++) {
        const sdtp_point_t route = (sdtp_point_t)random_in(&random, 0, ROUTES - 1);
        const sdtp_point_t stop = route * STRIDE + (sdtp_point_t)random_in(&random, 1, LENGTH);
        const sdtp_placement_t spare = {(sdtp_point_t)(call % ROUTES + 1) * STRIDE - 1, stop};
        int64_t price = 0;
        if (applies) {
            MUST(sdtp_route_remove(tracker, &stop, 1));
            MUST(sdtp_route_insert(tracker, &(sdtp_placement_t){stop, stop - 1}, 1));
        } else {
            REQUIRE(sdtp_route_price_insert(tracker, &spare, 1, INT64_MAX, &price) >= 0);
        }
    }
    return (seconds_now() - start) / CALLS;
}

void bench_timed(uint64_t seed)
{
    random_t random = {seed};
    sdtp_travel_t *travels[KINDS];
    sdtp_tracker_t *trackers[KINDS];
    make_travels(&random, travels);
    for (size_t kind = 0; kind < KINDS; kind++)
        trackers[kind] = track_routes(travels[kind]);
    puts("| call | fixed, ns | speed classes ÷ fixed | 100 pairs ÷ fixed |\n|---|--:|--:|--:|");
    for (int applies = 0; applies < 2; applies++) {
        double times[KINDS][ROUNDS];
        for (size_t round = 0; round < ROUNDS; round++)
            for (size_t kind = 0; kind < KINDS; kind++)
                times[kind][round] = time_calls(trackers[kind], applies, seed + round);
        const double fixed = median_of(times[FIXED], ROUNDS);
        printf("| %s | %.0f | %.1f | %.1f |\n",
               applies ? "remove and put back" : "price an insertion", 1e9 * fixed,
               median_of(times[BY_CLASS], ROUNDS) / fixed,
               median_of(times[BY_PAIRS], ROUNDS) / fixed);
    }
    for (size_t kind = 0; kind < KINDS; kind++) {
        sdtp_tracker_destroy(trackers[kind]);
        sdtp_travel_destroy(travels[kind]);
    }
}
