/* The tracker against fresh solves, over seeded random operations. */
#include "generators.h"
#include "harness.h"
#include "real_cases.h"
#include "shadow.h"
#include "tiny.h"

static uint32_t draw(void *random, size_t count)
{
    return random_below(random, count);
}

/* Returns the operations done: none if the network is infeasible. */
static size_t exercise(const sdtp_network_t *network, uint64_t seed, size_t steps)
{
    random_t random = {~seed};
    shadow_t shadow;
    if (!shadow_create(&shadow, network, NULL))
        return 0;
    const size_t most_points = sdtp_network_point_count(network) + 3;
    const size_t most_constraints = sdtp_network_constraint_count(network) + 10;
    for (size_t step = 0; step < steps; step++)
        assert_seeded(shadow_random_step(&shadow, draw, &random, most_points, most_constraints),
                      seed);
    shadow_free(&shadow);
    return steps;
}

TEST(a_million_operations_on_tiny_networks)
{
    static const unsigned kinds[] = {0, 0, WITH_TABOO | WITH_REWARDS, WITH_FAR_TIMES};
    size_t done = 0;
    for (uint64_t seed = first_seed(); done < rounds(1100000); seed++) {
        const tiny_t tiny = tiny_random(&(random_t){seed}, kinds[seed % COUNT(kinds)]);
        sdtp_network_t *network = tiny_network(&tiny);
        done += exercise(network, seed, 250);
        sdtp_network_destroy(network);
    }
}

TEST(operations_on_routes_and_hostile_shapes)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(40); seed++) {
        sdtp_network_t *network = generate(usual_recipe(FAMILY_VRP, 120, seed));
        assert_int_not_equal(exercise(network, seed, 1000), 0);
        sdtp_network_destroy(network);
    }
    for (const shape_t *shape = HOSTILE_SHAPES; shape->name; shape++) {
        sdtp_network_t *network = generate_shape(shape->name, 260, first_seed());
        assert_true((exercise(network, first_seed(), rounds(300)) > 0) == shape->feasible);
        sdtp_network_destroy(network);
    }
}

static void exercise_case(const real_case_t *tested, void *context)
{
    (void)context;
    const size_t size =
        sdtp_network_constraint_count(tested->network) + sdtp_network_point_count(tested->network);
    const size_t steps = rounds(size < 500 ? 3000 : size < 5000 ? 500 : 30);
    assert_true((exercise(tested->network, first_seed(), steps) > 0) == tested->feasible);
}

TEST(operations_on_the_real_cases)
{
    if (for_each_real_case("cases", exercise_case, NULL) == 0)
        skip();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_million_operations_on_tiny_networks),
        cmocka_unit_test(operations_on_routes_and_hostile_shapes),
        cmocka_unit_test(operations_on_the_real_cases),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
