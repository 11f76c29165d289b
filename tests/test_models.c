/* What is special about the models: their ranges, their silence, and CBC as a judge of `auto`. */
#include "generators.h"
#include "harness.h"
#include "notation.h"
#include "priced.h"

#include <sdtp/models.h>

#include <signal.h>
#include <unistd.h>

TEST(the_three_models_are_listed)
{
    assert_ptr_equal(sdtp_models_find("ilp"), sdtp_models_at(0));
    assert_ptr_equal(sdtp_models_find("scp"), sdtp_models_at(2));
    assert_true(sdtp_models_find("cp") && !sdtp_models_at(3) && !sdtp_models_find("auto") &&
                !sdtp_models_find(NULL));
}

static void assert_answer(const char *name, const char *text, sdtp_goal_t goal,
                          sdtp_status_t expected, const char *words)
{
    sdtp_network_t *network = network_of(text);
    sdtp_solver_t *solver = new_solver(sdtp_models_find(name));
    assert_ok(sdtp_solver_set_time_limit(solver, expected == SDTP_STOPPED ? 0.05 : 60));
    assert_status(sdtp_solve(solver, network, goal, NULL, 0), expected);
    assert_says(sdtp_solver_message(solver), words);
    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
}

TEST(values_beyond_a_back_end_are_refused)
{
    assert_answer("ilp", "a{[0,0],[100000001,100000001]}", SDTP_ANY, SDTP_ERROR_RANGE, "10^8");
    assert_answer("ilp", "a{[0,0]:1000001}", SDTP_BEST, SDTP_ERROR_RANGE, "rewards");
    assert_answer("cp", "a{[0,2147483646]}", SDTP_ANY, SDTP_ERROR_RANGE, "32 bits");
    assert_answer("scp", "a{[0,0],[2147483645,2147483645]} b{[0,5]} a-b>=2147483645", SDTP_ANY,
                  SDTP_OK, "");
    assert_answer("ilp", "a{[0,0],[100000000,100000000]} b{[1,99999999]} a=b", SDTP_ANY,
                  SDTP_INFEASIBLE, "");
}

/* Unstopped, Gecode would take a billion steps. */
TEST(a_negative_cycle_on_a_wide_horizon_ends_at_the_time_limit)
{
    static const char cycle[] = "a{[0,2000000000]} b{[0,2000000000]} b-a>=1 a-b>=0";
    assert_answer("cp", cycle, SDTP_ANY, SDTP_STOPPED, "time limit");
    assert_answer("scp", cycle, SDTP_ANY, SDTP_STOPPED, "time limit");
    assert_answer("ilp", "a{[0,100000000]} b{[0,100000000]} b-a>=1 a-b>=0", SDTP_ANY,
                  SDTP_INFEASIBLE, "");
}

static bool count_down(void *polls_left)
{
    return --*(int *)polls_left <= 0;
}

/* Unstopped, CBC would spend many seconds on the first linear program alone. */
TEST(each_model_hears_the_stop_callback_while_it_solves)
{
    sdtp_network_t *network = generate(usual_recipe(FAMILY_SEQ, 3000, 1));
    for (size_t index = 0; sdtp_models_at(index); index++) {
        sdtp_solver_t *solver = new_solver(sdtp_models_at(index));
        int polls_left = 20;
        assert_ok(sdtp_solver_set_stop_callback(solver, count_down, &polls_left));
        assert_status(sdtp_solve(solver, network, SDTP_ANY, NULL, 0), SDTP_STOPPED);
        assert_says(sdtp_solver_message(solver), "stop callback");
        sdtp_solver_destroy(solver);
    }
    sdtp_network_destroy(network);
}

enum {
    SIGNALS = 32
};

static void ignore(int signal_number)
{
    (void)signal_number;
}

/* Also serves as a stop callback, to look while a back end is at work. */
static bool has_changed(void *before)
{
    bool changed = false;
    for (int number = 1; number < SIGNALS; number++) {
        const struct sigaction *was = (const struct sigaction *)before + number;
        struct sigaction now;
        REQUIRE(sigaction(number, NULL, &now) == 0);
        changed |= now.sa_handler != was->sa_handler || now.sa_flags != was->sa_flags;
        for (int masked = 1; masked < SIGNALS; masked++)
            changed |= sigismember(&now.sa_mask, masked) != sigismember(&was->sa_mask, masked);
    }
    return changed;
}

TEST(they_print_nothing_and_leave_signals_alone)
{
    sdtp_network_t *network = generate(usual_recipe(FAMILY_VRP, 60, 1));
    FILE *capture = tmpfile();
    const int out = dup(STDOUT_FILENO), err = dup(STDERR_FILENO);
    struct sigaction action = {.sa_handler = ignore, .sa_flags = SA_ONSTACK}, before[SIGNALS];
    REQUIRE(sigaddset(&action.sa_mask, SIGUSR1) == 0);
    REQUIRE(capture && sigaction(SIGINT, &action, NULL) == 0 && fflush(NULL) == 0);
    REQUIRE(dup2(fileno(capture), STDOUT_FILENO) >= 0 && dup2(fileno(capture), STDERR_FILENO) >= 0);
    for (int number = 1; number < SIGNALS; number++)
        REQUIRE(sigaction(number, NULL, &before[number]) == 0);
    int solved = 0;
    for (size_t index = 0; sdtp_models_at(index); index++) {
        sdtp_solver_t *solver = new_solver(sdtp_models_at(index));
        MUST(sdtp_solver_set_stop_callback(solver, has_changed, before));
        solved += sdtp_solve(solver, network, SDTP_ANY, NULL, 0) == SDTP_OK && !has_changed(before);
        sdtp_solver_destroy(solver);
    }
    REQUIRE(fflush(NULL) == 0 && dup2(out, STDOUT_FILENO) >= 0 && dup2(err, STDERR_FILENO) >= 0);
    assert_int_equal(solved, 3);
    assert_int_equal(lseek(fileno(capture), 0, SEEK_END), 0);
    fclose(capture);
    sdtp_network_destroy(network);
}

TEST(cbc_finds_the_same_best_reward_on_mid_sized_networks)
{
    sdtp_solver_t *cbc = new_solver(sdtp_models_find("ilp")),
                  *tuned = new_solver(sdtp_algorithm_find("auto"));
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(12); seed++) {
        const bool is_routing = seed % 2 == 0;
        sdtp_network_t *network = generate((recipe_t){
            is_routing ? FAMILY_VRP : FAMILY_RAND, is_routing ? 60 : 30, 100, 5, 80, .seed = seed});
        add_random_rewards(network, &(random_t){seed});
        int64_t theirs = 0, ours = 1;
        assert_seeded(solves_as(cbc, network, SDTP_BEST, true, NULL) &&
                          solves_as(tuned, network, SDTP_BEST, true, NULL),
                      seed);
        assert_seeded(sdtp_solver_reward(cbc, &theirs) == SDTP_OK &&
                          sdtp_solver_reward(tuned, &ours) == SDTP_OK && ours == theirs,
                      seed);
        sdtp_network_destroy(network);
    }
    sdtp_solver_destroy(cbc);
    sdtp_solver_destroy(tuned);
}

TEST(cbc_weighs_costs_as_enumeration_does)
{
    sdtp_solver_t *solver = new_solver(sdtp_models_find("ilp"));
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(300); seed++) {
        const priced_t priced = priced_random(&(random_t){seed});
        sdtp_network_t *network = priced_network(&priced, 1, seed % 2 == 0 ? 0 : INT64_C(1) << 50);
        assert_seeded(best_worth(solver, network) == priced_best(&priced), seed);
        sdtp_network_destroy(network);
    }
    sdtp_solver_destroy(solver);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_three_models_are_listed),
        cmocka_unit_test(values_beyond_a_back_end_are_refused),
        cmocka_unit_test(a_negative_cycle_on_a_wide_horizon_ends_at_the_time_limit),
        cmocka_unit_test(each_model_hears_the_stop_callback_while_it_solves),
        cmocka_unit_test(they_print_nothing_and_leave_signals_alone),
        cmocka_unit_test(cbc_finds_the_same_best_reward_on_mid_sized_networks),
        cmocka_unit_test(cbc_weighs_costs_as_enumeration_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
