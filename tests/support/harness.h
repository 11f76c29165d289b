/* What every suite includes. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include "random.h"
#include "require.h"

#include <inttypes.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* A test that needs no state. */
#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_status(call, expected) assert_status_at(call, expected, __FILE__, __LINE__)
#define assert_ok(call) assert_status(call, SDTP_OK)
#define assert_says(message, part) assert_says_at(message, part, __FILE__, __LINE__)

/* Fails with the seed, which SDTP_SEED can then replay as the first one. */
#define assert_seeded(condition, seed)                                                             \
    assert_seeded_at(condition, #condition, seed, __FILE__, __LINE__)

void assert_status_at(sdtp_status_t status, sdtp_status_t expected, const char *file, int line);
void assert_says_at(const char *message, const char *part, const char *file, int line);
void assert_seeded_at(bool holds, const char *what, uint64_t seed, const char *file, int line);

/* SDTP_SEED, or 1. */
uint64_t first_seed(void);

/* `count` times SDTP_EFFORT percent, and at least 1. Slow builds lower it. */
size_t rounds(size_t count);

/* A network in some format, to be freed. */
char *text_of(const sdtp_network_t *network, sdtp_format_t format);

/* JSON in which ' stands for " and ` for '. To be freed. */
char *json_of(const char *text);

bool same_network(const sdtp_network_t *a, const sdtp_network_t *b);

/* Whether a solver gives this verdict and, unless `expected` is NULL, this schedule. Any schedule
 * that it gives must pass the check. */
bool solves_as(sdtp_solver_t *solver, const sdtp_network_t *network, sdtp_goal_t goal,
               bool feasible, const sdtp_time_t *expected);

/* Whether a conflict is made of the network's parts and infeasible on its own, and if asked,
 * whether it needs every one of them. */
bool is_conflict_of(const sdtp_conflict_t *conflict, const sdtp_network_t *network,
                    bool irreducible);

#endif
