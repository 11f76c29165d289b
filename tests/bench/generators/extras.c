/* Rewards, either-or bounds and other changes to a generated network. */
#include "generators.h"

sdtp_point_t *random_order(random_t *random, uint32_t count)
{
    sdtp_point_t *order = new_array(count, sizeof *order);
    for (uint32_t k = 0; k < count; k++) {
        const uint32_t place = random_below(random, k + 1);
        order[k] = order[place];
        order[place] = k;
    }
    return order;
}

void shuffle_constraints(random_t *random, sdtp_constraint_t *constraints, size_t count)
{
    for (; count > 1; count--) {
        sdtp_constraint_t *chosen = &constraints[random_below(random, count)];
        const sdtp_constraint_t last = constraints[count - 1];
        constraints[count - 1] = *chosen;
        *chosen = last;
    }
}

void add_random_rewards(sdtp_network_t *network, random_t *random)
{
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(network); point++) {
        size_t count = 0;
        const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
        sdtp_rewarded_window_t *rewarded = new_array(count, sizeof *rewarded);
        for (size_t k = 0; k < count; k++)
            rewarded[k] =
                (sdtp_rewarded_window_t){windows[k].lo, windows[k].hi, random_in(random, -50, 100)};
        MUST(sdtp_network_set_rewarded_windows(network, point, rewarded, count));
        free(rewarded);
    }
}

static sdtp_alternative_t bound_around(const sdtp_time_t *planted, size_t point_count,
                                       sdtp_time_t miss, random_t *random)
{
    const sdtp_point_t point = random_below(random, point_count);
    const sdtp_time_t centre = planted[point] + random_in(random, -miss, miss);
    const sdtp_time_t start = centre - random_in(random, 0, 100);
    return (sdtp_alternative_t){point, {start, centre + random_in(random, 0, 100)}};
}

void add_random_eithers(sdtp_network_t *network, const sdtp_time_t *planted, uint32_t count,
                        random_t *random)
{
    const size_t point_count = sdtp_network_point_count(network);
    for (uint32_t k = 0; k < count; k++) {
        const sdtp_alternative_t holds = bound_around(planted, point_count, 0, random);
        const sdtp_alternative_t decoy = bound_around(planted, point_count, 400, random);
        const sdtp_either_t either =
            one_in(random, 2) ? (sdtp_either_t){holds, decoy} : (sdtp_either_t){decoy, holds};
        MUST(sdtp_network_add_eithers(network, &either, 1));
    }
}

sdtp_network_t *stretched(const sdtp_network_t *network, int64_t factor)
{
    sdtp_network_t *copy = new_network();
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(network); point++) {
        size_t count = 0;
        const sdtp_window_t *old = sdtp_network_windows(network, point, &count);
        sdtp_window_t *windows = new_array(count, sizeof *windows);
        for (size_t k = 0; k < count; k++)
            windows[k] = factor > 0 ? (sdtp_window_t){old[k].lo * factor, old[k].hi * factor}
                                    : (sdtp_window_t){old[k].hi * factor, old[k].lo * factor};
        MUST(sdtp_network_add_point(copy, windows, count, NULL));
        free(windows);
    }
    const size_t count = sdtp_network_constraint_count(network);
    for (size_t k = 0; k < count; k++) {
        sdtp_constraint_t c;
        MUST(sdtp_network_constraint(network, factor > 0 ? k : count - 1 - k, &c));
        c = factor > 0 ? (sdtp_constraint_t){c.i, c.j, c.w * factor}
                       : (sdtp_constraint_t){c.j, c.i, c.w * -factor};
        MUST(sdtp_network_add_constraints(copy, &c, 1));
    }
    return copy;
}

void add_random_costs(sdtp_network_t *network, random_t *random)
{
    size_t count = 0;
    sdtp_constraint_t c;
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(network); point++) {
        const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
        const sdtp_time_t target = random_in(random, windows[0].lo, windows[count - 1].hi);
        MUST(sdtp_network_add_early_cost(network, point, target, random_in(random, 1, 5)));
        MUST(sdtp_network_add_late_cost(network, point, target, random_in(random, 1, 9)));
    }
    for (size_t k = 0; sdtp_network_constraint(network, k, &c) == SDTP_OK; k++)
        if (c.w < 0 && c.j == c.i + 1)
            MUST(sdtp_network_add_soft_constraint(network, sdtp_at_most(c.i, c.j, -c.w), 2));
}
