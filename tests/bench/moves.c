/* The tracker against solving again. A search is recorded once and then replayed on fresh trackers;
 * a sample of its moves is also solved from scratch, which checks their verdicts. */
#include "bench.h"

enum {
    MOVES = 60000,
    PLACES_TRIED = 150,
    SAMPLES = 300
};

typedef struct {
    sdtp_constraint_t drop[3], add[3];
    size_t drop_count, add_count;
    bool apply;
    sdtp_status_t verdict;
} move_t;

typedef struct {
    fleet_t fleet;
    uint32_t point_count;
    sdtp_point_t *next, *previous;
    random_t random;
    sdtp_tracker_t *tracker;
    move_t *moves;
    size_t count, feasible;
    sdtp_solver_t *solvers[2];
    double solving[2], samples;
} recording_t;

static sdtp_status_t play(sdtp_tracker_t *tracker, const move_t *move)
{
    return (move->apply ? sdtp_tracker_apply : sdtp_tracker_probe)(
        tracker, move->drop, move->drop_count, move->add, move->add_count);
}

/* Only the solve is timed, not the building of its network. */
static void solve_again(recording_t *recording, const move_t *move, sdtp_status_t verdict)
{
    sdtp_network_t *network = NULL;
    sdtp_mark_t mark = 0;
    MUST(sdtp_tracker_mark(recording->tracker, &mark));
    MUST(sdtp_tracker_apply(recording->tracker, move->drop, move->drop_count, NULL, 0));
    MUST(sdtp_tracker_to_network(recording->tracker, NULL, &network));
    MUST(sdtp_tracker_undo(recording->tracker, mark));
    MUST(sdtp_network_add_constraints(network, move->add, move->add_count));
    for (size_t k = 0; k < 2; k++) {
        const double start = seconds_now();
        REQUIRE(sdtp_solve(recording->solvers[k], network, SDTP_ANY, NULL, 0) == verdict);
        recording->solving[k] += seconds_now() - start;
    }
    recording->samples++;
    sdtp_network_destroy(network);
}

static bool record(recording_t *recording, move_t move)
{
    if (one_in(&recording->random, MOVES / SAMPLES))
        solve_again(recording, &move,
                    sdtp_tracker_probe(recording->tracker, move.drop, move.drop_count, move.add,
                                       move.add_count));
    move.verdict = play(recording->tracker, &move);
    REQUIRE(move.verdict >= 0);
    recording->moves[recording->count++] = move;
    recording->feasible += move.verdict == SDTP_OK;
    return move.verdict == SDTP_OK;
}

static sdtp_point_t any_visit(recording_t *recording)
{
    const sdtp_point_t route =
        random_below(&recording->random, recording->point_count / ROUTE_STOPS);
    return route * ROUTE_STOPS + 1 + random_below(&recording->random, ROUTE_STOPS - 2);
}

/* Adds to a move the legs that put `visit` between two stops, or that take it out from there. */
static void splice(const recording_t *recording, move_t *move, sdtp_point_t before,
                   sdtp_point_t visit, sdtp_point_t after, bool inserts)
{
    sdtp_constraint_t *direct =
        inserts ? move->drop + move->drop_count : move->add + move->add_count;
    sdtp_constraint_t *legs = inserts ? move->add + move->add_count : move->drop + move->drop_count;
    *direct = fleet_leg(&recording->fleet, before, after);
    legs[0] = fleet_leg(&recording->fleet, before, visit);
    legs[1] = fleet_leg(&recording->fleet, visit, after);
    move->drop_count += inserts ? 1 : 2;
    move->add_count += inserts ? 2 : 1;
}

static void join(recording_t *recording, sdtp_point_t before, sdtp_point_t after)
{
    recording->next[before] = after;
    recording->previous[after] = before;
}

static void put_after(recording_t *recording, sdtp_point_t place, sdtp_point_t visit)
{
    join(recording, visit, recording->next[place]);
    join(recording, place, visit);
}

static void reinsert(recording_t *recording)
{
    const sdtp_point_t visit = any_visit(recording);
    sdtp_point_t chosen = recording->previous[visit];
    move_t removal = {.apply = true}, insertion = {.apply = true};
    splice(recording, &removal, chosen, visit, recording->next[visit], false);
    REQUIRE(record(recording, removal));
    join(recording, chosen, recording->next[visit]);
    for (int tries = 0; tries < PLACES_TRIED; tries++) {
        const sdtp_point_t place = any_visit(recording);
        move_t probe = {.apply = false};
        splice(recording, &probe, place, visit, recording->next[place], true);
        if (place != visit && record(recording, probe) &&
            probe.add[0].w > fleet_leg(&recording->fleet, chosen, visit).w)
            chosen = place;
    }
    splice(recording, &insertion, chosen, visit, recording->next[chosen], true);
    REQUIRE(record(recording, insertion));
    put_after(recording, chosen, visit);
}

/* To about the same hour on another route, in one move that both loosens and tightens. */
static void relocate(recording_t *recording)
{
    const sdtp_point_t visit = any_visit(recording), route = any_visit(recording) / ROUTE_STOPS;
    const sdtp_point_t place = route * ROUTE_STOPS + visit % ROUTE_STOPS;
    move_t move = {.apply = one_in(&recording->random, 10)};
    if (place == visit || place == recording->previous[visit])
        return;
    splice(recording, &move, place, visit, recording->next[place], true);
    splice(recording, &move, recording->previous[visit], visit, recording->next[visit], false);
    if (record(recording, move) && move.apply) {
        join(recording, recording->previous[visit], recording->next[visit]);
        put_after(recording, place, visit);
    }
}

static double replay(const recording_t *recording)
{
    double times[ROUNDS];
    for (size_t round = 0; round < ROUNDS; round++) {
        sdtp_tracker_t *tracker = NULL;
        MUST(sdtp_tracker_create(recording->fleet.network, NULL, &tracker));
        const double start = seconds_now();
        for (const move_t *move = recording->moves; move < recording->moves + recording->count;
             move++)
            REQUIRE(play(tracker, move) == move->verdict);
        times[round] = (seconds_now() - start) / (double)recording->count;
        sdtp_tracker_destroy(tracker);
    }
    return median_of(times, ROUNDS);
}

static void measure(const char *name, void (*step)(recording_t *), uint32_t point_count,
                    uint64_t seed)
{
    const recipe_t recipe = {FAMILY_VRP, point_count, 0, 6, 100, .seed = seed};
    recording_t recording = {.point_count = point_count, .random = {seed}};
    recording.fleet = make_fleet(&recipe, &recording.random);
    recording.next = new_array(point_count, sizeof *recording.next);
    recording.previous = new_array(point_count, sizeof *recording.previous);
    recording.moves = new_array(MOVES + PLACES_TRIED + 2, sizeof *recording.moves);
    recording.solvers[0] = new_solver(sdtp_algorithm_find("auto"));
    recording.solvers[1] = new_solver(sdtp_algorithm_find("bfdc"));
    for (sdtp_point_t point = 1; point < point_count; point++)
        join(&recording, point - 1, point);
    MUST(sdtp_tracker_create(recording.fleet.network, NULL, &recording.tracker));
    while (recording.count < MOVES)
        step(&recording);
    const double each = replay(&recording);
    printf("| %s | %u | %.0f%% | %.0f | %.0f | %.0f |\n", name, (unsigned)point_count,
           100 * (double)recording.feasible / (double)recording.count, 1e9 * each,
           recording.solving[0] / recording.samples / each,
           recording.solving[1] / recording.samples / each);
    sdtp_solver_destroy(recording.solvers[0]);
    sdtp_solver_destroy(recording.solvers[1]);
    sdtp_tracker_destroy(recording.tracker);
    fleet_free(&recording.fleet);
    free(recording.next);
    free(recording.previous);
    free(recording.moves);
}

void bench_moves(uint64_t seed)
{
    puts("| move | points | feasible | tracker, ns | auto ÷ tracker | bfdc ÷ tracker "
         "|\n|---|--:|--:|--:|--:|--:|");
    for (uint32_t point_count = 100; point_count <= 10000; point_count *= 10)
        measure("insertion", reinsert, point_count, seed);
    for (uint32_t point_count = 100; point_count <= 10000; point_count *= 10)
        measure("relocation", relocate, point_count, seed);
}
