/* Either-or bounds, as the 2-SAT problem of Comin and Rizzi, which is never written down.
 *
 * The pointwise maximum of two schedules is a schedule, so alternatives exclude each other only in
 * pairs. Those that one excludes show in the earliest and latest times under it, and their mates
 * are then forced. By Even, Itai and Shamir, a choice whose consequences meet no conflict can stand
 * for good. Alternatives 2k and 2k + 1 belong to bound k.
 * Time: at worst a partial solve for each alternative. Memory: O(points + constraints + bounds). */
#include "algorithms/auto/either.h"

#include "algorithms/auto/ripple.h"

typedef struct {
    sdtp_ripple_t sides[2]; /* the second is mirrored */
    const sdtp_either_t *eithers;
    uint32_t *first_on, *next_on; /* the alternatives that bound each point, as linked lists */
    bool *is_decided;             /* for each bound */
    uint32_t *chosen;             /* by the present trial */
    uint32_t chosen_count;
} search_t;

static sdtp_alternative_t bound_of(const search_t *search, uint32_t alternative, bool mirrored)
{
    const sdtp_either_t *either = &search->eithers[alternative / 2];
    sdtp_alternative_t bound = alternative % 2 == 0 ? either->first : either->second;
    bound.window = mirrored ? (sdtp_window_t){-bound.window.hi, -bound.window.lo} : bound.window;
    return bound;
}

static void choose(search_t *search, uint32_t alternative)
{
    if (!search->is_decided[alternative / 2])
        search->chosen[search->chosen_count++] = alternative;
    search->is_decided[alternative / 2] = true;
}

/* False if the point's earliest time passes its latest. */
static bool raise_to(search_t *search, bool side, sdtp_point_t point, sdtp_time_t time)
{
    sdtp_ripple_t *ripple = &search->sides[side];
    sdtp_window_t rest;
    if (time <= ripple->times[point])
        return true;
    if (time > -search->sides[!side].times[point] ||
        !sdtp_view_fit(&ripple->view, point, time, &rest))
        return false;
    sdtp_ripple_raise(ripple, point, rest.lo);
    return true;
}

static bool spread(search_t *search, bool side)
{
    sdtp_ripple_t *ripple = &search->sides[side];
    const sdtp_csr_t *graph = &ripple->graph;
    for (sdtp_point_t tail = 0; sdtp_ripple_next(ripple, &tail);) {
        for (uint32_t arc = graph->first[tail]; arc < graph->first[tail + 1]; arc++)
            if (!raise_to(search, side, graph->head[arc], ripple->times[tail] - graph->weight[arc]))
                return false;
        for (uint32_t other = search->first_on[tail]; other != SDTP_NONE;
             other = search->next_on[other]) {
            if (ripple->times[tail] > bound_of(search, other, side).window.hi)
                choose(search, other ^ 1);
            sdtp_run_spend(ripple->run, 1);
        }
    }
    return ripple->run->status == SDTP_OK;
}

/* Keeps an alternative with all that it forces, or changes nothing. */
static bool try_alternative(search_t *search, uint32_t alternative)
{
    bool holds = true;
    search->chosen_count = 0;
    choose(search, alternative);
    for (uint32_t k = 0; holds && k < 2 * search->chosen_count; k++) {
        const bool side = k % 2 == 1;
        const sdtp_alternative_t bound = bound_of(search, search->chosen[k / 2], side);
        holds = raise_to(search, side, bound.point, bound.window.lo) && spread(search, side);
    }
    for (uint32_t k = 0; k < search->chosen_count; k++)
        search->is_decided[search->chosen[k] / 2] = holds;
    for (size_t side = 0; side < 2; side++)
        (holds ? sdtp_ripple_keep : sdtp_ripple_restore)(&search->sides[side]);
    return holds;
}

sdtp_status_t sdtp_auto_either(sdtp_run_t *run, const sdtp_network_t *network,
                               sdtp_time_t *schedule)
{
    const uint32_t point_count = network->point_count,
                   bound_count = (uint32_t)network->eithers.count;
    search_t search = {.eithers = network->eithers.items};
    sdtp_time_t *mirrored = sdtp_run_take(run, point_count, sizeof *mirrored);
    search.first_on = sdtp_run_take(run, point_count, sizeof *search.first_on);
    search.next_on = sdtp_run_take(run, 2 * (uint64_t)bound_count, sizeof *search.next_on);
    search.is_decided = sdtp_run_take_zeroed(run, bound_count, sizeof *search.is_decided);
    search.chosen = sdtp_run_take(run, bound_count, sizeof *search.chosen);
    sdtp_status_t status = run->status;
    for (int side = 0; side < 2 && status == SDTP_OK; side++)
        status = sdtp_ripple_take(run, sdtp_view_of(network, side), side ? mirrored : schedule,
                                  &search.sides[side]);
    if (status != SDTP_OK)
        return status;
    for (sdtp_point_t point = 0; point < point_count; point++)
        search.first_on[point] = SDTP_NONE;
    for (uint32_t alternative = 0; alternative < 2 * bound_count; alternative++) {
        const sdtp_point_t point = bound_of(&search, alternative, false).point;
        search.next_on[alternative] = search.first_on[point];
        search.first_on[point] = alternative;
    }
    for (uint32_t bound = 0; bound < bound_count; bound++)
        if (!search.is_decided[bound] && !try_alternative(&search, 2 * bound) &&
            !try_alternative(&search, 2 * bound + 1))
            return run->status == SDTP_OK ? SDTP_INFEASIBLE : run->status;
    return SDTP_OK;
}
