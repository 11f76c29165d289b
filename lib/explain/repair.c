/* How late an infeasible plan is, as the cheapest schedule of a relaxed copy.
 *
 * There a point is free from its first opening on, and an upper limit is soft. A point with several
 * windows has a shadow that stays in them and cannot be later; it pays for its
 * distance from that. */
#include "costs/cheapest.h"
#include "network/accept.h"
#include "solver/solver_private.h"

#include <sdtp/repair.h>

#include <string.h>

static sdtp_status_t keep_what_is_hard(const sdtp_network_t *network, sdtp_network_t *relaxed)
{
    sdtp_status_t status = SDTP_OK;
    sdtp_constraint_t c;
    relaxed->constraints.count = relaxed->costs.count = 0;
    relaxed->worst_late_rate = 0;
    for (sdtp_point_t point = 0; point < network->point_count && status == SDTP_OK; point++) {
        const sdtp_window_t *windows = sdtp_network_windows(network, point, &(size_t){0});
        if (windows)
            status = sdtp_network_set_windows(relaxed, point,
                                              &(sdtp_window_t){windows->lo, INT64_MAX}, 1);
    }
    for (size_t k = 0; status == SDTP_OK && sdtp_network_constraint(network, k, &c) == SDTP_OK; k++)
        if (c.w <= 0)
            status = sdtp_network_add_constraints(relaxed, &c, 1);
    return status;
}

static sdtp_status_t charge_point(const sdtp_network_t *network, sdtp_network_t *relaxed,
                                  sdtp_point_t point)
{
    size_t count = 0;
    sdtp_point_t shadow = 0;
    const sdtp_window_t *windows = sdtp_network_windows(network, point, &count);
    if (count == 1)
        return sdtp_network_add_late_cost(relaxed, point, windows->hi, 1);
    sdtp_status_t status = sdtp_network_add_point(relaxed, windows, count, &shadow);
    if (status == SDTP_OK)
        status = sdtp_network_add_at_least(relaxed, shadow, point, 0);
    return status == SDTP_OK
               ? sdtp_network_add_soft_constraint(relaxed, sdtp_at_most(shadow, point, 0), 1)
               : status;
}

static sdtp_status_t charge_overruns(const sdtp_network_t *network, sdtp_network_t *relaxed)
{
    sdtp_status_t status = SDTP_OK;
    sdtp_constraint_t c;
    for (sdtp_point_t point = 0; point < network->point_count && status == SDTP_OK; point++)
        status = charge_point(network, relaxed, point);
    for (size_t k = 0; status == SDTP_OK && sdtp_network_constraint(network, k, &c) == SDTP_OK; k++)
        if (c.w > 0)
            status = sdtp_network_add_soft_constraint(relaxed, c, 1);
    return status;
}

/* Writes them unless `out` is NULL, and returns their number. */
static size_t list_overruns(const sdtp_network_t *network, const sdtp_time_t *times,
                            sdtp_overrun_t *out)
{
    const sdtp_constraint_t *constraints = network->constraints.items;
    size_t count = 0;
    for (size_t k = 0; k < network->point_count + network->constraints.count; k++) {
        sdtp_overrun_t overrun = {SDTP_VIOLATION_WINDOW, k, 0};
        if (k < network->point_count) {
            size_t begun = 0;
            const sdtp_window_t *windows = sdtp_network_windows(network, (sdtp_point_t)k, &begun);
            while (windows[begun - 1].lo > times[k])
                begun--;
            overrun.amount = times[k] - windows[begun - 1].hi;
        } else {
            const sdtp_constraint_t c = constraints[k - network->point_count];
            overrun = (sdtp_overrun_t){SDTP_VIOLATION_CONSTRAINT, k - network->point_count,
                                       sdtp_max(times[c.i] - times[c.j], c.w) - c.w};
        }
        if (overrun.amount > 0 && out)
            out[count] = overrun;
        count += overrun.amount > 0;
    }
    return count;
}

static sdtp_status_t solve_relaxed(sdtp_solver_t *solver, const sdtp_network_t *network,
                                   const sdtp_network_t *relaxed, sdtp_time_t *schedule,
                                   int64_t *total)
{
    sdtp_run_t *run = &solver->run;
    sdtp_cost_parts_t cost = {.size = sizeof cost};
    sdtp_status_t status = sdtp_run_start(run);
    sdtp_time_t *times = sdtp_run_take(run, relaxed->point_count, sizeof *times);
    if (status == SDTP_OK)
        status = times && relaxed->point_count > 0
                     ? sdtp_cheapest(run, relaxed, SDTP_PATIENCE, times)
                     : run->status;
    sdtp_run_finish(run);
    if (status != SDTP_OK || !times)
        return status;
    if (sdtp_schedule_cost_parts(relaxed, times, relaxed->point_count, &cost) != SDTP_OK)
        return SDTP_FAIL(run->message, SDTP_ERROR_RANGE, "the overruns add up to 2^63");
    if (!sdtp_array_reserve(&solver->overruns, &solver->allocator,
                            list_overruns(network, times, NULL), sizeof(sdtp_overrun_t)))
        return SDTP_OUT_OF_MEMORY(run->message);
    solver->overruns.count = list_overruns(network, times, solver->overruns.items);
    if (schedule)
        memcpy(schedule, times, network->point_count * sizeof *times);
    if (total)
        *total = cost.total;
    return SDTP_OK;
}

sdtp_status_t sdtp_repair(sdtp_solver_t *solver, const sdtp_network_t *network, uint32_t flags,
                          sdtp_time_t *schedule, size_t capacity, int64_t *total,
                          sdtp_conflict_t *conflict)
{
    if (!solver)
        return SDTP_ERROR_ARGUMENT;
    char *message = solver->run.message;
    if (!network)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT, "the network is NULL");
    if (flags & ~SDTP_EXPLAIN_IRREDUCIBLE)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT, "the flags hold an unknown bit");
    if (network->eithers.count > 0 || network->timed.count > 0)
        return SDTP_FAIL(message, SDTP_ERROR_UNSUPPORTED,
                         "a network with either-or bounds or timed constraints cannot be repaired");
    if (schedule &&
        sdtp_accept_schedule(network->point_count, schedule, capacity, message) != SDTP_OK)
        return SDTP_ERROR_ARGUMENT;
    sdtp_network_t *relaxed = NULL;
    sdtp_status_t status = sdtp_network_copy(network, &solver->allocator, &relaxed);
    if (status == SDTP_OK)
        status = keep_what_is_hard(network, relaxed);
    const bool is_hopeless = network->closed_count > 0 || network->has_endless;
    if (status == SDTP_OK && !is_hopeless)
        status = charge_overruns(network, relaxed);
    if (status != SDTP_OK)
        sdtp_say(message, "%s", sdtp_status_string(status));
    else
        status = is_hopeless ? SDTP_INFEASIBLE
                             : solve_relaxed(solver, network, relaxed, schedule, total);
    if (status == SDTP_INFEASIBLE && conflict) {
        /* The shadows come last and cause no conflict, so without them it is one of the network. */
        relaxed->point_count = network->point_count;
        while (
            relaxed->constraints.count > 0 &&
            ((const sdtp_constraint_t *)relaxed->constraints.items)[relaxed->constraints.count - 1]
                    .i >= network->point_count)
            relaxed->constraints.count--;
        status = sdtp_explain(solver, relaxed, flags, conflict);
    }
    sdtp_network_destroy(relaxed);
    return status;
}

const sdtp_overrun_t *sdtp_solver_overruns(const sdtp_solver_t *solver, size_t *count)
{
    return sdtp_array_lend(solver ? &solver->overruns : NULL, count);
}
