/* The routes API against hand-written code. A search is recorded once, and both replay it: each
 * must find every recorded price, and then makes the recorded change. */
#include "bench.h"
#include "rival.h"

#include <math.h>

enum {
    SETTLING_STEPS = 2000,
    TIMED_STEPS = 1000,
    EXCHANGES = 50000
};

typedef struct {
    sdtp_stretch_t a, b;
    int64_t price;
} exchange_t;

typedef struct {
    town_t town;
    town_step_t *steps;
    exchange_t *exchanges;
    size_t exchange_count;
} recording_t;

typedef struct {
    double step[ROUNDS], exchange[ROUNDS];
} laps_t;

static size_t placement_count(const town_query_t *query)
{
    return query->request.pairing == SDTP_ALONE ? 1 : 2;
}

static void step_by_library(sdtp_tracker_t *tracker, const town_step_t *step)
{
    sdtp_mark_t mark = 0;
    sdtp_offer_t offer;
    MUST(sdtp_tracker_mark(tracker, &mark));
    MUST(sdtp_route_remove(tracker, step->removed, step->removed_count));
    for (const town_query_t *query = step->queries; query < step->queries + TOWN_RUIN; query++) {
        const bool fits =
            sdtp_route_cheapest(tracker, &query->request, INT64_MAX, &offer) == SDTP_OK;
        REQUIRE(fits == query->is_placed && (!fits || offer.cost == query->offer.cost));
        if (fits)
            MUST(sdtp_route_insert(tracker, query->offer.placements, placement_count(query)));
    }
    REQUIRE(sdtp_tracker_cost(tracker) == step->cost);
    MUST((step->is_kept ? sdtp_tracker_keep : sdtp_tracker_undo)(tracker, mark));
}

static void step_by_hand(rival_t *rival, const town_step_t *step)
{
    const town_kind_t kind = rival->town->recipe.kind;
    rival_remove(rival, step->removed, step->removed_count);
    for (const town_query_t *query = step->queries; query < step->queries + TOWN_RUIN; query++) {
        const int64_t price = (kind == TOWN_WINDOWS ? rival_cheapest_visit
                               : kind == TOWN_RIDES ? rival_cheapest_ride
                                                    : rival_cheapest_care)(rival, &query->request);
        REQUIRE(price == (query->is_placed ? query->offer.cost : RIVAL_NEVER));
        if (query->is_placed)
            rival_insert(rival, query->offer.placements, placement_count(query));
    }
    REQUIRE(rival->length + rival->lateness == step->cost);
    rival_conclude(rival, step->is_kept);
}

static int64_t price_by_library(sdtp_tracker_t *tracker, const exchange_t *exchange)
{
    int64_t price = RIVAL_NEVER;
    sdtp_route_price_exchange(tracker, exchange->a, exchange->b, INT64_MAX, &price);
    return price;
}

/* Relocations, swaps and or-opt moves between near visits on different routes. */
static void record_exchanges(recording_t *recording, town_search_t *search)
{
    const town_t *town = &recording->town;
    while (recording->exchange_count < EXCHANGES) {
        const sdtp_point_t a = random_below(&search->random, town->recipe.visit_count),
                           b = random_below(&search->random, town->recipe.visit_count);
        sdtp_position_t x, y;
        MUST(sdtp_route_locate(search->tracker, a, &x));
        MUST(sdtp_route_locate(search->tracker, b, &y));
        if (x.route == y.route || x.route == SDTP_NO_ROUTE || y.route == SDTP_NO_ROUTE ||
            x.next >= town->recipe.visit_count || town->times[a * town->place_count + b] > 300)
            continue;
        const exchange_t moves[] = {{{x.previous, 1}, {b, 0}, 0},
                                    {{x.previous, 2}, {b, 0}, 0},
                                    {{x.previous, 1}, {y.previous, 1}, 0},
                                    {{x.previous, 2}, {y.previous, 1}, 0}};
        for (size_t k = 0; k < 4; k++) {
            exchange_t *exchange = &recording->exchanges[recording->exchange_count++];
            *exchange = moves[k];
            exchange->price = price_by_library(search->tracker, exchange);
        }
    }
}

/* With `rival` NULL it times the tracker. */
static void replay(const recording_t *recording, sdtp_tracker_t *tracker, rival_t *rival,
                   laps_t *laps, size_t round)
{
    double start = 0;
    for (size_t k = 0; k < SETTLING_STEPS + TIMED_STEPS; k++) {
        start = k == SETTLING_STEPS ? seconds_now() : start;
        if (k < SETTLING_STEPS && !recording->steps[k].is_kept)
            continue;
        if (rival)
            step_by_hand(rival, &recording->steps[k]);
        else
            step_by_library(tracker, &recording->steps[k]);
    }
    const double middle = seconds_now();
    for (const exchange_t *exchange = recording->exchanges;
         exchange < recording->exchanges + recording->exchange_count; exchange++)
        REQUIRE(exchange->price == (rival ? rival_price_exchange(rival, exchange->a, exchange->b)
                                          : price_by_library(tracker, exchange)));
    laps->step[round] = (middle - start) / TIMED_STEPS;
    laps->exchange[round] = (seconds_now() - middle) / EXCHANGES;
}

/* Prints a row, and returns the ratio of the steps. */
static double measure(const char *name, town_recipe_t recipe)
{
    recording_t recording = {town_generate(recipe),
                             new_array(SETTLING_STEPS + TIMED_STEPS, sizeof *recording.steps),
                             new_array(EXCHANGES, sizeof *recording.exchanges), 0};
    town_search_t search = town_search_begin(&recording.town, NULL);
    for (size_t k = 0; k < SETTLING_STEPS + TIMED_STEPS; k++)
        town_search_step(&search, &recording.steps[k]);
    if (recipe.kind == TOWN_WINDOWS)
        record_exchanges(&recording, &search);
    laps_t hand, library;
    for (size_t round = 0; round < ROUNDS; round++) {
        rival_t rival = rival_create(&recording.town);
        replay(&recording, NULL, &rival, &hand, round);
        rival_free(&rival);
        sdtp_tracker_t *tracker = town_tracker(&recording.town, NULL);
        replay(&recording, tracker, NULL, &library, round);
        sdtp_tracker_destroy(tracker);
    }
    const double step = median_of(library.step, ROUNDS),
                 ratio = median_of(hand.step, ROUNDS) / step;
    const double exchange = median_of(library.exchange, ROUNDS);
    printf("| %s | %u | %u | %.1f | %.2f |", name, (unsigned)recipe.visit_count,
           (unsigned)recipe.route_count, 1e6 * step, ratio);
    if (recording.exchange_count > 0)
        printf(" %.0f | %.2f |\n", 1e9 * exchange, median_of(hand.exchange, ROUNDS) / exchange);
    else
        puts(" | |");
    town_search_end(&search);
    town_free(&recording.town);
    free(recording.steps);
    free(recording.exchanges);
    return ratio;
}

void bench_hosts(uint64_t seed)
{
    const struct {
        const char *name;
        town_recipe_t recipe;
    } rows[] = {{"one window", {TOWN_WINDOWS, 100, 10, 1, 12, seed}},
                {"one window", {TOWN_WINDOWS, 1000, 60, 1, 20, seed}},
                {"six windows", {TOWN_WINDOWS, 100, 5, 6, 25, seed}},
                {"six windows", {TOWN_WINDOWS, 1000, 40, 6, 25, seed}},
                {"dial-a-ride", {TOWN_RIDES, 100, 5, 1, 30, seed}},
                {"dial-a-ride", {TOWN_RIDES, 600, 20, 1, 30, seed}},
                {"home care", {TOWN_CARE, 100, 10, 1, 10, seed}},
                {"home care", {TOWN_CARE, 400, 40, 1, 10, seed}}};
    const size_t count = sizeof rows / sizeof *rows;
    double logs = 0;
    puts("| problem | visits | routes | step, µs | by hand ÷ library | exchange, ns | by hand ÷ "
         "library |\n|---|--:|--:|--:|--:|--:|--:|");
    for (size_t k = 0; k < count; k++)
        logs += log(measure(rows[k].name, rows[k].recipe));
    printf("| geometric mean | | | | %.2f | | |\n", exp(logs / (double)count));
}
