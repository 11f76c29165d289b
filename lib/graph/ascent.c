/* Bellman-Ford, which now and then walks back along the arcs that gave points their times. A cycle
 * among those is followed alone, with laps skipped as lap.h allows, until it gains no more. A
 * negative cycle of fixed constraints is thus carried off the axis in one step.
 *
 * With slopes of 0 and 1 alone, a cycle costs a lap for each of its segments. With others, rounding
 * can keep it going for as many laps as a segment is wide. */
#include "graph/ascent.h"

#include "timed/lap.h"

#include <string.h>

enum {
    RAISES_A_WALK = 3
};

sdtp_link_t *sdtp_links_take(sdtp_run_t *run, const sdtp_network_t *network)
{
    sdtp_link_t *links = sdtp_run_take(run, network->timed.count, sizeof *links);
    for (size_t k = 0; links && k < network->timed.count; k++)
        links[k] = sdtp_link_of(((const sdtp_timed_t *)network->timed.items)[k]);
    return links;
}

sdtp_constraint_t sdtp_ascent_arc(const sdtp_ascent_t *ascent, uint32_t arc)
{
    if (arc < ascent->view.constraint_count)
        return sdtp_view_constraint(&ascent->view, arc);
    const sdtp_link_t *link = &ascent->links[arc - ascent->view.constraint_count];
    return ascent->view.mirrored ? (sdtp_constraint_t){link->head, link->tail, 0}
                                 : (sdtp_constraint_t){link->tail, link->head, 0};
}

sdtp_status_t sdtp_ascent_take(sdtp_run_t *run, const sdtp_view_t *view, const sdtp_link_t *links,
                               size_t link_count, sdtp_ascent_t *ascent)
{
    const uint32_t arcs = view->constraint_count + (uint32_t)link_count;
    const size_t points = view->point_count;
    *ascent = (sdtp_ascent_t){run, *view, links, .arc_count = arcs};
    ascent->first = sdtp_run_take_zeroed(run, 5 * (uint64_t)points + arcs, sizeof(uint32_t));
    ascent->is_left_out = sdtp_run_take_zeroed(run, 2 * ((uint64_t)points + arcs), sizeof(bool));
    ascent->queue = sdtp_queue_take(run, view->point_count);
    if (run->status != SDTP_OK)
        return run->status;
    ascent->is_used = ascent->is_left_out + points + arcs;
    ascent->cause = ascent->first + points;
    ascent->raises = ascent->cause + points;
    ascent->seen = ascent->raises + points;
    ascent->cycle = ascent->seen + points;
    ascent->next = ascent->cycle + points;
    memset(ascent->first, 0xFF, points * sizeof *ascent->first);
    for (uint32_t arc = arcs; arc-- > 0;) {
        uint32_t *first = &ascent->first[sdtp_ascent_arc(ascent, arc).i];
        ascent->next[arc] = *first;
        *first = arc;
    }
    return SDTP_OK;
}

static sdtp_crossing_t cross(const sdtp_ascent_t *ascent, uint32_t arc, sdtp_time_t time)
{
    const sdtp_view_t *view = &ascent->view;
    return arc < view->constraint_count
               ? sdtp_cross_lag(time, -view->constraints[arc].w)
               : sdtp_cross(&ascent->links[arc - view->constraint_count].curve, view->mirrored,
                            time);
}

/* False if the point has no window left. */
static bool raise_to(sdtp_ascent_t *ascent, sdtp_point_t point, sdtp_time_t time, uint32_t cause)
{
    sdtp_window_t rest = {time, SDTP_TIME_MAX};
    const bool fits = ascent->is_left_out[ascent->arc_count + point]
                          ? time <= SDTP_TIME_MAX
                          : sdtp_view_fit(&ascent->view, point, time, &rest);
    ascent->is_used[ascent->arc_count + point] |= !fits || rest.lo > time;
    ascent->stuck = point;
    ascent->times[point] = rest.lo;
    ascent->cause[point] = cause;
    ascent->credit++;
    sdtp_queue_push(&ascent->queue, point);
    return fits;
}

/* A lower bound on the time of the point at which a cycle's arcs, listed backward,
 * begin and end. */
static sdtp_time_t follow_cycle(const sdtp_ascent_t *ascent, uint32_t length, sdtp_time_t time)
{
    while (time <= SDTP_TIME_MAX && !sdtp_run_spend(ascent->run, length)) {
        sdtp_lap_t lap = sdtp_lap_from(time);
        for (uint32_t k = length; k-- > 0 && sdtp_on_axis(lap.time);)
            sdtp_lap_cross(&lap, cross(ascent, ascent->cycle[k], lap.time));
        if (lap.time <= time || lap.time > SDTP_TIME_MAX)
            break;
        time = sdtp_lap_skip(&lap, 1);
    }
    return time;
}

static bool look_for_cycle(sdtp_ascent_t *ascent, sdtp_point_t point)
{
    if (++ascent->walk == 0)
        memset(ascent->seen, 0, ascent->view.point_count * sizeof *ascent->seen);
    for (; ascent->seen[point] != ascent->walk;
         point = sdtp_ascent_arc(ascent, ascent->cause[point]).i) {
        ascent->credit--;
        ascent->seen[point] = ascent->walk;
        if (ascent->cause[point] == SDTP_NONE)
            return true;
    }
    uint32_t length = 0;
    for (sdtp_point_t at = point; length == 0 || at != point;
         at = sdtp_ascent_arc(ascent, ascent->cause[at]).i)
        ascent->cycle[length++] = ascent->cause[at];
    const sdtp_time_t time = follow_cycle(ascent, length, ascent->times[point]);
    return time == ascent->times[point] || raise_to(ascent, point, time, SDTP_NONE);
}

static bool scan(sdtp_ascent_t *ascent, sdtp_point_t tail)
{
    for (uint32_t arc = ascent->first[tail]; arc != SDTP_NONE; arc = ascent->next[arc]) {
        const sdtp_point_t head = sdtp_ascent_arc(ascent, arc).j;
        const sdtp_time_t offer = cross(ascent, arc, ascent->times[tail]).value;
        if (sdtp_run_spend(ascent->run, 1) || offer <= ascent->times[head] ||
            ascent->is_left_out[arc])
            continue;
        ascent->is_used[arc] = true;
        if (!raise_to(ascent, head, offer, arc) ||
            (++ascent->raises[head] >= RAISES_A_WALK && ascent->credit > 0 &&
             !look_for_cycle(ascent, head)))
            return false;
    }
    return true;
}

sdtp_status_t sdtp_ascend(sdtp_ascent_t *ascent, sdtp_time_t *times)
{
    sdtp_run_t *run = ascent->run;
    bool fits = true;
    ascent->times = times;
    sdtp_queue_clear(&ascent->queue);
    memset(ascent->raises, 0, ascent->view.point_count * sizeof *ascent->raises);
    for (sdtp_point_t point = 0; fits && point < ascent->view.point_count; point++)
        fits = raise_to(ascent, point, times[point], SDTP_NONE);
    for (; fits && !sdtp_queue_empty(&ascent->queue) && run->status == SDTP_OK; run->scans++)
        fits = scan(ascent, sdtp_queue_pop(&ascent->queue));
    return !fits ? SDTP_INFEASIBLE : run->status;
}
