/* Sweeps: passes over the constraints where they lie, which need no graph.
 *
 * Hosts mostly add constraints route by route, and then a sweep or two solves the network. In any
 * other order three sweeps still do most of the raising, at a fraction of a queue's cost. */
#include "graph/earliest/sweeps.h"

#include "base/sort.h"
#include "graph/earliest/fit.h"

#include <string.h>

enum {
    ORDER_SAMPLES = 16,
    SLACK_SAMPLES = 256,
    SHORTLIST_DEGREE = 20
};

/* A mirrored network flows backwards, so it is swept from its end. */
SDTP_INLINE sdtp_constraint_t in_sweep_order(const sdtp_view_t *view, uint32_t k)
{
    return sdtp_view_constraint(view, view->mirrored ? view->constraint_count - 1 - k : k);
}

/* Whether constraints tend to start where the one before started or ended. */
static bool follows_routes(const sdtp_view_t *view)
{
    const uint32_t stride = view->constraint_count / (ORDER_SAMPLES + 1);
    uint32_t linked = 0;
    for (uint32_t sample = 1; stride > 1 && sample <= ORDER_SAMPLES; sample++) {
        const sdtp_constraint_t *pair = view->constraints + (size_t)sample * stride;
        linked +=
            (pair[1].i == pair[0].j) | (pair[1].i == pair[0].i) | (pair[1].i == pair[0].i + 1);
    }
    return stride <= 1 || linked >= ORDER_SAMPLES / 4;
}

/* Fits each raised point at once, so that its jump travels on within the sweep. Best where the
 * branch is predictable: along routes, and where few constraints raise anything. */
SDTP_INLINE sdtp_status_t sweep_fitting(sdtp_climb_t *climb, const sdtp_view_t view, bool queuing)
{
    sdtp_time_t *times = climb->times, *limits = climb->limits;
    uint32_t k = 0, end = 0;
    while ((end = sdtp_run_slice(climb->run, k, view.constraint_count)) > k) {
        for (; k < end; k++) {
            const sdtp_constraint_t c = in_sweep_order(&view, k);
            const sdtp_time_t time = times[c.i] - c.w;
            if (time <= times[c.j])
                continue;
            times[c.j] = time;
            if (time > limits[c.j] && !sdtp_climb_fit(&view, c.j, times, limits))
                return SDTP_INFEASIBLE;
            if (queuing)
                sdtp_queue_push(&climb->queue, c.j);
        }
    }
    climb->run->scans += view.point_count;
    return climb->run->status;
}

static sdtp_status_t sweep_in_order(sdtp_climb_t *climb)
{
    const sdtp_view_t *view = &climb->view;
    return view->mirrored ? sweep_fitting(climb, sdtp_view_facing(view, true), false)
                          : sweep_fitting(climb, sdtp_view_facing(view, false), false);
}

sdtp_status_t sdtp_sweep_checking(sdtp_climb_t *climb)
{
    const sdtp_view_t *view = &climb->view;
    sdtp_queue_t *queue = &climb->queue;
    /* The sweep scans every point, so it serves any that are fitted and still queued. */
    while (!sdtp_queue_empty(queue))
        if (!sdtp_climb_fit(view, sdtp_queue_pop(queue), climb->times, climb->limits))
            return SDTP_INFEASIBLE;
    return view->mirrored ? sweep_fitting(climb, sdtp_view_facing(view, true), true)
                          : sweep_fitting(climb, sdtp_view_facing(view, false), true);
}

/* Has no branch to mispredict, and leaves the windows for later. A sum can wrap only after a time
 * has left the axis; times never fall, so the next fitting sees that and the verdict stands. */
SDTP_INLINE void sweep_blindly(sdtp_climb_t *climb, const sdtp_view_t view)
{
    sdtp_time_t *restrict times = climb->times;
    uint32_t k = 0, end = 0;
    while ((end = sdtp_run_slice(climb->run, k, view.constraint_count)) > k) {
        for (; k < end; k++) {
            const sdtp_constraint_t c = sdtp_view_constraint(&view, k);
            times[c.j] = sdtp_max(times[c.j], (sdtp_time_t)((uint64_t)times[c.i] - (uint64_t)c.w));
        }
    }
    climb->run->scans += view.point_count;
}

static void sweep_out_of_order(sdtp_climb_t *climb)
{
    if (climb->view.mirrored)
        sweep_blindly(climb, sdtp_view_facing(&climb->view, true));
    else
        sweep_blindly(climb, sdtp_view_facing(&climb->view, false));
}

static sdtp_status_t fit_all(sdtp_climb_t *climb)
{
    sdtp_point_t batch[SDTP_BATCH];
    for (sdtp_point_t first = 0; first < climb->view.point_count; first += SDTP_BATCH) {
        const uint32_t left = climb->view.point_count - first;
        for (uint32_t k = 0; k < SDTP_BATCH; k++)
            batch[k] = first + k;
        if (!sdtp_climb_fit_batch(climb, batch, left < SDTP_BATCH ? left : SDTP_BATCH))
            return SDTP_INFEASIBLE;
        if (sdtp_run_spend(climb->run, SDTP_BATCH))
            break;
    }
    return climb->run->status;
}

/* Fitting costs more than a sweep, so it waits until two have done most of the raising. */
static sdtp_status_t sweep_thrice_out_of_order(sdtp_climb_t *climb)
{
    const uint32_t point_count = climb->view.point_count;
    const size_t depth = climb->run->depth;
    sdtp_time_t *before = sdtp_run_take(climb->run, point_count, sizeof *before);
    if (!before)
        return climb->run->status;
    sweep_out_of_order(climb);
    sweep_out_of_order(climb);
    const sdtp_status_t status = fit_all(climb);
    if (status != SDTP_OK)
        return status;
    memcpy(before, climb->times, point_count * sizeof *before);
    sweep_out_of_order(climb);
    sdtp_queue_t queue = climb->queue;
    for (sdtp_point_t point = 0; point < point_count; point++)
        sdtp_queue_push_if(&queue, point, climb->times[point] != before[point]);
    climb->queue = queue;
    sdtp_run_rewind(climb->run, depth);
    return climb->run->status;
}

sdtp_status_t sdtp_sweep_while_cheap(sdtp_climb_t *climb)
{
    if (!follows_routes(&climb->view))
        return sweep_thrice_out_of_order(climb);
    const sdtp_status_t status = sweep_in_order(climb);
    return status == SDTP_OK ? sdtp_sweep_checking(climb) : status;
}

static bool is_less(const void *a, const void *b)
{
    return *(const sdtp_time_t *)a < *(const sdtp_time_t *)b;
}

/* A slack that about `wanted` constraints do not exceed, judged from a sample. */
static sdtp_time_t sample_slack(const sdtp_climb_t *climb, uint64_t wanted)
{
    const uint64_t count = climb->view.constraint_count;
    sdtp_time_t slacks[SLACK_SAMPLES];
    for (uint32_t k = 0; k < SLACK_SAMPLES; k++) {
        const sdtp_constraint_t c =
            sdtp_view_constraint(&climb->view, (uint32_t)(k * count / SLACK_SAMPLES));
        slacks[k] = sdtp_min(climb->times[c.j] - climb->times[c.i], SDTP_TIME_MAX) + c.w;
    }
    sdtp_sort(slacks, SLACK_SAMPLES, sizeof *slacks, is_less);
    return sdtp_min(sdtp_max(slacks[1 + wanted * SLACK_SAMPLES / count], 0), SDTP_SPAN_MAX);
}

/* Lists the indices of the constraints with at most this slack, or stops after `room` or more. */
SDTP_INLINE uint32_t list_within(sdtp_climb_t *climb, const sdtp_view_t view, sdtp_time_t slack,
                                 uint32_t *restrict list, uint32_t room)
{
    const sdtp_time_t *restrict times = climb->times;
    uint32_t k = 0, end = 0;
    size_t count = 0;
    while (count < room && (end = sdtp_run_slice(climb->run, k, view.constraint_count)) > k) {
        for (; k < end; k++) {
            const sdtp_constraint_t c = sdtp_view_constraint(&view, k);
            list[count] = k;
            count += times[c.i] - c.w >= times[c.j] - slack;
        }
    }
    climb->run->scans += view.point_count;
    return (uint32_t)count;
}

sdtp_status_t sdtp_sweep_shortlisting(sdtp_climb_t *climb, sdtp_shortlist_t *shortlist)
{
    sdtp_run_t *run = climb->run;
    const sdtp_view_t *view = &climb->view;
    const uint32_t room = view->constraint_count / 3;
    sdtp_time_t *times = sdtp_run_take(run, view->point_count, sizeof *times);
    uint32_t *list = sdtp_run_take(run, view->constraint_count, sizeof *list);
    sdtp_constraint_t *constraints = sdtp_run_take(run, room, sizeof *constraints);
    const sdtp_status_t status = constraints ? sweep_in_order(climb) : run->status;
    if (!constraints || status != SDTP_OK)
        return status;
    const sdtp_time_t slack = sample_slack(climb, (uint64_t)SHORTLIST_DEGREE * view->point_count);
    const uint32_t listed =
        view->mirrored ? list_within(climb, sdtp_view_facing(view, true), slack, list, room)
                       : list_within(climb, sdtp_view_facing(view, false), slack, list, room);
    const uint32_t count = listed < room ? listed : room;
    for (uint32_t k = 0; k < count; k++)
        constraints[k] = sdtp_view_constraint(view, list[k]);
    *shortlist =
        (sdtp_shortlist_t){.view = {.constraints = constraints,
                                    .point_count = view->point_count,
                                    .constraint_count = count},
                           .times = memcpy(times, climb->times, view->point_count * sizeof *times),
                           .slack = count < room ? slack : -1};
    for (sdtp_point_t point = 0; point < view->point_count; point++)
        sdtp_queue_push(&climb->queue, point);
    return run->status;
}
