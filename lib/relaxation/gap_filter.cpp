#include "lib/relaxation/gap_filter.hpp"

namespace binflow {

const ClassDeductions& GapFilter::deduce(Certificate& certificate, int bin_class, Budget& budget) {
  certificate_ = &certificate;
  const Problem& problem = certificate.problem();
  const BinClass& bins = problem.classes[bin_class];
  deductions_.barred.clear();
  deductions_.required.clear();
  const auto least = static_cast<std::int64_t>(
      std::max<Wide>(certificate.least_value(bin_class), -2 * price_range));
  if (problem.fill == Fill::at_most && !problem.cost && least <= 0) {
    deductions_.loads = bins.loads;
    return deductions_;
  }
  const Values values = certificate.pricer().values_by_load(bin_class, budget);
  keep_loads(values, bins, least);
  bar_groups(values, bins);
  budget.spend(bins.room() + std::ssize(problem.groups) +
               std::ssize(targets_) * std::ssize(deductions_.barred));
  const std::optional<Pattern>& best = certificate.pricer().result(bin_class).pattern;
  if (bins.bins == 1 && best) require_groups(bins, *best, budget);
  return deductions_;
}

void GapFilter::keep_loads(Values values, const BinClass& bin_class, std::int64_t least) {
  const Problem& problem = certificate_->problem();
  std::vector<LoadSpan>& kept = deductions_.loads;
  kept.clear();
  targets_.clear();
  for (const LoadSpan& span : bin_class.loads) {
    const auto [low, high, cost, cost_class] = span;
    const std::int64_t needed =
        std::max(least + certificate_->prices().charge(problem, span), -price_range);
    if (problem.fill == Fill::at_most) {
      if (values[high] < needed) continue;
      const auto first = std::lower_bound(values.begin() + low, values.begin() + high, needed);
      kept.push_back({first - values.begin(), high, cost, cost_class});
      targets_.push_back({high, needed});
      continue;
    }
    for (Size load = low; load <= high; ++load) {
      if (values[load] < needed) continue;
      if (kept.empty() || load == low || kept.back().high != load - 1)
        kept.push_back({load, load, cost, cost_class});
      kept.back().high = load;
      targets_.push_back({load, needed});
    }
  }
}

// The table may count the forced item once more, which can only overrate the contents.
void GapFilter::bar_groups(Values values, const BinClass& bin_class) {
  const Problem& problem = certificate_->problem();
  items_.clear();
  for (int g = length(problem.groups) - 1; g >= 0; --g) {
    if (bin_class.admits[g] == 0 || problem.groups[g].demand == 0) continue;
    const Size size = problem.groups[g].size;
    const std::int64_t price = certificate_->prices().item[g];
    const bool may_enter = std::any_of(targets_.rbegin(), targets_.rend(), [&](const Target& t) {
      return size <= t.load && price + values[t.load - size] >= t.needed;
    });
    if (may_enter) {
      const auto copies = static_cast<int>(certificate_->most_copies()[g]);
      items_.push_back({g, static_cast<int>(size), copies, price});
    } else {
      deductions_.barred.push_back(g);
    }
  }
}

// Each test is a knapsack of its own over the items that were not barred.
void GapFilter::require_groups(const BinClass& bin_class, const Pattern& best, Budget& budget) {
  if (length(items_) > tuning::pricing_require_groups) return;
  const Problem& problem = certificate_->problem();
  for (KnapsackItem& item : items_) {
    if (copies_in(best, item.group) != problem.groups[item.group].demand) continue;
    if (problem.fill == Fill::at_most && item.price <= certificate_->gap()) continue;
    --item.copies;
    const std::int64_t work =
        table_.solve(items_, static_cast<int>(bin_class.room()), problem.fill);
    ++item.copies;
    const auto is_met = [&](const Target& t) { return table_.values()[t.load] >= t.needed; };
    if (std::ranges::none_of(targets_, is_met)) deductions_.required.push_back(item.group);
    if (budget.runs_out(work)) return;
  }
}

}  // namespace binflow
