/* From one route to a local search: probe, explain, apply and undo. examples/routing repeats these
 * steps, on many routes, until its time is up. */
#include "tutorial.h"

enum {
    LEAVE,
    BAKERY,
    SCHOOL,
    BACK,
    CLINIC,
    STOPS
};

static const char *const NAMES[STOPS] = {"leave", "bakery", "school", "back", "clinic"};
static const sdtp_time_t MILESTONES[STOPS] = {0, 10, 30, 0, 20}; /* all on one road */

static sdtp_constraint_t leg(sdtp_point_t from, sdtp_point_t to)
{
    const sdtp_time_t service = 5;
    return sdtp_at_least(from, to, service + llabs(MILESTONES[to] - MILESTONES[from]));
}

static sdtp_tracker_t *track_one_route(void)
{
    const sdtp_window_t windows[STOPS][2] = {{{0, 10}, {0, 10}},
                                             {{15, 25}, {100, 110}},
                                             {{40, 45}, {70, 80}},
                                             {{0, 140}, {0, 140}},
                                             {{20, 30}, {55, 90}}};
    const sdtp_constraint_t route[] = {leg(LEAVE, BAKERY), leg(BAKERY, SCHOOL), leg(SCHOOL, BACK)};
    sdtp_network_t *network = NULL;
    sdtp_tracker_t *tracker = NULL;
    must(sdtp_network_create(NULL, &network));
    for (int stop = 0; stop < STOPS; stop++)
        must(sdtp_network_add_point(network, windows[stop], 2, NULL));
    must(sdtp_network_add_constraints(network, route, 3));
    must(sdtp_tracker_create(network, NULL, &tracker));
    sdtp_network_destroy(network);
    return tracker;
}

static void explain(sdtp_tracker_t *tracker, const sdtp_constraint_t *drop,
                    const sdtp_constraint_t *add)
{
    sdtp_conflict_t *conflict = NULL;
    must(sdtp_conflict_create(NULL, &conflict));
    if (sdtp_tracker_explain(tracker, drop, 1, add, 2, SDTP_EXPLAIN_IRREDUCIBLE, conflict) ==
        SDTP_INFEASIBLE) {
        size_t count = 0;
        const sdtp_point_t *points = sdtp_conflict_points(conflict, &count);
        for (size_t k = 0; k < count; k++)
            printf("  blame the windows of %s\n", NAMES[points[k]]);
    }
    sdtp_conflict_destroy(conflict);
}

static void probe_every_place(sdtp_tracker_t *tracker)
{
    for (sdtp_point_t stop = LEAVE; stop < BACK; stop++) {
        const sdtp_constraint_t drop = leg(stop, stop + 1);
        const sdtp_constraint_t add[] = {leg(stop, CLINIC), leg(CLINIC, stop + 1)};
        const sdtp_status_t verdict = sdtp_tracker_probe(tracker, &drop, 1, add, 2);
        printf("clinic after %s: %s\n", NAMES[stop], sdtp_status_string(verdict));
        if (verdict == SDTP_INFEASIBLE)
            explain(tracker, &drop, add);
    }
}

static void print_changes(sdtp_tracker_t *tracker, sdtp_mark_t mark)
{
    const sdtp_point_t *points = NULL;
    size_t count = 0;
    must(sdtp_tracker_changed(tracker, mark, SDTP_EARLIEST, &points, &count));
    for (size_t k = 0; k < count; k++) {
        sdtp_window_t bounds;
        must(sdtp_tracker_bounds(tracker, points[k], &bounds));
        printf("%s moves to %" PRId64 "\n", NAMES[points[k]], bounds.lo);
    }
}

int main(void)
{
    sdtp_tracker_t *tracker = track_one_route();
    probe_every_place(tracker);

    /* Ruin: take the bakery out. Recreate: put the clinic in its place. */
    const sdtp_constraint_t direct = leg(LEAVE, SCHOOL);
    const sdtp_constraint_t by_bakery[] = {leg(LEAVE, BAKERY), leg(BAKERY, SCHOOL)};
    const sdtp_constraint_t by_clinic[] = {leg(LEAVE, CLINIC), leg(CLINIC, SCHOOL)};
    sdtp_mark_t mark = 0;
    must(sdtp_tracker_mark(tracker, &mark));
    must(sdtp_tracker_apply(tracker, by_bakery, 2, &direct, 1));
    must(sdtp_tracker_apply(tracker, &direct, 1, by_clinic, 2));
    print_changes(tracker, mark);
    must(sdtp_tracker_undo(tracker, mark)); /* or sdtp_tracker_keep() */

    sdtp_window_t bounds;
    must(sdtp_tracker_bounds(tracker, CLINIC, &bounds));
    printf("after the undo, the clinic is free from %" PRId64 " again\n", bounds.lo);
    sdtp_tracker_destroy(tracker);
    return 0;
}
