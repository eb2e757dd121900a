// A graph's flow LP written over its paths, which a longest-path search prices in as they are
// needed. Every flow is a sum of paths, so the optimum is that of flow_lp.cpp (Cambazard and
// O'Sullivan, section 3) at every node. But there is no row for a vertex, and those rows are what
// makes that LP degenerate.

#include <algorithm>
#include <limits>

#include "lib/relaxation/relaxation_lp.hpp"

namespace binflow {
namespace {

constexpr double unreached = -std::numeric_limits<double>::infinity();
constexpr int none = -1;

class PathLp final : public RelaxationLp {
 public:
  explicit PathLp(FlowGraph graph) : graph_(std::move(graph)) { graph_.sort_topologically(); }

 private:
  /// The best way from the source to a node, or from a node into a bin.
  struct Way {
    double gain = unreached;
    int arc = none;        ///< The way's arc at this node, as a position among the open ones.
    int bin_class = none;  ///< The class of the bin, if the way into it has no arc.
    int weight = 0;        ///< The weight of such a way, which includes any loss.
  };

  /// A column that is a path, with the class that it is for.
  struct Path {
    int bin_class = none;
    Size weight = 0;
    Pattern pattern;
  };

  void load(const Problem& problem, const FractionalPacking& start) override {
    open_.clear();
    std::ranges::copy_if(graph_.arcs, std::back_inserter(open_),
                         [&](const FlowArc& arc) { return is_open(arc, problem); });
    for (PatternUse use : start) {
      trim(problem, use);
      add({use.bin_class, problem.weight_of(use.pattern), std::move(use.pattern)});
    }
  }

  /// Adds the best path into each class, and the best one through each group.
  bool add_own_columns(const Problem& problem, Budget& budget) override {
    prices_.resize(problem.groups.size());
    for (int g = 0; g < length(prices_); ++g) prices_[g] = master().price_of(g);
    find_ways_in();
    out_.assign(graph_.nodes, {});
    std::vector<Path> paths;
    for (int k = 0; k < length(problem.classes); ++k) {
      if (const Terminal* const end = open_exits(problem, k))
        paths.push_back({k, end->weight, path_to(end->node)});
    }
    for (const int arc : find_ways_out()) {
      if (arc != none) paths.push_back(path_through(arc));
    }
    budget.spend(10 * std::ssize(open_) +
                 std::ssize(problem.classes) * std::ssize(graph_.terminals));
    if (!paths.empty()) master_.thin_out();
    bool added = false;
    for (Path& path : paths) added = add(std::move(path)) || added;
    return added;
  }

  bool add(Path path) {
    Column column{.pattern = std::move(path.pattern), .weight = path.weight, .is_path = true};
    return !column.pattern.empty() && master_.add(path.bin_class, std::move(column));
  }

  [[nodiscard]] double price_of(const FlowArc& arc) const {
    return arc.group < 0 ? 0 : prices_[arc.group];
  }

  void find_ways_in() {
    in_.assign(graph_.nodes, {});
    in_[0].gain = 0;
    for (int a = 0; a < length(open_); ++a) {
      const double gain = in_[open_[a].tail].gain + price_of(open_[a]);
      if (gain > in_[open_[a].head].gain) in_[open_[a].head] = {gain, a};
    }
  }

  /// Lets paths end in a class. Returns where its best one does, if that gains.
  const Terminal* open_exits(const Problem& problem, int bin_class) {
    const Terminal* best = nullptr;
    double best_gain = tuning::lp_dual_tolerance;
    auto terminal = graph_.terminals.begin() + 1;
    for (const LoadSpan& span : problem.classes[bin_class].loads) {
      const double threshold = master().threshold(bin_class, span.high);
      for (; terminal != graph_.terminals.end() && terminal->weight <= span.high; ++terminal) {
        if (problem.fill == Fill::exactly && terminal->weight < span.low) continue;
        const int node = terminal->node;
        if (-threshold > out_[node].gain)
          out_[node] = {-threshold, none, bin_class, terminal->weight};
        if (in_[node].gain - threshold <= best_gain) continue;
        best_gain = in_[node].gain - threshold;
        best = &*terminal;
      }
    }
    return best;
  }

  /// Returns for each group its arc on the best path, if that gains.
  std::vector<int> find_ways_out() {
    std::vector<int> best(prices_.size(), none);
    std::vector<double> best_gain(prices_.size(), tuning::lp_dual_tolerance);
    for (int a = length(open_) - 1; a >= 0; --a) {
      const auto [tail, head, group] = open_[a];
      const double gain = price_of(open_[a]) + out_[head].gain;
      if (gain > out_[tail].gain) out_[tail] = {gain, a};
      if (group < 0 || in_[tail].gain + gain <= best_gain[group]) continue;
      best_gain[group] = in_[tail].gain + gain;
      best[group] = a;
    }
    return best;
  }

  [[nodiscard]] Pattern path_to(int node) const {
    Pattern pattern;
    for (int a = in_[node].arc; a != none; a = in_[open_[a].tail].arc) {
      if (open_[a].group >= 0) add_copies(pattern, open_[a].group, 1);
    }
    return pattern;
  }

  [[nodiscard]] Path path_through(int arc) const {
    Pattern pattern = path_to(open_[arc].tail);
    int node = none;
    for (int a = arc; a != none; a = out_[node].arc) {
      if (open_[a].group >= 0) add_copies(pattern, open_[a].group, 1);
      node = open_[a].head;
    }
    return {out_[node].bin_class, out_[node].weight, std::move(pattern)};
  }

  FlowGraph graph_;
  std::vector<FlowArc> open_;  ///< The arcs of the groups that are left, in the graph's order.
  std::vector<double> prices_;
  std::vector<Way> in_;
  std::vector<Way> out_;
};

}  // namespace

std::unique_ptr<RelaxationLp> make_path_lp(FlowGraph graph) {
  return std::make_unique<PathLp>(std::move(graph));
}

}  // namespace binflow
