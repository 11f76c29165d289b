/* How the solver tells its own algorithms, whose schedules need no check, from a host's. */
#ifndef SDTP_SOLVER_BUILT_IN_H
#define SDTP_SOLVER_BUILT_IN_H

#include <sdtp/algorithm.h>

void sdtp_destroy_no_state(void *state);

/* Begins the table called `self`. No host can name that function, and a copy of the table does not
 * point to itself. */
#define SDTP_BUILT_IN(self)                                                                        \
    .size = sizeof(sdtp_algorithm_t), .context = (void *)&(self), .destroy = sdtp_destroy_no_state

#endif
