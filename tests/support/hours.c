#include "hours.h"

#include "require.h"

sdtp_profile_t *random_profile(random_t *random, sdtp_window_t day, sdtp_time_t least_lag)
{
    sdtp_arrival_t pairs[6];
    sdtp_profile_t *profile = NULL;
    const size_t count = 1 + random_below(random, 6);
    sdtp_arrival_t at = {day.lo + random_in(random, -3, 9), 0};
    at.arrival = at.departure + least_lag + random_in(random, 0, 12);
    for (size_t k = 0; k < count; k++) {
        pairs[k] = at;
        const sdtp_time_t run =
            one_in(random, 5) ? 0 : random_in(random, 1, (day.hi - day.lo) / 3 + 1);
        const sdtp_time_t rises[] = {0, run, run + random_in(random, 0, 9),
                                     random_in(random, 0, run)};
        at = (sdtp_arrival_t){at.departure + run, at.arrival + rises[random_below(random, 4)]};
        at.arrival = at.arrival < at.departure + least_lag ? at.departure + least_lag : at.arrival;
    }
    MUST(sdtp_profile_create(pairs, count, NULL, &profile, NULL));
    return profile;
}

void random_speeds(random_t *random, sdtp_window_t day, sdtp_speed_period_t periods[HOURS_PERIODS])
{
    for (size_t k = 0; k < HOURS_PERIODS; k++) {
        periods[k].start =
            k == 0 ? day.lo
                   : periods[k - 1].start + random_in(random, 1, (day.hi - day.lo) / 4 + 1);
        periods[k].speed = random_in(random, k == 0 || k + 1 == HOURS_PERIODS, 7);
    }
}

sdtp_time_t plain_arrival(const sdtp_profile_t *profile, sdtp_time_t departure)
{
    size_t count = 0, next = 0;
    const sdtp_arrival_t *pairs = sdtp_profile_pairs(profile, &count);
    while (next + 1 < count && pairs[next].departure < departure)
        next++;
    const sdtp_arrival_t b = pairs[next];
    if (next == 0 || b.departure < departure)
        return departure + (b.arrival - b.departure);
    const sdtp_arrival_t a = pairs[next - 1];
    const sdtp_time_t run = b.departure - a.departure;
    return a.arrival + ((departure - a.departure) * (b.arrival - a.arrival) + run - 1) / run;
}

/* The point that must move inward for the first thing that does not hold, or SDTP_NO_POINT. */
static sdtp_point_t first_to_move(const sdtp_network_t *network, bool is_latest,
                                  const sdtp_time_t *times)
{
    size_t count = 0;
    sdtp_constraint_t c;
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(network); point++) {
        const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
        while (count > 0 &&
               (times[point] < windows[count - 1].lo || times[point] > windows[count - 1].hi))
            count--;
        if (count == 0)
            return point;
    }
    for (size_t k = 0; sdtp_network_constraint(network, k, &c) == SDTP_OK; k++)
        if (times[c.i] - times[c.j] > c.w)
            return is_latest ? c.i : c.j;
    sdtp_timed_t timed;
    for (size_t k = 0; sdtp_network_timed(network, k, &timed) == SDTP_OK; k++) {
        const sdtp_time_t bound = plain_arrival(timed.profile, times[timed.from]);
        if (timed.is_upper ? times[timed.to] > bound : times[timed.to] < bound)
            return timed.is_upper == is_latest ? timed.to : timed.from;
    }
    return SDTP_NO_POINT;
}

bool plain_extreme(const sdtp_network_t *network, bool is_latest, sdtp_time_t *times)
{
    size_t count = 0;
    for (sdtp_point_t point = 0; point < sdtp_network_point_count(network); point++) {
        const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
        times[point] = is_latest ? windows[count - 1].hi : windows->lo;
    }
    for (sdtp_point_t point; (point = first_to_move(network, is_latest, times)) != SDTP_NO_POINT;) {
        const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
        times[point] += is_latest ? -1 : 1;
        if (times[point] < windows->lo || times[point] > windows[count - 1].hi)
            return false;
    }
    return true;
}
