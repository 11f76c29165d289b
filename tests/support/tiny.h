/* Tiny problems in their raw form, and an oracle that shares no code with the library. */
#ifndef TESTS_TINY_H
#define TESTS_TINY_H

#include "random.h"

#include <sdtp/sdtp.h>

enum {
    TINY_POINTS = 6,
    TINY_WINDOWS = 4,
    TINY_CONSTRAINTS = 12,
    TINY_EXTRAS = 4
};

/* What a problem may have beyond windows and constraints. */
enum {
    WITH_FAR_TIMES = 1, /* near 2^61, and open ends */
    WITH_REWARDS = 2,
    WITH_TABOO = 4,
    WITH_EITHERS = 8
};

typedef struct {
    sdtp_window_t period;
    sdtp_time_t duration;
    sdtp_point_t point;
    bool for_all;
} tiny_taboo_t;

typedef struct {
    uint32_t point_count, constraint_count, taboo_count, either_count;
    bool has_rewards;
    sdtp_time_t origin[TINY_POINTS]; /* each point's windows lie near this */
    uint32_t window_count[TINY_POINTS];
    sdtp_rewarded_window_t windows[TINY_POINTS][TINY_WINDOWS]; /* unsorted, and they may overlap */
    sdtp_constraint_t constraints[TINY_CONSTRAINTS];
    tiny_taboo_t taboos[TINY_EXTRAS];
    sdtp_either_t eithers[TINY_EXTRAS];
} tiny_t;

tiny_t tiny_random(random_t *random, unsigned with);
void tiny_draw_windows(tiny_t *tiny, sdtp_point_t point, random_t *random, unsigned with);
sdtp_constraint_t tiny_draw_constraint(const tiny_t *tiny, random_t *random, unsigned with);

/* A point's windows without their rewards. */
void tiny_plain_windows(const tiny_t *tiny, sdtp_point_t point, sdtp_window_t *windows);

sdtp_network_t *tiny_network(const tiny_t *tiny);

/* Takes a network's windows and constraints. False if they are too many. */
bool tiny_from_network(const sdtp_network_t *network, tiny_t *tiny);

typedef struct {
    bool feasible;
    sdtp_time_t earliest[TINY_POINTS], latest[TINY_POINTS];
    int64_t best_reward;
} truth_t;

/* Tries every choice of a window for each point and of an alternative for each either-or bound. */
truth_t tiny_enumerate(const tiny_t *tiny);

/* Whether a solver is right about a problem, for each goal that its algorithm offers. */
bool agrees_with_enumeration(sdtp_solver_t *solver, const sdtp_algorithm_t *algorithm,
                             const tiny_t *tiny);

#endif
