/* The schedule check. It is deliberately plain, and shares no search with the algorithms. */
#include "base/amount.h"
#include "network/accept.h"

#include <sdtp/check.h>

#include <inttypes.h>

static bool within(sdtp_window_t window, sdtp_time_t time)
{
    return window.lo <= time && time <= window.hi;
}

static bool within_any(const sdtp_window_t *windows, size_t count, sdtp_time_t time)
{
    for (size_t k = 0; k < count; k++)
        if (within(windows[k], time))
            return true;
    return false;
}

static sdtp_status_t violated(sdtp_violation_t *violation, sdtp_violation_kind_t kind, size_t index)
{
    violation->kind = kind;
    violation->index = index;
    return SDTP_INFEASIBLE;
}

static sdtp_status_t check_point(const sdtp_network_t *network, sdtp_point_t point,
                                 sdtp_time_t time, sdtp_violation_t *violation)
{
    size_t count = 0;
    const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
    if (within_any(windows, count, time))
        return SDTP_OK;
    const sdtp_window_t *own_taboo = sdtp_network_point_taboo(network, point, &count);
    const bool taboo = within_any(own_taboo, count, time) ||
                       within_any(network->taboo.items, network->taboo.count, time);
    const char *name = sdtp_network_point_name(network, point);
    sdtp_say(violation->message, "point %" PRIu32 "%s%.100s%s is at %" PRId64 ", %s", point,
             *name ? " (" : "", name, *name ? ")" : "", time,
             taboo ? "in a taboo period" : "in none of its windows");
    return violated(violation, taboo ? SDTP_VIOLATION_TABOO : SDTP_VIOLATION_WINDOW, point);
}

static sdtp_status_t check_constraint(sdtp_constraint_t constraint, size_t index,
                                      const sdtp_time_t *schedule, sdtp_violation_t *violation)
{
    const sdtp_time_t difference = schedule[constraint.i] - schedule[constraint.j];
    if (difference <= constraint.w)
        return SDTP_OK;
    sdtp_say(violation->message,
             "constraint %zu wants s[%" PRIu32 "] - s[%" PRIu32 "] <= %" PRId64
             ", but it is %" PRId64,
             index, constraint.i, constraint.j, constraint.w, difference);
    return violated(violation, SDTP_VIOLATION_CONSTRAINT, index);
}

static sdtp_status_t check_either(const sdtp_either_t *either, size_t index,
                                  const sdtp_time_t *schedule, sdtp_violation_t *violation)
{
    const sdtp_point_t first = either->first.point, second = either->second.point;
    if (within(either->first.window, schedule[first]) ||
        within(either->second.window, schedule[second]))
        return SDTP_OK;
    sdtp_say(violation->message,
             "either-or bound %zu holds neither for point %" PRIu32 " at %" PRId64
             " nor for point %" PRIu32 " at %" PRId64,
             index, first, schedule[first], second, schedule[second]);
    return violated(violation, SDTP_VIOLATION_EITHER, index);
}

static sdtp_status_t check_timed(const sdtp_timed_t *timed, size_t index,
                                 const sdtp_time_t *schedule, sdtp_violation_t *violation)
{
    const sdtp_time_t bound = sdtp_profile_arrival(timed->profile, schedule[timed->from]),
                      time = schedule[timed->to];
    if (timed->is_upper ? time <= bound : time >= bound)
        return SDTP_OK;
    sdtp_say(violation->message,
             "timed constraint %zu wants point %" PRIu32 " no %s than %" PRId64
             ", but it is at %" PRId64,
             index, timed->to, timed->is_upper ? "later" : "sooner", bound, time);
    return violated(violation, SDTP_VIOLATION_TIMED, index);
}

sdtp_status_t sdtp_check_schedule(const sdtp_network_t *network, const sdtp_time_t *schedule,
                                  size_t count, sdtp_violation_t *violation)
{
    sdtp_violation_t unwanted;
    if (!violation)
        violation = &unwanted;
    *violation = (sdtp_violation_t){.kind = SDTP_VIOLATION_NONE};
    if (!network)
        return SDTP_FAIL(violation->message, SDTP_ERROR_ARGUMENT, "the network is NULL");
    const sdtp_constraint_t *constraints = network->constraints.items;
    const sdtp_either_t *eithers = network->eithers.items;
    sdtp_status_t status =
        sdtp_accept_schedule(network->point_count, schedule, count, violation->message);
    for (sdtp_point_t point = 0; point < network->point_count && status == SDTP_OK; point++)
        status = check_point(network, point, schedule[point], violation);
    for (size_t k = 0; k < network->constraints.count && status == SDTP_OK; k++)
        status = check_constraint(sdtp_constraint_as_given(constraints[k]), k, schedule, violation);
    for (size_t k = 0; k < network->eithers.count && status == SDTP_OK; k++)
        status = check_either(&eithers[k], k, schedule, violation);
    for (size_t k = 0; k < network->timed.count && status == SDTP_OK; k++)
        status =
            check_timed((const sdtp_timed_t *)network->timed.items + k, k, schedule, violation);
    return status;
}

static int64_t reward_at(const sdtp_network_t *network, sdtp_point_t point, sdtp_time_t time)
{
    size_t count = 0;
    const sdtp_rewarded_window_t *pieces = sdtp_network_rewarded_windows(network, point, &count);
    for (size_t k = 0; k < count; k++)
        if (time <= pieces[k].hi)
            return pieces[k].reward;
    return 0;
}

sdtp_status_t sdtp_schedule_reward(const sdtp_network_t *network, const sdtp_time_t *schedule,
                                   size_t count, int64_t *total)
{
    const sdtp_status_t status =
        total ? sdtp_check_schedule(network, schedule, count, NULL) : SDTP_ERROR_ARGUMENT;
    if (status != SDTP_OK)
        return status;
    /* The sum may wrap on the way and come back, so count the wraps. */
    int64_t sum = 0, wraps = 0;
    for (sdtp_point_t point = 0; point < network->point_count; point++) {
        const int64_t reward = reward_at(network, point, schedule[point]);
        const int64_t next = (int64_t)((uint64_t)sum + (uint64_t)reward);
        wraps += (reward > 0 && next < sum) - (reward < 0 && next > sum);
        sum = next;
    }
    if (wraps != 0)
        return SDTP_ERROR_RANGE;
    *total = sum;
    return SDTP_OK;
}

sdtp_status_t sdtp_schedule_cost_parts(const sdtp_network_t *network, const sdtp_time_t *schedule,
                                       size_t count, sdtp_cost_parts_t *out)
{
    char unwanted[SDTP_MESSAGE_SIZE];
    if (!network || !out || out->size < SDTP_FIRST_PARTS_SIZE ||
        sdtp_accept_schedule(network->point_count, schedule, count, unwanted) != SDTP_OK)
        return SDTP_ERROR_ARGUMENT;
    for (sdtp_point_t point = 0; point < network->point_count; point++)
        if (!sdtp_on_axis(schedule[point]))
            return SDTP_ERROR_RANGE;
    const sdtp_cost_term_t *costs = network->costs.items;
    sdtp_cost_parts_t parts = {0};
    sdtp_time_t worst = 0;
    for (size_t k = 0; k < network->costs.count; k++) {
        const sdtp_constraint_t c = costs[k].bound;
        const sdtp_time_t difference =
            (c.i == SDTP_NONE ? 0 : schedule[c.i]) - (c.j == SDTP_NONE ? 0 : schedule[c.j]);
        const sdtp_time_t miss = sdtp_max(difference, c.w) - c.w;
        int64_t *part = c.j == SDTP_NONE   ? &parts.late
                        : c.i == SDTP_NONE ? &parts.early
                                           : &parts.soft;
        *part = sdtp_plus(*part, sdtp_times(costs[k].rate, miss));
        worst = c.j == SDTP_NONE ? sdtp_max(worst, miss) : worst;
    }
    parts.worst_late = sdtp_times(network->worst_late_rate, worst);
    parts.total =
        sdtp_plus(sdtp_plus(parts.late, parts.worst_late), sdtp_plus(parts.early, parts.soft));
    if (parts.total == SDTP_TOO_MUCH)
        return SDTP_ERROR_RANGE;
    sdtp_fill_sized(out, &parts, sizeof parts);
    return SDTP_OK;
}
