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

static exit_status_t solve_and_report(const options_t *options, result_t *result,
                                      sdtp_solver_t *solver, sdtp_conflict_t *conflict,
                                      sdtp_time_t *schedule)
{
    const size_t point_count = sdtp_network_point_count(result->network);
    sdtp_statistics_t statistics = {.size = sizeof statistics};
    sdtp_solver_set_time_limit(solver, options->time_limit);
    sdtp_solver_set_timing(solver, true);
    if (options->memory_limit > 0)
        sdtp_solver_set_memory_limit(solver, options->memory_limit);
    result->status = sdtp_solve(solver, result->network, result->goal, schedule, point_count);
    result->message = sdtp_solver_message(solver);
    if (result->status < 0)
        return complain("%s", result->message);
    sdtp_solver_statistics(solver, &statistics);
    sdtp_solver_reward(solver, &result->reward);
    result->schedule = schedule;
    if (result->status == SDTP_INFEASIBLE) {
        const double left =
            options->time_limit - statistics.prepare_seconds - statistics.solve_seconds;
        sdtp_solver_set_time_limit(solver, left > 0 ? left / 2 : 0); /* for each of two calls */
        explain(solver, conflict, result);
    }
    const timeline_t timeline = {result->network, schedule, NULL, point_count};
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
    result_t result = {.network = network, .algorithm = algorithm->name, .goal = options->goal};
    if (!options->has_goal)
        result.goal =
            sdtp_algorithm_supports(algorithm, network, SDTP_EARLIEST) ? SDTP_EARLIEST : SDTP_ANY;
    sdtp_solver_t *solver = NULL;
    sdtp_conflict_t *conflict = NULL;
    sdtp_time_t *schedule = calloc(sdtp_network_point_count(network) + 1, sizeof *schedule);
    const bool ready = schedule && sdtp_solver_create(algorithm, NULL, &solver) == SDTP_OK &&
                       sdtp_conflict_create(NULL, &conflict) == SDTP_OK;
    const exit_status_t status =
        ready ? solve_and_report(options, &result, solver, conflict, schedule)
              : complain("out of memory");
    sdtp_conflict_destroy(conflict);
    sdtp_solver_destroy(solver);
    free(schedule);
    return status;
}
