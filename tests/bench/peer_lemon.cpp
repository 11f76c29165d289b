// LEMON's Bellman-Ford on its fastest graph type, for networks with one window on each point.
#include <sdtp/sdtp.h>

extern "C" const sdtp_algorithm_t *peer_lemon();

#ifdef WITH_LEMON
#include <lemon/bellman_ford.h>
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

sdtp_status_t solve(void * /*state*/, sdtp_run_t *run, const sdtp_network_t *network,
                    sdtp_goal_t /*goal*/, sdtp_time_t *schedule)
{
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
    static const sdtp_algorithm_t lemon = {sizeof lemon, "lemon", nullptr, SDTP_CAN_EARLIEST,
                                           nullptr,      nullptr, nullptr, solve};
    return &lemon;
}
#else
const sdtp_algorithm_t *peer_lemon()
{
    return nullptr;
}
#endif
