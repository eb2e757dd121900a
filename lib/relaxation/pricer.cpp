#include "lib/relaxation/pricer.hpp"

#include <utility>

namespace binflow {

bool Pricer::is_wider(int bin_class, int other) const {
  const auto volume = [&](int k) {
    return Wide{problem_->classes[k].room() + 1} * std::max<Count>(1, problem_->classes[k].bins);
  };
  return other < 0 || volume(bin_class) > volume(other);
}

/// A search can take exponential time, and filtering can make do with the table's bound. Exact
/// loads prune a search least.
PricingResult Pricer::search_briefly(int k, int batch, Budget& budget) {
  const std::int64_t work =
      problem_->fill == Fill::exactly ? tuning::pricing_exact_work : tuning::pricing_filter_work;
  return budget.lend(work, [&] { return search_.price(k, batch, found_, budget); });
}

PricingResult Pricer::price_by_table(int k, int batch, Budget& budget) {
  const BinClass& bin_class = problem_->classes[k];
  PricingResult result = table_.price(k, budget);
  if (!result.value || prices_->threshold.empty() || *result.value <= prices_->threshold[k])
    return result;
  if (problem_->offers(bin_class, *result.pattern) &&
      problem_->allows(bin_class, *result.pattern)) {
    if (result.pattern->empty()) return result;
    found_.push_back({k, *result.pattern});
    if (is_wider(k, wants_batch_)) wants_batch_ = k;
    return result;
  }
  return {std::min(result.value, search_briefly(k, batch, budget).value)};
}

void Pricer::price(const Problem& problem, std::span<const Count> copies, const Prices& prices,
                   Budget& budget) {
  problem_ = &problem;
  prices_ = &prices;
  results_.clear();
  found_.clear();
  wants_batch_ = -1;
  search_.load(problem, copies, prices);
  const int classes = length(problem.classes);
  if (purpose_ == Purpose::bounds) {
    const std::int64_t work =
        std::max(tuning::pricing_bound_work, tuning::pricing_bound_growth * budget.work());
    for (int k = 0; k < classes; ++k) {
      const bool is_searched = problem.classes[k].bins > 0 && !prices.threshold.empty();
      const auto search = [&] {
        return search_.price(k, tuning::pricing_batch / classes + 1, found_, budget);
      };
      results_.push_back(is_searched ? budget.lend(work, search) : PricingResult{2 * price_range});
    }
    return;
  }
  table_.load(problem, copies, prices, budget);
  int widest = -1;
  for (int k = 0; k < classes; ++k) {
    if (is_wider(k, widest)) widest = k;
  }
  for (int k = 0; k < classes; ++k) {
    results_.push_back(
        price_by_table(k, tuning::pricing_node_batch / (k == widest ? 1 : classes), budget));
  }
}

FractionalPacking Pricer::take_patterns(Budget& budget) {
  if (wants_batch_ >= 0 && problem_->fill == Fill::at_most && !problem_->has_rules()) {
    table_.diversify(wants_batch_, tuning::pricing_node_batch, found_, budget);
  } else if (wants_batch_ >= 0) {
    (void)search_briefly(wants_batch_, tuning::pricing_node_batch, budget);
  }
  return std::exchange(found_, {});
}

}  // namespace binflow
