// The arc-flow graph (Valério de Carvalho 1999; Cambazard and O'Sullivan, section 2). The reduced
// graph keeps only the weights that items reach, and a loss arc spans the gap to the next of them.

#include <algorithm>

#include "lib/graph/flow_graph.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

/// Makes a graph of arcs whose ends are weights, with a node for each weight that is reached.
FlowGraph number_nodes(std::vector<FlowArc> arcs, const std::vector<bool>& reached) {
  FlowGraph graph;
  std::vector<int> node_at(reached.size());
  for (int weight = 0; weight < length(reached); ++weight) {
    node_at[weight] = length(graph.terminals);
    if (reached[weight]) graph.terminals.push_back({weight, node_at[weight]});
  }
  for (FlowArc& arc : arcs) arc = {node_at[arc.tail], node_at[arc.head], arc.group};
  graph.nodes = length(graph.terminals);
  graph.arcs = std::move(arcs);
  return graph;
}

}  // namespace

std::optional<FlowGraph> full_arcflow_graph(std::span<const SizeGroup> groups, int capacity,
                                            std::size_t max_arcs, Budget& budget) {
  std::vector<FlowArc> arcs;
  for (int g = 0; g < length(groups); ++g) {
    if (groups[g].size == 0 || groups[g].size > capacity) continue;
    const auto size = static_cast<int>(groups[g].size);
    for (int tail = 0; tail + size <= capacity; ++tail) arcs.push_back({tail, tail + size, g});
    if (arcs.size() + capacity > max_arcs || budget.runs_out(capacity)) return std::nullopt;
  }
  FlowGraph graph = number_nodes(std::move(arcs), std::vector<bool>(capacity + 1, true));
  graph.add_loss_arcs(0);
  return graph;
}

std::optional<FlowGraph> reduced_arcflow_graph(std::span<const SizeGroup> groups, int capacity,
                                               std::size_t max_arcs, Budget& budget) {
  std::vector<FlowArc> arcs;
  std::vector<bool> reached(capacity + 1);
  reached[0] = true;
  std::vector<Count> copies_left(capacity + 1);
  for (int g = 0; g < length(groups); ++g) {
    if (groups[g].size == 0 || groups[g].size > capacity) continue;
    const auto size = static_cast<int>(groups[g].size);
    // A chain of this size may start wherever larger items end.
    for (int weight = 0; weight <= capacity; ++weight)
      copies_left[weight] = reached[weight] ? groups[g].demand : 0;
    for (int tail = 0; tail + size <= capacity; ++tail) {
      if (copies_left[tail] == 0) continue;
      arcs.push_back({tail, tail + size, g});
      reached[tail + size] = true;
      copies_left[tail + size] = std::max(copies_left[tail + size], copies_left[tail] - 1);
    }
    if (arcs.size() > max_arcs || budget.runs_out(2 * Size{capacity})) return std::nullopt;
  }
  FlowGraph graph = number_nodes(std::move(arcs), reached);
  graph.add_loss_arcs(1);
  if (graph.arcs.size() > max_arcs) return std::nullopt;
  return graph;
}

}  // namespace binflow
