#include "priced.h"

#include "require.h"

enum {
    LAST_OPENING = 12,
    WIDEST = 6,
    LONGEST_LAG = 5
};

priced_t priced_random(random_t *random)
{
    priced_t priced = {
        .tiny = {.point_count = 1 + random_below(random, 5), .has_rewards = one_in(random, 2)},
        .cost_count = 1 + random_below(random, PRICED_COSTS),
        .worst_rate = one_in(random, 3) ? random_in(random, 1, 5) : 0};
    tiny_t *tiny = &priced.tiny;
    for (sdtp_point_t point = 0; point < tiny->point_count; point++) {
        tiny->window_count[point] = 1 + random_below(random, TINY_WINDOWS);
        for (uint32_t k = 0; k < tiny->window_count[point]; k++) {
            const sdtp_time_t opens = random_in(random, 0, LAST_OPENING);
            tiny->windows[point][k] = (sdtp_rewarded_window_t){
                opens, opens + random_in(random, 0, one_in(random, 3) ? WIDEST : 2),
                tiny->has_rewards ? random_in(random, -9, 9) : 0};
        }
    }
    tiny->constraint_count = random_below(random, 2 * (size_t)tiny->point_count);
    for (uint32_t k = 0; k < tiny->constraint_count + priced.cost_count; k++) {
        sdtp_constraint_t c = {random_below(random, tiny->point_count), 0, 0};
        c.j = random_below(random, tiny->point_count);
        c.w = random_in(random, c.i == c.j && k < tiny->constraint_count ? 0 : -LONGEST_LAG, 7);
        if (k < tiny->constraint_count) {
            tiny->constraints[k] = c;
            continue;
        }
        const sdtp_time_t target = random_in(random, -2, LAST_OPENING + WIDEST);
        const sdtp_constraint_t bounds[] = {
            c, {c.i, SDTP_NO_POINT, target}, {SDTP_NO_POINT, c.j, -target}};
        priced.costs[k - tiny->constraint_count].bound = bounds[random_below(random, 3)];
        priced.costs[k - tiny->constraint_count].rate = random_in(random, 0, 6);
    }
    return priced;
}

sdtp_network_t *priced_network(const priced_t *priced, int64_t factor, sdtp_time_t shift)
{
    tiny_t tiny = priced->tiny;
    for (sdtp_point_t point = 0; point < tiny.point_count; point++)
        for (sdtp_rewarded_window_t *w = tiny.windows[point];
             w < tiny.windows[point] + TINY_WINDOWS; w++)
            *w = (sdtp_rewarded_window_t){w->lo * factor + shift, w->hi * factor + shift,
                                          w->reward * factor};
    for (uint32_t k = 0; k < tiny.constraint_count; k++)
        tiny.constraints[k].w *= factor;
    sdtp_network_t *network = tiny_network(&tiny);
    for (const sdtp_cost_term_t *cost = priced->costs; cost < priced->costs + priced->cost_count;
         cost++) {
        const sdtp_constraint_t c = {cost->bound.i, cost->bound.j, cost->bound.w * factor};
        MUST(c.j == SDTP_NO_POINT
                 ? sdtp_network_add_late_cost(network, c.i, shift + c.w, cost->rate)
             : c.i == SDTP_NO_POINT
                 ? sdtp_network_add_early_cost(network, c.j, shift - c.w, cost->rate)
                 : sdtp_network_add_soft_constraint(network, c, cost->rate));
    }
    MUST(sdtp_network_set_worst_late_cost(network, priced->worst_rate));
    return network;
}

static int64_t greater(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static int64_t miss_of(sdtp_constraint_t c, const sdtp_time_t *times)
{
    return greater(
        (c.i == SDTP_NO_POINT ? 0 : times[c.i]) - (c.j == SDTP_NO_POINT ? 0 : times[c.j]) - c.w, 0);
}

static int64_t cost_at(const priced_t *priced, const sdtp_time_t *times)
{
    int64_t cost = 0, worst = 0;
    for (uint32_t k = 0; k < priced->cost_count; k++) {
        const int64_t miss = miss_of(priced->costs[k].bound, times);
        cost += priced->costs[k].rate * miss;
        worst = greater(worst, priced->costs[k].bound.j == SDTP_NO_POINT ? miss : 0);
    }
    return cost + priced->worst_rate * worst;
}

/* What a point's time adds, with its constraints to the points before it, or INT64_MIN. */
static int64_t gain_at(const tiny_t *tiny, sdtp_point_t point, const sdtp_time_t *times,
                       bool may_overrun)
{
    int64_t gain = INT64_MIN;
    for (const sdtp_rewarded_window_t *w = tiny->windows[point];
         w < tiny->windows[point] + tiny->window_count[point]; w++)
        if (w->lo <= times[point] && (may_overrun || times[point] <= w->hi))
            gain = greater(gain, may_overrun ? -greater(times[point] - w->hi, 0) : w->reward);
    for (const sdtp_constraint_t *c = tiny->constraints;
         c < tiny->constraints + tiny->constraint_count && gain > INT64_MIN; c++)
        if (greater(c->i, c->j) == point && miss_of(*c, times) > 0)
            gain = may_overrun && c->w > 0 ? gain - miss_of(*c, times) : INT64_MIN;
    return gain;
}

static int64_t enumerate(const priced_t *priced, bool may_overrun)
{
    const uint32_t count = priced->tiny.point_count;
    const sdtp_time_t last = LAST_OPENING + (may_overrun ? LONGEST_LAG * count : WIDEST);
    sdtp_time_t times[TINY_POINTS] = {-1};
    int64_t sums[TINY_POINTS] = {0}, best = INT64_MIN;
    for (sdtp_point_t point = 0; point < count;) {
        if (++times[point] > last) {
            point--;
            continue;
        }
        const int64_t gain = gain_at(&priced->tiny, point, times, may_overrun);
        if (gain == INT64_MIN || (may_overrun && sums[point] + gain <= best))
            continue;
        if (point + 1 == count) {
            best = greater(best, sums[point] + gain - (may_overrun ? 0 : cost_at(priced, times)));
        } else {
            sums[point + 1] = sums[point] + gain;
            times[++point] = -1;
        }
    }
    return best;
}

int64_t priced_best(const priced_t *priced)
{
    return enumerate(priced, false);
}

int64_t priced_least_overrun(const priced_t *priced)
{
    const int64_t best = enumerate(priced, true);
    return best > INT64_MIN ? -best : best;
}

int64_t worth_of(const sdtp_network_t *network, const sdtp_time_t *schedule)
{
    sdtp_cost_parts_t cost = {.size = sizeof cost};
    int64_t reward = 0;
    MUST(sdtp_schedule_reward(network, schedule, sdtp_network_point_count(network), &reward));
    MUST(sdtp_schedule_cost_parts(network, schedule, sdtp_network_point_count(network), &cost));
    return reward - cost.total;
}

int64_t best_worth(sdtp_solver_t *solver, const sdtp_network_t *network)
{
    const size_t count = sdtp_network_point_count(network);
    sdtp_time_t *schedule = new_array(count, sizeof *schedule);
    const sdtp_status_t status = sdtp_solve(solver, network, SDTP_BEST, schedule, count);
    REQUIRE(status == SDTP_OK || status == SDTP_INFEASIBLE);
    const int64_t worth = status == SDTP_OK ? worth_of(network, schedule) : INT64_MIN;
    free(schedule);
    return worth;
}
