/* Components are solved in topological order, so nothing downstream is scanned twice. Within one,
 * the points form a forest of tight arcs. When a point rises, all below it will rise too, so they
 * leave the forest and wait for that instead of spreading stale times (Tarjan, 1981). Meeting the
 * raiser among them proves a negative cycle. A point that jumps a gap is no longer tight with its
 * parent, and becomes a root.
 *
 * Between two jumps this is Bellman-Ford, so it takes O(points * arcs * (1 + gaps)) at worst. */
#include "graph/disassembly.h"

#include "base/sort.h"
#include "graph/components.h"

#include <string.h>

/* Each tree is a list in preorder. */
typedef struct {
    sdtp_point_t previous, next;
    uint32_t depth; /* SDTP_NONE while out of the forest */
} node_t;

typedef struct {
    sdtp_climb_t *climb;
    sdtp_csr_t graph;
    node_t *nodes;
    const uint32_t *inner_end; /* up to here a point's arcs stay within its component */
    sdtp_proof_t *proof;
} forest_t;

static const node_t ROOT = {SDTP_NONE, SDTP_NONE, 0};

static sdtp_status_t record(forest_t *forest, sdtp_point_t tail, uint32_t arc)
{
    sdtp_proof_t *proof = forest->proof;
    if (proof->step_count == SDTP_NONE)
        return sdtp_run_fail(forest->climb->run, SDTP_ERROR_LIMIT,
                             "the explanation has too many steps");
    proof->steps = sdtp_run_extend(forest->climb->run, proof->steps,
                                   (uint64_t)proof->step_count + 1, sizeof *proof->steps);
    if (!proof->steps)
        return forest->climb->run->status;
    proof->steps[proof->step_count] = (sdtp_step_t){tail, arc, proof->step_of[tail]};
    proof->step_of[forest->graph.head[arc]] = proof->step_count++;
    return SDTP_OK;
}

static sdtp_status_t refute(forest_t *forest, sdtp_point_t point, bool is_cycle)
{
    if (forest->proof) {
        forest->proof->last = forest->proof->step_of[point];
        forest->proof->is_cycle = is_cycle;
    }
    return SDTP_INFEASIBLE;
}

/* Takes a point and all below it out of the forest. False if `raiser` is among them. */
static bool disassemble(node_t *nodes, sdtp_point_t point, sdtp_point_t raiser)
{
    const node_t top = nodes[point];
    if (top.depth == SDTP_NONE)
        return true;
    sdtp_point_t after = top.next;
    for (; after != SDTP_NONE && nodes[after].depth > top.depth; after = nodes[after].next) {
        if (after == raiser)
            return false;
        nodes[after].depth = SDTP_NONE;
    }
    if (top.previous != SDTP_NONE)
        nodes[top.previous].next = after;
    if (after != SDTP_NONE)
        nodes[after].previous = top.previous;
    return point != raiser;
}

static void attach(node_t *nodes, sdtp_point_t point, sdtp_point_t parent)
{
    const sdtp_point_t next = nodes[parent].next;
    nodes[point] = (node_t){parent, next, nodes[parent].depth + 1};
    nodes[parent].next = point;
    if (next != SDTP_NONE)
        nodes[next].previous = point;
}

static bool fits(sdtp_climb_t *climb, sdtp_point_t point)
{
    return climb->times[point] <= climb->limits[point] ||
           sdtp_climb_fit(&climb->view, point, climb->times, climb->limits);
}

static sdtp_status_t scan(forest_t *forest, sdtp_point_t tail)
{
    const sdtp_csr_t *graph = &forest->graph;
    sdtp_climb_t *climb = forest->climb;
    sdtp_time_t *times = climb->times;
    const sdtp_time_t tail_time = times[tail];
    for (uint32_t arc = graph->first[tail], end = forest->inner_end[tail]; arc < end; arc++) {
        const sdtp_point_t head = graph->head[arc];
        const sdtp_time_t time = tail_time - graph->weight[arc];
        if (time <= times[head])
            continue;
        if (forest->proof && record(forest, tail, arc) != SDTP_OK)
            return climb->run->status;
        times[head] = time;
        if (!disassemble(forest->nodes, head, tail))
            return refute(forest, head, true);
        if (!fits(climb, head))
            return refute(forest, head, false);
        if (times[head] == time)
            attach(forest->nodes, head, tail);
        else
            forest->nodes[head] = ROOT;
        sdtp_queue_push(&climb->queue, head);
    }
    return SDTP_OK;
}

static sdtp_status_t solve_queued(forest_t *forest, uint64_t steps)
{
    sdtp_status_t status = SDTP_OK;
    uint64_t spent = 0;
    while (status == SDTP_OK && spent <= steps && !sdtp_queue_empty(&forest->climb->queue)) {
        const sdtp_point_t point = sdtp_queue_pop(&forest->climb->queue);
        if (forest->nodes[point].depth == SDTP_NONE)
            continue;
        const uint32_t cost = 1 + forest->inner_end[point] - forest->graph.first[point];
        spent += cost;
        forest->climb->run->scans++;
        status = sdtp_run_spend(forest->climb->run, cost) ? SDTP_STOPPED : scan(forest, point);
    }
    return status;
}

static sdtp_status_t plant_root(forest_t *forest, sdtp_point_t point)
{
    if (!fits(forest->climb, point))
        return refute(forest, point, false);
    forest->nodes[point] = ROOT;
    sdtp_queue_push(&forest->climb->queue, point);
    return SDTP_OK;
}

sdtp_status_t sdtp_disassembly_resume(sdtp_climb_t *climb, const sdtp_csr_t *graph, uint64_t steps)
{
    sdtp_run_t *run = climb->run;
    const size_t depth = run->depth;
    node_t *nodes = sdtp_run_take(run, graph->point_count, sizeof *nodes);
    forest_t forest = {climb, *graph, nodes, .inner_end = graph->first + 1};
    if (!forest.nodes)
        return run->status;
    memset(forest.nodes, 0xFF, graph->point_count * sizeof *forest.nodes); /* all SDTP_NONE */
    sdtp_status_t status = SDTP_OK;
    for (uint32_t left = sdtp_queue_length(&climb->queue); left > 0 && status == SDTP_OK; left--)
        status = plant_root(&forest, sdtp_queue_pop(&climb->queue));
    if (status == SDTP_OK)
        status = solve_queued(&forest, steps);
    sdtp_run_rewind(run, depth);
    return status;
}

static void begin_proof(sdtp_run_t *run, uint32_t point_count, sdtp_proof_t *proof)
{
    *proof = (sdtp_proof_t){.steps = sdtp_run_take(run, 0, sizeof *proof->steps)};
    proof->step_of = sdtp_run_take(run, point_count, sizeof *proof->step_of);
    for (sdtp_point_t point = 0; proof->step_of && point < point_count; point++)
        proof->step_of[point] = SDTP_NONE;
}

/* Puts a point's arcs within its component first, and returns their end. */
static uint32_t separate_arcs(sdtp_csr_t *graph, const uint32_t *label, sdtp_point_t point)
{
    uint32_t inner_end = graph->first[point];
    for (uint32_t arc = inner_end; arc < graph->first[point + 1]; arc++) {
        if (label[graph->head[arc]] == label[point]) {
            sdtp_swap(&graph->head[arc], &graph->head[inner_end], sizeof *graph->head);
            sdtp_swap(&graph->weight[arc], &graph->weight[inner_end++], sizeof *graph->weight);
        }
    }
    return inner_end;
}

/* Limits such as a route's duration close long chains into one component. Its arcs of weight 0 or
 * less still say what comes after what, so write its points to `sorted` in their reverse postorder.
 * The nodes are the search's stack: a caller, the next arc, and a depth of 0 once visited. */
static void sort_by_precedence(const forest_t *forest, const sdtp_point_t *points, uint32_t count,
                               sdtp_point_t *sorted)
{
    const sdtp_csr_t *graph = &forest->graph;
    node_t *nodes = forest->nodes;
    for (uint32_t k = 0; k < count; k++)
        nodes[points[k]] = (node_t){SDTP_NONE, graph->first[points[k]], SDTP_NONE};
    for (uint32_t k = count; k-- > 0 && forest->climb->run->status == SDTP_OK;) {
        sdtp_point_t point = nodes[points[k]].depth == SDTP_NONE ? points[k] : SDTP_NONE;
        while (point != SDTP_NONE && !sdtp_run_spend(forest->climb->run, 1)) {
            const uint32_t arc = nodes[point].next++;
            nodes[point].depth = 0;
            if (arc == forest->inner_end[point]) {
                sorted[--count] = point;
                point = nodes[point].previous;
            } else if (graph->weight[arc] <= 0 && nodes[graph->head[arc]].depth == SDTP_NONE) {
                nodes[graph->head[arc]].previous = point;
                point = graph->head[arc];
            }
        }
    }
}

/* Once, when the tail is final, however often a ratchet has raised it. */
static sdtp_status_t push_onward(forest_t *forest, sdtp_point_t tail)
{
    const sdtp_csr_t *graph = &forest->graph;
    sdtp_run_t *run = forest->climb->run;
    sdtp_time_t *times = forest->climb->times;
    for (uint32_t arc = forest->inner_end[tail]; arc < graph->first[tail + 1]; arc++) {
        const sdtp_time_t time = times[tail] - graph->weight[arc];
        if (forest->proof && time > times[graph->head[arc]] && record(forest, tail, arc) != SDTP_OK)
            return run->status;
        times[graph->head[arc]] = sdtp_max(times[graph->head[arc]], time);
    }
    return sdtp_run_spend(run, 1 + graph->first[tail + 1] - forest->inner_end[tail]) ? SDTP_STOPPED
                                                                                     : SDTP_OK;
}

static sdtp_status_t solve_component(forest_t *forest, const sdtp_point_t *points, uint32_t count)
{
    sdtp_climb_t *climb = forest->climb;
    if (count == 1 && forest->inner_end[*points] == forest->graph.first[*points]) {
        climb->run->scans++;
        return fits(climb, *points) ? push_onward(forest, *points) : refute(forest, *points, false);
    }
    /* The queue is empty, so its ring can take the order, and planting pushes it onto itself. */
    sdtp_queue_clear(&climb->queue);
    sort_by_precedence(forest, points, count, climb->queue.ring);
    sdtp_status_t status = climb->run->status;
    for (uint32_t k = 0; k < count && status == SDTP_OK; k++)
        status = plant_root(forest, climb->queue.ring[k]);
    if (status == SDTP_OK)
        status = solve_queued(forest, UINT64_MAX);
    for (uint32_t k = 0; k < count && status == SDTP_OK; k++)
        status = push_onward(forest, points[k]);
    return status;
}

sdtp_status_t sdtp_disassembly_solve(sdtp_climb_t *climb, sdtp_csr_t *graph, sdtp_proof_t *proof)
{
    sdtp_run_t *run = climb->run;
    const uint32_t point_count = graph->point_count;
    sdtp_components_t components;
    if (sdtp_components_find(run, graph, &components) != SDTP_OK)
        return run->status;
    node_t *nodes = sdtp_run_take(run, point_count, sizeof *nodes);
    uint32_t *inner_end = sdtp_run_take(run, point_count, sizeof *inner_end);
    forest_t forest = {climb, *graph, nodes, inner_end, proof};
    if (proof)
        begin_proof(run, point_count, proof);
    for (sdtp_point_t point = 0; point < point_count && run->status == SDTP_OK; point++) {
        inner_end[point] = separate_arcs(graph, components.label, point);
        sdtp_run_spend(run, 1 + graph->first[point + 1] - graph->first[point]);
    }
    sdtp_queue_clear(&climb->queue);
    sdtp_status_t status = run->status;
    const sdtp_point_t *order = components.order;
    for (uint32_t start = 0, end = 1; start < point_count && status == SDTP_OK; start = end++) {
        while (end < point_count && components.label[order[end]] == components.label[order[start]])
            end++;
        status = solve_component(&forest, order + start, end - start);
    }
    return status;
}
