// The DP-flow graph (Cambazard and O'Sullivan, section 2): a layer per item and a node per weight,
// left by one arc that takes the item and one that skips it. Two things make it smaller than the
// printed one without changing its patterns. A size has no more layers than copies fit into a bin,
// and a node that only a skip arc enters is merged into that arc's tail.

#include <algorithm>
#include <map>
#include <utility>

#include "lib/graph/flow_graph.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

class LayerBuilder {
 public:
  explicit LayerBuilder(int capacity) : capacity_(capacity) {}

  [[nodiscard]] std::size_t arcs() const { return graph_.arcs.size(); }

  [[nodiscard]] std::int64_t width() const { return std::ssize(front_); }

  void add_layer(int group, int size) {
    // From the top down, so that no arc of this layer leaves a node that one has entered.
    for (auto state = front_.upper_bound(capacity_ - size); state != front_.begin();) {
      --state;
      const FlowArc arc{state->second.node, enterable(state->first + size), group};
      // Two layers of one size may join the same nodes.
      if (std::exchange(state->second.last_exit, arc) != arc) graph_.arcs.push_back(arc);
    }
  }

  FlowGraph finish() && {
    for (const auto& [weight, state] : front_)
      graph_.terminals.push_back({weight, weight == 0 ? 0 : enterable(weight)});
    graph_.add_loss_arcs(1);
    return std::move(graph_);
  }

 private:
  struct State {
    int node = 0;
    std::optional<FlowArc> last_exit{};  ///< The last arc that was made to leave the node.
  };

  /// A node of this weight that no arc leaves yet.
  int enterable(int weight) {
    const auto [entry, is_new] = front_.try_emplace(weight);
    State& state = entry->second;
    if (state.last_exit) graph_.arcs.push_back({state.node, graph_.nodes, FlowArc::skip});
    if (is_new || state.last_exit) state = {graph_.nodes++};
    return state.node;
  }

  int capacity_;
  FlowGraph graph_;
  std::map<int, State> front_{{0, {0}}};  ///< The latest node of each weight.
};

}  // namespace

std::optional<FlowGraph> dpflow_graph(std::span<const SizeGroup> groups, int capacity,
                                      LayerOrder order, std::size_t max_arcs, Budget& budget) {
  LayerBuilder builder(capacity);
  for (int step = 0; step < length(groups); ++step) {
    const int g = order == LayerOrder::decreasing ? step : length(groups) - 1 - step;
    const auto [size, demand] = groups[g];
    if (size == 0) continue;
    for (Count layers = std::min(demand, capacity / size); layers > 0; --layers) {
      builder.add_layer(g, static_cast<int>(size));
      if (builder.arcs() > max_arcs || budget.runs_out(50 * builder.width())) return std::nullopt;
    }
  }
  return std::move(builder).finish();
}

}  // namespace binflow
