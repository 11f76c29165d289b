/* The sequence heap against a table of counts, at sizes that reach each of its groups. */
#include "graph/sequence_heap.h"
#include "harness.h"
#include "meter.h"

enum {
    KEYS = 1 << 12
};

typedef struct {
    sdtp_heap_t *heap;
    size_t *counts;
    bool *popped;
    uint32_t least, pushes, deepest;
} mirror_t;

/* An item's value is its number, and its key has high bits, so that neither can be confused. */
static void push(mirror_t *mirror, uint32_t key)
{
    sdtp_heap_push(mirror->heap, (sdtp_heap_item_t){(uint64_t)key << 51, mirror->pushes++});
    mirror->counts[key]++;
    mirror->least = key < mirror->least ? key : mirror->least;
    while (mirror->deepest < mirror->heap->group_count &&
           mirror->heap->groups[mirror->deepest].sequence_count > 0)
        mirror->deepest++;
}

static bool pops_least(mirror_t *mirror)
{
    const sdtp_heap_item_t item = sdtp_heap_pop(mirror->heap);
    while (mirror->counts[mirror->least] == 0)
        mirror->least++;
    mirror->counts[mirror->least]--;
    const bool is_new = !mirror->popped[item.value];
    mirror->popped[item.value] = true;
    return is_new && item.key == (uint64_t)mirror->least << 51;
}

/* Returns the number of groups that were used. */
static uint32_t exercise(sdtp_heap_shape_t shape, uint32_t pushes, uint64_t seed)
{
    random_t random = {seed};
    meter_t meter;
    sdtp_run_t run;
    meter_init(&meter);
    sdtp_run_init(&run, &meter.allocator);
    mirror_t mirror = {sdtp_heap_take(&run, shape, pushes), new_array(KEYS, sizeof(size_t)),
                       .popped = new_array(pushes, sizeof(bool))};
    REQUIRE(mirror.heap != NULL);
    /* Growing, level or shrinking; with keys anywhere, or only above the last as in Dijkstra. */
    const size_t pop_odds = 2 + seed % 3 * 4;
    while (mirror.pushes < pushes) {
        const uint32_t floor = seed % 2 == 0 && mirror.least < KEYS ? mirror.least : 0;
        if (mirror.heap->size > 0 && one_in(&random, pop_odds))
            assert_seeded(pops_least(&mirror), seed);
        else
            push(&mirror, (uint32_t)random_in(&random, floor, KEYS - 1));
    }
    while (mirror.heap->size > 0)
        assert_seeded(pops_least(&mirror), seed);
    for (uint32_t key = 0; key < KEYS; key++)
        assert_seeded(mirror.counts[key] == 0, seed);
    free(mirror.counts);
    free(mirror.popped);
    sdtp_run_release(&run);
    return mirror.deepest;
}

TEST(small_shapes_sort_through_all_eight_groups)
{
    assert_int_equal(exercise((sdtp_heap_shape_t){4, 2, 2}, 1024, 2), SDTP_HEAP_GROUPS_MAX);
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(1500); seed++) {
        random_t random = {seed};
        sdtp_heap_shape_t shape = {.insertion = (uint32_t)random_in(&random, 1, 9),
                                   .ways = 3 + (uint32_t)(seed % 5)};
        shape.deletion = (uint32_t)random_in(&random, 1, shape.insertion);
        exercise(shape, 1 + random_below(&random, 3000), seed);
    }
}

TEST(the_usual_shape_sorts_through_three_groups)
{
    assert_int_equal(exercise(SDTP_HEAP_SHAPE, 256, 1), 0);
    assert_int_equal(exercise(SDTP_HEAP_SHAPE, 5000, 2), 1);
    assert_int_equal(exercise(SDTP_HEAP_SHAPE, 100000, 4), 2);
    assert_int_equal(exercise(SDTP_HEAP_SHAPE, 600000, 5), 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(small_shapes_sort_through_all_eight_groups),
        cmocka_unit_test(the_usual_shape_sorts_through_three_groups),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
