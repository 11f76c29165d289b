/* Bellman-Ford on a queue, a batch of points at a time.
 *
 * Each step of a scan is done for the whole batch before the next: fit, list the offers, accept
 * them. Those short loops have no unpredictable branch, and their cache misses overlap. They keep
 * no parents and cannot see a negative cycle, so they stop when progress looks slow. */
#include "graph/earliest/batches.h"

#include "graph/earliest/fit.h"
#include "graph/earliest/offers.h"

enum {
    HUB_DEGREE = SDTP_OFFERS_MAX / 3,
    BATCH_COST = 8, /* in scans */
    FIRST_JUDGED_ROUND = 16
};

static uint32_t degree_of(const sdtp_csr_t *graph, sdtp_point_t point)
{
    return graph->first[point + 1] - graph->first[point];
}

/* A hub has too many arcs for the list of offers, and too many for the loop's end to matter. */
static bool scan_hub(sdtp_climb_t *climb, const sdtp_csr_t *graph, sdtp_point_t hub)
{
    if (!sdtp_climb_fit_batch(climb, &hub, 1))
        return false;
    const sdtp_time_t hub_time = climb->times[hub];
    for (uint32_t arc = graph->first[hub]; arc < graph->first[hub + 1]; arc++) {
        const sdtp_point_t head = graph->head[arc];
        if (hub_time - graph->weight[arc] > climb->times[head]) {
            climb->times[head] = hub_time - graph->weight[arc];
            sdtp_queue_push(&climb->queue, head);
        }
    }
    return true;
}

/* Fills a batch and returns its arcs. A hub, if one comes up, ends the batch and is not in it. */
static uint32_t pop_batch(sdtp_climb_t *climb, const sdtp_csr_t *graph, sdtp_point_t *batch,
                          uint32_t *count, sdtp_point_t *hub)
{
    sdtp_queue_t queue = climb->queue;
    uint32_t size = 0, arcs = 0;
    while (size < SDTP_BATCH && arcs <= SDTP_OFFERS_MAX - HUB_DEGREE && !sdtp_queue_empty(&queue)) {
        const sdtp_point_t point = sdtp_queue_pop(&queue);
        const uint32_t degree = degree_of(graph, point);
        arcs += degree;
        if (SDTP_RARELY(degree > HUB_DEGREE)) {
            *hub = point;
            break;
        }
        SDTP_PREFETCH(&graph->head[graph->first[point]]);
        SDTP_PREFETCH(&graph->weight[graph->first[point]]);
        batch[size++] = point;
    }
    climb->queue.front = queue.front;
    *count = size;
    return arcs;
}

static void accept_offers(sdtp_climb_t *climb, const sdtp_offers_t *offers, uint32_t count)
{
    sdtp_time_t *times = climb->times;
    sdtp_queue_t queue = climb->queue;
    for (uint32_t k = 0; k < count; k++) {
        const sdtp_point_t head = offers->head[k];
        times[head] = sdtp_max(times[head], offers->time[k]);
        sdtp_queue_push(&queue, head);
    }
    climb->queue.back = queue.back;
}

typedef struct {
    uint64_t round, work, allowance, pass;
    uint32_t length_before;
} progress_t;

/* On an easy network the queue shrinks at least as 1 / round, so each doubling of the rounds costs
 * less than half a pass over the graph. A deep chain costs more, and a cycle
 * stops the shrinking. */
static bool has_stalled(progress_t *progress, uint32_t length)
{
    const uint64_t round = ++progress->round;
    if ((round & (round - 1)) == 0) {
        const uint32_t before = progress->length_before;
        if (round >= FIRST_JUDGED_ROUND && length > before - before / 8)
            return true;
        progress->length_before = length;
        progress->allowance += progress->pass / 2;
    }
    return progress->work > progress->allowance;
}

sdtp_status_t sdtp_climb_in_batches(sdtp_climb_t *climb, const sdtp_csr_t *graph)
{
    const sdtp_list_offers_t list_offers = sdtp_list_offers_fastest();
    const uint64_t pass = (uint64_t)graph->point_count + graph->first[graph->point_count];
    sdtp_point_t batch[SDTP_BATCH];
    sdtp_offers_t offers;
    progress_t progress = {.allowance = 2 * pass, .pass = pass};
    for (;;) {
        const uint32_t length = sdtp_queue_length(&climb->queue);
        if (length == 0 || has_stalled(&progress, length))
            return SDTP_OK;
        for (int64_t left = length; left > 0;) {
            sdtp_point_t hub = SDTP_NONE;
            uint32_t count = 0;
            const uint32_t arcs = pop_batch(climb, graph, batch, &count, &hub);
            if (!sdtp_climb_fit_batch(climb, batch, count))
                return SDTP_INFEASIBLE;
            accept_offers(climb, &offers, list_offers(graph, climb->times, batch, count, &offers));
            if (hub != SDTP_NONE && !scan_hub(climb, graph, hub))
                return SDTP_INFEASIBLE;
            count += hub != SDTP_NONE;
            left -= count;
            progress.work += count + arcs + BATCH_COST;
            climb->run->scans += count;
            if (sdtp_run_spend(climb->run, count + arcs))
                return SDTP_STOPPED;
        }
    }
}
