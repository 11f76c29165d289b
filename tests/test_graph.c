/* The other shared graph modules, each against a plainer way to the same answer. */
#include "generators.h"
#include "graph/bellman_ford.h"
#include "graph/components.h"
#include "graph/dijkstra.h"
#include "graph/dinic.h"
#include "graph/earliest/offers.h"
#include "graph/floyd_warshall.h"
#include "harness.h"
#include "meter.h"

static meter_t meter;
static sdtp_run_t run;

static int64_t capacity_of_cut(const sdtp_flow_t *flow, const bool *on_source_side)
{
    int64_t total = 0;
    for (const sdtp_edge_t *edge = flow->edges; edge < flow->edges + flow->edge_count; edge++)
        total += on_source_side[edge->from] && !on_source_side[edge->to] ? edge->capacity : 0;
    return total;
}

static sdtp_flow_t solve_random_flow(uint32_t inner_count, size_t edge_count, int64_t most,
                                     uint64_t seed)
{
    random_t random = {seed};
    assert_ok(sdtp_run_start(&run));
    sdtp_flow_t flow = sdtp_flow_take(&run, inner_count);
    for (size_t k = 0; k < edge_count; k++) {
        const uint32_t from =
            one_in(&random, 6) ? flow.source : random_below(&random, flow.node_count);
        const uint32_t to = one_in(&random, 6) ? flow.sink : random_below(&random, flow.node_count);
        sdtp_flow_add(&run, &flow, from, to, random_in(&random, 0, most));
    }
    assert_ok(sdtp_flow_solve(&run, &flow));
    bool *reached = new_array(flow.node_count, sizeof *reached);
    for (uint32_t node = 0; node < flow.node_count; node++)
        reached[node] = flow.level[node] != SDTP_NONE;
    assert_seeded(reached[flow.source] && !reached[flow.sink] &&
                      capacity_of_cut(&flow, reached) == flow.value,
                  seed);
    free(reached);
    return flow;
}

TEST(dinic_finds_the_least_of_all_cuts)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(3000); seed++) {
        const sdtp_flow_t flow =
            solve_random_flow(8, seed % 40, seed % 2 == 0 ? 3 : INT64_C(1) << 55, seed);
        for (unsigned subset = 0; subset < 1U << 8; subset++) {
            bool side[10] = {[8] = true};
            for (unsigned node = 0; node < 8; node++)
                side[node] = (subset >> node & 1) != 0;
            assert_seeded(capacity_of_cut(&flow, side) >= flow.value, seed);
        }
    }
}

TEST(dinic_fills_a_cut_of_a_large_graph_and_of_a_long_path)
{
    assert_true(solve_random_flow(20000, 100000, 1000000, first_seed()).value > 0);
    assert_ok(sdtp_run_start(&run));
    sdtp_flow_t flow = sdtp_flow_take(&run, 300000);
    for (uint32_t node = 0; node <= flow.source; node++)
        sdtp_flow_add(&run, &flow, node == 0 ? flow.source : node - 1,
                      node == flow.source ? flow.sink : node, node == 123456 ? 7 : SDTP_UNBOUNDED);
    assert_ok(sdtp_flow_solve(&run, &flow));
    assert_true(flow.value == 7 && flow.level[123455] != SDTP_NONE &&
                flow.level[123456] == SDTP_NONE);
}

/* A random graph with its distances by the textbook's triple loop. */
typedef struct {
    sdtp_csr_t graph;
    sdtp_time_t *weights, *distances; /* matrices */
    sdtp_time_t *schedule;
} sample_t;

static sample_t random_sample(uint32_t size, uint32_t arc_count, uint64_t seed)
{
    random_t random = {seed};
    assert_ok(sdtp_run_start(&run));
    const size_t cells = (size_t)size * size;
    sample_t sample = {.weights = sdtp_run_take(&run, 2 * cells + size, sizeof(sdtp_time_t))};
    sdtp_constraint_t *arcs = sdtp_run_take(&run, arc_count, sizeof *arcs);
    sample.distances = sample.weights + cells;
    sample.schedule = sample.distances + cells;
    for (size_t cell = 0; cell < cells; cell++)
        sample.weights[cell] = cell / size == cell % size ? 0 : SDTP_SPAN_MAX;
    for (uint32_t point = 0; point < size; point++)
        sample.schedule[point] = random_in(&random, -1000, 1000);
    for (uint32_t k = 0; k < arc_count; k++) {
        const sdtp_point_t i = random_below(&random, size), j = random_below(&random, size);
        arcs[k] = (sdtp_constraint_t){
            i, j, sample.schedule[i] - sample.schedule[j] + random_in(&random, 0, 99)};
        sample.weights[i * size + j] = sdtp_min(sample.weights[i * size + j], arcs[k].w);
    }
    sdtp_time_t *d = memcpy(sample.distances, sample.weights, cells * sizeof *d);
    for (size_t k = 0; k < size; k++)
        for (size_t i = 0; i < size; i++)
            for (size_t j = 0; j < size && d[i * size + k] < SDTP_SPAN_MAX; j++)
                if (d[k * size + j] < SDTP_SPAN_MAX)
                    d[i * size + j] = sdtp_min(d[i * size + j], d[i * size + k] + d[k * size + j]);
    const sdtp_view_t view = {
        .constraints = arcs, .point_count = size, .constraint_count = arc_count};
    assert_ok(sdtp_csr_build(&run, &view, &sample.graph));
    return sample;
}

TEST(components_are_the_points_that_reach_each_other_in_topological_order)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(500); seed++) {
        const sample_t sample = random_sample(30, (uint32_t)(seed % 70), seed);
        sdtp_components_t found;
        assert_ok(sdtp_components_find(&run, &sample.graph, &found));
        uint32_t listed = 0;
        for (size_t a = 0; a < 30; a++) {
            listed |= 1U << found.order[a];
            assert_seeded(a == 0 || found.label[found.order[a - 1]] <= found.label[found.order[a]],
                          seed);
            for (size_t b = 0; b < 30; b++) {
                const bool there = sample.distances[a * 30 + b] < SDTP_SPAN_MAX,
                           back = sample.distances[b * 30 + a] < SDTP_SPAN_MAX;
                assert_seeded((found.label[a] == found.label[b]) == (there && back) &&
                                  (!there || found.label[a] <= found.label[b]),
                              seed);
            }
        }
        assert_seeded(listed == (1U << 30) - 1, seed);
    }
}

static void check_searches_from(const sample_t *sample, sdtp_point_t source, uint64_t seed)
{
    const size_t depth = run.depth, size = sample->graph.point_count;
    const sdtp_time_t horizon = seed % 2 == 0 ? 150 : 100000;
    sdtp_time_t *slack = sdtp_run_take(&run, 3 * size, sizeof *slack), *times = slack + size,
                *ceiling = times + size;
    sdtp_dijkstra_t dijkstra = sdtp_dijkstra_take(&run, &sample->graph, sample->schedule);
    sdtp_bellman_ford_t bellman_ford = sdtp_bellman_ford_take(&run, (uint32_t)size);
    for (size_t point = 0; point < size; point++) {
        times[point] = sample->schedule[point] + (point == source ? horizon : 0);
        ceiling[point] = SDTP_TIME_MAX;
    }
    assert_ok(sdtp_dijkstra(&dijkstra, source, horizon, slack));
    assert_ok(sdtp_bellman_ford(&bellman_ford, &sample->graph, source, times, ceiling));
    for (size_t point = 0; point < size; point++) {
        const sdtp_time_t reduced = sample->distances[source * size + point] +
                                    sample->schedule[point] - sample->schedule[source];
        assert_seeded(slack[point] == sdtp_min(reduced, horizon), seed);
        assert_seeded(times[point] == sample->schedule[point] + horizon - slack[point], seed);
    }
    sdtp_run_rewind(&run, depth);
}

TEST(dijkstra_bellman_ford_and_blocked_floyd_warshall_find_the_same_distances)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(100); seed++) {
        const uint32_t size = seed % 50 == 1 ? 300 : 1 + (uint32_t)(seed % 67);
        const sample_t sample =
            random_sample(size, size * (size == 300 ? 40 : 1 + (uint32_t)(seed % 4)), seed);
        for (sdtp_point_t source = 0; source < size; source += 5)
            check_searches_from(&sample, source, seed);
        assert_ok(sdtp_floyd_warshall(&run, sample.weights, size));
        /* Where there is no path, the axis itself still bounds the difference. */
        for (size_t cell = 0; cell < (size_t)size * size; cell++)
            assert_seeded(sample.distances[cell] < SDTP_SPAN_MAX
                              ? sample.weights[cell] == sample.distances[cell]
                              : sample.weights[cell] > SDTP_TIME_MAX,
                          seed);
    }
}

TEST(the_portable_and_the_vector_kernel_list_the_offers_of_a_plain_scan)
{
    const sdtp_list_offers_t kernels[] = {sdtp_list_offers_portable, sdtp_list_offers_fastest()};
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(1000); seed++) {
        const sample_t sample = random_sample(20, (uint32_t)(seed % 700), seed);
        const sdtp_csr_t *graph = &sample.graph;
        random_t random = {seed};
        sdtp_point_t *tails = random_order(&random, 20);
        for (size_t point = 0; point < 20; point++)
            sample.schedule[point] += random_in(&random, 0, 200);
        sdtp_offers_t offers;
        const uint32_t tail_count = random_below(&random, 21),
                       count =
                           kernels[seed % 2](graph, sample.schedule, tails, tail_count, &offers);
        uint32_t matched = 0;
        for (const sdtp_point_t *tail = tails; tail < tails + tail_count; tail++) {
            for (uint32_t arc = graph->first[*tail]; arc < graph->first[*tail + 1]; arc++) {
                const sdtp_time_t time = sample.schedule[*tail] - graph->weight[arc];
                if (time > sample.schedule[graph->head[arc]]) {
                    assert_seeded(matched < count && offers.head[matched] == graph->head[arc] &&
                                      offers.time[matched] == time,
                                  seed);
                    matched++;
                }
            }
        }
        assert_seeded(matched == count, seed);
        free(tails);
    }
}

TEST(the_window_search_finds_what_a_scan_does_however_uneven_the_windows)
{
    for (uint64_t seed = first_seed(); seed < first_seed() + rounds(300); seed++) {
        random_t random = {seed};
        sdtp_window_t windows[200];
        const size_t count = 1 + random_below(&random, COUNT(windows));
        for (size_t k = 0; k < count; k++) {
            const sdtp_time_t gap =
                random_in(&random, 2, INT64_C(2) << random_below(&random, 1 + seed % 52));
            windows[k].lo = k == 0 ? -SDTP_TIME_MAX : windows[k - 1].hi + gap;
            windows[k].hi = windows[k].lo + random_in(&random, 0, 3);
        }
        for (size_t k = 0; k < count; k++) {
            assert_seeded(sdtp_windows_before(windows, count, windows[k].lo - 1) == k &&
                              sdtp_windows_before(windows, count, windows[k].hi) == k,
                          seed);
            assert_seeded(sdtp_windows_before(windows, count, windows[k].hi + 1) == k + 1, seed);
            assert_seeded(sdtp_windows_after(windows, count, windows[k].lo - 1) == count - k, seed);
            assert_seeded(sdtp_windows_after(windows, count, windows[k].lo) == count - k - 1, seed);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dinic_finds_the_least_of_all_cuts),
        cmocka_unit_test(dinic_fills_a_cut_of_a_large_graph_and_of_a_long_path),
        cmocka_unit_test(components_are_the_points_that_reach_each_other_in_topological_order),
        cmocka_unit_test(dijkstra_bellman_ford_and_blocked_floyd_warshall_find_the_same_distances),
        cmocka_unit_test(the_portable_and_the_vector_kernel_list_the_offers_of_a_plain_scan),
        cmocka_unit_test(the_window_search_finds_what_a_scan_does_however_uneven_the_windows),
    };
    meter_init(&meter);
    sdtp_run_init(&run, &meter.allocator);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    sdtp_run_release(&run);
    return failures;
}
