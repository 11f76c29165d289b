#include "io/verdict.h"

#include "algorithms/algorithms.h"

#include <sdtp/solver.h>

static bool count_down(void *polls)
{
    return (*(uint64_t *)polls)-- == 0;
}

sdtp_status_t sdtp_verdict(const sdtp_network_t *network, uint64_t most_steps)
{
    sdtp_solver_t *solver = NULL;
    uint64_t polls = most_steps / SDTP_STEPS_PER_POLL;
    sdtp_status_t status = sdtp_solver_create(&sdtp_auto, &network->allocator, &solver);
    sdtp_solver_set_memory_limit(solver, SIZE_MAX);
    sdtp_solver_set_stop_callback(solver, count_down, &polls);
    if (status == SDTP_OK)
        status = sdtp_solve(solver, network, SDTP_ANY, NULL, 0);
    sdtp_solver_destroy(solver);
    return status;
}
