#include "tiny.h"

#include "require.h"

#include <string.h>

enum {
    HORIZON = 40,
    PARTS_MAX = TINY_WINDOWS * (TINY_EXTRAS + 1)
};

static sdtp_time_t on_axis(sdtp_time_t time)
{
    return time < -SDTP_TIME_MAX ? -SDTP_TIME_MAX : time > SDTP_TIME_MAX ? SDTP_TIME_MAX : time;
}

static sdtp_window_t draw_period(const tiny_t *tiny, sdtp_point_t point, random_t *random,
                                 int64_t longest)
{
    const sdtp_time_t start = tiny->origin[point] + random_in(random, 0, HORIZON);
    return (sdtp_window_t){on_axis(start), on_axis(start + random_in(random, 0, longest))};
}

void tiny_draw_windows(tiny_t *tiny, sdtp_point_t point, random_t *random, unsigned with)
{
    tiny->window_count[point] = 1 + random_below(random, TINY_WINDOWS);
    const int64_t longest = one_in(random, 3) ? 25 : 5;
    for (uint32_t k = 0; k < tiny->window_count[point]; k++) {
        const sdtp_window_t period = draw_period(tiny, point, random, longest);
        sdtp_rewarded_window_t *window = &tiny->windows[point][k];
        *window = (sdtp_rewarded_window_t){period.lo, period.hi,
                                           (with & WITH_REWARDS) ? random_in(random, -9, 9) : 0};
        if ((with & WITH_FAR_TIMES) && one_in(random, 5))
            window->lo = INT64_MIN;
        if ((with & WITH_FAR_TIMES) && one_in(random, 5))
            window->hi = INT64_MAX;
    }
}

sdtp_constraint_t tiny_draw_constraint(const tiny_t *tiny, random_t *random, unsigned with)
{
    static const sdtp_time_t extremes[] = {INT64_MAX, SDTP_TIME_MAX, -SDTP_TIME_MAX,
                                           SDTP_TIME_MAX - 1};
    const sdtp_point_t i = random_below(random, tiny->point_count),
                       j = random_below(random, tiny->point_count);
    const sdtp_time_t weight = one_in(random, 4) ? 0 : random_in(random, i == j ? -1 : -12, 20);
    if ((with & WITH_FAR_TIMES) && one_in(random, 10))
        return (sdtp_constraint_t){i, j, extremes[random_below(random, 4)]};
    return (sdtp_constraint_t){i, j, on_axis(tiny->origin[i] - tiny->origin[j] + weight)};
}

static void draw_extras(tiny_t *tiny, random_t *random, unsigned with)
{
    tiny->taboo_count = (with & WITH_TABOO) ? 1 + random_below(random, TINY_EXTRAS) : 0;
    for (uint32_t k = 0; k < tiny->taboo_count; k++) {
        tiny_taboo_t *taboo = &tiny->taboos[k];
        taboo->point = random_below(random, tiny->point_count);
        taboo->period = draw_period(tiny, taboo->point, random, 6);
        taboo->for_all = one_in(random, 2);
        taboo->duration = taboo->for_all ? 0 : random_in(random, 0, 3);
    }
    tiny->either_count = (with & WITH_EITHERS) ? 1 + random_below(random, TINY_EXTRAS) : 0;
    for (uint32_t k = 0; k < 2 * tiny->either_count; k++) {
        sdtp_alternative_t *bound =
            k % 2 == 0 ? &tiny->eithers[k / 2].first : &tiny->eithers[k / 2].second;
        bound->point = random_below(random, tiny->point_count);
        bound->window = draw_period(tiny, bound->point, random, 25);
    }
}

tiny_t tiny_random(random_t *random, unsigned with)
{
    static const sdtp_time_t origins[] = {0, SDTP_TIME_MAX - HORIZON, -SDTP_TIME_MAX,
                                          SDTP_TIME_MAX / 2, -SDTP_TIME_MAX / 2};
    tiny_t tiny = {.point_count = 1 + random_below(random, TINY_POINTS - 1),
                   .has_rewards = (with & WITH_REWARDS) != 0};
    for (sdtp_point_t point = 0; point < TINY_POINTS; point++) {
        const bool moves_on = (with & WITH_FAR_TIMES) && (point == 0 || one_in(random, 3));
        tiny.origin[point] =
            moves_on ? origins[random_below(random, 5)] : tiny.origin[point - (point > 0)];
        tiny_draw_windows(&tiny, point, random, with);
    }
    const uint32_t wanted = random_below(random, 2 * tiny.point_count + 1);
    while (tiny.constraint_count < wanted) {
        const sdtp_constraint_t c = tiny.constraints[tiny.constraint_count++] =
            tiny_draw_constraint(&tiny, random, with);
        if (c.w != INT64_MAX && one_in(random, 4)) /* a cycle of weight 0 */
            tiny.constraints[tiny.constraint_count++] = (sdtp_constraint_t){c.j, c.i, -c.w};
    }
    draw_extras(&tiny, random, with);
    return tiny;
}

void tiny_plain_windows(const tiny_t *tiny, sdtp_point_t point, sdtp_window_t *windows)
{
    for (uint32_t k = 0; k < tiny->window_count[point]; k++)
        windows[k] = (sdtp_window_t){tiny->windows[point][k].lo, tiny->windows[point][k].hi};
}

static void add_taboo(sdtp_network_t *network, const tiny_taboo_t *taboo)
{
    MUST(taboo->for_all ? sdtp_network_add_taboo(network, &taboo->period, 1)
                        : sdtp_network_add_point_taboo(network, taboo->point, taboo->duration,
                                                       &taboo->period, 1));
}

sdtp_network_t *tiny_network(const tiny_t *tiny)
{
    sdtp_network_t *network = new_network();
    /* Some taboo periods come before the windows that they cut, and some after. */
    const uint32_t early = tiny->taboo_count > 0 && tiny->taboos[0].for_all;
    if (early)
        add_taboo(network, &tiny->taboos[0]);
    for (sdtp_point_t point = 0; point < tiny->point_count; point++) {
        sdtp_window_t windows[TINY_WINDOWS];
        tiny_plain_windows(tiny, point, windows);
        MUST(sdtp_network_add_point(network, windows, tiny->window_count[point], NULL));
    }
    for (uint32_t k = early; k < tiny->taboo_count / 2; k++)
        add_taboo(network, &tiny->taboos[k]);
    for (sdtp_point_t point = 0; tiny->has_rewards && point < tiny->point_count; point++)
        MUST(sdtp_network_set_rewarded_windows(network, point, tiny->windows[point],
                                               tiny->window_count[point]));
    for (uint32_t k = tiny->taboo_count / 2; k < tiny->taboo_count; k++)
        add_taboo(network, &tiny->taboos[k]);
    MUST(sdtp_network_add_constraints(network, tiny->constraints, tiny->constraint_count));
    MUST(sdtp_network_add_eithers(network, tiny->eithers, tiny->either_count));
    return network;
}

bool tiny_from_network(const sdtp_network_t *network, tiny_t *tiny)
{
    *tiny = (tiny_t){.point_count = (uint32_t)sdtp_network_point_count(network),
                     .constraint_count = (uint32_t)sdtp_network_constraint_count(network)};
    if (tiny->point_count > TINY_POINTS || tiny->constraint_count > TINY_CONSTRAINTS)
        return false;
    for (sdtp_point_t point = 0; point < tiny->point_count; point++) {
        size_t count = 0;
        const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
        if (count == 0 || count > TINY_WINDOWS)
            return false;
        tiny->window_count[point] = (uint32_t)count;
        for (size_t k = 0; k < count; k++)
            tiny->windows[point][k] = (sdtp_rewarded_window_t){windows[k].lo, windows[k].hi, 0};
    }
    for (uint32_t k = 0; k < tiny->constraint_count; k++)
        MUST(sdtp_network_constraint(network, k, &tiny->constraints[k]));
    return true;
}

/* A point's windows, each cut at every taboo period that applies. */
static uint32_t list_parts(const tiny_t *tiny, sdtp_point_t point, sdtp_rewarded_window_t *parts)
{
    uint32_t count = tiny->window_count[point];
    for (uint32_t k = 0; k < count; k++)
        parts[k] = (sdtp_rewarded_window_t){on_axis(tiny->windows[point][k].lo),
                                            on_axis(tiny->windows[point][k].hi),
                                            tiny->windows[point][k].reward};
    for (const tiny_taboo_t *taboo = tiny->taboos; taboo < tiny->taboos + tiny->taboo_count;
         taboo++) {
        const sdtp_time_t before = taboo->period.lo - taboo->duration - 1,
                          after = taboo->period.hi + 1;
        for (uint32_t k = (taboo->for_all || taboo->point == point) ? count : 0; k-- > 0;) {
            if (parts[k].lo <= before && after <= parts[k].hi)
                parts[count++] = (sdtp_rewarded_window_t){after, parts[k].hi, parts[k].reward};
            if (parts[k].lo <= before)
                parts[k].hi = parts[k].hi < before ? parts[k].hi : before;
            else
                parts[k].lo = parts[k].lo > after ? parts[k].lo : after;
        }
    }
    return count;
}

/* With one window on each point, as many sweeps as points settle both bounds or prove a cycle. */
static bool settle(const tiny_t *tiny, sdtp_window_t *bounds)
{
    bool changed = true, empty = false;
    for (sdtp_point_t point = 0; point < tiny->point_count; point++)
        empty |= bounds[point].lo > bounds[point].hi;
    for (uint32_t sweep = 0; changed && !empty && sweep <= tiny->point_count; sweep++) {
        changed = false;
        for (const sdtp_constraint_t *c = tiny->constraints;
             !empty && c < tiny->constraints + tiny->constraint_count; c++) {
            sdtp_window_t *i = &bounds[c->i], *j = &bounds[c->j];
            if (i->lo - j->lo > c->w)
                j->lo = i->lo - c->w, changed = true;
            if (i->hi - j->hi > c->w)
                i->hi = j->hi + c->w, changed = true;
            empty = i->lo > i->hi || j->lo > j->hi;
        }
    }
    return !changed && !empty;
}

static void try_choice(const tiny_t *tiny, const sdtp_rewarded_window_t *const *chosen,
                       unsigned alternatives, truth_t *truth)
{
    sdtp_window_t bounds[TINY_POINTS] = {{0, 0}};
    int64_t reward = 0;
    for (sdtp_point_t point = 0; point < tiny->point_count; point++) {
        bounds[point] = (sdtp_window_t){chosen[point]->lo, chosen[point]->hi};
        reward += chosen[point]->reward;
    }
    for (uint32_t k = 0; k < tiny->either_count; k++) {
        const sdtp_alternative_t bound =
            (alternatives >> k & 1) ? tiny->eithers[k].second : tiny->eithers[k].first;
        sdtp_window_t *window = &bounds[bound.point];
        window->lo = bound.window.lo > window->lo ? bound.window.lo : window->lo;
        window->hi = bound.window.hi < window->hi ? bound.window.hi : window->hi;
    }
    if (!settle(tiny, bounds))
        return;
    for (sdtp_point_t point = 0; point < tiny->point_count; point++) {
        if (!truth->feasible || bounds[point].lo < truth->earliest[point])
            truth->earliest[point] = bounds[point].lo;
        if (!truth->feasible || bounds[point].hi > truth->latest[point])
            truth->latest[point] = bounds[point].hi;
    }
    truth->best_reward =
        !truth->feasible || reward > truth->best_reward ? reward : truth->best_reward;
    truth->feasible = true;
}

truth_t tiny_enumerate(const tiny_t *tiny)
{
    sdtp_rewarded_window_t parts[TINY_POINTS][PARTS_MAX] = {{{0, 0, 0}}};
    const sdtp_rewarded_window_t *chosen[TINY_POINTS], *end[TINY_POINTS];
    for (sdtp_point_t point = 0; point < tiny->point_count; point++) {
        chosen[point] = parts[point];
        end[point] = parts[point] + list_parts(tiny, point, parts[point]);
    }
    truth_t truth = {.feasible = false};
    sdtp_point_t wheel = 0;
    do {
        for (unsigned alternatives = 0; alternatives < 1U << tiny->either_count; alternatives++)
            try_choice(tiny, chosen, alternatives, &truth);
        for (wheel = 0; wheel < tiny->point_count && ++chosen[wheel] == end[wheel]; wheel++)
            chosen[wheel] = parts[wheel];
    } while (wheel < tiny->point_count);
    return truth;
}

static bool agrees_on_goal(sdtp_solver_t *solver, const sdtp_network_t *network, sdtp_goal_t goal,
                           const truth_t *truth)
{
    const size_t count = sdtp_network_point_count(network);
    sdtp_time_t schedule[TINY_POINTS];
    int64_t claimed = 0, earned = 0;
    const sdtp_status_t status = sdtp_solve(solver, network, goal, schedule, count);
    if (status != SDTP_OK || !truth->feasible)
        return status == SDTP_INFEASIBLE && !truth->feasible;
    if (goal == SDTP_EARLIEST || goal == SDTP_LATEST)
        return memcmp(schedule, goal == SDTP_EARLIEST ? truth->earliest : truth->latest,
                      count * sizeof *schedule) == 0;
    return sdtp_schedule_reward(network, schedule, count, &earned) == SDTP_OK &&
           (goal == SDTP_ANY || (sdtp_solver_reward(solver, &claimed) == SDTP_OK &&
                                 claimed == earned && earned == truth->best_reward));
}

bool agrees_with_enumeration(sdtp_solver_t *solver, const sdtp_algorithm_t *algorithm,
                             const tiny_t *tiny)
{
    sdtp_network_t *network = tiny_network(tiny);
    const truth_t truth = tiny_enumerate(tiny);
    bool agrees = true;
    for (sdtp_goal_t goal = SDTP_ANY; agrees && goal <= SDTP_BEST; goal++) {
        agrees = sdtp_algorithm_supports(algorithm, network, goal)
                     ? agrees_on_goal(solver, network, goal, &truth)
                     : sdtp_solve(solver, network, goal, NULL, 0) == SDTP_ERROR_UNSUPPORTED;
        if (!agrees) {
            fprintf(stderr, "%s is wrong for goal %d (%s) on:\n", algorithm->name, (int)goal,
                    sdtp_solver_message(solver));
            sdtp_write_stream(network, SDTP_FORMAT_JSON_FULL, stderr, NULL);
        }
    }
    sdtp_network_destroy(network);
    return agrees;
}
