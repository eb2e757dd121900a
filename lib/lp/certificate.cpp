#include "lib/lp/certificate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace binflow {
namespace {

/// The largest price at which no bin can collect more than Knapsack::max_value.
std::int64_t price_limit(const ReducedProblem& problem) {
  std::int64_t room = problem.max_room();
  std::int64_t items = 1;
  for (int g = length(problem.groups) - 1; g >= 0 && problem.groups[g].size <= room; --g) {
    const int copies = problem.copies_within(g, room);
    items += copies;
    room -= copies * problem.groups[g].size;
  }
  return Knapsack::max_value / items;
}

std::int64_t cost_weight_limit(const ReducedProblem& problem) {
  return problem.cost ? Knapsack::max_value / (problem.max_cost() + 1) : 0;
}

}  // namespace

Prices round_prices(const ReducedProblem& problem, std::span<const double> prices) {
  const auto usable = [&](int g) {
    const bool counts = problem.groups[g].demand > 0 && std::isfinite(prices[g]) &&
                        (problem.fill == Fill::exactly || prices[g] > 0);
    return counts ? prices[g] : 0.0;
  };
  double largest = 1;
  for (int g = 0; g < length(prices); ++g) largest = std::max(largest, std::abs(usable(g)));
  double scale = static_cast<double>(price_limit(problem)) / (2 * largest);
  Prices rounded;
  if (problem.cost) {
    scale = std::floor(std::min(scale, static_cast<double>(cost_weight_limit(problem)) / 2));
    rounded.cost_weight = static_cast<std::int64_t>(scale);
  }
  rounded.item.resize(prices.size());
  for (int g = 0; g < length(prices); ++g) {
    rounded.item[g] = static_cast<std::int64_t>(usable(g) * scale);
  }
  return rounded;
}

void Certificate::clamp(const Prices& prices) {
  const std::int64_t limit = price_limit(*problem_);
  prices_ = prices;
  prices_.item.resize(problem_->groups.size());
  for (std::int64_t& price : prices_.item) price = std::clamp(price, -limit, limit);
  prices_.cost_weight =
      std::clamp<std::int64_t>(prices_.cost_weight, 0, cost_weight_limit(*problem_));
}

void Certificate::list_items(const BinClass* admitting, int room) {
  items_.clear();
  for (int g = length(problem_->groups) - 1; g >= 0 && problem_->groups[g].size <= room; --g) {
    if (admitting != nullptr && admitting->admits[g] == 0) continue;
    if (const int copies = problem_->copies_within(g, room); copies > 0) {
      items_.push_back({g, static_cast<int>(problem_->groups[g].size), copies, prices_.item[g]});
    }
  }
}

const Knapsack& Certificate::own_table(const BinClass& bin_class) {
  list_items(&bin_class, bin_class.room());
  own_.solve(items_, bin_class.room(), problem_->fill);
  return own_;
}

std::optional<Certificate::Optimum> Certificate::best_in(const Knapsack& table,
                                                         const BinClass& bin_class) const {
  int best_load = -1;
  std::int64_t best = std::numeric_limits<std::int64_t>::min();
  for (const auto& [low, high, cost] : bin_class.loads) {
    for (int load = high; load >= (problem_->fill == Fill::exactly ? low : high); --load) {
      const std::int64_t net = table.value(load) - prices_.cost_weight * cost;
      if (net > best && table.reaches(load)) {
        best = net;
        best_load = load;
      }
    }
  }
  if (best_load < 0) return std::nullopt;
  return Optimum{best, table.best_pattern(best_load)};
}

void Certificate::evaluate(const ReducedProblem& problem, const Prices& prices) {
  problem_ = &problem;
  clamp(prices);
  list_items(nullptr, problem.max_room());
  shared_.solve(items_, problem.max_room(), problem.fill);

  total_price_ = 0;
  for (int g = 0; g < length(problem.groups); ++g) {
    total_price_ += Wide{prices_.item[g]} * problem.groups[g].demand;
  }
  collected_ = 0;
  bool unfillable = false;
  optima_.clear();
  for (const BinClass& bin_class : problem.classes) {
    std::optional<Optimum> optimum = best_in(shared_, bin_class);
    const bool barred = optimum && !problem.offers(bin_class, optimum->pattern);
    if (barred) optimum = best_in(own_table(bin_class), bin_class);
    unfillable = unfillable || (!optimum && bin_class.bins > 0);
    optima_.push_back(std::move(optimum).value_or(Optimum{}));
    optima_.back().needs_own_table = barred;
    collected_ += Wide{optima_.back().value} * bin_class.bins;
  }
  const Wide allowance = problem.cost ? Wide{prices_.cost_weight} * problem.cost->at_most : 0;
  gap_ = unfillable ? -1 : collected_ + allowance - total_price_;
}

std::int64_t Certificate::cost_bound() const {
  if (prices_.cost_weight == 0) return 0;
  const Wide bound = divide_up<Wide>(total_price_ - collected_, prices_.cost_weight);
  return static_cast<std::int64_t>(std::clamp<Wide>(bound, 0, Knapsack::max_value));
}

const ClassDeductions& Certificate::deduce(int bin_class) {
  const BinClass& bins = problem_->classes[bin_class];
  const Optimum& optimum = optima_[bin_class];
  deductions_.barred.clear();
  deductions_.required.clear();
  // No contents are worth less than this floor, net of their cost.
  const auto least =
      static_cast<std::int64_t>(std::max<Wide>(optimum.value - gap_, -2 * Knapsack::max_value));
  if (problem_->fill == Fill::at_most && !problem_->cost && least <= 0) {
    deductions_.loads = bins.loads;
    return deductions_;
  }
  const Knapsack& table = optimum.needs_own_table ? own_table(bins) : shared_;
  keep_loads(table, bins, least);
  bar_groups(table, bins);
  if (bins.bins == 1) require_groups(bins, optimum.pattern);
  return deductions_;
}

void Certificate::keep_loads(const Knapsack& table, const BinClass& bin_class, std::int64_t least) {
  std::vector<LoadSpan>& kept = deductions_.loads;
  kept.clear();
  targets_.clear();
  for (const auto& [low, high, cost] : bin_class.loads) {
    const std::int64_t needed = std::max(least + prices_.cost_weight * cost, -Knapsack::max_value);
    if (problem_->fill == Fill::at_most) {
      if (table.value(high) < needed) continue;
      kept.push_back({table.first_worth(needed, low, high), high, cost});
      targets_.push_back({high, needed});
      continue;
    }
    for (int load = low; load <= high; ++load) {
      if (table.value(load) < needed) continue;
      if (kept.empty() || load == low || kept.back().high != load - 1) {
        kept.push_back({load, load, cost});
      }
      kept.back().high = load;
      targets_.push_back({load, needed});
    }
  }
}

// The table may count the forced item once more, which can only overrate the contents.
void Certificate::bar_groups(const Knapsack& table, const BinClass& bin_class) {
  items_.clear();
  for (int g = length(problem_->groups) - 1; g >= 0; --g) {
    if (bin_class.admits[g] == 0 || problem_->groups[g].demand == 0) continue;
    const Size size = problem_->groups[g].size;
    const std::int64_t price = prices_.item[g];
    const bool may_enter = std::any_of(targets_.rbegin(), targets_.rend(), [&](const Target& t) {
      return size <= t.load && price + table.value(t.load - size) >= t.needed;
    });
    if (may_enter) {
      const int copies = problem_->copies_within(g, bin_class.room());
      items_.push_back({g, static_cast<int>(size), copies, price});
    } else {
      deductions_.barred.push_back(g);
    }
  }
}

// Each test is a knapsack of its own over the items that were not barred. With many of those, some
// other contents are nearly always good enough, so the test is not made.
void Certificate::require_groups(const BinClass& bin_class, const Pattern& best) {
  constexpr int most_rivals = 24;
  if (length(items_) > most_rivals) return;
  for (KnapsackItem& item : items_) {
    if (copies_in(best, item.group) != problem_->groups[item.group].demand) continue;
    if (problem_->fill == Fill::at_most && item.price <= gap_) continue;
    --item.copies;
    own_.solve(items_, bin_class.room(), problem_->fill);
    ++item.copies;
    const bool can_do_without = std::any_of(targets_.begin(), targets_.end(), [&](const Target& t) {
      return own_.value(t.load) >= t.needed;
    });
    if (!can_do_without) deductions_.required.push_back(item.group);
  }
}

}  // namespace binflow
