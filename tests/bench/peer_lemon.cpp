// LEMON's Bellman-Ford, and for costs its network simplex, on its fastest graph type. Each point
// must have one window.
#include <sdtp/sdtp.h>

extern "C" const sdtp_algorithm_t *peer_lemon();

#ifdef WITH_LEMON
#include <lemon/bellman_ford.h>
#include <lemon/network_simplex.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <vector>

namespace
{

using Graph = lemon::StaticDigraph;
using Weights = Graph::ArcMap<sdtp_time_t>;
// The schedule needs no tree of paths, so LEMON is spared building one.
using NoParents = lemon::NullMap<Graph::Node, Graph::Arc>;
using Search = lemon::BellmanFord<Graph, Weights>::SetPredMap<NoParents>::Create;

sdtp_window_t window_of(const sdtp_network_t *network, int point)
{
    size_t count = 0;
    return *sdtp_network_windows(network, static_cast<sdtp_point_t>(point), &count);
}

// The times are the potentials of a cheapest circulation, where a bound's weight is its arc's cost
// and its rate the capacity. One more node stands for the time 0.
sdtp_status_t find_cheapest(sdtp_run_t *run, const sdtp_network_t *network, sdtp_time_t *schedule)
{
    const auto zero = static_cast<sdtp_point_t>(sdtp_network_point_count(network));
    std::vector<sdtp_cost_term_t> bounds;
    sdtp_cost_term_t bound = {{0, 0, 0}, INT64_MAX};
    for (size_t k = 0; sdtp_network_constraint(network, k, &bound.bound) == SDTP_OK; k++)
        bounds.push_back(bound);
    for (size_t k = 0; sdtp_network_cost_term(network, k, &bound) == SDTP_OK; k++)
        bounds.push_back(
            {{std::min(bound.bound.i, zero), std::min(bound.bound.j, zero), bound.bound.w},
             bound.rate});
    for (sdtp_point_t point = 0; point < zero; point++) {
        bounds.push_back(
            {{point, zero, window_of(network, static_cast<int>(point)).hi}, INT64_MAX});
        bounds.push_back(
            {{zero, point, -window_of(network, static_cast<int>(point)).lo}, INT64_MAX});
    }
    std::sort(
        bounds.begin(), bounds.end(),
        [](const sdtp_cost_term_t &a, const sdtp_cost_term_t &b) { return a.bound.j < b.bound.j; });
    std::vector<std::pair<int, int>> arcs;
    arcs.reserve(bounds.size());
    for (const sdtp_cost_term_t &each : bounds)
        arcs.emplace_back(static_cast<int>(each.bound.j), static_cast<int>(each.bound.i));
    Graph graph;
    graph.build(static_cast<int>(zero) + 1, arcs.begin(), arcs.end());
    Weights weights(graph), rates(graph);
    for (size_t k = 0; k < bounds.size(); k++) {
        weights[Graph::arc(static_cast<int>(k))] = bounds[k].bound.w;
        rates[Graph::arc(static_cast<int>(k))] = bounds[k].rate;
    }
    lemon::NetworkSimplex<Graph, int64_t, int64_t> simplex(graph);
    simplex.costMap(weights).upperMap(rates);
    sdtp_run_end_preparation(run);

    const bool feasible = simplex.run() == decltype(simplex)::OPTIMAL;
    for (int point = 0; point < static_cast<int>(zero); point++)
        schedule[point] = simplex.potential(Graph::node(point)) -
                          simplex.potential(Graph::node(static_cast<int>(zero)));
    return feasible ? SDTP_OK : SDTP_INFEASIBLE;
}

sdtp_status_t solve(void * /*state*/, sdtp_run_t *run, const sdtp_network_t *network,
                    sdtp_goal_t goal, sdtp_time_t *schedule)
{
    if (goal == SDTP_BEST)
        return find_cheapest(run, network, schedule);
    const int point_count = static_cast<int>(sdtp_network_point_count(network));
    std::vector<sdtp_constraint_t> constraints(sdtp_network_constraint_count(network));
    for (size_t k = 0; k < constraints.size(); k++)
        sdtp_network_constraint(network, k, &constraints[k]);
    std::sort(constraints.begin(), constraints.end(),
              [](const sdtp_constraint_t &a, const sdtp_constraint_t &b) { return a.i < b.i; });
    std::vector<std::pair<int, int>> arcs;
    arcs.reserve(constraints.size());
    for (const sdtp_constraint_t &c : constraints)
        arcs.emplace_back(static_cast<int>(c.i), static_cast<int>(c.j));
    Graph graph;
    graph.build(point_count, arcs.begin(), arcs.end());
    Weights weights(graph);
    for (size_t k = 0; k < constraints.size(); k++)
        weights[Graph::arc(static_cast<int>(k))] = constraints[k].w;
    sdtp_run_end_preparation(run);

    NoParents no_parents;
    Search search(graph, weights);
    search.predMap(no_parents).init();
    for (int point = 0; point < point_count; point++)
        search.addSource(Graph::node(point), -window_of(network, point).lo);
    bool feasible = search.checkedStart();
    for (int point = 0; point < point_count; point++) {
        schedule[point] = -search.dist(Graph::node(point));
        feasible = feasible && schedule[point] <= window_of(network, point).hi;
    }
    return feasible ? SDTP_OK : SDTP_INFEASIBLE;
}

} // namespace

const sdtp_algorithm_t *peer_lemon()
{
    static const sdtp_algorithm_t lemon = {
        sizeof lemon, "lemon", nullptr, SDTP_CAN_EARLIEST | SDTP_CAN_BEST | SDTP_CAN_COSTS,
        nullptr,      nullptr, nullptr, solve};
    return &lemon;
}
#else
const sdtp_algorithm_t *peer_lemon()
{
    return nullptr;
}
#endif
