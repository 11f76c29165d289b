/* The solver's contract: the registry, limits, statistics and plugged-in algorithms. */
#include "generators.h"
#include "harness.h"
#include "meter.h"
#include "notation.h"

#include <math.h>

TEST(the_registry_lists_each_algorithm_with_its_goals)
{
    static const char *const names[] = {"auto", "bfdc", "rult", "cra", "kab", "kaj", "ult"};
    for (size_t index = 0; index < COUNT(names); index++) {
        const sdtp_algorithm_t *algorithm = sdtp_algorithm_at(index);
        assert_ptr_equal(algorithm, sdtp_algorithm_find(names[index]));
        assert_true(sdtp_algorithm_supports(algorithm, NULL, SDTP_ANY));
        assert_int_equal(sdtp_algorithm_supports(algorithm, NULL, SDTP_LATEST),
                         names[index][0] != 'k');
        assert_int_equal(sdtp_algorithm_supports(algorithm, NULL, SDTP_BEST), index == 0);
    }
    assert_null(sdtp_algorithm_at(COUNT(names)));
    assert_null(sdtp_algorithm_at(SIZE_MAX));
    assert_null(sdtp_algorithm_find("AUTO"));
}

TEST(versions_and_statuses_have_words)
{
    char text[32];
    snprintf(text, sizeof text, "%d.%d.%d", SDTP_VERSION_MAJOR, SDTP_VERSION_MINOR,
             SDTP_VERSION_PATCH);
    assert_string_equal(sdtp_version_string(), text);
    assert_string_equal(PROJECT_VERSION, text);
    assert_int_equal(sdtp_version(), SDTP_VERSION);
    for (int status = SDTP_ERROR_BACKEND; status <= SDTP_STOPPED; status++)
        assert_string_not_equal(sdtp_status_string((sdtp_status_t)status),
                                sdtp_status_string((sdtp_status_t)(status + 1)));
}

TEST(a_request_that_cannot_be_met_is_named_and_leaves_the_schedule_alone)
{
    sdtp_network_t *network = network_of("a{[0,9]} b{[0,9]} b-a>=10");
    sdtp_solver_t *kab = new_solver(sdtp_algorithm_find("kab")),
                  *tuned = new_solver(sdtp_algorithm_find("auto"));
    sdtp_time_t schedule[] = {77, 77};
    assert_status(sdtp_solve(tuned, network, SDTP_ANY, schedule, 2), SDTP_INFEASIBLE);
    assert_status(sdtp_solve(kab, network, SDTP_LATEST, schedule, 2), SDTP_ERROR_UNSUPPORTED);
    assert_says(sdtp_solver_message(kab), "kab does not offer the goal \"latest\"");
    assert_status(sdtp_solve(kab, network, SDTP_ANY, schedule, 1), SDTP_ERROR_ARGUMENT);
    assert_says(sdtp_solver_message(kab), "holds 1 times, but there are 2 points");
    assert_status(sdtp_solve(kab, network, (sdtp_goal_t)16, schedule, 2), SDTP_ERROR_ARGUMENT);
    assert_status(sdtp_solve(kab, NULL, SDTP_ANY, schedule, 2), SDTP_ERROR_ARGUMENT);
    assert_status(sdtp_solver_set_time_limit(kab, NAN), SDTP_ERROR_ARGUMENT);
    assert_status(sdtp_solver_set_time_limit(kab, -1), SDTP_ERROR_ARGUMENT);
    assert_ok(sdtp_network_add_eithers(network, &(sdtp_either_t){{0, {0, 1}}, {1, {0, 1}}}, 1));
    assert_status(sdtp_solve(kab, network, SDTP_ANY, schedule, 2), SDTP_ERROR_UNSUPPORTED);
    assert_says(sdtp_solver_message(kab), "kab does not handle either-or");
    assert_status(sdtp_solve(tuned, network, SDTP_EARLIEST, schedule, 2), SDTP_ERROR_UNSUPPORTED);
    assert_says(sdtp_solver_message(tuned), "only the goal \"any\"");
    assert_true(schedule[0] == 77 && schedule[1] == 77);
    sdtp_solver_destroy(kab);
    sdtp_solver_destroy(tuned);
    sdtp_network_destroy(network);
}

static bool count_down(void *polls_left)
{
    return --*(int *)polls_left == 0;
}

/* Stops at the first poll, then at the second, and so on until the solve ends before the poll. */
static void stop_at_each_poll(const char *name, sdtp_network_t *network, sdtp_goal_t goal)
{
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find(name));
    int stops = 0;
    for (int poll = 1, left = 0; left == 0; poll += 1 + poll / 8) {
        left = poll;
        assert_ok(sdtp_solver_set_stop_callback(solver, count_down, &left));
        const sdtp_status_t status = sdtp_solve(solver, network, goal, NULL, 0);
        assert_status(status, left == 0 ? SDTP_STOPPED : SDTP_OK);
        stops += left == 0;
    }
    assert_in_range(stops, 3, 1000);
    assert_says(sdtp_solver_message(solver), "stop callback");
    assert_ok(sdtp_solver_set_stop_callback(solver, NULL, NULL));
    assert_true(solves_as(solver, network, goal, true, NULL));
    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
}

TEST(every_method_stops_when_asked_and_then_solves_as_before)
{
    static const uint32_t sizes[] = {10000, 10000, 3000, 600, 400, 400, 100};
    for (size_t index = 0; sdtp_algorithm_at(index); index++)
        stop_at_each_poll(sdtp_algorithm_at(index)->name,
                          generate(usual_recipe(FAMILY_RAND, sizes[index], 1)), SDTP_ANY);
    stop_at_each_poll("auto", generate_shape("two-way-chain", 20000, 1), SDTP_LATEST);
    stop_at_each_poll("auto", generate((recipe_t){FAMILY_RAND, 400, 100000, 10, 80, .seed = 1}),
                      SDTP_LATEST);
    random_t random = {1};
    const recipe_t routes = usual_recipe(FAMILY_VRP, 6000, 1);
    for (int turn = 0; turn < 2; turn++) {
        fleet_t fleet = make_fleet(&routes, &random);
        add_random_rewards(fleet.network, &random);
        add_random_eithers(fleet.network, fleet.planted, turn == 0 ? 0 : 3000, &random);
        stop_at_each_poll("auto", fleet.network, turn == 0 ? SDTP_BEST : SDTP_ANY);
        fleet.network = NULL;
        fleet_free(&fleet);
    }
}

/* Unstopped, each of these would run for minutes. */
TEST(every_plain_method_ends_at_its_time_limit)
{
    for (size_t index = 1; sdtp_algorithm_at(index); index++) {
        const bool is_linear = index <= 3;
        sdtp_network_t *network = generate_shape("two-way-chain", is_linear ? 400000 : 4000, 1);
        sdtp_solver_t *solver = new_solver(sdtp_algorithm_at(index));
        assert_ok(sdtp_solver_set_time_limit(solver, 0.02));
        assert_status(sdtp_solve(solver, network, SDTP_ANY, NULL, 0), SDTP_STOPPED);
        assert_says(sdtp_solver_message(solver), "time limit");
        sdtp_solver_destroy(solver);
        sdtp_network_destroy(network);
    }
}

static void assert_refuses_memory(const char *name, const sdtp_network_t *network, size_t limit)
{
    meter_t meter;
    meter_init(&meter);
    sdtp_solver_t *solver = NULL;
    assert_ok(sdtp_solver_create(sdtp_algorithm_find(name), &meter.allocator, &solver));
    if (limit > 0)
        assert_ok(sdtp_solver_set_memory_limit(solver, limit));
    assert_status(sdtp_solve(solver, network, SDTP_ANY, NULL, 0), SDTP_ERROR_LIMIT);
    assert_says(sdtp_solver_message(solver), "memory limit");
    assert_in_range(meter.peak, 1, limit > 0 ? limit : 20000000);
    sdtp_solver_destroy(solver);
}

TEST(quadratic_methods_refuse_before_they_take_the_memory)
{
    static const char *const names[] = {"cra", "kab", "kaj", "ult"};
    sdtp_network_t *small = generate(usual_recipe(FAMILY_RAND, 1000, 1)),
                   *large = generate(usual_recipe(FAMILY_RAND, 30000, 1));
    sdtp_network_t *many_windows = generate_shape("many-windows", 100000, 1);
    for (size_t k = 0; k < COUNT(names); k++) {
        assert_refuses_memory(names[k], small, 2000000);
        assert_refuses_memory(names[k], large, 0);
    }
    assert_refuses_memory("kab", many_windows, 0);
    assert_refuses_memory("auto", large, 100000);
    sdtp_network_destroy(small);
    sdtp_network_destroy(large);
    sdtp_network_destroy(many_windows);
}

TEST(a_repeat_allocates_nothing_and_does_the_same_work)
{
    sdtp_network_t *network = generate(usual_recipe(FAMILY_SEQ, 200, 1)),
                   *other = generate_shape("ratchet", 50, 1);
    add_random_rewards(network, &(random_t){1});
    for (size_t index = 0; sdtp_algorithm_at(index); index++) {
        const sdtp_goal_t goal = index == 0 ? SDTP_BEST : SDTP_ANY;
        sdtp_statistics_t first = {.size = sizeof first}, again = {.size = sizeof again};
        meter_t meter;
        meter_init(&meter);
        sdtp_solver_t *solver = NULL;
        assert_ok(sdtp_solver_create(sdtp_algorithm_at(index), &meter.allocator, &solver));
        assert_ok(sdtp_solve(solver, network, goal, NULL, 0));
        assert_ok(sdtp_solver_statistics(solver, &first));
        assert_ok(sdtp_solve(solver, other, SDTP_ANY, NULL, 0));
        const size_t requests = meter.requests;
        assert_ok(sdtp_solver_set_timing(solver, true));
        assert_ok(sdtp_solve(solver, network, goal, NULL, 0));
        assert_ok(sdtp_solver_statistics(solver, &again));
        assert_int_equal(meter.requests, requests);
        assert_true(first.scans >= 200 && first.scans == again.scans &&
                    first.memory == again.memory);
        assert_true(first.solve_seconds == 0 && again.prepare_seconds > 0 &&
                    again.solve_seconds > 0);
        assert_status(sdtp_solver_statistics(solver, &(sdtp_statistics_t){0}), SDTP_ERROR_ARGUMENT);
        sdtp_solver_destroy(solver);
    }
    sdtp_network_destroy(network);
    sdtp_network_destroy(other);
}

/* A host's algorithm that puts every point at the time in its state, and reports as that says. */
static sdtp_status_t create_guesser(void *context, const sdtp_allocator_t *allocator, void **state)
{
    *state = context;
    return allocator->allocate && *(sdtp_time_t *)context >= 0 ? SDTP_OK : SDTP_ERROR_BACKEND;
}

static void destroy_guesser(void *state)
{
    *(sdtp_time_t *)state = -1;
}

static sdtp_status_t solve_by_guess(void *state, sdtp_run_t *run, const sdtp_network_t *network,
                                    sdtp_goal_t goal, sdtp_time_t *schedule)
{
    const sdtp_time_t time = *(sdtp_time_t *)state;
    for (size_t point = 0; point < sdtp_network_point_count(network); point++)
        schedule[point] = time;
    sdtp_run_add_scans(run, 42);
    assert_true(goal == SDTP_ANY && isinf(sdtp_run_seconds_left(run)) &&
                sdtp_run_memory_limit(run) > 0);
    if (time == 100)
        return sdtp_run_fail(run, SDTP_ERROR_BACKEND, "no licence");
    return time == 101 ? SDTP_ERROR_RANGE : time == 102 ? (sdtp_status_t)5 : SDTP_OK;
}

TEST(a_host_can_plug_in_an_algorithm_and_its_schedules_are_checked)
{
    sdtp_time_t guess = 7;
    /* As a later release would declare it, and under a built-in name. */
    struct {
        sdtp_algorithm_t algorithm;
        void *future;
    } table = {{sizeof table, "auto", NULL, SDTP_CAN_ANY, &guess, create_guesser, destroy_guesser,
                solve_by_guess},
               NULL};
    sdtp_network_t *network = network_of("a{[0,9]} b{[5,20]}");
    struct {
        sdtp_statistics_t known;
        uint64_t future;
    } statistics = {{.size = sizeof statistics}, 1};
    sdtp_solver_t *solver = new_solver(&table.algorithm);
    assert_true(solves_as(solver, network, SDTP_ANY, true, (sdtp_time_t[]){7, 7}));
    assert_ok(sdtp_solver_statistics(solver, &statistics.known));
    assert_true(statistics.known.scans == 42 && statistics.known.size == sizeof statistics.known &&
                statistics.future == 0);
    static const char *const messages[] = {"gave a wrong schedule: point 0", "no licence",
                                           "auto: number out of range", "unknown status 5"};
    for (guess = 99; guess <= 102; guess++) {
        assert_status(sdtp_solve(solver, network, SDTP_ANY, NULL, 0),
                      guess == 101 ? SDTP_ERROR_RANGE : SDTP_ERROR_BACKEND);
        assert_says(sdtp_solver_message(solver), messages[guess - 99]);
    }
    sdtp_solver_destroy(solver);
    assert_status(sdtp_solver_create(&table.algorithm, NULL, &solver), SDTP_ERROR_BACKEND);
    table.algorithm.size = sizeof(size_t);
    assert_status(sdtp_solver_create(&table.algorithm, NULL, &solver), SDTP_ERROR_ARGUMENT);
    sdtp_network_destroy(network);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_registry_lists_each_algorithm_with_its_goals),
        cmocka_unit_test(versions_and_statuses_have_words),
        cmocka_unit_test(a_request_that_cannot_be_met_is_named_and_leaves_the_schedule_alone),
        cmocka_unit_test(every_method_stops_when_asked_and_then_solves_as_before),
        cmocka_unit_test(every_plain_method_ends_at_its_time_limit),
        cmocka_unit_test(quadratic_methods_refuse_before_they_take_the_memory),
        cmocka_unit_test(a_repeat_allocates_nothing_and_does_the_same_work),
        cmocka_unit_test(a_host_can_plug_in_an_algorithm_and_its_schedules_are_checked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
