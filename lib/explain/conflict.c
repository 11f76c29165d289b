/* The conflict handle, and the calls that fill it. */
#include "explain/blame.h"
#include "explain/reduce.h"
#include "network/pieces.h"
#include "solver/solver_private.h"
#include "timed/profile.h"
#include "tracker/move.h"

#include <sdtp/conflict.h>

struct sdtp_conflict {
    sdtp_allocator_t allocator;
    sdtp_array_t constraints; /* sdtp_constraint_t */
    sdtp_array_t points;      /* sdtp_point_t */
    sdtp_array_t timed;       /* sdtp_timed_t */
};

sdtp_status_t sdtp_conflict_create(const sdtp_allocator_t *allocator, sdtp_conflict_t **out)
{
    void *handle = NULL;
    const sdtp_status_t status =
        out ? sdtp_handle_create(allocator, sizeof **out, &handle) : SDTP_ERROR_ARGUMENT;
    if (status == SDTP_OK)
        *out = handle;
    return status;
}

void sdtp_conflict_destroy(sdtp_conflict_t *conflict)
{
    if (!conflict)
        return;
    sdtp_array_release(&conflict->constraints, &conflict->allocator);
    sdtp_array_release(&conflict->points, &conflict->allocator);
    sdtp_timed_clear(&conflict->timed);
    sdtp_array_release(&conflict->timed, &conflict->allocator);
    sdtp_handle_destroy(conflict, sizeof *conflict);
}

const sdtp_constraint_t *sdtp_conflict_constraints(const sdtp_conflict_t *conflict, size_t *count)
{
    return sdtp_array_lend(conflict ? &conflict->constraints : NULL, count);
}

const sdtp_point_t *sdtp_conflict_points(const sdtp_conflict_t *conflict, size_t *count)
{
    return sdtp_array_lend(conflict ? &conflict->points : NULL, count);
}

const sdtp_timed_t *sdtp_conflict_timed(const sdtp_conflict_t *conflict, size_t *count)
{
    return sdtp_array_lend(conflict ? &conflict->timed : NULL, count);
}

static bool adopt(sdtp_conflict_t *conflict, const sdtp_draft_t *draft)
{
    const sdtp_allocator_t *allocator = &conflict->allocator;
    if (!sdtp_array_reserve(&conflict->points, allocator, draft->point_count,
                            sizeof *draft->points) ||
        !sdtp_array_reserve(&conflict->timed, allocator, draft->timed_count,
                            sizeof *draft->timed) ||
        !sdtp_array_assign(&conflict->constraints, allocator, draft->constraints,
                           draft->constraint_count, sizeof *draft->constraints))
        return false;
    sdtp_timed_clear(&conflict->timed);
    return sdtp_timed_append(&conflict->timed, allocator, draft->timed, draft->timed_count) &&
           sdtp_array_assign(&conflict->points, allocator, draft->points, draft->point_count,
                             sizeof *draft->points);
}

static sdtp_status_t draft_conflict(sdtp_run_t *run, const sdtp_network_t *network, uint32_t flags,
                                    sdtp_draft_t *draft)
{
    if (network->closed_count > 0) {
        *draft = (sdtp_draft_t){.points = sdtp_run_take_zeroed(run, 1, sizeof(sdtp_point_t)),
                                .point_count = 1};
        if (!draft->points)
            return run->status;
        while (sdtp_piece_count(network, *draft->points) > 0)
            ++*draft->points;
        return SDTP_INFEASIBLE;
    }
    if (network->has_endless) {
        *draft = (sdtp_draft_t){.constraints = sdtp_run_take(run, 1, sizeof(sdtp_constraint_t)),
                                .constraint_count = 1};
        if (!draft->constraints)
            return run->status;
        for (size_t k = 0; sdtp_network_constraint(network, k, draft->constraints) == SDTP_OK &&
                           draft->constraints->w != -INT64_MAX;)
            k++;
        return SDTP_INFEASIBLE;
    }
    const bool is_irreducible = (flags & SDTP_EXPLAIN_IRREDUCIBLE) != 0,
               is_timed = network->timed.count > 0;
    const sdtp_status_t status = is_timed ? sdtp_blame_timed(run, network, is_irreducible, draft)
                                          : sdtp_find_conflict(run, network, draft);
    if (status == SDTP_OK && network->eithers.count > 0)
        return sdtp_run_fail(
            run, SDTP_ERROR_UNSUPPORTED,
            "there is no conflict without the either-or bounds, which are not explained");
    if (status == SDTP_INFEASIBLE && is_irreducible && !is_timed &&
        sdtp_reduce_conflict(run, network, draft) != SDTP_OK)
        return run->status;
    return status;
}

static sdtp_status_t accept_request(uint32_t flags, const sdtp_conflict_t *conflict, char *message)
{
    if (!conflict)
        return SDTP_FAIL(message, SDTP_ERROR_ARGUMENT, "the conflict is NULL");
    if ((flags & ~SDTP_EXPLAIN_IRREDUCIBLE) != 0)
        return SDTP_FAIL(message, SDTP_ERROR_UNSUPPORTED, "the flags %#x are not known",
                         (unsigned)flags);
    return SDTP_OK;
}

static sdtp_status_t explain(sdtp_run_t *run, const sdtp_network_t *network, uint32_t flags,
                             sdtp_conflict_t *conflict)
{
    sdtp_draft_t draft = {0};
    sdtp_status_t status = sdtp_run_start(run);
    if (status == SDTP_OK)
        status = draft_conflict(run, network, flags, &draft);
    sdtp_run_finish(run);
    if ((status == SDTP_OK || status == SDTP_INFEASIBLE) && !adopt(conflict, &draft))
        return SDTP_OUT_OF_MEMORY(run->message);
    return status;
}

sdtp_status_t sdtp_explain(sdtp_solver_t *solver, const sdtp_network_t *network, uint32_t flags,
                           sdtp_conflict_t *conflict)
{
    if (!solver)
        return SDTP_ERROR_ARGUMENT;
    if (!network)
        return SDTP_FAIL(solver->run.message, SDTP_ERROR_ARGUMENT, "the network is NULL");
    const sdtp_status_t status = accept_request(flags, conflict, solver->run.message);
    return status == SDTP_OK ? explain(&solver->run, network, flags, conflict) : status;
}

sdtp_status_t sdtp_tracker_explain(sdtp_tracker_t *tracker, const sdtp_constraint_t *drop,
                                   size_t drop_count, const sdtp_constraint_t *add,
                                   size_t add_count, uint32_t flags, sdtp_conflict_t *conflict)
{
    sdtp_status_t status =
        tracker ? accept_request(flags, conflict, sdtp_message_of(tracker)) : SDTP_ERROR_ARGUMENT;
    if (status == SDTP_OK)
        status = sdtp_tracker_probe(tracker, drop, drop_count, add, add_count);
    if (status == SDTP_OK)
        adopt(conflict, &(sdtp_draft_t){0});
    if (status != SDTP_INFEASIBLE)
        return status;
    const sdtp_move_t move = {drop, add, drop_count, add_count};
    sdtp_network_t *network = NULL;
    status = sdtp_network_after_move(tracker, &move, &network);
    if (status == SDTP_OK)
        status = explain(&tracker->run, network, flags, conflict);
    if (status != SDTP_INFEASIBLE)
        sdtp_say(sdtp_message_of(tracker), "%s", sdtp_status_string(status));
    sdtp_network_destroy(network);
    return status;
}
