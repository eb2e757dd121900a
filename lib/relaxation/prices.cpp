#include "lib/relaxation/prices.hpp"

#include <cmath>
#include <stdexcept>

namespace binflow {
namespace {

constexpr auto range = static_cast<double>(price_range);

Wide magnitude(std::int64_t value) {
  return value < 0 ? -Wide{value} : Wide{value};
}

double finite(double value) {
  return std::isfinite(value) ? value : 0;
}

void require_counts_in_range(const Problem& problem) {
  Wide pieces = 0;
  Wide bins = 0;
  for (const SizeGroup& group : problem.groups) pieces += group.demand;
  for (const BinClass& bin_class : problem.classes) bins += bin_class.bins;
  for (const SideRow& side_row : problem.side_rows)
    bins += magnitude(side_row.least) + magnitude(side_row.most);
  const Wide limit = problem.cost ? magnitude(problem.cost->at_most) : 0;
  if (std::max({pieces, bins, limit, Wide{problem.max_cost()}}) > count_range)
    throw std::logic_error("a problem is outside the range of the certificate's arithmetic");
}

}  // namespace

Prices round_prices(const Problem& problem, std::span<const Count> copies, const Duals& duals) {
  const auto usable = [&](int g) {
    const bool counts =
        problem.groups[g].demand > 0 && (problem.fill == Fill::exactly || duals.item[g] > 0);
    return counts ? finite(duals.item[g]) : 0.0;
  };
  const double dearest = std::max(1.0, static_cast<double>(problem.max_cost()));
  double largest = dearest;
  double all = 1;
  for (int g = 0; g < length(duals.item); ++g) {
    largest = std::max(largest, std::abs(usable(g)));
    all += std::abs(usable(g)) * static_cast<double>(std::max<Count>(copies[g], 1));
  }
  double charges = dearest;
  for (const double dual : duals.side_row) charges += std::abs(finite(dual));
  double scale = std::min({0x1p52 * (dearest / largest), range / 2 / all, range / 4 / charges});
  if (scale >= 1) scale = std::floor(scale);

  Prices prices;
  if (problem.cost && duals.weighs_costs) prices.cost_weight = static_cast<std::int64_t>(scale);
  const auto rounded = [&](double value) {
    return static_cast<std::int64_t>(std::clamp(finite(value * scale), -2 * range, 2 * range));
  };
  prices.item.resize(duals.item.size());
  for (int g = 0; g < length(duals.item); ++g) prices.item[g] = rounded(usable(g));
  for (const double dual : duals.side_row) prices.side_row.push_back(rounded(dual));
  for (const double dual : duals.threshold) prices.threshold.push_back(rounded(dual) + 1);
  return prices;
}

void keep_in_range(const Problem& problem, std::span<const Count> copies, Prices& prices) {
  require_counts_in_range(problem);
  prices.item.resize(problem.groups.size());
  prices.side_row.resize(problem.side_rows.size());
  if (!prices.threshold.empty()) prices.threshold.resize(problem.classes.size());
  prices.cost_weight = problem.cost ? std::max<std::int64_t>(prices.cost_weight, 0) : 0;
  Wide all = 0;
  for (int g = 0; g < length(prices.item); ++g) {
    std::int64_t& price = prices.item[g];
    if (problem.groups[g].demand == 0 || (problem.fill == Fill::at_most && price < 0)) price = 0;
    all += magnitude(price) * std::max<Count>(copies[g], 1);
  }
  Wide charges = Wide{prices.cost_weight} * std::max<std::int64_t>(problem.max_cost(), 1);
  for (const std::int64_t price : prices.side_row) charges += magnitude(price);

  // Division rounds toward 0, so the sums shrink at least as much.
  Wide divisor = 1;
  while (all > divisor * price_range || charges > divisor * (price_range / 2)) divisor *= 2;
  const auto shrink = [&](std::int64_t& value) {
    value = static_cast<std::int64_t>(value / divisor);
  };
  if (divisor > 1) {
    shrink(prices.cost_weight);
    for (auto* list : {&prices.item, &prices.side_row, &prices.threshold})
      std::for_each(list->begin(), list->end(), shrink);
  }
  for (std::int64_t& threshold : prices.threshold)
    threshold = std::clamp(threshold, -2 * price_range, 2 * price_range);
}

}  // namespace binflow
