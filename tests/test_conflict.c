/* Conflicts, proved by solving them again. */
#include "generators.h"
#include "harness.h"
#include "notation.h"
#include "tiny.h"

static sdtp_solver_t *solver;
static sdtp_conflict_t *conflict;

static void assert_blames(const char *network_text, const char *constraint_text, const char *names)
{
    sdtp_network_t *network = network_of(network_text);
    const listed_t expected = constraints_of(network, constraint_text);
    for (uint32_t flags = 0; flags <= SDTP_EXPLAIN_IRREDUCIBLE; flags++) {
        size_t count = 0, found = 0;
        assert_status(sdtp_explain(solver, network, flags, conflict), SDTP_INFEASIBLE);
        const sdtp_constraint_t *constraints = sdtp_conflict_constraints(conflict, &count);
        assert_int_equal(count, expected.count);
        for (size_t k = 0; k < count * count; k++)
            found += memcmp(&constraints[k / count], &expected.items[k % count],
                            sizeof *constraints) == 0;
        assert_int_equal(found, count);
        const sdtp_point_t *points = sdtp_conflict_points(conflict, &count);
        assert_int_equal(count, strlen(names));
        for (size_t k = 0; k < count; k++)
            assert_int_equal(*sdtp_network_point_name(network, points[k]), names[k]);
    }
    sdtp_network_destroy(network);
}

TEST(blame_the_gap)
{
    assert_blames("a{[10,12]} b{[0,13],[30,35]} c{[0,33]} u{[0,15]} b-a>=4 c-b>=4 u-a>=1",
                  "b-a>=4 c-b>=4", "abc");
}

TEST(blame_the_cycle)
{
    assert_blames("t{[0,9]} a{[0,9]} b{[0,9]} b-a>=2 b-a<=1 t-b>=0", "b-a>=2 b-a<=1", "");
    assert_blames("a{[0,9]} a-a<=-1", "a-a<=-1", "");
}

TEST(blame_the_windows_of_two_workers_who_never_meet)
{
    assert_blames("a{[0,5],[20,25],[40,45]} b{[8,12],[27,33],[46,50]} c{[0,99]} a=b c-a>=1", "a=b",
                  "ba");
}

static void check_both_kinds(const sdtp_network_t *network, bool feasible, uint64_t seed)
{
    for (uint32_t flags = 0; flags <= SDTP_EXPLAIN_IRREDUCIBLE; flags++) {
        size_t count = 0;
        assert_seeded(sdtp_explain(solver, network, flags, conflict) ==
                          (feasible ? SDTP_OK : SDTP_INFEASIBLE),
                      seed);
        assert_seeded(feasible ? !sdtp_conflict_constraints(conflict, &count) &&
                                     !sdtp_conflict_points(conflict, &count)
                               : is_conflict_of(conflict, network, flags != 0),
                      seed);
    }
}

TEST(conflicts_of_tiny_networks_are_infeasible_and_on_request_irreducible)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(40000); seed++) {
        const tiny_t tiny =
            tiny_random(&(random_t){seed}, seed % 8 & (WITH_FAR_TIMES | WITH_TABOO));
        sdtp_network_t *network = tiny_network(&tiny);
        check_both_kinds(network, tiny_enumerate(&tiny).feasible, seed);
        sdtp_network_destroy(network);
    }
}

TEST(so_are_those_of_the_families)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(100); seed++) {
        recipe_t recipe = usual_recipe((family_t)(seed % FAMILY_TSP), 200, seed);
        recipe.infeasible = seed % 3 != 0;
        recipe.cycle_class = recipe.infeasible ? 0 : 2 + (int)(seed % 4);
        sdtp_network_t *network = generate(recipe);
        check_both_kinds(network, false, seed);
        sdtp_network_destroy(network);
    }
}

static void explain_a_move(tiny_t *tiny, sdtp_tracker_t *tracker, random_t *random, uint64_t seed)
{
    const sdtp_constraint_t drop = tiny->constraints[0];
    const sdtp_constraint_t add = tiny->constraints[0] = tiny_draw_constraint(tiny, random, 0);
    sdtp_network_t *after = tiny_network(tiny);
    const bool feasible = tiny_enumerate(tiny).feasible;
    const uint32_t flags = random_below(random, 2);
    assert_seeded(sdtp_tracker_explain(tracker, &drop, 1, &add, 1, flags, conflict) ==
                      (feasible ? SDTP_OK : SDTP_INFEASIBLE),
                  seed);
    assert_seeded(feasible || is_conflict_of(conflict, after, flags != 0), seed);
    tiny->constraints[0] = drop;
    sdtp_network_destroy(after);
}

TEST(so_are_those_of_rejected_moves)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(10000); seed++) {
        random_t random = {seed};
        tiny_t tiny = tiny_random(&random, 0);
        sdtp_network_t *network = tiny_network(&tiny);
        sdtp_tracker_t *tracker = NULL;
        if (tiny.constraint_count > 0 && sdtp_tracker_create(network, NULL, &tracker) == SDTP_OK)
            for (int turn = 0; turn < 5; turn++)
                explain_a_move(&tiny, tracker, &random, seed);
        sdtp_tracker_destroy(tracker);
        sdtp_network_destroy(network);
    }
}

TEST(a_refused_or_stopped_request_keeps_the_old_conflict)
{
    sdtp_network_t *network = network_of("a{[0,9]} a-a<=-1"), *either = network_of("a{[0,9]}");
    sdtp_solver_t *hurried = new_solver(sdtp_algorithm_find("auto"));
    assert_ok(sdtp_network_add_eithers(either, &(sdtp_either_t){{0, {20, 21}}, {0, {30, 31}}}, 1));
    assert_ok(sdtp_solver_set_time_limit(hurried, 0));
    assert_status(sdtp_explain(solver, network, 0, conflict), SDTP_INFEASIBLE);
    assert_status(sdtp_explain(solver, either, 0, conflict), SDTP_ERROR_UNSUPPORTED);
    assert_says(sdtp_solver_message(solver), "either-or");
    assert_status(sdtp_explain(solver, network, 2, conflict), SDTP_ERROR_UNSUPPORTED);
    assert_status(sdtp_explain(solver, NULL, 0, conflict), SDTP_ERROR_ARGUMENT);
    assert_status(sdtp_explain(solver, network, 0, NULL), SDTP_ERROR_ARGUMENT);
    assert_status(sdtp_explain(hurried, network, 0, conflict), SDTP_STOPPED);
    assert_true(is_conflict_of(conflict, network, true));
    sdtp_solver_destroy(hurried);
    sdtp_network_destroy(network);
    sdtp_network_destroy(either);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blame_the_gap),
        cmocka_unit_test(blame_the_cycle),
        cmocka_unit_test(blame_the_windows_of_two_workers_who_never_meet),
        cmocka_unit_test(conflicts_of_tiny_networks_are_infeasible_and_on_request_irreducible),
        cmocka_unit_test(so_are_those_of_the_families),
        cmocka_unit_test(so_are_those_of_rejected_moves),
        cmocka_unit_test(a_refused_or_stopped_request_keeps_the_old_conflict),
    };
    solver = new_solver(sdtp_algorithm_find("auto"));
    MUST(sdtp_conflict_create(NULL, &conflict));
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    sdtp_conflict_destroy(conflict);
    sdtp_solver_destroy(solver);
    return failures;
}
