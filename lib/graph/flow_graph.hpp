// The graph that all flow models share. An arc puts one item into a bin, so a path from the source
// is the contents of one bin, and a flow is a packing (Valério de Carvalho 1999).

#pragma once

#include <binflow/relaxation.hpp>

#include <compare>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "lib/knapsack/pattern.hpp"
#include "lib/model/cutting_stock.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

struct FlowArc {
  static constexpr int skip = -1;  ///< The arc takes no item and adds no weight.
  static constexpr int loss = -2;  ///< The arc leaves some room unused.

  int tail = 0;
  int head = 0;
  int group = skip;  ///< The group of which the arc takes one item, or one of the two above.

  // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in the code that the compiler generates.
  friend auto operator<=>(const FlowArc&, const FlowArc&) = default;
};

/// Sorts arcs by tail, and drops repeats and loops.
void tidy(std::vector<FlowArc>& arcs);

/// A node at which a bin may end. Without loss arcs, every path to it weighs exactly `weight`.
struct Terminal {
  int weight = 0;
  int node = 0;
};

/// An acyclic graph whose source is node 0. No arc occurs twice.
struct FlowGraph {
  int nodes = 1;
  std::vector<FlowArc> arcs;
  std::vector<Terminal> terminals;  ///< The terminals by increasing weight, from 0.

  /// Joins each terminal to the next, from the one at position `first` on.
  void add_loss_arcs(std::size_t first);

  /// Puts the arcs that enter a node before those that leave it.
  void sort_topologically();
};

// The builders take groups by decreasing size, in which equal sizes may recur. They leave out those
// of size 0, and give up once the graph has more than `max_arcs` arcs or the budget runs out.

/// Valério de Carvalho's graph: a node per weight, and an arc for each size from each node.
[[nodiscard]] std::optional<FlowGraph> full_arcflow_graph(std::span<const SizeGroup> groups,
                                                          int capacity, std::size_t max_arcs,
                                                          Budget& budget);

/// Valério de Carvalho's graph with his reductions. Sizes come in decreasing order, no chain of a
/// size is longer than its demand, and there is no loss before the first item.
[[nodiscard]] std::optional<FlowGraph> reduced_arcflow_graph(std::span<const SizeGroup> groups,
                                                             int capacity, std::size_t max_arcs,
                                                             Budget& budget);

/// Cambazard and O'Sullivan's layered graph, whose paths are exactly the patterns within demand.
[[nodiscard]] std::optional<FlowGraph> dpflow_graph(std::span<const SizeGroup> groups, int capacity,
                                                    LayerOrder order, std::size_t max_arcs,
                                                    Budget& budget);

/// Flow that leaves the graph at a node.
struct FlowExit {
  int node = 0;
  double amount = 0;
};

struct FlowPath {
  int exit = 0;  ///< The position of the path's end among the exits.
  Pattern pattern;
  double amount = 0;
};

/// Splits a flow, given per arc, into paths from the source to the exits. Flow that is not
/// conserved is dropped.
[[nodiscard]] std::vector<FlowPath> decompose(const FlowGraph& graph, std::vector<double> flow,
                                              std::span<const FlowExit> exits);

}  // namespace binflow
