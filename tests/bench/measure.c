#include "bench.h"

#include <math.h>

enum {
    POOL_ITEMS = 300000, /* constraints and windows */
    PEER_NETWORKS = 3,
    PEER_SECONDS = 20,
    ENTRANTS_MAX = 8
};

static int ascending(const void *a, const void *b)
{
    const double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

double median_of(double *values, size_t count)
{
    qsort(values, count, sizeof *values, ascending);
    return values[count / 2];
}

pool_t pool_generate(recipe_t recipe)
{
    const size_t wanted =
        1 + POOL_ITEMS / (recipe.constraints + (size_t)recipe.points * recipe.windows);
    pool_t pool = {.count = 0};
    for (recipe.seed *= POOL_MAX; pool.count < wanted && pool.count < POOL_MAX; recipe.seed++)
        pool.networks[pool.count++] = generate(recipe);
    return pool;
}

void pool_free(pool_t *pool)
{
    while (pool->count > 0)
        sdtp_network_destroy(pool->networks[--pool->count]);
}

/* The first entrant sets `verdicts`, and the others must match them. */
static double time_pool(entrant_t *entrant, sdtp_solver_t *solver, sdtp_status_t *verdicts,
                        bool is_first)
{
    const pool_t *pool = entrant->pool;
    const size_t count =
        entrant->is_peer && pool->count > PEER_NETWORKS ? PEER_NETWORKS : pool->count;
    size_t most_points = 0;
    for (size_t k = 0; k < count; k++)
        most_points += sdtp_network_point_count(pool->networks[k]);
    sdtp_time_t *schedule = new_array(most_points, sizeof *schedule);
    sdtp_statistics_t statistics = {.size = sizeof statistics};
    double solving = 0;
    const double start = seconds_now();
    for (size_t k = 0; k < count; k++) {
        const sdtp_status_t status =
            sdtp_solve(solver, pool->networks[k], entrant->goal, schedule, most_points);
        entrant->timed_out |= status == SDTP_STOPPED;
        verdicts[k] = is_first ? status : verdicts[k];
        REQUIRE(status >= 0 && (status == verdicts[k] || status == SDTP_STOPPED));
        if (entrant->is_peer && sdtp_solver_statistics(solver, &statistics) == SDTP_OK)
            solving += statistics.solve_seconds;
    }
    const double elapsed = seconds_now() - start;
    free(schedule);
    return (entrant->is_peer ? solving : elapsed) / (double)count;
}

void race(entrant_t *entrants, size_t count)
{
    sdtp_solver_t *solvers[ENTRANTS_MAX] = {NULL};
    sdtp_status_t verdicts[POOL_MAX] = {SDTP_OK};
    double times[ENTRANTS_MAX][ROUNDS] = {{0}};
    REQUIRE(count <= ENTRANTS_MAX);
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t k = 0; k < count; k++) {
            entrant_t *entrant = &entrants[k];
            if (!entrant->algorithm || (entrant->is_peer && round > 0))
                continue;
            if (round == 0) {
                solvers[k] = new_solver(entrant->algorithm);
                MUST(sdtp_solver_set_timing(solvers[k], entrant->is_peer));
                MUST(sdtp_solver_set_time_limit(solvers[k], entrant->is_peer ? (double)PEER_SECONDS
                                                                             : INFINITY));
            }
            times[k][round] = time_pool(entrant, solvers[k], verdicts, k == 0);
        }
    }
    for (size_t k = 0; k < count; k++) {
        entrants[k].seconds =
            !entrants[k].algorithm ? NAN : median_of(times[k], entrants[k].is_peer ? 1 : ROUNDS);
        sdtp_solver_destroy(solvers[k]);
    }
}

void print_ratio(const entrant_t *slow, const entrant_t *fast)
{
    const double ratio = slow->seconds / fast->seconds;
    if (isnan(ratio))
        printf(" not installed |");
    else
        printf(" %s%.*f |", slow->timed_out ? "over " : "", ratio < 10 ? 2 : 0, ratio);
}
