#include "lib/relaxation/certificate.hpp"

namespace binflow {
namespace {

/// The least that a bin costs once it holds something.
std::int64_t cost_of_use(const BinClass& bin_class, bool has_weightless_items) {
  const bool first_is_empty =
      bin_class.room() > 0 && bin_class.loads[0].high == 0 && !has_weightless_items;
  return bin_class.span_for(first_is_empty ? 1 : 0, Fill::at_most)->cost;
}

}  // namespace

void Certificate::evaluate(const Problem& problem, Prices prices, Budget& budget) {
  copies_ = problem.most_copies();
  add_up(problem, std::move(prices), budget);
}

void Certificate::evaluate(const Problem& problem, const Duals& duals, Budget& budget) {
  copies_ = problem.most_copies();
  add_up(problem, round_prices(problem, copies_, duals), budget);
}

void Certificate::add_up(const Problem& problem, Prices prices, Budget& budget) {
  problem_ = &problem;
  prices_ = std::move(prices);
  keep_in_range(problem, copies_, prices_);
  pricer_.price(problem, copies_, prices_, budget);

  surplus_ = 0;
  bool has_weightless_items = false;
  for (int g = 0; g < length(problem.groups); ++g) {
    const auto [size, demand] = problem.groups[g];
    surplus_ -= Wide{prices_.item[g]} * demand;
    has_weightless_items = has_weightless_items || (size == 0 && demand > 0);
  }
  for (int t = 0; t < length(problem.side_rows); ++t) {
    const std::int64_t price = prices_.side_row[t];
    surplus_ -= Wide{price} * (price > 0 ? problem.side_rows[t].least : problem.side_rows[t].most);
  }
  is_unfillable_ = false;
  bought_.clear();
  for (int k = 0; k < length(problem.classes); ++k) {
    const BinClass& bin_class = problem.classes[k];
    const std::optional<std::int64_t>& value = pricer_.result(k).value;
    const Count used = problem.fill == Fill::exactly ? bin_class.bins : bin_class.least_bins;
    is_unfillable_ = is_unfillable_ || (!value && used > 0);
    if (!value) continue;
    surplus_ += Wide{*value} * (*value > 0 ? bin_class.bins : used);
    if (*value <= 0 || !problem.cost || problem.fill == Fill::exactly) continue;
    if (const std::int64_t cost = cost_of_use(bin_class, has_weightless_items); cost > 0)
      bought_.push_back({*value, cost, bin_class.bins});
  }
}

bool Certificate::refutes(std::int64_t limit) const {
  Wide gap = surplus_ + Wide{prices_.cost_weight} * limit;
  for (const auto& [value, cost, bins] : bought_)
    gap -= Wide{value} * (bins - std::min(bins, limit / cost));
  return is_unfillable_ || limit < 0 || gap < 0;
}

std::int64_t Certificate::cost_bound() const {
  if (!problem_->cost) return 0;
  // A limit on waste says nothing of dearer packings.
  std::int64_t high = problem_->max_waste ? problem_->cost->at_most + 1 : count_range;
  std::int64_t low = 0;
  if (prices_.cost_weight > 0) {
    const Wide plain = divide_up<Wide>(-surplus_, prices_.cost_weight);
    low = static_cast<std::int64_t>(std::max<Wide>(0, std::min<Wide>(plain, high)));
  }
  // To refute a limit is to refute all below it.
  for (std::int64_t step = 1; low < high;) {
    const std::int64_t limit = low + std::min(step - 1, (high - low) / 2);
    if (refutes(limit)) {
      low = limit + 1;
      step = std::min(step, count_range / 2) * 2;
    } else {
      high = limit;
    }
  }
  return low;
}

std::int64_t Certificate::most_collected(int bin_class) const {
  const std::int64_t charge = prices_.charge(*problem_, problem_->classes[bin_class].loads[0]);
  return std::max<std::int64_t>(0, pricer_.result(bin_class).value.value_or(-charge) + charge);
}

Wide Certificate::least_value(int bin_class) const {
  return pricer_.result(bin_class).value.value_or(0) - gap();
}

}  // namespace binflow
