/* `auto` beside other solvers, on the same networks. */
#include "bench.h"
#include "catalogue.h"
#include "real_cases.h"

static const recipe_t ROWS[] = {
    {FAMILY_VRP, 100, 150, 6, 80, .seed = 0},       {FAMILY_VRP, 1000, 1500, 6, 80, .seed = 0},
    {FAMILY_RAND, 1600, 9600, 10, 80, .seed = 0},   {FAMILY_GRID, 1600, 9600, 10, 80, .seed = 0},
    {FAMILY_SEQ, 1600, 9600, 10, 80, .seed = 0},    {FAMILY_LATE, 1600, 9600, 10, 80, .seed = 0},
    {FAMILY_RAND, 1008, 300000, 10, 80, .seed = 0}, {FAMILY_RAND, 25600, 153600, 10, 80, .seed = 0},
};

enum {
    ROW_COUNT = sizeof ROWS / sizeof *ROWS,
    Z3_CONSTRAINTS_MAX = 10000
};

static entrant_t ours(const char *name, const pool_t *pool, sdtp_goal_t goal)
{
    return (entrant_t){sdtp_algorithm_find(name), pool, goal, .is_peer = false};
}

static entrant_t peer(const sdtp_algorithm_t *algorithm, const pool_t *pool, sdtp_goal_t goal)
{
    return (entrant_t){algorithm, pool, goal, .is_peer = true};
}

/* Generates a row's networks and prints its first cells. */
static pool_t begin_row(size_t row, uint32_t windows, uint64_t seed)
{
    recipe_t recipe = ROWS[row];
    recipe.seed = seed;
    recipe.windows = windows;
    const pool_t pool = pool_generate(recipe);
    printf("| %s | %u | %zu |", FAMILY_NAMES[recipe.family], (unsigned)recipe.points,
           sdtp_network_constraint_count(pool.networks[0]));
    return pool;
}

static void finish_row(entrant_t *entrants, size_t count)
{
    race(entrants, count);
    printf(" %.1f |", entrants[0].seconds * 1e6);
    for (size_t k = 1; k < count; k++)
        print_ratio(&entrants[k], &entrants[0]);
}

void bench_solve(uint64_t seed)
{
    puts("| family | points | constraints | auto, µs | bfdc ÷ auto | Z3 ÷ auto "
         "|\n|---|--:|--:|--:|--:|--:|");
    for (size_t row = 0; row < ROW_COUNT; row++) {
        pool_t pool = begin_row(row, ROWS[row].windows, seed);
        const bool with_z3 = ROWS[row].constraints <= Z3_CONSTRAINTS_MAX;
        finish_row((entrant_t[]){ours("auto", &pool, SDTP_EARLIEST),
                                 ours("bfdc", &pool, SDTP_EARLIEST),
                                 peer(peer_z3(), &pool, SDTP_ANY)},
                   with_z3 ? 3 : 2);
        puts(with_z3 ? "" : " not run |");
        pool_free(&pool);
    }
}

void bench_single_windows(uint64_t seed)
{
    puts("| family | points | constraints | auto, µs | LEMON ÷ auto |\n|---|--:|--:|--:|--:|");
    for (size_t row = 0; row < ROW_COUNT; row++) {
        pool_t pool = begin_row(row, 1, seed);
        finish_row((entrant_t[]){ours("auto", &pool, SDTP_EARLIEST),
                                 peer(peer_lemon(), &pool, SDTP_EARLIEST)},
                   2);
        putchar('\n');
        pool_free(&pool);
    }
}

/* A family is not symmetric in time, so the latest schedule is timed on its mirror image too. */
void bench_directions(uint64_t seed)
{
    puts("| family | points | constraints | earliest, µs | latest ÷ earliest | latest of the "
         "mirror image ÷ earliest | times × 2^32 ÷ earliest |\n"
         "|---|--:|--:|--:|--:|--:|--:|");
    for (size_t row = 0; row < ROW_COUNT; row++) {
        pool_t pool = begin_row(row, ROWS[row].windows, seed), mirror = pool, wide = pool;
        for (size_t k = 0; k < pool.count; k++) {
            mirror.networks[k] = stretched(pool.networks[k], -1);
            wide.networks[k] = stretched(pool.networks[k], INT64_C(1) << 32);
        }
        finish_row(
            (entrant_t[]){ours("auto", &pool, SDTP_EARLIEST), ours("auto", &pool, SDTP_LATEST),
                          ours("auto", &mirror, SDTP_LATEST), ours("auto", &wide, SDTP_EARLIEST)},
            4);
        putchar('\n');
        pool_free(&pool);
        pool_free(&mirror);
        pool_free(&wide);
    }
}

typedef struct {
    char name[64];
    pool_t pool;
} real_family_t;

static void race_family(real_family_t *family)
{
    const pool_t *pool = &family->pool;
    if (pool->count == 0)
        return;
    printf("| %s | %zu |", family->name, pool->count);
    for (sdtp_goal_t goal = SDTP_EARLIEST; goal <= SDTP_LATEST; goal++)
        finish_row((entrant_t[]){ours("auto", pool, goal), ours("bfdc", pool, goal)}, 2);
    putchar('\n');
    pool_free(&family->pool);
}

static void gather_case(const real_case_t *loaded, void *context)
{
    real_family_t *family = context;
    const char *end = strrchr(loaded->path, '/'), *start = end;
    while (start[-1] != '/')
        start--;
    char name[sizeof family->name];
    snprintf(name, sizeof name, "%.*s", (int)(end - start), start);
    if (strcmp(name, family->name) != 0 || family->pool.count == POOL_MAX)
        race_family(family);
    memcpy(family->name, name, sizeof name);
    MUST(sdtp_network_copy(loaded->network, NULL, &family->pool.networks[family->pool.count++]));
}

void bench_real_cases(uint64_t seed)
{
    (void)seed;
    real_family_t family = {.name = ""};
    puts("| family | cases | earliest: auto, µs | bfdc ÷ auto | latest: auto, µs | bfdc ÷ auto "
         "|\n|---|--:|--:|--:|--:|--:|");
    if (for_each_real_case("cases", gather_case, &family) == 0)
        puts("\nSkipped: SDTP_DATA names no folder of cases.");
    race_family(&family);
}

static pool_t routing_pool(uint64_t seed, uint32_t either_count)
{
    const recipe_t recipe = {FAMILY_VRP, 2000, 0, 10, 100, .seed = seed};
    random_t random = {seed};
    pool_t pool = {.count = 0};
    while (pool.count < 3) {
        fleet_t fleet = make_fleet(&recipe, &random);
        if (either_count == 0)
            add_random_rewards(fleet.network, &random);
        add_random_eithers(fleet.network, fleet.planted, either_count, &random);
        MUST(sdtp_network_copy(fleet.network, NULL, &pool.networks[pool.count++]));
        fleet_free(&fleet);
    }
    return pool;
}

void bench_rewards(uint64_t seed)
{
    pool_t pool = routing_pool(seed, 0);
    printf("| network | auto, best, µs | kab, any ÷ auto | CBC, best ÷ auto "
           "|\n|---|--:|--:|--:|\n| vrp, 2000 points, 10 windows |");
    finish_row((entrant_t[]){ours("auto", &pool, SDTP_BEST), ours("kab", &pool, SDTP_ANY),
                             peer(catalogue_find("ilp"), &pool, SDTP_BEST)},
               3);
    putchar('\n');
    pool_free(&pool);
}

void bench_eithers(uint64_t seed)
{
    pool_t pool = routing_pool(seed, 500);
    printf("| network | auto, µs | Z3 ÷ auto |\n|---|--:|--:|\n| vrp, 2000 points, 10 windows, 500 "
           "either-or bounds |");
    finish_row((entrant_t[]){ours("auto", &pool, SDTP_ANY), peer(peer_z3(), &pool, SDTP_ANY)}, 2);
    putchar('\n');
    pool_free(&pool);
}
