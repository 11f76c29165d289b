/* The greatest total reward, as a maximum-weight closure.
 *
 * Cut each point's times into pieces of one reward, and drop those outside its earliest and latest
 * time. A claim says "this point is in this piece or a later one", and is worth the piece's reward
 * less that of the piece before. Starting a point at a piece pushes others into later pieces, so
 * claims imply claims; the sets that are closed under implication are exactly the schedules' sets,
 * and the best one is the source's side of a minimum cut.
 *
 * Time: a partial solve for each piece and one maximum flow. Few implications are needed, since
 * most follow from others; see list_implications(). */
#include "algorithms/auto/best.h"

#include "algorithms/auto/ripple.h"
#include "graph/dinic.h"
#include "graph/earliest/earliest.h"
#include "network/pieces.h"

/* How a search reached a point. */
typedef struct {
    uint32_t hops;
    uint32_t claim;      /* the strongest that its time makes true, or SDTP_NONE */
    sdtp_time_t surplus; /* the least by which a point before it was past the start of its piece */
} arrival_t;

typedef struct {
    sdtp_ripple_t ripple;
    sdtp_time_t *mirrored;  /* the latest schedule, negated */
    uint32_t *first;        /* the claims of p are first[p] up to first[p + 1], in order of time */
    sdtp_time_t *start;     /* of each claim's piece */
    sdtp_time_t *threshold; /* the end of the piece before: any later time makes the claim true */
    arrival_t *arrivals;
    sdtp_flow_t flow;
} closure_t;

static bool is_claim(const closure_t *closure, sdtp_point_t point, sdtp_rewarded_window_t piece)
{
    return closure->ripple.earliest[point] < piece.lo && piece.lo <= -closure->mirrored[point];
}

static uint64_t count_claims(const closure_t *closure, const sdtp_network_t *network)
{
    uint64_t count = 0;
    for (sdtp_point_t point = 0; point < network->point_count; point++)
        for (size_t k = 1, pieces = sdtp_piece_count(network, point); k < pieces; k++)
            count += is_claim(closure, point, sdtp_piece(network, point, k));
    return count;
}

static sdtp_status_t list_claims(closure_t *closure, const sdtp_network_t *network)
{
    sdtp_run_t *run = closure->ripple.run;
    sdtp_flow_t *flow = &closure->flow;
    uint32_t claim = 0;
    int64_t gains = 0;
    for (sdtp_point_t point = 0; point < network->point_count; point++) {
        closure->first[point] = claim;
        for (size_t k = 1, pieces = sdtp_piece_count(network, point); k < pieces; k++) {
            const sdtp_rewarded_window_t before = sdtp_piece(network, point, k - 1);
            const sdtp_rewarded_window_t piece = sdtp_piece(network, point, k);
            const int64_t worth = piece.reward - before.reward;
            if (!is_claim(closure, point, piece))
                continue;
            if (worth >= SDTP_UNBOUNDED - gains)
                return sdtp_run_fail(run, SDTP_ERROR_RANGE,
                                     "the rises in reward from window to window add up to 2^63");
            gains += sdtp_max(worth, 0);
            closure->start[claim] = piece.lo;
            closure->threshold[claim] = before.hi;
            if (worth > 0)
                sdtp_flow_add(run, flow, flow->source, claim, worth);
            if (worth < 0)
                sdtp_flow_add(run, flow, claim, flow->sink, -worth);
            if (claim > closure->first[point])
                sdtp_flow_add(run, flow, claim, claim - 1, SDTP_UNBOUNDED);
            claim++;
        }
    }
    closure->first[network->point_count] = claim;
    return run->status;
}

static uint32_t strongest_claim(const closure_t *closure, sdtp_point_t point, sdtp_time_t time)
{
    uint32_t low = closure->first[point], high = closure->first[point + 1];
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (closure->threshold[middle] < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low > closure->first[point] ? low - 1 : SDTP_NONE;
}

static void scan(closure_t *closure, sdtp_point_t tail, sdtp_time_t surplus)
{
    sdtp_ripple_t *ripple = &closure->ripple;
    const sdtp_csr_t *graph = &ripple->graph;
    const uint32_t hops = closure->arrivals[tail].hops + 1;
    for (uint32_t arc = graph->first[tail]; arc < graph->first[tail + 1]; arc++) {
        const sdtp_point_t head = graph->head[arc];
        const sdtp_time_t time = ripple->times[tail] - graph->weight[arc];
        if (time < ripple->times[head] || time == ripple->earliest[head] ||
            (time == ripple->times[head] && hops >= closure->arrivals[head].hops))
            continue;
        sdtp_ripple_raise(ripple, head, time);
        closure->arrivals[head] = (arrival_t){hops, strongest_claim(closure, head, time), surplus};
    }
}

/* Follows the pushes from the start of a claim's piece, without jumping. The search ends at a point
 * that lands at or before the start of a piece, since that piece's own claim pushes at least as
 * far. And a claim is not listed if a point on the way would cause it from the start of its piece.
 * Both defer to parts of the path, so preferring fewer hops keeps the deferring from being circular
 * on cycles of weight zero. */
static void list_implications(closure_t *closure, sdtp_point_t point, uint32_t claim)
{
    sdtp_ripple_t *ripple = &closure->ripple;
    sdtp_ripple_raise(ripple, point, closure->start[claim]);
    closure->arrivals[point] = (arrival_t){0, SDTP_NONE, SDTP_SPAN_MAX};
    for (sdtp_point_t tail = 0; sdtp_ripple_next(ripple, &tail);) {
        const arrival_t arrival = closure->arrivals[tail];
        const sdtp_time_t surplus = arrival.claim == SDTP_NONE
                                        ? SDTP_SPAN_MAX
                                        : ripple->times[tail] - closure->start[arrival.claim];
        if (surplus > 0)
            scan(closure, tail, sdtp_min(surplus, arrival.surplus));
    }
    for (uint32_t k = 0; k < ripple->touched_count; k++) {
        const sdtp_point_t pushed = ripple->touched[k];
        const arrival_t arrival = closure->arrivals[pushed];
        if (arrival.claim != SDTP_NONE &&
            ripple->times[pushed] - closure->threshold[arrival.claim] <= arrival.surplus)
            sdtp_flow_add(ripple->run, &closure->flow, claim, arrival.claim, SDTP_UNBOUNDED);
    }
    sdtp_ripple_restore(ripple);
}

sdtp_status_t sdtp_auto_best(sdtp_run_t *run, const sdtp_network_t *network, sdtp_time_t *schedule)
{
    const uint32_t point_count = network->point_count;
    const size_t depth = run->depth;
    const sdtp_view_t mirror = sdtp_view_of(network, true);
    closure_t closure = {.mirrored = sdtp_run_take(run, point_count, sizeof *closure.mirrored)};
    sdtp_status_t status =
        closure.mirrored ? sdtp_find_earliest(run, &mirror, NULL, closure.mirrored) : run->status;
    if (status == SDTP_OK)
        status = sdtp_ripple_take(run, sdtp_view_of(network, false), schedule, &closure.ripple);
    if (status != SDTP_OK)
        return status;
    const uint64_t claim_count = count_claims(&closure, network);
    closure.flow = sdtp_flow_take(run, claim_count);
    closure.first = sdtp_run_take(run, (uint64_t)point_count + 1, sizeof *closure.first);
    closure.start = sdtp_run_take(run, claim_count, sizeof *closure.start);
    closure.threshold = sdtp_run_take(run, claim_count, sizeof *closure.threshold);
    closure.arrivals = sdtp_run_take(run, point_count, sizeof *closure.arrivals);
    if (run->status != SDTP_OK || list_claims(&closure, network) != SDTP_OK)
        return run->status;
    const uint32_t *first = closure.first;
    for (sdtp_point_t point = 0; point < point_count; point++)
        for (uint32_t claim = first[point]; claim < first[point + 1]; claim++)
            list_implications(&closure, point, claim);
    if (sdtp_flow_solve(run, &closure.flow) != SDTP_OK)
        return run->status;
    for (sdtp_point_t point = 0; point < point_count; point++)
        for (uint32_t claim = first[point]; claim < first[point + 1]; claim++)
            if (closure.flow.level[claim] != SDTP_NONE)
                schedule[point] = closure.start[claim];
    sdtp_run_rewind(run, depth);
    return sdtp_find_earliest(run, &closure.ripple.view, schedule, schedule);
}
