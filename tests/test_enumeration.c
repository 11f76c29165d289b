/* Every algorithm against enumeration, on seeded tiny networks. */
#include "catalogue.h"
#include "harness.h"
#include "tiny.h"

/* A model takes milliseconds, and cannot hold far times. */
enum {
    MODELS_TAKE_ONE_IN = 100
};

static void compare_all(unsigned with, size_t count)
{
    for (size_t index = 0; catalogue_at(index); index++) {
        const sdtp_algorithm_t *algorithm = catalogue_at(index);
        const bool is_model = !sdtp_algorithm_find(algorithm->name);
        if (is_model && (with & WITH_FAR_TIMES))
            continue;
        sdtp_solver_t *solver = new_solver(algorithm);
        const uint64_t end = first_seed() + rounds(is_model ? count / MODELS_TAKE_ONE_IN : count);
        for (uint64_t seed = first_seed(); seed < end; seed++) {
            const tiny_t tiny = tiny_random(&(random_t){seed}, with);
            assert_seeded(agrees_with_enumeration(solver, algorithm, &tiny), seed);
        }
        sdtp_solver_destroy(solver);
    }
}

TEST(gaps_cycles_parallel_constraints_and_self_loops)
{
    compare_all(0, 40000);
}

TEST(open_windows_and_times_near_the_end_of_the_axis)
{
    compare_all(WITH_FAR_TIMES, 40000);
}

TEST(rewards)
{
    compare_all(WITH_REWARDS, 20000);
    compare_all(WITH_REWARDS | WITH_FAR_TIMES, 10000);
}

TEST(taboo_periods)
{
    compare_all(WITH_TABOO | WITH_REWARDS, 10000);
    compare_all(WITH_TABOO | WITH_FAR_TIMES, 5000);
}

TEST(either_or_bounds)
{
    compare_all(WITH_EITHERS, 10000);
    compare_all(WITH_EITHERS | WITH_TABOO | WITH_FAR_TIMES, 2000);
}

static bool some_time_fits(const sdtp_network_t *network, const truth_t *truth)
{
    const size_t count = sdtp_network_point_count(network);
    sdtp_time_t schedule[TINY_POINTS] = {0};
    bool found = false;
    for (size_t wheel = 0; wheel < count;) {
        if (sdtp_check_schedule(network, schedule, count, NULL) == SDTP_OK) {
            found = true;
            for (size_t point = 0; point < count; point++)
                assert_in_range(schedule[point], truth->earliest[point], truth->latest[point]);
        }
        for (wheel = 0; wheel < count && ++schedule[wheel] > 65; wheel++)
            schedule[wheel] = 0;
    }
    return found;
}

/* The oracle and the schedule check vouch for each other. */
TEST(trying_every_time_agrees_with_trying_every_window)
{
    size_t feasible = 0, tried = 0;
    for (uint64_t seed = first_seed(); tried < 10 + rounds(200); seed++) {
        const tiny_t tiny =
            tiny_random(&(random_t){seed}, WITH_TABOO | (seed % 2 == 0 ? WITH_EITHERS : 0));
        if (tiny.point_count > 2)
            continue;
        sdtp_network_t *network = tiny_network(&tiny);
        const truth_t truth = tiny_enumerate(&tiny);
        assert_seeded(some_time_fits(network, &truth) == truth.feasible, seed);
        sdtp_network_destroy(network);
        feasible += truth.feasible;
        tried++;
    }
    assert_in_range(feasible, 1, tried - 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(gaps_cycles_parallel_constraints_and_self_loops),
        cmocka_unit_test(open_windows_and_times_near_the_end_of_the_axis),
        cmocka_unit_test(rewards),
        cmocka_unit_test(taboo_periods),
        cmocka_unit_test(either_or_bounds),
        cmocka_unit_test(trying_every_time_agrees_with_trying_every_window),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
