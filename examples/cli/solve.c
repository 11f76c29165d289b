/* sdtp solve. */
#include "cli.h"

#include "../common/catalogue.h"
#include "../common/timeline.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Reducing a conflict takes time quadratic in its size, so larger ones are shown as found. */
enum {
    REDUCIBLE_SIZE = 1000
};

static void explain(sdtp_solver_t *solver, sdtp_conflict_t *conflict, result_t *result)
{
    size_t size = 0;
    const sdtp_status_t status = sdtp_explain(solver, result->network, 0, conflict);
    if (status == SDTP_INFEASIBLE) {
        result->conflict = conflict;
        sdtp_conflict_constraints(conflict, &size);
        if (size <= REDUCIBLE_SIZE)
            sdtp_explain(solver, result->network, SDTP_EXPLAIN_IRREDUCIBLE, conflict);
    } else if (status == SDTP_ERROR_UNSUPPORTED) {
        result->message = "the either-or bounds cannot all be met, though the rest can";
    }
}

typedef struct {
    sdtp_solver_t *solver;
    sdtp_conflict_t *conflict;
    sdtp_time_t *schedule;
    int64_t *charges;
} workspace_t;

static void find_schedule(const workspace_t *space, result_t *result)
{
    const sdtp_network_t *network = result->network;
    const size_t count = sdtp_network_point_count(network);
    result->schedule = space->schedule;
    result->status = result->is_repair
                         ? sdtp_repair(space->solver, network, 0, space->schedule, count,
                                       &result->cost.total, space->conflict)
                         : sdtp_solve(space->solver, network, result->goal, space->schedule, count);
    result->message = sdtp_solver_message(space->solver);
    result->conflict =
        result->is_repair && result->status == SDTP_INFEASIBLE ? space->conflict : NULL;
    result->overruns = sdtp_solver_overruns(space->solver, &result->overrun_count);
    sdtp_solver_reward(space->solver, &result->reward);
    const bool is_priced = result->goal == SDTP_BEST && sdtp_network_cost_term_count(network) > 0;
    if (result->status != SDTP_OK || !(is_priced || result->is_repair))
        return;
    result->cost.size = sizeof result->cost;
    if (is_priced)
        sdtp_schedule_cost_parts(network, space->schedule, count, &result->cost);
    charge_points(result, space->charges);
    result->charges = space->charges;
}

static exit_status_t solve_and_report(const options_t *options, result_t *result,
                                      const workspace_t *space)
{
    sdtp_solver_t *solver = space->solver;
    sdtp_statistics_t statistics = {.size = sizeof statistics};
    sdtp_solver_set_time_limit(solver, options->time_limit);
    sdtp_solver_set_timing(solver, true);
    if (options->memory_limit > 0)
        sdtp_solver_set_memory_limit(solver, options->memory_limit);
    find_schedule(space, result);
    if (result->status < 0)
        return complain("%s", result->message);
    sdtp_solver_statistics(solver, &statistics);
    if (result->status == SDTP_INFEASIBLE && !result->conflict) {
        const double left =
            options->time_limit - statistics.prepare_seconds - statistics.solve_seconds;
        sdtp_solver_set_time_limit(solver, left > 0 ? left / 2 : 0); /* for each of two calls */
        explain(solver, space->conflict, result);
    }
    const timeline_t timeline = {result->network, space->schedule, NULL,
                                 sdtp_network_point_count(result->network)};
    if (options->svg && result->status != SDTP_OK)
        complain("%s: not written, since there is no schedule", options->svg);
    else if (options->svg && !write_timeline(options->svg, &timeline))
        return complain("%s: cannot write: %s", options->svg, strerror(errno));
    result_t report = *result;
    report.statistics = options->statistics ? &statistics : NULL;
    print_result(&report, options->style);
    return result->status == SDTP_OK           ? EXIT_FEASIBLE
           : result->status == SDTP_INFEASIBLE ? EXIT_INFEASIBLE
                                               : EXIT_STOPPED;
}

exit_status_t solve_command(const options_t *options, const sdtp_network_t *network)
{
    const sdtp_algorithm_t *algorithm = catalogue_find(options->algorithm);
    if (!algorithm)
        return complain("this build has no algorithm \"%s\"; see sdtp algorithms",
                        options->algorithm);
    if (options->repair && (options->has_goal || strcmp(algorithm->name, "auto") != 0))
        return complain("--repair takes no goal, and no algorithm but auto");
    result_t result = {.network = network,
                       .algorithm = algorithm->name,
                       .goal = options->goal,
                       .is_repair = options->repair};
    if (!options->has_goal)
        result.goal =
            sdtp_algorithm_supports(algorithm, network, SDTP_EARLIEST) ? SDTP_EARLIEST : SDTP_ANY;
    const size_t count = sdtp_network_point_count(network) + 1;
    workspace_t space = {.schedule = calloc(count, sizeof *space.schedule),
                         .charges = calloc(count, sizeof *space.charges)};
    const bool ready = space.schedule && space.charges &&
                       sdtp_solver_create(algorithm, NULL, &space.solver) == SDTP_OK &&
                       sdtp_conflict_create(NULL, &space.conflict) == SDTP_OK;
    const exit_status_t status =
        ready ? solve_and_report(options, &result, &space) : complain("out of memory");
    sdtp_conflict_destroy(space.conflict);
    sdtp_solver_destroy(space.solver);
    free(space.schedule);
    free(space.charges);
    return status;
}
