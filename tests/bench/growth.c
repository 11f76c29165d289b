/* How time and memory grow with the network, and with threads. */
#include "bench.h"
#include "meter.h"

#include <pthread.h>
#include <sys/resource.h>

static double time_solve(const sdtp_network_t *network, sdtp_statistics_t *statistics)
{
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    double times[3];
    for (size_t round = 0; round < 3; round++) {
        const double start = seconds_now();
        REQUIRE(sdtp_solve(solver, network, SDTP_EARLIEST, NULL, 0) >= 0);
        times[round] = seconds_now() - start;
    }
    *statistics = (sdtp_statistics_t){.size = sizeof *statistics};
    MUST(sdtp_solver_statistics(solver, statistics));
    sdtp_solver_destroy(solver);
    return median_of(times, 3);
}

void bench_hostile(uint64_t seed)
{
    puts("| shape | ms at size 10^5 | ms at 10^6 | scans at 10^6 ÷ scans at 10^5 "
         "|\n|---|--:|--:|--:|");
    for (const shape_t *shape = HOSTILE_SHAPES; shape->name; shape++) {
        sdtp_statistics_t statistics[2];
        printf("| %s |", shape->name);
        for (size_t turn = 0; turn < 2; turn++) {
            sdtp_network_t *network =
                generate_shape(shape->name, turn == 0 ? 100000 : 1000000, seed);
            printf(" %.0f |", 1e3 * time_solve(network, &statistics[turn]));
            sdtp_network_destroy(network);
        }
        printf(" %.1f |\n", (double)statistics[1].scans / (double)statistics[0].scans);
    }
}

/* A point at a time and a constraint at a time, with no room reserved. */
static void rebuild(const sdtp_network_t *original, sdtp_network_t *network)
{
    size_t count = 0;
    sdtp_constraint_t constraint;
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(original); point++) {
        const sdtp_window_t *windows = sdtp_network_windows(original, point, &count);
        MUST(sdtp_network_add_point(network, windows, count, NULL));
    }
    for (size_t k = 0; sdtp_network_constraint(original, k, &constraint) == SDTP_OK; k++)
        MUST(sdtp_network_add_constraints(network, &constraint, 1));
}

/* Prints nanoseconds and peak bytes for each point: of reading `file`, or else of rebuilding. */
static void measure_filling(const sdtp_network_t *original, FILE *file)
{
    const double points = (double)sdtp_network_point_count(original);
    meter_t meter;
    meter_init(&meter);
    sdtp_network_t *network = NULL;
    MUST(sdtp_network_create(&meter.allocator, &network));
    const double start = seconds_now();
    if (file)
        MUST(sdtp_read_json_stream(network, file, NULL));
    else
        rebuild(original, network);
    printf(" %.0f ns, %.0f B |", 1e9 * (seconds_now() - start) / points,
           (double)meter.peak / points);
    sdtp_network_destroy(network);
}

void bench_scaling(uint64_t seed)
{
    puts("For each point:\n\n| family | points | building | solving | reading JSON "
         "|\n|---|--:|--:|--:|--:|");
    for (int row = 0; row < 6; row++) {
        static const uint32_t sizes[] = {10000, 100000, 1000000};
        const recipe_t recipe =
            usual_recipe(row < 3 ? FAMILY_VRP : FAMILY_RAND, sizes[row % 3], seed);
        sdtp_network_t *network = generate(recipe);
        sdtp_statistics_t statistics;
        FILE *file = tmpfile();
        REQUIRE(file && sdtp_write_stream(network, SDTP_FORMAT_JSON_FULL, file, NULL) == SDTP_OK);
        rewind(file);
        printf("| %s | %u |", FAMILY_NAMES[recipe.family], (unsigned)recipe.points);
        measure_filling(network, NULL);
        const double solving = time_solve(network, &statistics);
        printf(" %.0f ns, %.0f B |", 1e9 * solving / recipe.points,
               (double)statistics.memory / recipe.points);
        measure_filling(network, file);
        putchar('\n');
        fclose(file);
        sdtp_network_destroy(network);
    }
}

enum {
    SOLVES_IN_THREAD = 10000
};

static void *solve_repeatedly(void *network)
{
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    for (int turn = 0; turn < SOLVES_IN_THREAD; turn++)
        MUST(sdtp_solve(solver, network, SDTP_EARLIEST, NULL, 0));
    sdtp_solver_destroy(solver);
    return NULL;
}

static double gain_of_second_thread(sdtp_network_t *network, sdtp_network_t *others_network)
{
    pthread_t other;
    const double start = seconds_now();
    solve_repeatedly(network);
    const double middle = seconds_now();
    REQUIRE(pthread_create(&other, NULL, solve_repeatedly, others_network) == 0);
    solve_repeatedly(network);
    REQUIRE(pthread_join(other, NULL) == 0);
    return 2 * (middle - start) / (seconds_now() - middle);
}

/* Threads with a copy each show what the machine itself allows. */
void bench_threads(uint64_t seed)
{
    sdtp_network_t *network = generate(usual_recipe(FAMILY_RAND, 1600, seed)), *copy = NULL;
    double shared[ROUNDS], apart[ROUNDS];
    MUST(sdtp_network_copy(network, NULL, &copy));
    for (size_t round = 0; round < ROUNDS; round++) {
        shared[round] = gain_of_second_thread(network, network);
        apart[round] = gain_of_second_thread(network, copy);
    }
    printf("Two threads make %.2f times the solves of one on the same network, and %.2f times on "
           "a copy each.\n",
           median_of(shared, ROUNDS), median_of(apart, ROUNDS));
    sdtp_network_destroy(copy);
    sdtp_network_destroy(network);
}

void bench_largest(uint64_t seed)
{
    const recipe_t recipe = very_large_recipe(5, NULL, seed);
    sdtp_network_t *network = generate(recipe);
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    sdtp_time_t *schedule = new_array(recipe.points, sizeof *schedule);
    sdtp_statistics_t statistics = {.size = sizeof statistics};
    struct rusage usage;
    const double start = seconds_now();
    MUST(sdtp_solve(solver, network, SDTP_EARLIEST, schedule, recipe.points));
    const double solved = seconds_now();
    MUST(sdtp_check_schedule(network, schedule, recipe.points, NULL));
    REQUIRE(sdtp_solver_statistics(solver, &statistics) == SDTP_OK &&
            getrusage(RUSAGE_SELF, &usage) == 0);
    printf("VL-5 is solved in %.2f s with %.0f MB of working memory, and checked in %.2f s. The "
           "process peaked at %.2f GB.\n",
           solved - start, (double)statistics.memory / 1e6, seconds_now() - solved,
           (double)usage.ru_maxrss * 1024 / 1e9);
    free(schedule);
    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
}
