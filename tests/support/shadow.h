/* A tracker beside a plain copy of its problem. Each operation is done to both, and the tracker's
 * verdict and bounds are compared with a fresh solve of the copy. */
#ifndef TESTS_SHADOW_H
#define TESTS_SHADOW_H

#include <sdtp/sdtp.h>

enum {
    SHADOW_MARKS = 5
};

typedef struct {
    sdtp_network_t *points; /* with no constraints */
    sdtp_constraint_t *constraints;
    size_t constraint_count;
    sdtp_time_t *earliest, *latest;
} state_t;

typedef struct {
    sdtp_tracker_t *tracker;
    sdtp_solver_t *solver;
    state_t now, marked[SHADOW_MARKS];
    sdtp_mark_t marks[SHADOW_MARKS];
    size_t depth;
} shadow_t;

/* False if the network is infeasible; there is then nothing to free. */
bool shadow_create(shadow_t *shadow, const sdtp_network_t *network);
void shadow_free(shadow_t *shadow);

/* The copy as one network, to be destroyed. */
sdtp_network_t *shadow_network(const state_t *state);

/* Each returns whether the tracker was right. A move drops `drop_count` constraints from `first`.
 */
bool shadow_move(shadow_t *shadow, size_t first, size_t drop_count, const sdtp_constraint_t *add,
                 size_t add_count, bool apply);
bool shadow_set_windows(shadow_t *shadow, sdtp_point_t point, const sdtp_window_t *windows,
                        size_t count);
bool shadow_add_point(shadow_t *shadow, const sdtp_window_t *windows, size_t count);
bool shadow_mark(shadow_t *shadow);
bool shadow_close_mark(shadow_t *shadow, size_t depth, bool undo);
bool shadow_list_changed(shadow_t *shadow, size_t depth, sdtp_goal_t goal);
bool shadow_least_span(shadow_t *shadow, sdtp_point_t a, sdtp_point_t b);

/* Goes on with a copy of the tracker, which has no marks. */
bool shadow_switch_to_copy(shadow_t *shadow);

/* One random operation. `draw` returns a number below its argument. New constraints and windows are
 * drawn near the present schedules, so that about half of them are feasible. */
typedef uint32_t (*draw_t)(void *source, size_t count);
bool shadow_random_step(shadow_t *shadow, draw_t draw, void *source, size_t most_points,
                        size_t most_constraints);

#endif
