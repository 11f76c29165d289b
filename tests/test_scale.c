/* Between doubles, times and text. */
#include "harness.h"
#include "notation.h"

#include <math.h>

static void assert_rounds(double value, int64_t scale, sdtp_time_t down, sdtp_time_t up)
{
    sdtp_time_t time = 0;
    assert_ok(sdtp_time_floor(value, scale, &time));
    assert_int_equal(time, down);
    assert_ok(sdtp_time_ceil(value, scale, &time));
    assert_int_equal(time, up);
}

TEST(decimals_do_not_trip_on_representation_error)
{
    assert_rounds(1.1, 10, 11, 11);
    assert_rounds(1.1 + 2.2, 10, 33, 33);
    assert_rounds(0.1 + 0.7, 10, 8, 8);
    assert_rounds(-4.35, 100, -435, -435);
    assert_rounds(1.0 / 3, 60, 20, 20);
    assert_rounds(1700000000.123, 1000, INT64_C(1700000000123), INT64_C(1700000000123));
    for (int64_t hundredths = -100000; hundredths <= 100000; hundredths++)
        assert_rounds((double)hundredths / 100, 100, hundredths, hundredths);
}

TEST(anything_else_rounds_toward_safety)
{
    assert_rounds(1.04, 10, 10, 11);
    assert_rounds(-1.04, 10, -11, -10);
    assert_rounds(1e-300, 10, 0, 1);
    assert_rounds(1 + 1e-12, 1, 1, 2);
    assert_rounds(0x1p50 + 0.25, 1, INT64_C(1) << 50, (INT64_C(1) << 50) + 1);
    assert_rounds(0x1p52 + 1, 100, ((INT64_C(1) << 52) + 1) * 100, ((INT64_C(1) << 52) + 1) * 100);
    assert_rounds(0x1p61, 1, SDTP_TIME_MAX, SDTP_TIME_MAX);
    assert_rounds(INFINITY, 10, INT64_MAX, INT64_MAX);
    assert_rounds(-INFINITY, 10, INT64_MIN, INT64_MIN);
}

static sdtp_status_t legs_under_limit(const double *legs, sdtp_point_t count, double limit)
{
    sdtp_network_t *network = network_of("a{[0,0]} b{[0,90]} c{[0,90]} d{[0,90]}");
    sdtp_time_t time = 0;
    for (sdtp_point_t leg = 0; leg < count; leg++) {
        assert_ok(sdtp_time_ceil(legs[leg], 10, &time));
        assert_ok(sdtp_network_add_at_least(network, leg, leg + 1, time));
    }
    assert_ok(sdtp_time_floor(limit, 10, &time));
    assert_ok(sdtp_network_add_at_most(network, 0, count, time));
    const sdtp_status_t status = solve_once(network, SDTP_ANY, NULL);
    sdtp_network_destroy(network);
    return status;
}

TEST(a_verdict_after_rounding_holds_in_real_numbers)
{
    assert_ok(legs_under_limit((double[]){1.1, 2.2}, 2, 3.3));
    assert_status(legs_under_limit((double[]){1.04, 1.04, 1.04}, 3, 3.1), SDTP_INFEASIBLE);
}

TEST(what_has_no_time_is_refused)
{
    sdtp_time_t time = 7;
    assert_status(sdtp_time_ceil(NAN, 1, &time), SDTP_ERROR_RANGE);
    assert_status(sdtp_time_ceil(1e300, 1, &time), SDTP_ERROR_RANGE);
    assert_status(sdtp_time_floor(-0x1p61, 2, &time), SDTP_ERROR_RANGE);
    assert_status(sdtp_time_floor(1, 0, &time), SDTP_ERROR_ARGUMENT);
    assert_int_equal(time, 7);
}

TEST(times_print_exactly)
{
    char text[SDTP_TIME_TEXT_SIZE];
    assert_string_equal(sdtp_time_format(0, 3, text), "0");
    assert_string_equal(sdtp_time_format(1200, 0, text), "1200");
    assert_string_equal(sdtp_time_format(1200, 3, text), "1.2");
    assert_string_equal(sdtp_time_format(12000, 2, text), "120");
    assert_string_equal(sdtp_time_format(-5, 3, text), "-0.005");
    assert_string_equal(sdtp_time_format(INT64_MIN, 18, text), "-9.223372036854775808");
    assert_string_equal(sdtp_time_format(1, 19, text), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_do_not_trip_on_representation_error),
        cmocka_unit_test(anything_else_rounds_toward_safety),
        cmocka_unit_test(a_verdict_after_rounding_holds_in_real_numbers),
        cmocka_unit_test(what_has_no_time_is_refused),
        cmocka_unit_test(times_print_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
