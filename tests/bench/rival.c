/* Routes as arrays, with Savelsbergh's push-forward test, and a fixpoint for ride limits. */
#include "rival.h"

#include "require.h"

#include <string.h>

static inline sdtp_time_t round_up(const town_point_t *point, sdtp_time_t time)
{
    for (uint32_t k = 0; k < point->window_count; k++)
        if (time <= point->windows[k].hi)
            return rival_max(time, point->windows[k].lo);
    return RIVAL_NEVER;
}

static inline sdtp_time_t round_down(const town_point_t *point, sdtp_time_t time)
{
    for (uint32_t k = point->window_count; k-- > 0;)
        if (time >= point->windows[k].lo)
            return time < point->windows[k].hi ? time : point->windows[k].hi;
    return -RIVAL_NEVER;
}

static rival_stop_t stop_for(const rival_t *rival, sdtp_point_t k)
{
    const town_point_t *point = &rival->points[k];
    return (rival_stop_t){k, point->place,         (int32_t)point->service,
                          0, point->windows[0].lo, point->windows[point->window_count - 1].hi};
}

static void renumber(rival_t *rival, sdtp_route_t route, size_t from)
{
    rival_stop_t *stops = rival->routes[route].stops;
    for (size_t k = from; k < rival->routes[route].count; k++) {
        rival->stop_of[stops[k].point] = &stops[k];
        rival->route_of[stops[k].point] = route;
    }
}

rival_t rival_create(const town_t *town)
{
    const size_t points = town->point_count, routes = town->recipe.route_count;
    const size_t trips = (size_t)town->place_count * town->place_count;
    rival_t rival = {.town = town,
                     .points = town->points,
                     .times = new_array(trips, sizeof *rival.times),
                     .routes = new_array(routes, sizeof *rival.routes),
                     .saved = new_array(routes, sizeof *rival.saved),
                     .touched = new_array(routes, sizeof *rival.touched),
                     .stop_of = new_array(points, sizeof(void *)),
                     .route_of = new_array(points, sizeof *rival.route_of),
                     .trial = new_array(points, sizeof *rival.trial),
                     .trial_index = new_array(points, sizeof *rival.trial_index),
                     .raises = new_array(points * points, sizeof *rival.raises),
                     .spots = new_array(2 * points, sizeof *rival.spots)};
    for (size_t k = 0; k < trips; k++)
        rival.times[k] = (int32_t)town->times[k];
    for (sdtp_route_t route = 0; route < routes; route++) {
        rival.routes[route] = (rival_route_t){new_array(points, sizeof(rival_stop_t)), 2};
        rival.saved[route].stops = new_array(points, sizeof(rival_stop_t));
        for (uint32_t k = 0; k < 2; k++)
            rival.routes[route].stops[k] = stop_for(&rival, town_start(town, route) + k);
        renumber(&rival, route, 0);
    }
    return rival;
}

void rival_free(rival_t *rival)
{
    for (size_t route = 0; route < rival->town->recipe.route_count; route++) {
        free(rival->routes[route].stops);
        free(rival->saved[route].stops);
    }
    void *arrays[] = {rival->times,    rival->routes,     rival->saved,  rival->touched,
                      rival->stop_of,  rival->trial,      rival->raises, rival->spots,
                      rival->route_of, rival->trial_index};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
        free(arrays[k]);
}

rival_route_t *rival_edit(rival_t *rival, sdtp_route_t route)
{
    rival_route_t *now = &rival->routes[route], *saved = &rival->saved[route];
    if (saved->count == 0) {
        memcpy(saved->stops, now->stops, now->count * sizeof *now->stops);
        saved->count = now->count;
        rival->touched[rival->touched_count++] = route;
    }
    return now;
}

void rival_conclude(rival_t *rival, bool keep)
{
    for (size_t k = 0; !keep && k < rival->touched_count; k++) {
        const rival_route_t *route = &rival->routes[rival->touched[k]];
        for (size_t at = 0; at < route->count; at++)
            rival->stop_of[route->stops[at].point] = NULL;
    }
    for (; rival->touched_count > 0; rival->touched_count--) {
        const sdtp_route_t route = rival->touched[rival->touched_count - 1];
        if (!keep) {
            const rival_route_t changed = rival->routes[route];
            rival->routes[route] = rival->saved[route];
            rival->saved[route] = changed;
            renumber(rival, route, 0);
        }
        rival->saved[route].count = 0;
    }
    rival->length = rival->saved_length = keep ? rival->length : rival->saved_length;
    rival->lateness = rival->saved_lateness = keep ? rival->lateness : rival->saved_lateness;
}

static void relay(rival_t *rival, rival_stop_t *from, const rival_stop_t *to)
{
    const int32_t leg = rival_row(rival, from->place)[to->place];
    rival->length += leg - from->leg;
    from->leg = leg;
}

/* The stops from `first` to `last` have new legs. Beyond them, it goes on while times change. */
static void retime(const rival_t *rival, const rival_route_t *route, size_t first, size_t last)
{
    rival_stop_t *stops = route->stops;
    if (rival->town->recipe.kind == TOWN_CARE)
        return;
    for (size_t k = first + 1; k < route->count; k++) {
        const sdtp_time_t time =
            round_up(&rival->points[stops[k].point],
                     stops[k - 1].earliest + stops[k - 1].service + stops[k - 1].leg);
        if (time == stops[k].earliest && k >= last)
            break;
        stops[k].earliest = time;
    }
    for (size_t k = last; k-- > 0;) {
        const sdtp_time_t time = round_down(&rival->points[stops[k].point],
                                            stops[k + 1].latest - stops[k].service - stops[k].leg);
        if (time == stops[k].latest && k <= first)
            break;
        stops[k].latest = time;
    }
}

void rival_insert(rival_t *rival, const sdtp_placement_t *placements, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        const sdtp_route_t number = rival->route_of[placements[k].after];
        rival_route_t *route = rival_edit(rival, number);
        rival_stop_t *after = rival->stop_of[placements[k].after];
        const size_t at = (size_t)(after - route->stops);
        memmove(after + 2, after + 1, (route->count++ - at - 1) * sizeof *after);
        after[1] = stop_for(rival, placements[k].point);
        relay(rival, after, after + 1);
        relay(rival, after + 1, after + 2);
        renumber(rival, number, at + 1);
        retime(rival, route, at, at + 2);
    }
    if (rival->town->recipe.kind == TOWN_CARE)
        rival_push_care(rival, placements, count);
}

void rival_remove(rival_t *rival, const sdtp_point_t *points, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        rival_edit(rival, rival->route_of[points[k]]);
        rival->stop_of[points[k]] = NULL;
    }
    for (size_t k = 0; k < rival->touched_count; k++) {
        rival_route_t *route = &rival->routes[rival->touched[k]];
        rival_stop_t *stops = route->stops;
        uint32_t kept = 1, first = 0, last = 0;
        for (size_t at = 1; at < route->count; at++) {
            if (rival->stop_of[stops[at].point]) {
                stops[kept++] = stops[at];
                continue;
            }
            rival->length -= stops[at].leg;
            relay(rival, &stops[kept - 1], &stops[at + 1]);
            first = first > 0 ? first : kept;
            last = kept;
        }
        route->count = kept;
        renumber(rival, rival->touched[k], first);
        retime(rival, route, first - 1, last);
    }
    if (rival->town->recipe.kind == TOWN_CARE)
        rival_retime_care(rival);
}

int64_t rival_cheapest_visit(rival_t *rival, const sdtp_request_t *request)
{
    const town_point_t *point = &rival->points[request->first.point];
    const int32_t *row = rival_row(rival, point->place);
    const sdtp_time_t leaves = point->windows[0].lo + point->service,
                      closes = point->windows[point->window_count - 1].hi;
    int64_t best = RIVAL_NEVER;
    for (size_t k = 0; k < request->first.route_count; k++) {
        const rival_route_t *route = &rival->routes[request->first.routes[k]];
        for (const rival_stop_t *at = route->stops, *end = at + route->count - 1;
             at < end && at->earliest + at->service <= closes; at++) {
            if (at[1].latest < leaves)
                continue;
            const int32_t in = row[at->place], out = row[at[1].place];
            if (in + out - at->leg < best &&
                round_up(point, at->earliest + at->service + in) + point->service + out <=
                    at[1].latest)
                best = in + out - at->leg;
        }
    }
    return best;
}

/* The change in length if `count` stops replace those between `after` and `next`. */
static inline int64_t price_splice(const rival_t *rival, const rival_stop_t *after,
                                   const rival_stop_t *next, const rival_stop_t *stops,
                                   uint32_t count)
{
    const rival_stop_t *last = count > 0 ? stops + count - 1 : after;
    const int32_t in = count > 0 ? rival_row(rival, after->place)[stops->place] : 0;
    const int32_t out = rival_row(rival, last->place)[next->place];
    sdtp_time_t time = after->earliest, lag = after->service + in;
    for (uint32_t k = 0; k < count && time < RIVAL_NEVER; k++) {
        time = round_up(&rival->points[stops[k].point], time + lag);
        lag = stops[k].service + stops[k].leg;
    }
    return time + last->service + out > next->latest
               ? RIVAL_NEVER
               : in + out - after->leg - (next - 1 > after ? next[-1].leg : 0);
}

int64_t rival_price_exchange(const rival_t *rival, sdtp_stretch_t a, sdtp_stretch_t b)
{
    const rival_stop_t *x = rival->stop_of[a.after], *y = rival->stop_of[b.after];
    const int64_t one = price_splice(rival, x, x + a.count + 1, y + 1, b.count);
    const int64_t other =
        one < RIVAL_NEVER ? price_splice(rival, y, y + b.count + 1, x + 1, a.count) : RIVAL_NEVER;
    return other < RIVAL_NEVER ? one + other : RIVAL_NEVER;
}

/* Sweeps a route with a ride in it, until no ride limit holds a pickup back. */
static bool keeps_ride_limits(rival_t *rival, const rival_route_t *route, sdtp_point_t pickup,
                              size_t first, size_t second)
{
    rival_stop_t *trial = rival->trial;
    const size_t count = route->count + 2;
    memcpy(trial, route->stops, (first + 1) * sizeof *trial);
    memcpy(trial + first + 2, route->stops + first + 1, (second - first) * sizeof *trial);
    memcpy(trial + second + 3, route->stops + second + 1, (count - second - 3) * sizeof *trial);
    trial[first + 1] = stop_for(rival, pickup);
    trial[second + 2] = stop_for(rival, pickup + 1);
    const size_t relaid[] = {first, first + 1, second + 1, second + 2};
    for (size_t k = 0; k < 4; k++)
        trial[relaid[k]].leg = rival_row(rival, trial[relaid[k]].place)[trial[relaid[k] + 1].place];
    for (size_t sweeps = 0, from = 1; from < count; sweeps++) {
        size_t again = count;
        for (size_t k = from; k < count; k++) {
            rival_stop_t *stop = &trial[k];
            const town_point_t *point = &rival->points[stop->point];
            stop->earliest =
                rival_max(stop->earliest, stop[-1].earliest + stop[-1].service + stop[-1].leg);
            if (stop->earliest > stop->latest || sweeps > count / 2)
                return false;
            rival->trial_index[stop->point] = (uint32_t)k;
            const size_t held =
                point->partner < stop->point ? rival->trial_index[point->partner] : k;
            if (trial[held].earliest < stop->earliest - point->ride) {
                trial[held].earliest = stop->earliest - point->ride;
                again = held < again ? held : again;
            }
        }
        from = again;
    }
    return true;
}

/* The cheapest delivery under `best`, for a pickup after `first`. */
static int64_t cheapest_delivery(rival_t *rival, const rival_route_t *route, sdtp_point_t pickup,
                                 size_t first, int64_t best)
{
    const town_point_t *a = &rival->points[pickup], *b = a + 1;
    const int32_t *row_a = rival_row(rival, a->place), *row_b = rival_row(rival, b->place);
    const rival_stop_t *stops = route->stops, *after = &stops[first];
    const int32_t in = row_a[after->place], out = row_a[after[1].place];
    const int64_t detour = in + out - after->leg;
    sdtp_time_t time = rival_max(after->earliest + after->service + in, a->windows[0].lo), ride = 0;
    if (detour >= best || time > a->windows[0].hi || time + a->service + out > after[1].latest)
        return best;
    rival_stop_t at = {pickup, a->place, (int32_t)a->service, out, 0, 0};
    for (size_t k = first; k + 1 < route->count && ride <= a->ride && time <= b->windows[0].hi;) {
        const int32_t lag = at.service + row_b[at.place], onward = row_b[stops[k + 1].place];
        const int64_t price = detour + row_b[at.place] + onward - at.leg;
        const sdtp_time_t arrives = rival_max(time + lag, b->windows[0].lo);
        if (price < best && ride + lag <= a->ride && arrives <= b->windows[0].hi &&
            arrives + b->service + onward <= stops[k + 1].latest &&
            keeps_ride_limits(rival, route, pickup, first, k))
            best = price;
        ride += at.service + at.leg;
        time = rival_max(time + at.service + at.leg, stops[k + 1].earliest);
        at = stops[++k];
    }
    return best;
}

int64_t rival_cheapest_ride(rival_t *rival, const sdtp_request_t *request)
{
    const sdtp_window_t window = rival->points[request->first.point].windows[0];
    int64_t best = RIVAL_NEVER;
    for (size_t k = 0; k < request->first.route_count; k++) {
        const rival_route_t *route = &rival->routes[request->first.routes[k]];
        for (size_t at = 0; at + 1 < route->count && route->stops[at].earliest <= window.hi; at++)
            if (route->stops[at + 1].latest >= window.lo)
                best = cheapest_delivery(rival, route, request->first.point, at, best);
    }
    return best;
}
