/* Published routes and projects, where that data is present. */
#include "catalogue.h"
#include "harness.h"
#include "real_cases.h"

enum {
    MODELS_FINISH_UP_TO = 70
};

static void solve_case(const real_case_t *tested, const sdtp_algorithm_t *algorithm, bool may_stop)
{
    sdtp_solver_t *solver = new_solver(algorithm);
    /* 2 s at full effort. */
    assert_ok(sdtp_solver_set_time_limit(solver, (double)rounds(200) / 100));
    const bool has_extremes = sdtp_algorithm_supports(algorithm, NULL, SDTP_EARLIEST);
    const size_t count = sdtp_network_point_count(tested->network);
    sdtp_time_t *schedule = new_array(count, sizeof *schedule);
    if (!may_stop)
        assert_ok(sdtp_solver_set_time_limit(solver, 600));
    for (int turn = 0; turn <= has_extremes; turn++) {
        const sdtp_goal_t goal = !has_extremes ? SDTP_ANY : turn == 0 ? SDTP_EARLIEST : SDTP_LATEST;
        const sdtp_status_t status = sdtp_solve(solver, tested->network, goal, schedule, count);
        if (status == SDTP_STOPPED && may_stop)
            break;
        if (status != (tested->feasible ? SDTP_OK : SDTP_INFEASIBLE))
            fail_msg("%s on %s: %s %s", algorithm->name, tested->path, sdtp_status_string(status),
                     sdtp_solver_message(solver));
        if (tested->feasible)
            assert_ok(sdtp_check_schedule(tested->network, schedule, count, NULL));
        if (tested->feasible && has_extremes)
            assert_memory_equal(schedule, turn == 0 ? tested->earliest : tested->latest,
                                count * sizeof *schedule);
    }
    free(schedule);
    sdtp_solver_destroy(solver);
}

static void solve_with_all(const real_case_t *tested, void *context)
{
    (void)context;
    const bool is_small = sdtp_network_point_count(tested->network) <= MODELS_FINISH_UP_TO;
    for (size_t index = 0; catalogue_at(index); index++)
        solve_case(tested, catalogue_at(index), index >= 2 && !is_small);
}

TEST(auto_and_bfdc_solve_every_case_and_the_rest_agree_where_they_finish)
{
    if (for_each_real_case("cases", solve_with_all, NULL) == 0)
        skip();
}

static void explain_if_infeasible(const real_case_t *tested, void *context)
{
    sdtp_conflict_t *conflict = NULL;
    assert_ok(sdtp_conflict_create(NULL, &conflict));
    for (uint32_t flags = 0; flags <= SDTP_EXPLAIN_IRREDUCIBLE; flags++) {
        assert_status(sdtp_explain(context, tested->network, flags, conflict),
                      tested->feasible ? SDTP_OK : SDTP_INFEASIBLE);
        assert_true(tested->feasible || is_conflict_of(conflict, tested->network, flags != 0));
    }
    sdtp_conflict_destroy(conflict);
}

TEST(every_infeasible_case_is_explained)
{
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    const size_t count = for_each_real_case("cases", explain_if_infeasible, solver);
    sdtp_solver_destroy(solver);
    if (count == 0)
        skip();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(auto_and_bfdc_solve_every_case_and_the_rest_agree_where_they_finish),
        cmocka_unit_test(every_infeasible_case_is_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
