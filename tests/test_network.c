/* Building a network, reading it back, and checking schedules against it. */
#include "harness.h"
#include "meter.h"
#include "notation.h"

static void assert_windows(const sdtp_network_t *network, sdtp_point_t point,
                           const sdtp_window_t *expected, size_t expected_count)
{
    size_t count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
    assert_int_equal(count, expected_count);
    assert_memory_equal(windows, expected, count * sizeof *windows);
}

TEST(a_point_gets_the_union_of_its_windows)
{
    sdtp_network_t *network = network_of(
        "a{[30,40],[5,9],[8,12],[5,9],[13,13]} b{[-inf,3],[7,inf]} c{[0,9],[1,2],[3,4],[11,12]}");
    assert_windows(network, 0, (sdtp_window_t[]){{5, 13}, {30, 40}}, 2);
    assert_windows(network, 1, (sdtp_window_t[]){{-SDTP_TIME_MAX, 3}, {7, SDTP_TIME_MAX}}, 2);
    assert_windows(network, 2, (sdtp_window_t[]){{0, 9}, {11, 12}}, 2);
    sdtp_network_destroy(network);
}

TEST(everything_reads_back_from_a_copy)
{
    sdtp_network_t *network = network_of("a{[0,9]:2,[5,20]:1} b{[0,30]} b-a>=3 b-a<=inf a=b"),
                   *copy = NULL;
    const sdtp_constraint_t constraints[] = {{0, 1, -3}, {1, 0, INT64_MAX}, {0, 1, 0}, {1, 0, 0}};
    assert_ok(sdtp_network_set_title(network, "día"));
    assert_ok(sdtp_network_set_decimals(network, 2));
    assert_ok(sdtp_network_add_taboo(network, &(sdtp_window_t){7, 8}, 1));
    assert_ok(sdtp_network_add_point_taboo(network, 1, 3, &(sdtp_window_t){20, 22}, 1));
    assert_ok(
        sdtp_network_add_eithers(network, &(sdtp_either_t){{0, {1, 2}}, {1, {3, INT64_MAX}}}, 1));
    assert_ok(sdtp_network_copy(network, NULL, &copy));
    sdtp_network_destroy(network);

    size_t count = 0;
    sdtp_constraint_t constraint;
    sdtp_either_t either;
    for (; sdtp_network_constraint(copy, count, &constraint) == SDTP_OK; count++)
        assert_memory_equal(&constraint, &constraints[count], sizeof constraint);
    assert_int_equal(count, COUNT(constraints));
    assert_windows(copy, 1, (sdtp_window_t[]){{0, 6}, {9, 16}, {23, 30}}, 3);
    const sdtp_rewarded_window_t pieces[] = {{0, 6, 2}, {9, 9, 2}, {10, 20, 1}};
    assert_memory_equal(sdtp_network_rewarded_windows(copy, 0, &count), pieces, sizeof pieces);
    assert_int_equal(sdtp_network_taboo(copy, &count)->lo, 7);
    assert_int_equal(sdtp_network_point_taboo(copy, 1, &count)->lo, 17);
    assert_ok(sdtp_network_either(copy, 0, &either));
    assert_int_equal(either.second.window.hi, SDTP_TIME_MAX);
    assert_int_equal(sdtp_network_either_count(copy), 1);
    assert_string_equal(sdtp_network_point_name(copy, 1), "b");
    assert_string_equal(sdtp_network_title(copy), "día");
    assert_int_equal(sdtp_network_decimals(copy), 2);

    sdtp_network_t *empty = new_network();
    sdtp_network_clear(copy);
    assert_true(same_network(copy, empty));
    sdtp_network_destroy(empty);
    sdtp_network_destroy(copy);
}

TEST(taboo_periods_cut_windows_that_come_later)
{
    sdtp_network_t *network = network_of("a{[0,9]:4}");
    size_t count = 0;
    assert_ok(sdtp_network_add_taboo(network, &(sdtp_window_t){0, 9}, 1));
    assert_status(solve_once(network, SDTP_ANY, NULL), SDTP_INFEASIBLE);
    assert_ok(sdtp_network_add_point_taboo(network, 0, 0, &(sdtp_window_t){12, INT64_MAX}, 1));
    assert_ok(sdtp_network_set_windows(network, 0, &SDTP_FROM_ZERO, 1));
    assert_ok(sdtp_network_add_point(network, &(sdtp_window_t){5, 15}, 1, NULL));
    assert_windows(network, 0, &(sdtp_window_t){10, 11}, 1);
    assert_windows(network, 1, &(sdtp_window_t){10, 15}, 1);
    assert_null(sdtp_network_rewarded_windows(network, 0, &count));
    assert_ok(solve_once(network, SDTP_ANY, NULL));
    sdtp_network_destroy(network);
}

TEST(a_network_accepts_its_own_arrays_while_it_grows)
{
    sdtp_network_t *network = network_of("a{[0,1]:1,[5,6]:2}");
    assert_ok(sdtp_network_add_point_taboo(network, 0, 0, &(sdtp_window_t){9, 9}, 1));
    for (sdtp_point_t point = 1; point < 500; point++) {
        size_t count = 0;
        assert_ok(sdtp_network_add_point(network, sdtp_network_windows(network, point - 1, &count),
                                         2, NULL));
        assert_ok(sdtp_network_set_rewarded_windows(
            network, point, sdtp_network_rewarded_windows(network, point - 1, &count), 2));
        assert_ok(sdtp_network_add_point_taboo(
            network, point, 0, sdtp_network_point_taboo(network, point - 1, &count), 1));
        assert_ok(sdtp_network_set_point_name(network, point,
                                              sdtp_network_point_name(network, point - 1)));
    }
    assert_windows(network, 499, (sdtp_window_t[]){{0, 1}, {5, 6}}, 2);
    assert_string_equal(sdtp_network_point_name(network, 499), "a");
    assert_ok(sdtp_network_set_point_name(network, 499, NULL));
    assert_string_equal(sdtp_network_point_name(network, 499), "");
    sdtp_network_destroy(network);
}

TEST(reserved_and_cleared_room_is_reused)
{
    const sdtp_window_t windows[] = {{0, 1}, {3, 4}, {6, 7}};
    meter_t meter;
    meter_init(&meter);
    meter.allocator.reallocate = NULL;
    sdtp_network_t *network = NULL;
    assert_ok(sdtp_network_create(&meter.allocator, &network));
    assert_ok(sdtp_network_add_point(network, windows, 3, NULL));
    assert_ok(sdtp_network_reserve(network, 100, 300, 100));
    assert_windows(network, 0, windows, 3);
    const size_t requests = meter.requests;
    for (sdtp_point_t k = 0; k < 300; k++) {
        if (k % 100 == 0)
            sdtp_network_clear(network);
        assert_ok(sdtp_network_add_point(network, windows, 3, NULL));
        assert_ok(sdtp_network_add_at_least(network, 0, k % 100, 0));
    }
    assert_int_equal(meter.requests, requests);
    for (size_t k = 0; k < 100000; k++)
        assert_ok(sdtp_network_set_windows(network, 7, windows, 1 + k % 3));
    assert_in_range(meter.requests, requests, requests + 1);
    sdtp_network_destroy(network);
    assert_int_equal(meter.bytes, 0);
}

#define assert_refused(call, status, words)                                                        \
    (assert_status(call, status), assert_says(sdtp_network_message(network), words))

TEST(bad_arguments_are_named_and_change_nothing)
{
    sdtp_network_t *network = network_of("a{[0,9]} b{[0,9]} b-a>=1"),
                   *before = network_of("a{[0,9]} b{[0,9]} b-a>=1");
    const sdtp_window_t backwards[] = {{0, 1}, {5, 4}}, far[] = {{0, SDTP_TIME_MAX + 1}},
                        low[] = {{INT64_MIN + 1, 0}};
    const sdtp_constraint_t stray[] = {{0, 1, 0}, {1, 2, 0}};
    const sdtp_rewarded_window_t rich = {0, 1, INT64_MAX}, reversed = {1, 0, 0};
    char long_name[SDTP_NAME_MAX + 2] = "";
    memset(long_name, 'x', SDTP_NAME_MAX + 1);
    assert_refused(sdtp_network_add_point(network, backwards, 0, NULL), SDTP_ERROR_ARGUMENT,
                   "point 2: a point needs at least one");
    assert_refused(sdtp_network_add_point(network, NULL, 1, NULL), SDTP_ERROR_ARGUMENT, "is NULL");
    assert_refused(sdtp_network_add_point(network, far, SIZE_MAX, NULL), SDTP_ERROR_LIMIT,
                   "more than 1073741824 windows");
    assert_refused(sdtp_network_add_point(network, backwards, 2, NULL), SDTP_ERROR_ARGUMENT,
                   "window 1, [5, 4], ends before");
    assert_refused(sdtp_network_set_windows(network, 1, far, 1), SDTP_ERROR_RANGE,
                   "point 1: window 0");
    assert_refused(sdtp_network_set_windows(network, 1, low, 1), SDTP_ERROR_RANGE, "beyond 2^61");
    assert_refused(sdtp_network_set_windows(network, 2, far, 1), SDTP_ERROR_ARGUMENT,
                   "point 2 does not exist");
    assert_refused(sdtp_network_add_constraints(network, stray, 2), SDTP_ERROR_ARGUMENT,
                   "constraint 1 names point 2");
    assert_refused(sdtp_network_add_at_least(network, 0, 1, INT64_MAX - 1), SDTP_ERROR_RANGE,
                   "weight");
    assert_refused(sdtp_network_add_at_least(network, 0, 1, INT64_MIN + 1), SDTP_ERROR_RANGE,
                   "weight");
    assert_refused(sdtp_network_add_at_most(network, 0, 1, INT64_MIN + 2), SDTP_ERROR_RANGE,
                   "weight");
    assert_refused(sdtp_network_add_together(network, 0, 9), SDTP_ERROR_ARGUMENT, "point 9");
    assert_refused(sdtp_network_set_rewarded_windows(network, 0, &rich, 1), SDTP_ERROR_RANGE,
                   "reward");
    assert_refused(sdtp_network_set_rewarded_windows(network, 0, &reversed, 1), SDTP_ERROR_ARGUMENT,
                   "ends before");
    assert_refused(sdtp_network_set_rewarded_windows(network, 0, &rich, 0), SDTP_ERROR_ARGUMENT,
                   "at least one");
    assert_refused(sdtp_network_add_taboo(network, backwards, 2), SDTP_ERROR_ARGUMENT,
                   "taboo period 1");
    assert_refused(sdtp_network_add_point_taboo(network, 0, 0, backwards, 2), SDTP_ERROR_ARGUMENT,
                   "point 0: taboo period 1");
    assert_refused(sdtp_network_add_point_taboo(network, 0, -1, backwards, 1), SDTP_ERROR_RANGE,
                   "duration");
    assert_refused(sdtp_network_add_eithers(network, &(sdtp_either_t){{0, {0, 1}}, {5, {0, 1}}}, 1),
                   SDTP_ERROR_ARGUMENT, "point 5");
    assert_refused(sdtp_network_add_eithers(network, &(sdtp_either_t){{0, {2, 1}}, {1, {0, 1}}}, 1),
                   SDTP_ERROR_ARGUMENT, "ends before");
    assert_refused(sdtp_network_set_point_name(network, 0, long_name), SDTP_ERROR_LIMIT,
                   "longer than 4096");
    assert_refused(sdtp_network_set_point_name(network, 0, "caf\xE9"), SDTP_ERROR_ARGUMENT,
                   "not UTF-8");
    assert_refused(sdtp_network_set_title(network, "\xC0\xAF"), SDTP_ERROR_ARGUMENT, "not UTF-8");
    assert_refused(sdtp_network_set_decimals(network, 19), SDTP_ERROR_RANGE, "19 decimals");
    assert_refused(sdtp_network_reserve(network, SIZE_MAX, 0, 0), SDTP_ERROR_LIMIT, "at most");
    assert_refused(sdtp_network_reserve(network, 0, SIZE_MAX, 0), SDTP_ERROR_MEMORY,
                   "out of memory");
    assert_true(same_network(network, before));
    sdtp_network_destroy(network);
    sdtp_network_destroy(before);
}

static void assert_violation(const sdtp_network_t *network, sdtp_time_t a, sdtp_time_t b,
                             sdtp_violation_kind_t kind, size_t index, const char *words)
{
    sdtp_violation_t violation;
    assert_status(sdtp_check_schedule(network, (sdtp_time_t[]){a, b}, 2, &violation),
                  kind == SDTP_VIOLATION_NONE ? SDTP_OK : SDTP_INFEASIBLE);
    assert_int_equal(violation.kind, kind);
    assert_int_equal(violation.index, index);
    assert_says(violation.message, words);
}

TEST(the_check_names_the_first_violation)
{
    sdtp_network_t *network = network_of("a{[0,9]} b{[0,5],[10,20]} b-a<=15 b-a>=3");
    assert_ok(sdtp_network_set_point_name(network, 1, "b\x1B[2J"));
    assert_ok(sdtp_network_add_taboo(network, &(sdtp_window_t){4, 4}, 1));
    assert_ok(sdtp_network_add_eithers(network, &(sdtp_either_t){{0, {0, 1}}, {1, {15, 20}}}, 1));
    assert_violation(network, 0, 3, SDTP_VIOLATION_NONE, 0, "");
    assert_violation(network, 9, 7, SDTP_VIOLATION_WINDOW, 1,
                     "point 1 (b?[2J) is at 7, in none of its windows");
    assert_violation(network, INT64_MIN, INT64_MAX, SDTP_VIOLATION_WINDOW, 0, "point 0 (a)");
    assert_violation(network, 4, 10, SDTP_VIOLATION_TABOO, 0, "taboo");
    assert_violation(network, 9, 10, SDTP_VIOLATION_CONSTRAINT, 1,
                     "s[0] - s[1] <= -3, but it is -1");
    assert_violation(network, 5, 10, SDTP_VIOLATION_EITHER, 0, "either-or bound 0");
    assert_status(sdtp_check_schedule(network, (sdtp_time_t[]){0, 3}, 1, NULL),
                  SDTP_ERROR_ARGUMENT);
    sdtp_network_destroy(network);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_point_gets_the_union_of_its_windows),
        cmocka_unit_test(everything_reads_back_from_a_copy),
        cmocka_unit_test(taboo_periods_cut_windows_that_come_later),
        cmocka_unit_test(a_network_accepts_its_own_arrays_while_it_grows),
        cmocka_unit_test(reserved_and_cleared_room_is_reused),
        cmocka_unit_test(bad_arguments_are_named_and_change_nothing),
        cmocka_unit_test(the_check_names_the_first_violation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
