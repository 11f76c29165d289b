/* Components are solved in topological order, so nothing downstream is scanned twice. Within one,
 * the points form a forest of tight arcs. When a point rises, all below it will rise too, so they
 * leave the forest and wait for that instead of spreading stale times (Tarjan, 1981). Meeting the
 * raiser among them proves a negative cycle. A point that jumps a gap is no longer tight with its
 * parent, and becomes a root.
 *
 * Between two jumps this is Bellman-Ford, so it takes O(points * arcs * (1 + gaps)) at worst. */
#include "graph/disassembly.h"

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
    const uint32_t *label; /* NULL if all points count as one component */
    node_t *nodes;
    sdtp_proof_t *proof;
} forest_t;

static const node_t ROOT = {SDTP_NONE, SDTP_NONE, 0};

static sdtp_status_t record(forest_t *forest, sdtp_point_t tail, uint32_t arc)
{
    sdtp_proof_t *proof = forest->proof;
    if (proof->step_count == SDTP_NONE)
        return sdtp_run_fail(forest->climb->run, SDTP_ERROR_LIMIT, "the explanation has too many steps");
    proof->steps = sdtp_run_extend(forest->climb->run, proof->steps, (uint64_t)proof->step_count + 1,
                                   sizeof *proof->steps);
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
    for (uint32_t arc = graph->first[tail], end = graph->first[tail + 1]; arc < end; arc++) {
        const sdtp_point_t head = graph->head[arc];
        const sdtp_time_t time = tail_time - graph->weight[arc];
        if (time <= times[head])
            continue;
        if (forest->proof && record(forest, tail, arc) != SDTP_OK)
            return climb->run->status;
        times[head] = time;
        if (forest->label && forest->label[head] != forest->label[tail])
            continue;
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
        const uint32_t cost = 1 + forest->graph.first[point + 1] - forest->graph.first[point];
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
    forest_t forest = {climb, *graph, .nodes = sdtp_run_take(run, graph->point_count, sizeof(node_t))};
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

sdtp_status_t sdtp_disassembly_solve(sdtp_climb_t *climb, const sdtp_csr_t *graph,
                                     sdtp_proof_t *proof)
{
    sdtp_run_t *run = climb->run;
    const uint32_t point_count = graph->point_count;
    sdtp_components_t components;
    sdtp_status_t status = sdtp_components_find(run, graph, &components);
    if (status != SDTP_OK)
        return status;
    forest_t forest = {climb, *graph, components.label, .proof = proof};
    forest.nodes = sdtp_run_take(run, point_count, sizeof *forest.nodes);
    sdtp_queue_clear(&climb->queue);
    if (proof)
        begin_proof(run, point_count, proof);
    status = run->status;
    for (uint32_t at = 0; at < point_count && status == SDTP_OK; at++) {
        const sdtp_point_t point = components.order[at];
        status = plant_root(&forest, point);
        const bool completes_component =
            at + 1 == point_count || forest.label[components.order[at + 1]] != forest.label[point];
        if (status == SDTP_OK && completes_component)
            status = solve_queued(&forest, UINT64_MAX);
    }
    return status;
}
