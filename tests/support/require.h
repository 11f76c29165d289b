/* For support code, which has no business failing: it ends the program if it does. */
#ifndef TESTS_REQUIRE_H
#define TESTS_REQUIRE_H

#include <sdtp/sdtp.h>

#include <stdio.h>
#include <stdlib.h>

static inline void require_at(bool holds, const char *what, const char *file, int line)
{
    if (!holds) {
        fprintf(stderr, "%s:%d: this must hold: %s\n", file, line, what);
        abort();
    }
}

#define REQUIRE(condition) require_at(condition, #condition, __FILE__, __LINE__)
#define MUST(call) REQUIRE((call) == SDTP_OK)

static inline void *new_array(size_t count, size_t item_size)
{
    void *array = calloc(count + 1, item_size);
    REQUIRE(array != NULL);
    return array;
}

static inline sdtp_network_t *new_network(void)
{
    sdtp_network_t *network = NULL;
    MUST(sdtp_network_create(NULL, &network));
    return network;
}

static inline sdtp_solver_t *new_solver(const sdtp_algorithm_t *algorithm)
{
    sdtp_solver_t *solver = NULL;
    MUST(sdtp_solver_create(algorithm, NULL, &solver));
    return solver;
}

/* Solves once with `auto`. */
static inline sdtp_status_t solve_once(const sdtp_network_t *network, sdtp_goal_t goal,
                                       sdtp_time_t *schedule)
{
    sdtp_solver_t *solver = new_solver(sdtp_algorithm_find("auto"));
    const sdtp_status_t status =
        sdtp_solve(solver, network, goal, schedule, sdtp_network_point_count(network));
    sdtp_solver_destroy(solver);
    return status;
}

#endif
