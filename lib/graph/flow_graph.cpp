#include "lib/graph/flow_graph.hpp"

#include <algorithm>

#include "lib/support/parameters.hpp"

namespace binflow {

void tidy(std::vector<FlowArc>& arcs) {
  std::erase_if(arcs, [](const FlowArc& arc) { return arc.tail == arc.head; });
  sort_unique(arcs);
}

void FlowGraph::add_loss_arcs(std::size_t first) {
  for (std::size_t t = first; t + 1 < terminals.size(); ++t)
    arcs.push_back({terminals[t].node, terminals[t + 1].node, FlowArc::loss});
}

void FlowGraph::sort_topologically() {
  std::ranges::sort(arcs);
  std::vector<int> entering(nodes);
  for (const FlowArc& arc : arcs) ++entering[arc.head];
  std::vector<int> ready;
  for (int node = 0; node < nodes; ++node) {
    if (entering[node] == 0) ready.push_back(node);
  }
  std::vector<FlowArc> sorted;
  sorted.reserve(arcs.size());
  for (std::size_t next = 0; next < ready.size(); ++next) {
    const int node = ready[next];
    auto arc = std::ranges::lower_bound(arcs, node, {}, &FlowArc::tail);
    for (; arc != arcs.end() && arc->tail == node; ++arc) {
      sorted.push_back(*arc);
      if (--entering[arc->head] == 0) ready.push_back(arc->head);
    }
  }
  arcs = std::move(sorted);
}

std::vector<FlowPath> decompose(const FlowGraph& graph, std::vector<double> flow,
                                std::span<const FlowExit> exits) {
  std::vector<std::vector<int>> incoming(graph.nodes);
  for (int a = 0; a < length(graph.arcs); ++a) {
    if (flow[a] > tuning::lp_least_flow) incoming[graph.arcs[a].head].push_back(a);
  }
  std::vector<int> route;
  const auto find_route = [&](int node) {
    route.clear();
    while (node != 0) {
      std::vector<int>& arcs = incoming[node];
      while (!arcs.empty() && flow[arcs.back()] <= tuning::lp_least_flow) arcs.pop_back();
      if (arcs.empty()) return false;
      route.push_back(arcs.back());
      node = graph.arcs[arcs.back()].tail;
    }
    return true;
  };

  std::vector<FlowPath> paths;
  for (int e = 0; e < length(exits); ++e) {
    for (double left = exits[e].amount;
         left > tuning::lp_least_flow && find_route(exits[e].node);) {
      FlowPath path{e, {}, left};
      for (const int a : route) path.amount = std::min(path.amount, flow[a]);
      for (const int a : route) {
        flow[a] -= path.amount;
        if (graph.arcs[a].group >= 0) add_copies(path.pattern, graph.arcs[a].group, 1);
      }
      left -= path.amount;
      paths.push_back(std::move(path));
    }
  }
  return paths;
}

}  // namespace binflow
