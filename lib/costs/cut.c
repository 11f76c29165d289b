/* Ishikawa's graph. Each option but a point's first has a node, which is on the source's side if
 * the point is at that option or later. A tie charges for each unit of time that its first point
 * has reached and its second, `w` earlier, has not; so for each run of such units it
 * is one edge. */
#include "costs/cut.h"

#include "base/amount.h"
#include "graph/dinic.h"

typedef struct {
    const sdtp_ties_t *ties;
    const sdtp_options_t *options;
    sdtp_flow_t flow;
    int64_t total; /* of the capacities that are not unbounded */
} graph_t;

/* A walk through the options of a point. One that stands still has just its time. */
typedef struct {
    const sdtp_option_t *first, *at, *end;
    sdtp_option_t still;
} walk_t;

static void start_walk(const graph_t *graph, sdtp_point_t point, walk_t *walk)
{
    const bool moves = graph->ties->is_inside[point];
    walk->still.time = graph->ties->times[point];
    walk->at = walk->first =
        moves ? graph->options->all + graph->options->ranges[point].first : &walk->still;
    walk->end = moves ? graph->options->all + graph->options->ranges[point].end : &walk->still + 1;
}

static uint32_t node_of(const graph_t *graph, const walk_t *walk)
{
    return walk->at == walk->first ? graph->flow.source
           : walk->at == walk->end ? graph->flow.sink
                                   : (uint32_t)(walk->at - graph->options->all);
}

static void add_edge(graph_t *graph, uint32_t from, uint32_t to, int64_t capacity, bool is_hard)
{
    if (capacity == 0 || to == graph->flow.source ||
        (from == graph->flow.source && to == graph->flow.sink))
        return;
    graph->total = sdtp_plus(graph->total, is_hard ? 0 : capacity);
    sdtp_flow_add(graph->ties->run, &graph->flow, from, to, capacity);
}

static void add_tie(graph_t *graph, sdtp_constraint_t c, int64_t rate)
{
    walk_t a, b;
    start_walk(graph, c.i, &a);
    start_walk(graph, c.j, &b);
    for (sdtp_time_t done = b.at->time + c.w;;) {
        while (a.at < a.end && a.at->time <= done)
            a.at++;
        while (b.at < b.end && b.at->time + c.w <= done)
            b.at++;
        if (a.at == a.end)
            return;
        const sdtp_time_t next = b.at < b.end ? sdtp_min(a.at->time, b.at->time + c.w) : a.at->time;
        /* Of a hard tie's edges out of one node, the last implies the others. */
        if (rate != SDTP_HARD || next == a.at->time)
            add_edge(graph, node_of(graph, &a), node_of(graph, &b),
                     rate == SDTP_HARD ? SDTP_UNBOUNDED : sdtp_times(rate, next - done),
                     rate == SDTP_HARD);
        done = next;
    }
}

static void add_point(graph_t *graph, sdtp_point_t point)
{
    const sdtp_ties_t *ties = graph->ties;
    const sdtp_part_t range = graph->options->ranges[point];
    const sdtp_pieces_t pieces = sdtp_pieces_of(ties, point);
    int64_t before = 0;
    for (uint32_t node = range.first; node < range.end; node++) {
        const int64_t reward =
            pieces.rewarded
                ? pieces.rewarded[sdtp_piece_from(pieces, graph->options->all[node].time)].reward
                : 0;
        if (node > range.first) {
            add_edge(graph, graph->flow.source, node, sdtp_max(reward - before, 0), false);
            add_edge(graph, node, graph->flow.sink, sdtp_max(before - reward, 0), false);
        }
        if (node > range.first + 1)
            add_edge(graph, node, node - 1, SDTP_UNBOUNDED, true);
        before = reward;
    }
    SDTP_EACH_TIE (k, ties, point) {
        const sdtp_tie_t *tie = &ties->ties[k];
        if (ties->rates[k] > 0)
            add_tie(graph, (sdtp_constraint_t){point, tie->to, tie->w}, ties->rates[k]);
        else if (!ties->is_inside[tie->to])
            add_tie(graph, (sdtp_constraint_t){tie->to, point, -tie->w}, ties->rates[tie->twin]);
    }
}

bool sdtp_cut(sdtp_ties_t *ties, sdtp_part_t part, const sdtp_options_t *options)
{
    graph_t graph = {ties, options, sdtp_flow_take(ties->run, options->count), 0};
    SDTP_EACH_POINT (point, ties, part)
        add_point(&graph, point);
    if (graph.total == SDTP_TOO_MUCH || sdtp_flow_solve(ties->run, &graph.flow) != SDTP_OK)
        return false;
    SDTP_EACH_POINT (point, ties, part)
        for (uint32_t node = options->ranges[point].first; node < options->ranges[point].end;
             node++)
            if (node == options->ranges[point].first || graph.flow.level[node] != SDTP_NONE)
                ties->times[point] = options->all[node].time;
    return true;
}
