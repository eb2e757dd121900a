// Brandão and Pedroso's compressed arc-flow graph, for any number of dimensions (their section 3).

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
  GraphSize before_last_step;
};

/// Leaves out the items that have no size or no demand. Gives up once it has more than `max_arcs`
/// arcs or 16 times as many states, or when interrupted.
[[nodiscard]] std::optional<CompressedGraph> compressed_graph(std::span<const Item> items,
                                                              std::span<const Size> capacity,
                                                              std::size_t max_arcs,
                                                              const Budget::Signal& interrupt = {});

/// The same for one dimension, over the problem's groups.
[[nodiscard]] std::optional<CompressedGraph> compressed_graph(const CuttingStock& problem,
                                                              std::size_t max_arcs,
                                                              const Budget::Signal& interrupt = {});

}  // namespace binflow
