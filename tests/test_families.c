/* Generated networks that are large enough to reach every stage of every algorithm. */
#include "generators.h"
#include "harness.h"
#include "meter.h"

/* Against `bfdc`, which enumeration vouches for. Returns the verdict, and destroys the network. */
static bool compare_with_bfdc(sdtp_network_t *network, const char *name, uint64_t seed)
{
    const size_t count = sdtp_network_point_count(network);
    sdtp_solver_t *plain = new_solver(sdtp_algorithm_find("bfdc")),
                  *other = new_solver(sdtp_algorithm_find(name));
    sdtp_time_t *expected = new_array(count, sizeof *expected);
    bool feasible = false;
    for (sdtp_goal_t goal = SDTP_EARLIEST; goal <= SDTP_LATEST; goal++) {
        feasible = sdtp_solve(plain, network, goal, expected, count) == SDTP_OK;
        const bool offered = sdtp_algorithm_supports(sdtp_algorithm_find(name), network, goal);
        assert_seeded(solves_as(other, network, offered ? goal : SDTP_ANY, feasible,
                                offered ? expected : NULL),
                      seed);
    }
    free(expected);
    sdtp_solver_destroy(plain);
    sdtp_solver_destroy(other);
    sdtp_network_destroy(network);
    return feasible;
}

static recipe_t random_recipe(uint64_t seed, uint32_t most_points)
{
    random_t random = {seed};
    const family_t family = (family_t)random_below(&random, FAMILY_TSP);
    recipe_t recipe = usual_recipe(family, (uint32_t)random_in(&random, 48, most_points), seed);
    recipe.windows = (uint32_t)random_in(&random, 5, 40);
    recipe.infeasible = one_in(&random, 3);
    recipe.cycle_class =
        !recipe.infeasible && one_in(&random, 4) ? (int)random_in(&random, 2, 5) : 0;
    if (one_in(&random, 3))
        recipe.constraints = (uint32_t)random_in(
            &random, recipe.constraints, (int64_t)most_constraints(family, recipe.points) * 9 / 10);
    return recipe;
}

TEST(every_method_agrees_on_the_families_of_the_paper)
{
    for (size_t index = 0; sdtp_algorithm_at(index); index++) {
        for (uint64_t seed = first_seed(); seed < first_seed() + rounds(index == 0 ? 600 : 60);
             seed++) {
            const recipe_t recipe = random_recipe(seed, index == 0 ? 600 : 150);
            const bool feasible =
                compare_with_bfdc(generate(recipe), sdtp_algorithm_at(index)->name, seed);
            assert_seeded(feasible == (!recipe.infeasible && recipe.cycle_class == 0), seed);
        }
    }
}

/* Ties overflow the shortlist, and a deep chain outruns it. */
TEST(auto_agrees_on_dense_networks_where_the_shortlist_misleads)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + 4 + rounds(30); seed++) {
        random_t random = {seed};
        sdtp_network_t *network =
            generate_shape(seed % 2 == 0 ? "closed-ratchet" : "shortcuts", 200, seed);
        for (int k = 0; k < 25000; k++) {
            const sdtp_point_t later = random_below(&random, 199);
            const sdtp_point_t earlier = (sdtp_point_t)random_in(&random, later + 1, 199);
            assert_ok(sdtp_network_add_at_least(network, earlier, later,
                                                seed % 4 < 2 ? 0 : random_in(&random, -500, 30)));
        }
        compare_with_bfdc(network, "auto", seed);
    }
}

TEST(auto_agrees_on_networks_beyond_the_cache_and_beyond_32_bits)
{
    sdtp_network_t *network = generate(usual_recipe(FAMILY_RAND, 12000, first_seed()));
    assert_true(compare_with_bfdc(stretched(network, INT64_C(1) << 40), "auto", first_seed()));
    assert_true(compare_with_bfdc(network, "auto", first_seed()));
}

TEST(every_method_agrees_on_the_hostile_shapes)
{
    for (const shape_t *shape = HOSTILE_SHAPES; shape->name; shape++)
        for (size_t index = 0; sdtp_algorithm_at(index); index++)
            assert_true(
                compare_with_bfdc(generate_shape(shape->name, index == 0 ? 700 : 40, first_seed()),
                                  sdtp_algorithm_at(index)->name, first_seed()) == shape->feasible);
}

static bool count_poll(void *polls)
{
    return ++*(size_t *)polls > 400;
}

/* A poll comes every 32768 steps, so this bounds the work without a clock:
 * quadratic needs 30,000. */
TEST(auto_does_linear_work_on_the_hostile_shapes)
{
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    for (const shape_t *shape = HOSTILE_SHAPES; shape->name; shape++) {
        sdtp_network_t *network = generate_shape(shape->name, 30000, first_seed());
        for (sdtp_goal_t goal = SDTP_EARLIEST; goal <= SDTP_LATEST; goal++) {
            size_t polls = 0;
            assert_ok(sdtp_solver_set_stop_callback(solver, count_poll, &polls));
            assert_true(solves_as(solver, network, goal, shape->feasible, NULL));
        }
        sdtp_network_destroy(network);
    }
    sdtp_solver_destroy(solver);
}

static void check_memory_bound(sdtp_network_t *network)
{
    meter_t meter;
    meter_init(&meter);
    sdtp_solver_t *solver = NULL;
    assert_ok(sdtp_solver_create(sdtp_algorithm_find("auto"), &meter.allocator, &solver));
    assert_true(sdtp_solve(solver, network, SDTP_EARLIEST, NULL, 0) >= 0);
    assert_true(sdtp_solve(solver, network, SDTP_LATEST, NULL, 0) >= 0);
    assert_in_range(meter.peak, 1,
                    24 * sdtp_network_constraint_count(network) +
                        64 * sdtp_network_point_count(network) + 4096);
    sdtp_solver_destroy(solver);
    sdtp_network_destroy(network);
}

TEST(auto_needs_at_most_24_bytes_a_constraint_and_64_a_point)
{
    for (const shape_t *shape = HOSTILE_SHAPES; shape->name; shape++)
        check_memory_bound(generate_shape(shape->name, 20000, 1));
    for (uint64_t seed = 1; seed <= 1 + rounds(40); seed++)
        check_memory_bound(generate(random_recipe(seed, 600)));
}

TEST(generators_keep_the_sizes_and_conditions_of_the_paper)
{
    for (family_t family = FAMILY_RAND; family <= FAMILY_LATE; family++) {
        const recipe_t recipe = usual_recipe(family, 800, first_seed());
        sdtp_network_t *network = generate(recipe), *again = generate(recipe);
        sdtp_time_t earliest[800];
        size_t windows = 0, count = 0;
        for (sdtp_point_t point = 0; sdtp_network_windows(network, point, &count); point++)
            windows += count;
        assert_int_equal(windows, 640 * 10 + 160);
        assert_int_equal(sdtp_network_constraint_count(network), 4800);
        assert_ok(solve_once(network, SDTP_EARLIEST, earliest));
        assert_true(late_share(network, earliest, family == FAMILY_LATE) >= 0.6);
        assert_true(same_network(network, again));
        sdtp_network_destroy(network);
        sdtp_network_destroy(again);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_agrees_on_the_families_of_the_paper),
        cmocka_unit_test(auto_agrees_on_dense_networks_where_the_shortlist_misleads),
        cmocka_unit_test(auto_agrees_on_networks_beyond_the_cache_and_beyond_32_bits),
        cmocka_unit_test(every_method_agrees_on_the_hostile_shapes),
        cmocka_unit_test(auto_does_linear_work_on_the_hostile_shapes),
        cmocka_unit_test(auto_needs_at_most_24_bytes_a_constraint_and_64_a_point),
        cmocka_unit_test(generators_keep_the_sizes_and_conditions_of_the_paper),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
