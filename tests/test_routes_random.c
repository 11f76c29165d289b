/* The calls on routes, mixed with all others, against a plain copy that tries every placement. */
#include "harness.h"
#include "shadow.h"

#include "routes/sift.h"

#include <math.h>

static uint32_t draw(void *random, size_t count)
{
    return random_below(random, count);
}

/* Returns the number of stops that were ever on routes at once. */
static size_t exercise(uint64_t seed, uint32_t fewest_points, uint32_t most_points, size_t steps,
                       bool solves_afresh)
{
    random_t random = {seed};
    const uint32_t point_count = (uint32_t)random_in(&random, fewest_points, most_points);
    roads_t *roads = roads_random(&random, point_count);
    const size_t most_constraints =
        roads->has_links ? sdtp_network_constraint_count(roads->network) + 3 : 0;
    size_t longest = 0, count = 0;
    shadow_t shadow;
    assert_seeded(shadow_create(&shadow, roads->network, roads), seed);
    for (size_t step = 0; step < steps; step++) {
        if (solves_afresh)
            shadow.tracker->spare_steps = -random_in(&random, 0, 16 * (int64_t)point_count);
        assert_seeded(one_in(&random, 4) ? shadow_random_step(&shadow, draw, &random,
                                                              point_count + 1, most_constraints)
                                         : shadow_random_route_step(&shadow, draw, &random),
                      seed);
        if (sdtp_route_stops(shadow.tracker, 0, NULL, 0, &count) == SDTP_OK && count > longest)
            longest = count;
    }
    shadow_free(&shadow);
    roads_free(roads);
    return longest;
}

TEST(tiny_problems_agree_with_enumeration)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(1500); seed++)
        exercise(seed, 3, 6, 100, false);
}

TEST(small_problems_agree_with_trying_every_placement)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(2500); seed++)
        exercise(seed, 7, 18, 200, false);
}

TEST(routes_longer_than_a_vector_agree_too)
{
    size_t long_routes = 0;
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(40) || long_routes == 0; seed++)
        long_routes += exercise(seed, 40, 90, 500, false) > SDTP_SHEET_BLOCK + 1;
}

TEST(a_wave_may_give_up_at_any_step)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(600); seed++)
        exercise(seed, 5, 18, 200, true);
}

TEST(every_version_of_the_sift_lists_the_rows_in_time)
{
    enum {
        ROUTES = 3,
        ROOM = 3 * SDTP_SHEET_BLOCK,
        ROWS = ROUTES * ROOM
    };
    const sdtp_route_t order[ROUTES] = {2, 0, 1};
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(3000); seed++) {
        random_t random = {seed};
        float leaves[ROWS], latest[ROWS];
        sdtp_route_record_t records[ROUTES] = {{0}};
        uint32_t expected[ROWS], listed[ROWS + SDTP_SHEET_BLOCK], count = 0;
        const sdtp_time_t opens = random_in(&random, 0, 50);
        const sdtp_window_t when = {opens, opens + random_in(&random, -9, 30)};
        for (size_t k = 0; k < ROUTES; k++) {
            sdtp_sheet_t *sheet = &records[order[k]].sheet;
            *sheet =
                (sdtp_sheet_t){.first = order[k] * ROOM, .count = 1 + random_below(&random, ROOM)};
            sdtp_window_t row = {0, 9};
            for (uint32_t at = sheet->first; at < sheet->first + ROOM; at++) {
                const bool is_row = at < sheet->first + sheet->count;
                row.lo += random_in(&random, 0, 2);
                row.hi += random_in(&random, 0, 2);
                leaves[at] = is_row ? (float)row.lo : INFINITY;
                latest[at] = is_row ? (float)row.hi : INFINITY;
                if (is_row && row.lo <= when.hi && row.hi >= when.lo)
                    expected[count++] = at;
            }
        }
        const sdtp_sheets_t sheets = {NULL, leaves, latest, NULL};
        for (size_t index = 0; sdtp_sifter(index); index++)
            assert_seeded(sdtp_sifter(index)(&sheets, records, order, ROUTES, when, listed) ==
                                  count &&
                              memcmp(listed, expected, count * sizeof *listed) == 0,
                          seed);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_problems_agree_with_enumeration),
        cmocka_unit_test(small_problems_agree_with_trying_every_placement),
        cmocka_unit_test(routes_longer_than_a_vector_agree_too),
        cmocka_unit_test(a_wave_may_give_up_at_any_step),
        cmocka_unit_test(every_version_of_the_sift_lists_the_rows_in_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
