// Brandão and Pedroso's compressed arc-flow graph (2013, section 3), for any number of dimensions.
// A path through it is the contents of one bin. Each node is labelled with the space that its paths
// use, and nodes with equal labels are merged, which makes the graph far smaller.

#pragma once

#include <optional>

#include "lib/graph/flow_graph.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

struct GraphSize {
  std::size_t vertices = 0;
  std::size_t arcs = 0;
};

struct CompressedGraph {
  /// Its groups are positions among the items. Every node has a loss arc to the target, which is
  /// the last terminal. A path may hold more of an item than its demand, but is never overfull.
  FlowGraph graph;
  /// The size of the paper's Step-3 graph, before the last compression.
  GraphSize before_last_step;
};

/// Builds the graph, without the items that have no size or no demand. It gives up once it has more
/// than `max_arcs` arcs or many times as many states, or when it is interrupted.
[[nodiscard]] std::optional<CompressedGraph> compressed_graph(std::span<const Item> items,
                                                              std::span<const Size> capacity,
                                                              std::size_t max_arcs,
                                                              const Budget::Signal& interrupt = {});

/// Builds the graph of a problem with one dimension, whose groups are the items.
[[nodiscard]] std::optional<CompressedGraph> compressed_graph(const CuttingStock& problem,
                                                              std::size_t max_arcs,
                                                              const Budget::Signal& interrupt = {});

}  // namespace binflow
