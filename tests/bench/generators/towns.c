#include "towns.h"

#include "require.h"

#include <math.h>

enum {
    SIDE = 1000,
    SERVICE = 100,
    TIME_A_STOP = 330
};

static void draw_windows(town_point_t *point, uint32_t count, sdtp_time_t day, random_t *random)
{
    const sdtp_time_t period = (day - 2 * (sdtp_time_t)SIDE) / count;
    point->window_count = count;
    for (uint32_t k = 0; k < count; k++) {
        const sdtp_time_t width = random_in(random, period / 10, period / (count > 1 ? 2 : 4));
        const sdtp_time_t opens = SIDE + k * period + random_in(random, 0, period - width - 2);
        point->windows[k] = (sdtp_window_t){opens, opens + width};
    }
}

/* Makes a point the second of the request before it. */
static void pair_up(town_t *town, sdtp_point_t second, sdtp_time_t day)
{
    town_point_t *a = &town->points[second - 1], *b = &town->points[second];
    a->partner = second;
    b->partner = second - 1;
    b->due = a->due;
    b->windows[0] = a->windows[0];
    if (town->recipe.kind == TOWN_CARE) {
        b->place = a->place;
        return;
    }
    a->ride = b->ride = SERVICE + town->times[a->place * town->place_count + b->place] + SIDE;
    b->windows[0].hi = b->windows[0].hi + b->ride < day ? b->windows[0].hi + b->ride : day;
}

static void draw_places(town_t *town, random_t *random)
{
    const size_t count = town->place_count;
    double *at = new_array(2 * count, sizeof *at);
    for (size_t k = 0; k < 2 * count; k++)
        at[k] = k / 2 + 1 == count ? SIDE / 2.0 : (double)random_in(random, 0, SIDE);
    town->times = new_array(count * count, sizeof *town->times);
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < count; b++)
            town->times[a * count + b] =
                (sdtp_time_t)ceil(hypot(at[2 * a] - at[2 * b], at[2 * a + 1] - at[2 * b + 1]));
    free(at);
    sdtp_travel_t *travel = NULL;
    MUST(sdtp_travel_create(count, town->times, NULL, NULL, &travel));
    town->travel = travel;
}

town_t town_generate(town_recipe_t recipe)
{
    random_t random = {recipe.seed};
    const sdtp_time_t day = 2 * (sdtp_time_t)SIDE + (sdtp_time_t)TIME_A_STOP * recipe.stops_a_day;
    town_t town = {.recipe = recipe,
                   .point_count = recipe.visit_count + 2 * recipe.route_count,
                   .place_count = recipe.visit_count + 1};
    town.points = new_array(town.point_count, sizeof *town.points);
    draw_places(&town, &random);
    for (sdtp_point_t k = 0; k < town.point_count; k++) {
        town_point_t *point = &town.points[k];
        *point = (town_point_t){{{0, recipe.kind == TOWN_CARE ? 100 * day : day}},
                                .window_count = 1,
                                .place = k < recipe.visit_count ? k : recipe.visit_count,
                                .due = SDTP_TIME_MAX,
                                .partner = SDTP_NO_POINT,
                                .skills = UINT64_MAX};
        if (k >= recipe.visit_count)
            continue;
        point->service = SERVICE;
        draw_windows(point, recipe.window_count, day, &random);
        if (recipe.kind == TOWN_CARE) {
            point->due = point->windows[0].hi;
            point->windows[0].hi = 50 * day;
            point->skills = random_bits(&random) | UINT64_C(1) << (k % recipe.route_count % 64);
        }
        if (k % 2 == 1 && (recipe.kind == TOWN_RIDES || (recipe.kind == TOWN_CARE && k % 4 == 1)))
            pair_up(&town, k, day);
    }
    return town;
}

void town_free(town_t *town)
{
    sdtp_travel_destroy(town->travel);
    free(town->points);
    free(town->times);
}

sdtp_tracker_t *town_tracker(const town_t *town, const sdtp_allocator_t *allocator)
{
    sdtp_network_t *network = new_network();
    sdtp_tracker_t *tracker = NULL;
    for (sdtp_point_t k = 0; k < town->point_count; k++) {
        const town_point_t *point = &town->points[k];
        MUST(sdtp_network_add_point(network, point->windows, point->window_count, NULL));
        if (point->due < SDTP_TIME_MAX)
            MUST(sdtp_network_add_late_cost(network, k, point->due, 1));
        if (point->partner < k) {
            MUST(sdtp_network_add_at_least(network, point->partner, k, 0));
            MUST(sdtp_network_add_at_most(network, point->partner, k, point->ride));
        }
    }
    MUST(sdtp_tracker_create(network, allocator, &tracker));
    sdtp_network_destroy(network);
    for (sdtp_point_t k = 0; k < town->point_count; k++)
        MUST(sdtp_tracker_set_stop(tracker, k, town->points[k].place, town->points[k].service));
    for (sdtp_route_t route = 0; route < town->recipe.route_count; route++)
        MUST(sdtp_route_add(tracker, town->travel, town_start(town, route),
                            town_start(town, route) + 1, NULL));
    return tracker;
}

town_search_t town_search_begin(const town_t *town, const sdtp_allocator_t *allocator)
{
    const size_t visits = town->recipe.visit_count, routes = town->recipe.route_count;
    const town_search_t search = {town,
                                  town_tracker(town, allocator),
                                  new_array(visits * routes, sizeof *search.skilled),
                                  new_array(visits, sizeof *search.skilled_counts),
                                  {town->recipe.seed}};
    for (size_t visit = 0; visit < visits; visit++)
        for (sdtp_route_t route = 0; route < routes; route++)
            if ((town->points[visit].skills >> route % 64 & 1) != 0)
                search.skilled[visit * routes + search.skilled_counts[visit]++] = route;
    return search;
}

void town_search_end(town_search_t *search)
{
    sdtp_tracker_destroy(search->tracker);
    free(search->skilled);
    free(search->skilled_counts);
}

static sdtp_candidate_t candidate(const town_search_t *search, sdtp_point_t visit)
{
    return (sdtp_candidate_t){visit,
                              search->skilled + (size_t)visit * search->town->recipe.route_count,
                              search->skilled_counts[visit]};
}

sdtp_request_t town_request(const town_search_t *search, sdtp_point_t visit)
{
    const sdtp_point_t partner = search->town->points[visit].partner;
    sdtp_request_t request = {.size = sizeof request, .first = candidate(search, visit)};
    if (partner != SDTP_NO_POINT) {
        request.second = candidate(search, partner);
        request.pairing =
            search->town->recipe.kind == TOWN_RIDES ? SDTP_SAME_ROUTE : SDTP_OTHER_ROUTE;
    }
    return request;
}

/* The requests nearest to a random place, in random order. */
static void choose(town_search_t *search, sdtp_point_t *chosen)
{
    const town_t *town = search->town;
    const sdtp_time_t *row =
        town->times + (size_t)town->place_count * random_below(&search->random, town->place_count);
    size_t count = 0;
    for (sdtp_point_t visit = 0; visit < town->recipe.visit_count; visit++) {
        if (town->points[visit].partner < visit)
            continue;
        size_t at = count;
        for (; at > 0 && row[visit] < row[chosen[at - 1]]; at--)
            chosen[at] = chosen[at - 1];
        chosen[at] = visit;
        count += count < TOWN_RUIN;
    }
    REQUIRE(count == TOWN_RUIN);
    for (; count > 1; count--) {
        const uint32_t other = random_below(&search->random, count);
        const sdtp_point_t last = chosen[count - 1];
        chosen[count - 1] = chosen[other];
        chosen[other] = last;
    }
}

void town_search_step(town_search_t *search, town_step_t *step)
{
    sdtp_tracker_t *tracker = search->tracker;
    const int64_t before = sdtp_tracker_cost(tracker);
    sdtp_point_t chosen[TOWN_RUIN + 1];
    sdtp_position_t position;
    sdtp_mark_t mark = 0;
    int gained = 0;
    choose(search, chosen);
    step->removed_count = 0;
    for (size_t k = 0; k < TOWN_RUIN; k++) {
        MUST(sdtp_route_locate(tracker, chosen[k], &position));
        if (position.route == SDTP_NO_ROUTE)
            continue;
        gained--;
        step->removed[step->removed_count++] = chosen[k];
        step->removed[step->removed_count] = search->town->points[chosen[k]].partner;
        step->removed_count += step->removed[step->removed_count] != SDTP_NO_POINT;
    }
    MUST(sdtp_tracker_mark(tracker, &mark));
    MUST(sdtp_route_remove(tracker, step->removed, step->removed_count));
    for (size_t k = 0; k < TOWN_RUIN; k++) {
        town_query_t *query = &step->queries[k];
        query->request = town_request(search, chosen[k]);
        const sdtp_status_t status =
            sdtp_route_cheapest(tracker, &query->request, INT64_MAX, &query->offer);
        REQUIRE(status == SDTP_OK || status == SDTP_INFEASIBLE);
        query->is_placed = status == SDTP_OK;
        if (query->is_placed)
            MUST(sdtp_route_insert(tracker, query->offer.placements,
                                   query->request.pairing == SDTP_ALONE ? 1 : 2));
        gained += query->is_placed;
    }
    step->cost = sdtp_tracker_cost(tracker);
    step->is_kept = gained > 0 || (gained == 0 && step->cost <= before);
    MUST((step->is_kept ? sdtp_tracker_keep : sdtp_tracker_undo)(tracker, mark));
}
