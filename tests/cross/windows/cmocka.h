/* The few names of cmocka that the suites use, since Debian has no build of it for Windows. A
 * failure ends the program. */
#ifndef TESTS_CROSS_CMOCKA_H
#define TESTS_CROSS_CMOCKA_H

#include "require.h"

#include <string.h>

struct CMUnitTest {
    const char *name;
    void (*test_func)(void **state);
    void *initial_state;
};

// clang-format off
#define cmocka_unit_test(test) {#test, test, NULL}
// clang-format on
#define cmocka_run_group_tests(tests, setup, teardown)                                             \
    run_all(tests, sizeof(tests) / sizeof *(tests))

#define print_error(...) fprintf(stderr, __VA_ARGS__)
#define _fail(file, line) require_at(false, "the test", file, line)
#define fail_msg(...) (print_error(__VA_ARGS__), _fail(__FILE__, __LINE__))
#define skip() return

#define assert_true(condition) REQUIRE(condition)
#define assert_false(condition) REQUIRE(!(condition))
#define assert_null(pointer) REQUIRE(!(pointer))
#define assert_ptr_equal(a, b) REQUIRE((const void *)(a) == (const void *)(b))
#define assert_int_equal(a, b) REQUIRE((uint64_t)(a) == (uint64_t)(b))
#define assert_int_not_equal(a, b) REQUIRE((uint64_t)(a) != (uint64_t)(b))
#define assert_in_range(value, least, most)                                                        \
    REQUIRE((uint64_t)(value) - (uint64_t)(least) <= (uint64_t)(most) - (uint64_t)(least))
#define assert_string_equal(a, b) REQUIRE(strcmp(a, b) == 0)
#define assert_string_not_equal(a, b) REQUIRE(strcmp(a, b) != 0)
#define assert_memory_equal(a, b, size) REQUIRE(memcmp(a, b, size) == 0)

static inline int run_all(const struct CMUnitTest *tests, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        fprintf(stderr, "%s\n", tests[k].name);
        tests[k].test_func(&(void *){tests[k].initial_state});
    }
    return 0;
}

#endif
