/* Tiny problems with costs, and an oracle that tries every time of every point. */
#ifndef TESTS_PRICED_H
#define TESTS_PRICED_H

#include "tiny.h"

enum {
    PRICED_COSTS = 12
};

typedef struct {
    tiny_t tiny;
    sdtp_cost_term_t costs[PRICED_COSTS];
    uint32_t cost_count;
    int64_t worst_rate;
} priced_t;

priced_t priced_random(random_t *random);

/* With each time `t` at `t * factor + shift`, and each reward times `factor`. */
sdtp_network_t *priced_network(const priced_t *priced, int64_t factor, sdtp_time_t shift);

/* The greatest reward minus cost, and the least total overrun. INT64_MIN if there
 * is no schedule. */
int64_t priced_best(const priced_t *priced);
int64_t priced_least_overrun(const priced_t *priced);

/* The reward minus the cost of a schedule, which must be feasible. */
int64_t worth_of(const sdtp_network_t *network, const sdtp_time_t *schedule);

/* The worth of the solver's best schedule, or INT64_MIN if there is none. */
int64_t best_worth(sdtp_solver_t *solver, const sdtp_network_t *network);

#endif
