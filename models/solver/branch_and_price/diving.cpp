#include "models/solver/branch_and_price/diving.hpp"

#include <algorithm>
#include <random>

#include "models/solver/branch_and_price/rounding.hpp"

namespace binflow {
namespace {

/// The children of one node that the LP may refute before the dive backs out of it.
constexpr int most_refusals = 4;

class Dive {
 public:
  Dive(ColumnGeneration& lp, const DiveSettings& settings)
      : lp_(lp), settings_(settings), random_(mix(settings.seed, settings.attempt)) {}

  void descend(const Subproblem& node, Plan plan, int discrepancies) {
    round_down(lp_, node, plan);
    rank(plan);
    const std::size_t barred_before = barred_.size();
    int refusals = 0;
    // Returns whether to try another child.
    const auto visit = [&](const Subproblem& child) {
      if (is_over()) return false;
      NodeLp result = lp_.solve(child, settings_.target, plan);
      if (result.outcome != NodeLp::Outcome::solved) return ++refusals < most_refusals;
      descend(child, std::move(result.plan), discrepancies);
      if (!work_limit_) work_limit_ = lp_.work() + settings_.max_work;
      return discrepancies-- > 0;
    };
    bool goes_on = true;
    if (const Subproblem bulk = without_bulk(node, plan); bulk.fixed_bins() > node.fixed_bins()) {
      goes_on = visit(bulk);
    }
    // Fixing many patterns at once saves LP solves. If that goes too far, a third as many are
    // tried.
    for (int many = batch_size(plan); goes_on && many > 1; many /= 3) {
      const int before = refusals;
      goes_on = visit(with_first(node, plan, many));
      if (std::exchange(refusals, before) == before) break;
    }
    for (auto use = plan.begin(); goes_on && use != plan.end(); ++use) {
      if (is_barred(use->pattern)) continue;
      Subproblem child = node;
      if (child.fix(use->pattern, 1, use->bin_class) > 0) goes_on = visit(child);
      barred_.push_back(use->pattern);
    }
    barred_.resize(barred_before);
  }

 private:
  [[nodiscard]] bool is_over() const {
    return lp_.best().upper() <= settings_.target || lp_.best().should_stop() ||
           (work_limit_ && lp_.work() > *work_limit_);
  }

  [[nodiscard]] bool is_barred(const Pattern& pattern) const {
    return std::find(barred_.begin(), barred_.end(), pattern) != barred_.end();
  }

  /// Patterns come first for their amounts, and for holding a large item.
  void rank(Plan& plan) {
    std::vector<std::pair<double, int>> scores;
    for (int u = 0; u < length(plan); ++u) {
      const double noise = settings_.attempt > 0 ? static_cast<double>(random_() % 1000) / 5000 : 0;
      Size largest = 0;
      for (const PatternEntry& e : plan[u].pattern)
        largest = std::max(largest, lp_.types()[e.group].size);
      const double bias = 0.5 * static_cast<double>(largest) /
                          static_cast<double>(lp_.types().grouped().surrogate.capacity);
      scores.emplace_back(-std::min(plan[u].amount, 1.0) - noise - bias, u);
    }
    std::sort(scores.begin(), scores.end());
    Plan ranked;
    for (const auto& [score, u] : scores) ranked.push_back(std::move(plan[u]));
    plan = std::move(ranked);
  }

  /// Fixes all but the last few bins of each pattern. Those leave the remainder some freedom.
  [[nodiscard]] Subproblem without_bulk(Subproblem node, const Plan& plan) const {
    double largest = 0;
    for (const Use& use : plan) largest = std::max(largest, use.amount);
    const Count kept = 1 + settings_.attempt % 4 + static_cast<Count>(largest * 1e-10);
    for (const Use& use : plan) node.fix(use.pattern, whole_part(use.amount) - kept, use.bin_class);
    return node;
  }

  [[nodiscard]] int batch_size(const Plan& plan) const {
    const auto is_likely = [](const Use& use) { return use.amount > 0.6; };
    const auto likely = static_cast<int>(std::count_if(plan.begin(), plan.end(), is_likely));
    return std::max(likely, length(plan) / 20) / (1 + settings_.attempt % 3);
  }

  /// Fixes up to `many` patterns, passing over those whose pieces have gone.
  [[nodiscard]] Subproblem with_first(Subproblem node, const Plan& plan, int many) const {
    for (auto use = plan.begin(); use != plan.end() && many > 0; ++use) {
      const auto is_there = [&](const PatternEntry& e) { return e.copies <= node.demand(e.group); };
      if (is_barred(use->pattern) ||
          !std::all_of(use->pattern.begin(), use->pattern.end(), is_there))
        continue;
      node.fix(use->pattern, 1, use->bin_class);
      --many;
    }
    return node;
  }

  ColumnGeneration& lp_;
  const DiveSettings& settings_;
  std::mt19937_64 random_;
  std::vector<Pattern> barred_;
  std::optional<std::int64_t> work_limit_;  ///< Set when the first descent ends.
};

}  // namespace

void dive(ColumnGeneration& lp, const Subproblem& node, const Plan& plan,
          const DiveSettings& settings) {
  Dive(lp, settings).descend(node, plan, settings.discrepancies);
}

}  // namespace binflow
