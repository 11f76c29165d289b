#include "shadow.h"

#include "require.h"

#include <string.h>

static void *copy_of(const void *items, size_t count, size_t spare, size_t item_size)
{
    return memcpy(new_array(count + spare, item_size), items, count * item_size);
}

/* With room for one more point, and `spare` more constraints. */
static state_t copy_state(const state_t *state, size_t spare)
{
    const size_t count = sdtp_network_point_count(state->points);
    state_t copy = {.constraint_count = state->constraint_count};
    copy.constraints =
        copy_of(state->constraints, state->constraint_count, spare, sizeof *copy.constraints);
    copy.earliest = copy_of(state->earliest, count, 1, sizeof *copy.earliest);
    copy.latest = copy_of(state->latest, count, 1, sizeof *copy.latest);
    MUST(sdtp_network_copy(state->points, NULL, &copy.points));
    return copy;
}

static void free_state(state_t *state)
{
    sdtp_network_destroy(state->points);
    free(state->constraints);
    free(state->earliest);
    free(state->latest);
}

sdtp_network_t *shadow_network(const state_t *state)
{
    sdtp_network_t *network = NULL;
    MUST(sdtp_network_copy(state->points, NULL, &network));
    MUST(sdtp_network_add_constraints(network, state->constraints, state->constraint_count));
    return network;
}

static sdtp_status_t solve_state(shadow_t *shadow, state_t *state)
{
    sdtp_network_t *network = shadow_network(state);
    const size_t count = sdtp_network_point_count(network);
    const sdtp_status_t status =
        sdtp_solve(shadow->solver, network, SDTP_EARLIEST, state->earliest, count);
    if (status == SDTP_OK)
        MUST(sdtp_solve(shadow->solver, network, SDTP_LATEST, state->latest, count));
    sdtp_network_destroy(network);
    return status;
}

static bool bounds_agree(const shadow_t *shadow)
{
    const size_t count = sdtp_network_point_count(shadow->now.points);
    bool agree = sdtp_tracker_point_count(shadow->tracker) == count;
    for (sdtp_point_t point = 0; agree && point < count; point++) {
        sdtp_window_t bounds;
        agree = sdtp_tracker_bounds(shadow->tracker, point, &bounds) == SDTP_OK &&
                bounds.lo == shadow->now.earliest[point] && bounds.hi == shadow->now.latest[point];
    }
    return agree;
}

/* Judges the tracker's verdict on the change that made `next`, and adopts that if it is to be kept.
 */
static bool conclude(shadow_t *shadow, state_t *next, sdtp_status_t verdict, bool keep)
{
    const sdtp_status_t truth = solve_state(shadow, next);
    free_state(truth == SDTP_OK && keep ? &shadow->now : next);
    if (truth == SDTP_OK && keep)
        shadow->now = *next;
    return verdict == truth && bounds_agree(shadow);
}

bool shadow_create(shadow_t *shadow, const sdtp_network_t *network)
{
    const size_t count = sdtp_network_point_count(network);
    *shadow = (shadow_t){.solver = new_solver(sdtp_algorithm_find("bfdc"))};
    state_t *now = &shadow->now;
    *now = (state_t){
        new_network(), new_array(sdtp_network_constraint_count(network), sizeof *now->constraints),
        0, new_array(count, sizeof *now->earliest), new_array(count, sizeof *now->latest)};
    size_t size = 0;
    const sdtp_window_t *windows = sdtp_network_taboo(network, &size);
    MUST(sdtp_network_add_taboo(now->points, windows, size));
    for (sdtp_point_t point = 0; point < count; point++) {
        windows = sdtp_network_windows(network, point, &size);
        MUST(sdtp_network_add_point(now->points, windows ? windows : &SDTP_FROM_ZERO,
                                    windows ? size : 1, NULL));
        if (!windows)
            MUST(sdtp_network_add_point_taboo(now->points, point, 0, &SDTP_FROM_ZERO, 1));
        windows = sdtp_network_point_taboo(network, point, &size);
        MUST(sdtp_network_add_point_taboo(now->points, point, 0, windows, size));
    }
    while (sdtp_network_constraint(network, now->constraint_count,
                                   &now->constraints[now->constraint_count]) == SDTP_OK)
        now->constraint_count++;
    const sdtp_status_t status = sdtp_tracker_create(network, NULL, &shadow->tracker);
    REQUIRE(status == solve_state(shadow, now));
    REQUIRE(status == SDTP_OK ? bounds_agree(shadow) : shadow->tracker == NULL);
    if (status != SDTP_OK)
        shadow_free(shadow);
    return status == SDTP_OK;
}

static void forget_marks(shadow_t *shadow, size_t depth)
{
    while (shadow->depth > depth)
        free_state(&shadow->marked[--shadow->depth]);
}

void shadow_free(shadow_t *shadow)
{
    forget_marks(shadow, 0);
    free_state(&shadow->now);
    sdtp_solver_destroy(shadow->solver);
    sdtp_tracker_destroy(shadow->tracker);
}

bool shadow_move(shadow_t *shadow, size_t first, size_t drop_count, const sdtp_constraint_t *add,
                 size_t add_count, bool apply)
{
    const sdtp_constraint_t *drop = shadow->now.constraints + first;
    const sdtp_status_t verdict = (apply ? sdtp_tracker_apply : sdtp_tracker_probe)(
        shadow->tracker, drop, drop_count, add, add_count);
    state_t next = copy_state(&shadow->now, add_count);
    next.constraint_count -= drop_count;
    memcpy(next.constraints + first, drop + drop_count,
           (next.constraint_count - first) * sizeof *drop);
    for (size_t k = 0; k < add_count; k++)
        next.constraints[next.constraint_count++] = add[k];
    return conclude(shadow, &next, verdict, apply);
}

bool shadow_set_windows(shadow_t *shadow, sdtp_point_t point, const sdtp_window_t *windows,
                        size_t count)
{
    state_t next = copy_state(&shadow->now, 0);
    MUST(sdtp_network_set_windows(next.points, point, windows, count));
    return conclude(shadow, &next, sdtp_tracker_set_windows(shadow->tracker, point, windows, count),
                    true);
}

bool shadow_add_point(shadow_t *shadow, const sdtp_window_t *windows, size_t count)
{
    state_t next = copy_state(&shadow->now, 0);
    sdtp_point_t expected = 0, point = 0;
    MUST(sdtp_network_add_point(next.points, windows, count, &expected));
    const sdtp_status_t verdict = sdtp_tracker_add_point(shadow->tracker, windows, count, &point);
    return conclude(shadow, &next, verdict, true) && (verdict != SDTP_OK || point == expected);
}

bool shadow_mark(shadow_t *shadow)
{
    shadow->marked[shadow->depth] = copy_state(&shadow->now, 0);
    return sdtp_tracker_mark(shadow->tracker, &shadow->marks[shadow->depth++]) == SDTP_OK;
}

bool shadow_close_mark(shadow_t *shadow, size_t depth, bool undo)
{
    const sdtp_mark_t innermost = shadow->marks[shadow->depth - 1];
    if (undo) {
        const state_t abandoned = shadow->now;
        shadow->now = shadow->marked[depth];
        shadow->marked[depth] = abandoned;
    }
    forget_marks(shadow, depth);
    return (undo ? sdtp_tracker_undo : sdtp_tracker_keep)(shadow->tracker, shadow->marks[depth]) ==
               SDTP_OK &&
           sdtp_tracker_undo(shadow->tracker, innermost) == SDTP_ERROR_NOT_FOUND &&
           bounds_agree(shadow);
}

bool shadow_list_changed(shadow_t *shadow, size_t depth, sdtp_goal_t goal)
{
    const state_t *then = &shadow->marked[depth], *now = &shadow->now;
    const size_t point_count = sdtp_network_point_count(now->points);
    const sdtp_point_t *points = NULL;
    size_t count = 0;
    bool agrees = sdtp_tracker_changed(shadow->tracker, shadow->marks[depth], goal, &points,
                                       &count) == SDTP_OK;
    int *listed = new_array(point_count, sizeof *listed);
    for (size_t k = 0; k < count; k++)
        listed[points[k]]++;
    for (sdtp_point_t point = 0; point < point_count; point++)
        agrees &= listed[point] ==
                  (point >= sdtp_network_point_count(then->points) ||
                   (goal != SDTP_LATEST && then->earliest[point] != now->earliest[point]) ||
                   (goal != SDTP_EARLIEST && then->latest[point] != now->latest[point]));
    free(listed);
    return agrees;
}

/* The schedule must attain the span, and one unit less must be infeasible. */
bool shadow_least_span(shadow_t *shadow, sdtp_point_t a, sdtp_point_t b)
{
    sdtp_network_t *network = shadow_network(&shadow->now);
    const size_t count = sdtp_network_point_count(network);
    sdtp_time_t least = 0, *schedule = new_array(count, sizeof *schedule);
    bool agrees =
        sdtp_tracker_least_span(shadow->tracker, a, b, &least, schedule, count) == SDTP_OK &&
        sdtp_check_schedule(network, schedule, count, NULL) == SDTP_OK &&
        schedule[b] - schedule[a] == least;
    /* A span may be twice the largest weight, so cap it in two halves. */
    sdtp_point_t middle = 0;
    MUST(sdtp_network_add_point(network, &(sdtp_window_t){INT64_MIN, INT64_MAX}, 1, &middle));
    if (sdtp_network_add_at_most(network, a, middle, (least - 1) / 2) == SDTP_OK &&
        sdtp_network_add_at_most(network, middle, b, least - 1 - (least - 1) / 2) == SDTP_OK &&
        !sdtp_network_taboo(network, &(size_t){0}))
        agrees &= sdtp_solve(shadow->solver, network, SDTP_ANY, NULL, 0) == SDTP_INFEASIBLE;
    free(schedule);
    sdtp_network_destroy(network);
    return agrees && bounds_agree(shadow);
}

bool shadow_switch_to_copy(shadow_t *shadow)
{
    sdtp_tracker_t *original = shadow->tracker;
    MUST(sdtp_tracker_copy(original, NULL, &shadow->tracker));
    sdtp_tracker_destroy(original);
    forget_marks(shadow, 0);
    sdtp_network_t *network = NULL;
    MUST(sdtp_tracker_to_network(shadow->tracker, NULL, &network));
    const size_t count = sdtp_network_point_count(network);
    sdtp_time_t *latest = new_array(count, sizeof *latest);
    const bool agrees =
        sdtp_network_constraint_count(network) == shadow->now.constraint_count &&
        sdtp_solve(shadow->solver, network, SDTP_LATEST, latest, count) == SDTP_OK &&
        memcmp(latest, shadow->now.latest, count * sizeof *latest) == 0;
    free(latest);
    sdtp_network_destroy(network);
    return agrees && bounds_agree(shadow);
}
