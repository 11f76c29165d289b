/* The best schedule, beyond what enumeration of tiny networks reaches. */
#include "generators.h"
#include "harness.h"
#include "notation.h"

static sdtp_status_t reward_of(const sdtp_network_t *network, sdtp_goal_t goal,
                               sdtp_time_t *schedule, int64_t *reward)
{
    const sdtp_status_t status = solve_once(network, goal, schedule);
    return status == SDTP_OK
               ? sdtp_schedule_reward(network, schedule, sdtp_network_point_count(network), reward)
               : status;
}

TEST(favourites)
{
    sdtp_network_t *network = network_of(
        "a{[0,4]:2,[20,24]:5} b{[8,12]:4,[30,34]:0} c{[14,18]:0,[40,44]:3} b-a>=3 c-b>=3");
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    sdtp_time_t schedule[3];
    int64_t reward = 0;
    assert_ok(reward_of(network, SDTP_EARLIEST, schedule, &reward));
    assert_int_equal(reward, 6);
    assert_ok(reward_of(network, SDTP_LATEST, schedule, &reward));
    assert_int_equal(reward, 8);
    assert_true(solves_as(solver, network, SDTP_BEST, true, (sdtp_time_t[]){0, 8, 40}));
    assert_ok(sdtp_solver_reward(solver, &reward));
    assert_int_equal(reward, 9);
    assert_status(sdtp_solve(solver, network, SDTP_BEST, schedule, 1), SDTP_ERROR_ARGUMENT);
    assert_status(sdtp_solver_reward(solver, &reward), SDTP_ERROR_ARGUMENT);
    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
}

#define MOST "2305843009213693952"

TEST(huge_rewards_are_exact_or_refused)
{
    sdtp_time_t schedule[6];
    int64_t reward = 0;
    sdtp_network_t *network = network_of("a{[0,0]:-" MOST ",[5,5]:" MOST "} b{[0,0]:" MOST
                                         ",[5,5]:-2305843009213693951} a=b");
    assert_ok(reward_of(network, SDTP_BEST, schedule, &reward));
    assert_int_equal(reward, 1);
    sdtp_network_destroy(network);
    network = network_of("a{[0,0]:" MOST "} b{[0,0]:" MOST "} c{[0,0]:" MOST "} d{[0,0]:" MOST "}");
    assert_status(solve_once(network, SDTP_BEST, schedule), SDTP_ERROR_RANGE);
    assert_ok(sdtp_network_add_point(network, &SDTP_FROM_ZERO, 1, NULL));
    assert_ok(
        sdtp_network_set_rewarded_windows(network, 4, &(sdtp_rewarded_window_t){0, 0, -1}, 1));
    assert_ok(reward_of(network, SDTP_BEST, schedule, &reward));
    assert_true(reward == INT64_MAX);
    sdtp_network_destroy(network);
    network = network_of("a{[0,0]:-" MOST ",[5,5]:" MOST "} b{[0,0]:-" MOST ",[5,5]:" MOST "}");
    assert_status(solve_once(network, SDTP_BEST, schedule), SDTP_ERROR_RANGE);
    sdtp_network_destroy(network);
}

enum {
    POINTS = 7,
    TIMES = 6
};

static int64_t best_of_all_schedules(const sdtp_network_t *network, int64_t rewards[POINTS][TIMES])
{
    sdtp_time_t times[POINTS] = {0};
    int64_t best = INT64_MIN;
    for (size_t wheel = 0; wheel < POINTS;) {
        int64_t total = 0;
        for (size_t point = 0; point < POINTS; point++)
            total += rewards[point][times[point]];
        if (total > best && sdtp_check_schedule(network, times, POINTS, NULL) == SDTP_OK)
            best = total;
        for (wheel = 0; wheel < POINTS && ++times[wheel] == TIMES; wheel++)
            times[wheel] = 0;
    }
    return best;
}

/* Short windows on cycles of weight 0 give many paths that tie, where an implication that is left
 * out because another implies it could be left out for each in turn. */
TEST(no_implication_is_lost_among_tied_paths)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(400); seed++) {
        random_t random = {seed};
        sdtp_network_t *network = new_network();
        int64_t rewards[POINTS][TIMES] = {{0}}, reward = 0;
        for (sdtp_point_t point = 0; point < POINTS; point++) {
            sdtp_rewarded_window_t windows[TIMES];
            size_t count = 0;
            for (int time = 0; time < TIMES; time++) {
                rewards[point][time] = time > 0 && one_in(&random, 2) ? rewards[point][time - 1]
                                                                      : random_in(&random, -9, 9);
                windows[count] = (sdtp_rewarded_window_t){time, time, rewards[point][time]};
                count += time == 0 || !one_in(&random, 5);
            }
            assert_ok(sdtp_network_add_point(network, &SDTP_FROM_ZERO, 1, NULL));
            assert_ok(sdtp_network_set_rewarded_windows(network, point, windows, count));
        }
        for (int k = 0; k < 9; k++) {
            const sdtp_point_t a = random_below(&random, POINTS), b = random_below(&random, POINTS);
            assert_ok(k < 3 ? sdtp_network_add_together(network, a, b)
                            : sdtp_network_add_at_most(network, a, b, random_in(&random, 0, 2)));
        }
        sdtp_time_t schedule[POINTS];
        assert_seeded(reward_of(network, SDTP_BEST, schedule, &reward) == SDTP_OK, seed);
        assert_seeded(reward == best_of_all_schedules(network, rewards), seed);
        sdtp_network_destroy(network);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(favourites),
        cmocka_unit_test(huge_rewards_are_exact_or_refused),
        cmocka_unit_test(no_implication_is_lost_among_tied_paths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
