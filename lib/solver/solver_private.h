/* The inside of a solver. */
#ifndef SDTP_SOLVER_SOLVER_PRIVATE_H
#define SDTP_SOLVER_SOLVER_PRIVATE_H

#include "solver/run.h"

struct sdtp_solver {
    sdtp_allocator_t allocator;
    sdtp_algorithm_t algorithm;
    void *state;
    bool built_in;
    bool has_reward;
    int64_t reward;
    sdtp_array_t overruns; /* sdtp_overrun_t */
    sdtp_run_t run;
};

#endif
