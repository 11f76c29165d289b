/* Random calls on the routes of a shadowed tracker. The copy edits a route as a plain list, and
 * answers a search by trying every placement. */
#include "require.h"
#include "shadow.h"

#include <string.h>

enum {
    LONGEST = 160,
    MOST_ITEMS = 3
};

typedef struct {
    sdtp_point_t items[LONGEST];
    uint32_t count;
} list_t;

typedef struct {
    shadow_t *shadow;
    draw_t draw;
    void *source;
    uint32_t point_count;
    bool is_priced;
    int64_t below, price;
} turn_t;

static uint32_t roll(const turn_t *turn, size_t count)
{
    return turn->draw(turn->source, count);
}

static list_t read_route(const state_t *state, sdtp_route_t route)
{
    list_t list = {.count = 0};
    for (sdtp_point_t at = state->routes[route].start; at != SDTP_NO_POINT;
         at = state->stops[at].position.next)
        list.items[list.count++] = at;
    return list;
}

static void clear_route(state_t *state, const list_t *list)
{
    for (uint32_t k = 0; k < list->count; k++)
        state->stops[list->items[k]].position =
            (sdtp_position_t){SDTP_NO_ROUTE, SDTP_NO_POINT, SDTP_NO_POINT};
}

static void write_route(state_t *state, sdtp_route_t route, const list_t *list)
{
    for (uint32_t k = 0; k < list->count; k++)
        state->stops[list->items[k]].position =
            (sdtp_position_t){route, k > 0 ? list->items[k - 1] : SDTP_NO_POINT,
                              k + 1 < list->count ? list->items[k + 1] : SDTP_NO_POINT};
}

static void append(list_t *list, const list_t *source, uint32_t from, uint32_t end)
{
    while (from < end)
        list->items[list->count++] = source->items[from++];
}

static void place(state_t *state, sdtp_placement_t placement)
{
    const sdtp_route_t route = state->stops[placement.after].position.route;
    const list_t old = read_route(state, route);
    list_t list = {.count = 0};
    for (uint32_t k = 0; k < old.count; k++) {
        append(&list, &old, k, k + 1);
        if (old.items[k] == placement.after)
            list.items[list.count++] = placement.point;
    }
    write_route(state, route, &list);
}

static bool is_free(const state_t *state, sdtp_point_t point)
{
    return state->stops[point].position.route == SDTP_NO_ROUTE &&
           state->stops[point].place != UINT32_MAX;
}

static bool has_next(const state_t *state, sdtp_point_t point)
{
    return state->stops[point].position.next != SDTP_NO_POINT;
}

static bool is_inner(const state_t *state, sdtp_point_t point)
{
    return has_next(state, point) && state->stops[point].position.previous != SDTP_NO_POINT;
}

/* The first point from `start` on, going round, that passes a test; or SDTP_NO_POINT. */
static sdtp_point_t pick_from(const turn_t *turn, const state_t *state, sdtp_point_t start,
                              bool (*test)(const state_t *, sdtp_point_t))
{
    for (uint32_t k = 0; k < turn->point_count; k++)
        if (test(state, (start + k) % turn->point_count))
            return (start + k) % turn->point_count;
    return SDTP_NO_POINT;
}

static sdtp_point_t pick(const turn_t *turn, const state_t *state,
                         bool (*test)(const state_t *, sdtp_point_t))
{
    return pick_from(turn, state, roll(turn, turn->point_count), test);
}

static bool conclude(const turn_t *turn, state_t *draft, sdtp_status_t verdict)
{
    return turn->is_priced
               ? shadow_conclude_price(turn->shadow, draft, verdict, turn->below, turn->price)
               : shadow_conclude(turn->shadow, draft, verdict, true);
}

static bool try_stop(const turn_t *turn, sdtp_point_t point)
{
    shadow_t *shadow = turn->shadow;
    state_t draft = shadow_draft(shadow, 0);
    shadow_stop_t *stop = &draft.stops[point];
    stop->place =
        point < shadow->roads->end_count && roll(turn, 4) > 0 ? 0 : roll(turn, ROAD_PLACES);
    stop->service = roll(turn, shadow->roads->longest_service + 1);
    return shadow_conclude(
        shadow, &draft, sdtp_tracker_set_stop(shadow->tracker, point, stop->place, stop->service),
        true);
}

static bool try_route(const turn_t *turn)
{
    shadow_t *shadow = turn->shadow;
    const sdtp_point_t start = pick_from(turn, &shadow->now, 0, is_free);
    const sdtp_point_t end = pick_from(turn, &shadow->now, start + 1 + roll(turn, 8) / 6, is_free);
    if (start == end || shadow->now.route_count == SHADOW_ROUTES)
        return true;
    const road_map_t *map = &shadow->roads->maps[roll(turn, shadow->roads->map_count)];
    const sdtp_route_t expected = (sdtp_route_t)shadow->now.route_count;
    sdtp_route_t route = expected + 1;
    state_t draft = shadow_draft(shadow, 0);
    draft.routes[draft.route_count++] = (shadow_route_t){start, map, 0};
    write_route(&draft, expected, &(list_t){{start, end}, 2});
    const sdtp_status_t verdict = sdtp_route_add(shadow->tracker, map->travel, start, end, &route);
    return shadow_conclude(shadow, &draft, verdict, true) &&
           (verdict == SDTP_OK) == (route == expected) &&
           (verdict == SDTP_OK || try_stop(turn, end));
}

static bool try_insert(turn_t *turn)
{
    sdtp_tracker_t *tracker = turn->shadow->tracker;
    state_t draft = shadow_draft(turn->shadow, 0);
    sdtp_placement_t placements[MOST_ITEMS];
    size_t count = 0;
    for (uint32_t left = roll(turn, 2) > 0 ? 1 : roll(turn, MOST_ITEMS + 1); left > 0; left--) {
        const sdtp_point_t point = pick(turn, &draft, is_free);
        const sdtp_point_t after = count > 0 && roll(turn, 2) > 0 ? placements[count - 1].point
                                                                  : pick(turn, &draft, has_next);
        if (point != SDTP_NO_POINT)
            place(&draft, placements[count++] = (sdtp_placement_t){point, after});
    }
    return conclude(turn, &draft,
                    turn->is_priced ? sdtp_route_price_insert(tracker, placements, count,
                                                              turn->below, &turn->price)
                                    : sdtp_route_insert(tracker, placements, count));
}

static bool try_remove(turn_t *turn)
{
    sdtp_tracker_t *tracker = turn->shadow->tracker;
    state_t draft = shadow_draft(turn->shadow, 0);
    sdtp_point_t points[MOST_ITEMS];
    size_t count = 0;
    for (uint32_t left = roll(turn, MOST_ITEMS + 1); left > 0; left--) {
        const sdtp_point_t point = pick(turn, &draft, is_inner);
        if (point == SDTP_NO_POINT)
            break;
        const sdtp_route_t route = draft.stops[points[count++] = point].position.route;
        const list_t old = read_route(&draft, route);
        list_t list = {.count = 0};
        for (uint32_t k = 0; k < old.count; k++)
            append(&list, &old, k, k + (old.items[k] != point));
        clear_route(&draft, &old);
        write_route(&draft, route, &list);
    }
    return conclude(turn, &draft,
                    turn->is_priced
                        ? sdtp_route_price_remove(tracker, points, count, turn->below, &turn->price)
                        : sdtp_route_remove(tracker, points, count));
}

/* A stretch as the items of a route's list from `from` up to `end`. */
typedef struct {
    sdtp_stretch_t stretch;
    sdtp_route_t route;
    list_t list;
    uint32_t from, end;
} cut_t;

static cut_t draw_cut(const turn_t *turn)
{
    cut_t cut = {.route = roll(turn, turn->shadow->now.route_count)};
    cut.list = read_route(&turn->shadow->now, cut.route);
    cut.from = 1 + roll(turn, cut.list.count - 1);
    const uint32_t most = cut.list.count - 1 - cut.from, kind = roll(turn, 5);
    const uint32_t count = kind == 0 ? most : roll(turn, (kind == 1 || most < 2 ? most : 2) + 1);
    cut.end = cut.from + count;
    cut.stretch = (sdtp_stretch_t){cut.list.items[cut.from - 1], kind == 0 ? SDTP_TO_END : count};
    return cut;
}

static void fill_cut(state_t *state, const cut_t *cut, const cut_t *filling)
{
    list_t list = {.count = 0};
    append(&list, &cut->list, 0, cut->from);
    append(&list, &filling->list, filling->from, filling->end);
    append(&list, &cut->list, cut->end, cut->list.count);
    write_route(state, cut->route, &list);
}

static bool try_exchange(turn_t *turn)
{
    sdtp_tracker_t *tracker = turn->shadow->tracker;
    const cut_t a = draw_cut(turn), b = draw_cut(turn);
    const sdtp_status_t verdict =
        turn->is_priced
            ? sdtp_route_price_exchange(tracker, a.stretch, b.stretch, turn->below, &turn->price)
            : sdtp_route_exchange(tracker, a.stretch, b.stretch);
    if (a.route == b.route && a.end > b.from && b.end > a.from)
        return verdict == SDTP_ERROR_ARGUMENT && shadow_agrees(turn->shadow);
    state_t draft = shadow_draft(turn->shadow, 0);
    if (a.route != b.route) {
        fill_cut(&draft, &a, &b);
        fill_cut(&draft, &b, &a);
        return conclude(turn, &draft, verdict);
    }
    const cut_t *early = a.end <= b.from ? &a : &b, *late = early == &a ? &b : &a;
    list_t list = {.count = 0};
    append(&list, &a.list, 0, early->from);
    append(&list, &a.list, late->from, late->end);
    append(&list, &a.list, early->end, late->from);
    append(&list, &a.list, early->from, early->end);
    append(&list, &a.list, late->end, a.list.count);
    write_route(&draft, a.route, &list);
    return conclude(turn, &draft, verdict);
}

static bool try_reverse(turn_t *turn)
{
    sdtp_tracker_t *tracker = turn->shadow->tracker;
    const cut_t cut = draw_cut(turn);
    cut_t turned = cut;
    for (uint32_t k = cut.from; k < cut.end; k++)
        turned.list.items[k] = cut.list.items[cut.from + cut.end - 1 - k];
    state_t draft = shadow_draft(turn->shadow, 0);
    fill_cut(&draft, &cut, &turned);
    return conclude(turn, &draft,
                    turn->is_priced
                        ? sdtp_route_price_reverse(tracker, cut.stretch, turn->below, &turn->price)
                        : sdtp_route_reverse(tracker, cut.stretch));
}

/* Drops some stops, adds one and swaps two. */
static bool try_set_stops(const turn_t *turn)
{
    shadow_t *shadow = turn->shadow;
    const cut_t cut = draw_cut(turn);
    list_t read = {.count = 0}, list = {.count = 0};
    size_t count = 0;
    if (sdtp_route_stops(shadow->tracker, cut.route, read.items,
                         cut.list.count + roll(turn, 2) * 50, &count) != SDTP_OK ||
        count != cut.list.count ||
        memcmp(read.items, cut.list.items, count * sizeof *read.items) != 0)
        return false;
    append(&list, &cut.list, 0, cut.from);
    list.items[list.count] = pick(turn, &shadow->now, is_free);
    list.count += list.items[list.count] != SDTP_NO_POINT && roll(turn, 2) > 0;
    append(&list, &cut.list, cut.end, cut.list.count);
    if (list.count > 3 && roll(turn, 2) > 0) {
        sdtp_point_t *a = &list.items[1 + roll(turn, list.count - 2)];
        sdtp_point_t *b = &list.items[1 + roll(turn, list.count - 2)];
        const sdtp_point_t held = *a;
        *a = *b;
        *b = held;
    }
    state_t draft = shadow_draft(shadow, 0);
    clear_route(&draft, &cut.list);
    write_route(&draft, cut.route, &list);
    return shadow_conclude(shadow, &draft,
                           sdtp_route_set_stops(shadow->tracker, cut.route, list.items, list.count),
                           true);
}

static bool allow_most(void *request, const sdtp_placement_t *placements)
{
    const bool is_alone = ((const sdtp_request_t *)request)->pairing == SDTP_ALONE;
    return (placements[0].after + (is_alone ? 0 : 5 * placements[1].after)) % 3 != 0;
}

static bool lists_route(const sdtp_candidate_t *candidate, sdtp_route_t route)
{
    bool found = !candidate->routes;
    for (size_t k = 0; k < candidate->route_count && !found; k++)
        found = candidate->routes[k] == route;
    return found;
}

static bool may_follow(const state_t *state, const sdtp_request_t *request, sdtp_point_t after,
                       sdtp_point_t second_after)
{
    const sdtp_route_t route = state->stops[after].position.route;
    if (request->pairing == SDTP_ALONE)
        return second_after == 0;
    if (second_after == request->first.point || !has_next(state, second_after))
        return request->pairing == SDTP_SAME_ROUTE && second_after == request->first.point;
    const sdtp_route_t other = state->stops[second_after].position.route;
    if (request->pairing == SDTP_OTHER_ROUTE)
        return other != route && lists_route(&request->second, other);
    while (after != SDTP_NO_POINT && state->stops[after].position.next != second_after)
        after = state->stops[after].position.next;
    return after != SDTP_NO_POINT;
}

/* Every feasible offer under the cutoff, best first. */
static size_t enumerate_offers(const turn_t *turn, sdtp_request_t *request, sdtp_offer_t *offers)
{
    const state_t *now = &turn->shadow->now;
    const bool is_alone = request->pairing == SDTP_ALONE;
    size_t count = 0;
    for (uint32_t pair = 0; pair < turn->point_count * turn->point_count; pair++) {
        const sdtp_point_t after = pair / turn->point_count,
                           second_after = pair % turn->point_count;
        sdtp_offer_t offer = {
            {{request->first.point, after}, {request->second.point, second_after}}, 0};
        if (is_alone)
            offer.placements[1] = (sdtp_placement_t){SDTP_NO_POINT, SDTP_NO_POINT};
        if (!has_next(now, after) ||
            !lists_route(&request->first, now->stops[after].position.route) ||
            !may_follow(now, request, after, second_after) ||
            (request->allow && !allow_most(request, offer.placements)))
            continue;
        state_t draft = shadow_draft(turn->shadow, 0);
        for (int k = 0; k <= !is_alone; k++)
            place(&draft, offer.placements[k]);
        if (shadow_price(turn->shadow, &draft, &offer.cost) != SDTP_OK || offer.cost >= turn->below)
            continue;
        size_t at = count++;
        for (; at > 0 && offers[at - 1].cost > offer.cost; at--)
            offers[at] = offers[at - 1];
        offers[at] = offer;
    }
    return count;
}

static size_t keep_one_per_route(const state_t *state, sdtp_offer_t *offers, size_t count)
{
    bool is_seen[SHADOW_ROUTES] = {false};
    size_t kept = 0;
    for (size_t k = 0; k < count; k++) {
        bool *seen = &is_seen[state->stops[offers[k].placements[0].after].position.route];
        if (!*seen)
            offers[kept++] = offers[k];
        *seen = true;
    }
    return kept;
}

static sdtp_candidate_t draw_candidate(const turn_t *turn, sdtp_point_t point, sdtp_route_t *routes)
{
    if (roll(turn, 3) > 0)
        return (sdtp_candidate_t){point, NULL, 0};
    for (size_t k = 0; k < SHADOW_ROUTES; k++)
        routes[k] = roll(turn, turn->shadow->now.route_count);
    return (sdtp_candidate_t){point, routes, roll(turn, SHADOW_ROUTES)};
}

static bool take_offer(const turn_t *turn, const sdtp_offer_t *offer, size_t count)
{
    state_t draft = shadow_draft(turn->shadow, 0);
    for (size_t k = 0; k < count; k++)
        place(&draft, offer->placements[k]);
    return shadow_conclude(turn->shadow, &draft,
                           sdtp_route_insert(turn->shadow->tracker, offer->placements, count),
                           true);
}

static bool try_search(turn_t *turn)
{
    shadow_t *shadow = turn->shadow;
    const sdtp_point_t first = pick(turn, &shadow->now, is_free);
    if (first == SDTP_NO_POINT)
        return true;
    const sdtp_point_t second = pick_from(turn, &shadow->now, first + 1, is_free);
    sdtp_route_t routes[2][SHADOW_ROUTES];
    sdtp_request_t request = {.size = sizeof request, .context = &request};
    request.first = draw_candidate(turn, first, routes[0]);
    request.second = draw_candidate(turn, second, routes[1]);
    request.pairing = (sdtp_pairing_t)(second == first || roll(turn, 1 + turn->point_count / 12) > 0
                                           ? 0
                                           : roll(turn, 3));
    request.allow = roll(turn, 4) == 0 ? allow_most : NULL;
    const size_t room = (size_t)turn->point_count * turn->point_count, kind = roll(turn, 4);
    const size_t capacity = kind < 2 ? 1 : roll(turn, 2) > 0 ? room : 1 + roll(turn, 3);
    sdtp_offer_t *expected = new_array(room, sizeof *expected),
                 *found = new_array(room, sizeof *found);
    size_t expected_count = enumerate_offers(turn, &request, expected), count = 1;
    if (kind == 3)
        expected_count = keep_one_per_route(&shadow->now, expected, expected_count);
    expected_count = expected_count < capacity ? expected_count : capacity;
    const sdtp_status_t verdict =
        kind < 2 ? sdtp_route_cheapest(shadow->tracker, &request, turn->below, found)
                 : (kind == 2 ? sdtp_route_offers : sdtp_route_cheapest_per_route)(
                       shadow->tracker, &request, turn->below, found, capacity, &count);
    const bool agrees =
        expected_count == 0
            ? verdict == SDTP_INFEASIBLE && shadow_agrees(shadow)
            : verdict == SDTP_OK && count == expected_count &&
                  memcmp(found, expected, count * sizeof *found) == 0 &&
                  take_offer(turn, &found[count - 1], request.pairing == SDTP_ALONE ? 1 : 2);
    free(expected);
    free(found);
    return agrees;
}

static bool lacks_place(const state_t *state, sdtp_point_t point)
{
    return state->stops[point].place == UINT32_MAX;
}

bool shadow_random_route_step(shadow_t *shadow, draw_t draw, void *source)
{
    turn_t turn = {shadow, draw, source,
                   .point_count = (uint32_t)sdtp_network_point_count(shadow->now.points)};
    REQUIRE(turn.point_count < LONGEST - 50);
    for (sdtp_point_t point;
         (point = pick_from(&turn, &shadow->now, 0, lacks_place)) != SDTP_NO_POINT;)
        if (!try_stop(&turn, point))
            return false;
    const uint32_t kind = roll(&turn, 100);
    turn.is_priced = roll(&turn, 2) > 0;
    turn.below = roll(&turn, 3) > 0 ? INT64_MAX : (int64_t)roll(&turn, 30) - 10;
    shadow->is_lazy ^= roll(&turn, 10) == 0;
    if (2 * shadow->now.route_count < shadow->roads->end_count &&
        (kind < 70 || shadow->now.route_count == 0))
        return try_route(&turn);
    if (kind < 8)
        return shadow_random_timed_step(shadow, draw, source);
    if (kind < 35)
        return try_search(&turn);
    if (kind < 48)
        return try_insert(&turn);
    if (kind < 62)
        return try_remove(&turn);
    if (kind < 85)
        return try_exchange(&turn);
    if (kind < 93)
        return try_reverse(&turn);
    return kind < 97 ? try_set_stops(&turn) : try_stop(&turn, roll(&turn, turn.point_count));
}
