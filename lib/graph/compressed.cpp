// The paper's Algorithm 1 builds the Step-3 graph by memoised recursion over the states (space
// used, item, copies used). Here the same states are listed level by level and then labelled
// backwards, which needs no deep stack, and keeps the space vectors of two levels only.

#include "lib/graph/compressed.hpp"

#include <boost/dynamic_bitset.hpp>
#include <tuple>

#include "lib/graph/label_set.hpp"
#include "lib/support/bundles.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

constexpr int none = -1;
using Label = std::vector<Size>;
using Labels = LabelSet<Size>;

/// A level offers one more copy of an item. The last level has no item, and holds only the full
/// bin.
struct Level {
  int item = none;
  int next_item_level = 0;
  /// For each state, the state that skipping the item leads to, and the one that taking it does.
  std::vector<std::pair<int, int>> moves{};
};

/// Numbers the nodes by label, which is a topological order since labels only grow along arcs.
FlowGraph in_label_order(const Labels& labels, std::vector<FlowArc> arcs) {
  std::vector<int> order(labels.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](int a, int b) {
    return std::ranges::lexicographical_compare(labels[a], labels[b]);
  });
  std::vector<int> rank(labels.size());
  for (int position = 0; const int node : order) rank[node] = position++;
  for (FlowArc& arc : arcs) arc = {rank[arc.tail], rank[arc.head], arc.group};
  tidy(arcs);
  return {labels.size(), std::move(arcs), {}};
}

class Builder {
 public:
  Builder(std::span<const Item> items, std::span<const Size> capacity, std::size_t max_arcs,
          const Budget::Signal& interrupt)
      : items_(items), capacity_(capacity), max_arcs_(max_arcs), budget_(interrupt) {}

  std::optional<CompressedGraph> build() {
    if (budget_.is_spent() || !list_levels()) return std::nullopt;
    list_lifts();
    if (!list_states()) return std::nullopt;
    const std::optional<FlowGraph> step_3 = label_from_target();
    if (!step_3) return std::nullopt;
    const GraphSize before{step_3->nodes + std::size_t{1}, step_3->arcs.size() + step_3->nodes - 1};
    FlowGraph graph = label_from_source(*step_3);
    const int target = graph.nodes++;
    for (int node = 1; node < target; ++node) graph.arcs.push_back({node, target, FlowArc::loss});
    const Size room = std::min<Size>(capacity_.front(), std::numeric_limits<int>::max());
    graph.terminals = {{0, 0}, {static_cast<int>(room), target}};
    return CompressedGraph{std::move(graph), before};
  }

 private:
  /// Pays for one state.
  [[nodiscard]] bool runs_out() { return budget_.runs_out(100 + 10 * std::ssize(capacity_)); }

  /// The items go by decreasing sum of their shares of the capacities.
  bool list_levels() {
    std::vector<std::tuple<double, int, Count>> order;
    for (int i = 0; i < length(items_); ++i) {
      double shares = 0;
      const Count copies = copies_that_fit(items_[i].size, capacity_, items_[i].demand);
      for (std::size_t d = 0; d < capacity_.size(); ++d) {
        const Size size = items_[i].size[d];
        shares += static_cast<double>(size) / static_cast<double>(std::max<Size>(capacity_[d], 1));
      }
      if (shares > 0 && copies > 0) order.emplace_back(-shares, i, copies);
    }
    std::ranges::sort(order);
    for (const auto& [shares, item, copies] : order) {
      if (levels_.size() + copies > max_arcs_) return false;
      levels_.insert(levels_.end(), copies, {item, length(levels_) + static_cast<int>(copies)});
    }
    levels_.emplace_back();
    return true;
  }

  /// For each level and dimension, the amounts of used space from which the items to come can fill
  /// that dimension exactly. A dimension for which that would take much memory is not lifted.
  void list_lifts() {
    const Size most_bits = tuning::graph_lift_bits / length(levels_) / length(capacity_);
    lifts_.resize(capacity_.size());
    for (std::size_t d = 0; d < capacity_.size(); ++d) {
      if (capacity_[d] >= most_bits) continue;
      std::vector<boost::dynamic_bitset<>>& starts = lifts_[d];
      starts.resize(levels_.size());
      starts.back().resize(capacity_[d] + 1);
      starts.back().set(capacity_[d]);
      for (int l = length(levels_) - 2; l >= 0; --l) {
        starts[l] = starts[l + 1] >> items_[levels_[l].item].size[d];
        starts[l] |= starts[levels_[l].next_item_level];
      }
    }
  }

  /// Counts as used the space that the items to come cannot use anyway, so that more states meet.
  const Label& lifted(Label& used, int level) const {
    for (std::size_t d = 0; d < used.size(); ++d) {
      if (levels_[level].item == none) used[d] = capacity_[d];
      if (lifts_[d].empty() || lifts_[d][level][used[d]]) continue;
      used[d] = static_cast<Size>(lifts_[d][level].find_next(used[d]));
    }
    return used;
  }

  bool list_states() {
    const std::size_t dimensions = capacity_.size();
    Label used(dimensions);
    Labels states(dimensions);
    Labels next_item(dimensions);
    states.number(lifted(used, 0));
    std::size_t listed = 0;
    for (int l = 0; l + 1 < length(levels_); ++l) {
      listed += states.size();
      if (listed > tuning::graph_states_per_arc * max_arcs_ ||
          states.size() * dimensions > tuning::graph_level_sizes_per_arc * max_arcs_)
        return false;
      Level& level = levels_[l];
      const bool is_last_copy = level.next_item_level == l + 1;
      Labels next_copy(dimensions);
      Labels& after_taking = is_last_copy ? next_item : next_copy;
      for (int s = 0; s < states.size(); ++s) {
        if (runs_out()) return false;
        used.assign(states[s].begin(), states[s].end());
        const int skip = next_item.number(lifted(used, level.next_item_level));
        bool fits = true;
        for (std::size_t d = 0; d < dimensions; ++d) {
          used[d] = states[s][d] + items_[level.item].size[d];
          fits = fits && used[d] <= capacity_[d];
        }
        level.moves.emplace_back(skip, fits ? after_taking.number(lifted(used, l + 1)) : none);
      }
      states = std::exchange(after_taking, Labels(dimensions));
    }
    return true;
  }

  /// The main compression: a state's label is the most space that may be used on reaching it.
  [[nodiscard]] std::optional<FlowGraph> label_from_target() {
    Labels labels(capacity_.size());
    std::vector<FlowArc> arcs;
    std::vector<int> next_level{labels.number(capacity_)};
    std::vector<int> next_item;
    Label label;
    for (int l = length(levels_) - 2; l >= 0; --l) {
      const Level& level = levels_[l];
      if (level.next_item_level == l + 1) next_item = next_level;
      std::vector<int> nodes;
      for (const auto& [skip, take] : level.moves) {
        if (runs_out()) return std::nullopt;
        nodes.push_back(next_item[skip]);
        if (take == none) continue;
        label.assign(labels[next_item[skip]].begin(), labels[next_item[skip]].end());
        for (std::size_t d = 0; d < label.size(); ++d)
          label[d] = std::min(label[d], labels[next_level[take]][d] - items_[level.item].size[d]);
        nodes.back() = labels.number(label);
        arcs.push_back({nodes.back(), next_level[take], level.item});
        if (nodes.back() != next_item[skip])
          arcs.push_back({nodes.back(), next_item[skip], FlowArc::loss});
      }
      next_level = std::move(nodes);
      if (arcs.size() > 2 * max_arcs_) tidy(arcs);
      if (arcs.size() > 2 * max_arcs_ ||
          labels.size() * capacity_.size() > tuning::graph_label_sizes_per_arc * max_arcs_)
        return std::nullopt;
    }
    FlowGraph graph = in_label_order(labels, std::move(arcs));
    if (graph.arcs.size() > max_arcs_) return std::nullopt;
    return graph;
  }

  /// The last compression: a node's label is the most space that a path to it uses.
  [[nodiscard]] FlowGraph label_from_source(const FlowGraph& graph) const {
    const std::size_t dimensions = capacity_.size();
    std::vector<Size> used(graph.nodes * dimensions);
    for (const auto& [tail, head, item] : graph.arcs) {
      for (std::size_t d = 0; d < dimensions; ++d) {
        const Size reach = used[tail * dimensions + d] + (item >= 0 ? items_[item].size[d] : 0);
        used[head * dimensions + d] = std::max(used[head * dimensions + d], reach);
      }
    }
    Labels labels(dimensions);
    const auto number = [&](int node) {
      return labels.number(std::span(used).subspan(node * dimensions, dimensions));
    };
    number(0);
    std::vector<FlowArc> arcs = graph.arcs;
    for (FlowArc& arc : arcs) arc = {number(arc.tail), number(arc.head), arc.group};
    return in_label_order(labels, std::move(arcs));
  }

  std::span<const Item> items_;
  std::span<const Size> capacity_;
  std::size_t max_arcs_;
  Budget budget_;
  std::vector<Level> levels_;
  std::vector<std::vector<boost::dynamic_bitset<>>> lifts_;
};

}  // namespace

std::optional<CompressedGraph> compressed_graph(std::span<const Item> items,
                                                std::span<const Size> capacity,
                                                std::size_t max_arcs,
                                                const Budget::Signal& interrupt) {
  return Builder(items, capacity, max_arcs, interrupt).build();
}

std::optional<CompressedGraph> compressed_graph(const CuttingStock& problem, std::size_t max_arcs,
                                                const Budget::Signal& interrupt) {
  std::vector<Item> items;
  items.reserve(problem.groups.size());
  for (const auto& [size, demand] : problem.groups) items.push_back({{size}, demand});
  return compressed_graph(items, {&problem.capacity, 1}, max_arcs, interrupt);
}

}  // namespace binflow
