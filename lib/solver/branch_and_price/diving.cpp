// Diving with limited discrepancy (Joncour, Michel, Sadykov, Sverdlov and Vanderbeck). A dive fixes
// patterns of the LP's solution and generates columns for what is left. On the way back it tries
// other patterns, barring the earlier ones, a limited number of times per path.
//
// Large demands lose their bulk in the first step, so a dive searches only the remainder.

#include <algorithm>
#include <deque>
#include <random>

#include "lib/solver/branch_and_price/tree_heuristics.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

class Dive {
 public:
  Dive(NodeSolver& lp, const DiveSettings& settings)
      : lp_(lp), settings_(settings), random_(mix(settings.seed, settings.attempt)) {}

  void run(const Subproblem& root, const FractionalPacking& fractional) {
    descend(root, fractional, settings_.discrepancies);
    while (!path_.empty() && !is_over()) {
      Level& level = path_.back();
      std::optional<Subproblem> child = next_child(level);
      if (!child) {
        ascend();
        continue;
      }
      NodeLp result = lp_.solve(*child, settings_.target, level.fractional);
      if (result.outcome == NodeLp::Outcome::solved) {
        if (level.tries_batch) level.batch = 0;
        descend(std::move(*child), std::move(result.fractional), level.discrepancies--);
      } else if (!level.tries_batch) {
        ++level.refusals;
      }
    }
  }

 private:
  /// A node on the dive's path. Its children fix the bulk, then batches, then single patterns.
  struct Level {
    Subproblem node;
    FractionalPacking fractional;
    int discrepancies = 0;
    int batch = 0;
    std::size_t barred_before = 0;
    int refusals = 0;
    bool tried_bulk = false;
    bool tries_batch = false;
    int next_use = 0;
  };

  void descend(Subproblem node, FractionalPacking fractional, int discrepancies) {
    round_down(lp_, node, fractional);
    rank(fractional);
    // A path that outgrows its memory forgets the way back to its top.
    const std::size_t bytes = sizeof(PatternUse) * (lp_.types().count() + 1);
    if (path_.size() * bytes > Budget::memory) path_.pop_front();
    const int batch = batch_size(fractional);
    path_.push_back({std::move(node), std::move(fractional), discrepancies, batch, barred_.size()});
  }

  void ascend() {
    const auto is_small = [&](const Level& level) {
      return settings_.target - level.node.fixed_bins() <= tuning::dive_rescue_bins;
    };
    if (!work_limit_ && settings_.rescue && is_small(path_.back()))
      settings_.rescue(std::ranges::find_if(path_, is_small)->node);
    barred_.resize(path_.back().barred_before);
    path_.pop_back();
    if (!work_limit_) work_limit_ = lp_.work() + settings_.max_work;
  }

  std::optional<Subproblem> next_child(Level& level) {
    const auto& [node, fractional] = std::tie(level.node, level.fractional);
    if (level.discrepancies < 0 || level.refusals == tuning::dive_refusals) return std::nullopt;
    if (!std::exchange(level.tried_bulk, true)) {
      Subproblem bulk = without_bulk(node, fractional);
      if (bulk.fixed_bins() > node.fixed_bins()) return bulk;
    }
    // Fixing many patterns at once saves LP solves. If that goes too far, fewer are tried.
    level.tries_batch = level.batch > 1;
    if (level.tries_batch) {
      Subproblem child = with_first(
          node, fractional, std::exchange(level.batch, level.batch / tuning::dive_batch_shrink));
      // If all patterns are barred, the child would be the node itself, and so on for ever.
      if (child.fixed_bins() > node.fixed_bins()) return child;
      level.tries_batch = false;
    }
    while (level.next_use < length(fractional)) {
      if (level.next_use > 0) barred_.push_back(fractional[level.next_use - 1].pattern);
      const PatternUse& use = fractional[level.next_use++];
      if (is_barred(use.pattern)) continue;
      Subproblem child = node;
      if (child.fix(use.pattern, stride(use), use.bin_class) > 0) return child;
    }
    return std::nullopt;
  }

  /// The bins that one step fixes of a pattern. Halving keeps the path short for any demand.
  static Count stride(const PatternUse& use) {
    return std::max<Count>(1, whole_part(use.amount) / 2);
  }

  [[nodiscard]] bool is_over() const {
    return lp_.best().upper() <= settings_.target || lp_.best().should_stop() ||
           (work_limit_ && lp_.work() > *work_limit_);
  }

  [[nodiscard]] bool is_barred(const Pattern& pattern) const {
    return std::ranges::find(barred_, pattern) != barred_.end();
  }

  /// Patterns come first for their amounts, and for holding a large item.
  void rank(FractionalPacking& fractional) {
    std::vector<std::pair<double, int>> scores;
    for (int u = 0; u < length(fractional); ++u) {
      const double noise = settings_.attempt > 0
                               ? static_cast<double>(random_() % 1000) / tuning::dive_noise_divisor
                               : 0;
      Size largest = 0;
      for (const PatternEntry& e : fractional[u].pattern)
        largest = std::max(largest, lp_.types()[e.group].size);
      const double bias = tuning::dive_size_weight * static_cast<double>(largest) /
                          static_cast<double>(lp_.types().presolved().surrogate.capacity);
      scores.emplace_back(-std::min(fractional[u].amount, 1.0) - noise - bias, u);
    }
    std::ranges::sort(scores);
    FractionalPacking ranked;
    for (const auto& [score, u] : scores) ranked.push_back(std::move(fractional[u]));
    fractional = std::move(ranked);
  }

  /// Fixes all but the last few bins of each pattern. Those leave the remainder some freedom.
  [[nodiscard]] Subproblem without_bulk(Subproblem node,
                                        const FractionalPacking& fractional) const {
    double largest = 0;
    for (const PatternUse& use : fractional) largest = std::max(largest, use.amount);
    const Count kept = 1 + settings_.attempt % tuning::dive_bulk_choices +
                       whole_part(largest * tuning::dive_bulk_error);
    for (const PatternUse& use : fractional)
      node.fix(use.pattern, whole_part(use.amount) - kept, use.bin_class);
    return node;
  }

  [[nodiscard]] int batch_size(const FractionalPacking& fractional) const {
    const auto is_likely = [](const PatternUse& use) {
      return use.amount > tuning::dive_likely_amount;
    };
    const auto likely = static_cast<int>(std::ranges::count_if(fractional, is_likely));
    return std::max(likely, length(fractional) / tuning::dive_batch_parts) /
           (1 + settings_.attempt % tuning::dive_batch_choices);
  }

  /// Fixes up to `many` patterns, passing over those whose pieces have gone.
  [[nodiscard]] Subproblem with_first(Subproblem node, const FractionalPacking& fractional,
                                      int many) const {
    for (auto use = fractional.begin(); use != fractional.end() && many > 0; ++use) {
      const auto is_there = [&](const PatternEntry& e) { return e.copies <= node.demand(e.group); };
      if (is_barred(use->pattern) || !std::ranges::all_of(use->pattern, is_there)) continue;
      node.fix(use->pattern, stride(*use), use->bin_class);
      --many;
    }
    return node;
  }

  NodeSolver& lp_;
  const DiveSettings& settings_;
  std::mt19937_64 random_;
  std::deque<Level> path_;
  std::vector<Pattern> barred_;
  std::optional<std::int64_t> work_limit_;  ///< Set when the first descent ends.
};

}  // namespace

void dive(NodeSolver& lp, const Subproblem& node, const FractionalPacking& fractional,
          const DiveSettings& settings) {
  Dive(lp, settings).run(node, fractional);
}

}  // namespace binflow
