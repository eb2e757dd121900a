#include "lib/relaxation/table_pricer.hpp"

#include "lib/support/parameters.hpp"

namespace binflow {

void TablePricer::list_items(const BinClass* admitting, Size room) {
  items_.clear();
  for (int g = length(copies_) - 1; g >= 0; --g) {
    const Size size = problem_->groups[g].size;
    if (copies_[g] == 0 || size > room || (admitting != nullptr && admitting->admits[g] == 0))
      continue;
    items_.push_back({g, static_cast<int>(size), static_cast<int>(copies_[g]), prices_->item[g]});
  }
}

void TablePricer::load(const Problem& problem, std::span<const Count> copies, const Prices& prices,
                       Budget& budget) {
  problem_ = &problem;
  copies_ = copies;
  prices_ = &prices;
  const Size room = problem.max_room();
  list_items(nullptr, room);
  budget.spend(shared_.solve(items_, static_cast<int>(room), problem.fill));
  needs_own_table_.assign(problem.classes.size(), 0);
}

template <class Visit>
auto TablePricer::with_own_table(const BinClass& bin_class, Budget& budget, Visit visit) {
  const auto room = static_cast<int>(bin_class.room());
  list_items(&bin_class, room);
  if (!problem_->colours.empty()) {
    // An item with several new colours is charged for the first alone.
    for (KnapsackItem& item : items_) {
      const std::vector<int>& colours = problem_->colours[item.group];
      const auto is_held = [&](int colour) { return bin_class.holds_colour(colour); };
      const auto added = std::ranges::find_if_not(colours, is_held);
      if (added != colours.end()) item.colour = *added;
    }
    if (const auto work = coloured_.solve(items_, bin_class.spare_colours, room, problem_->fill)) {
      budget.spend(*work);
      return visit(coloured_);
    }
  }
  budget.spend(own_.solve(items_, room, problem_->fill));
  return visit(own_);
}

template <class Table>
PricingResult TablePricer::best_in(const Table& table, const BinClass& bin_class) const {
  const std::span<const std::int64_t> values = table.values();
  PricingResult best;
  Size best_load = 0;
  for (const LoadSpan& span : bin_class.loads) {
    const std::int64_t charge = prices_->charge(*problem_, span);
    const Size lowest = problem_->fill == Fill::exactly ? span.low : span.high;
    for (Size load = span.high; load >= lowest; --load) {
      if (!is_reached(values[load]) || best.value >= values[load] - charge) continue;
      best.value = values[load] - charge;
      best_load = load;
    }
  }
  if (best.value) best.pattern = table.best_pattern(static_cast<int>(best_load));
  return best;
}

PricingResult TablePricer::price(int k, Budget& budget) {
  const BinClass& bin_class = problem_->classes[k];
  PricingResult best = best_in(shared_, bin_class);
  const bool serves =
      !best.pattern || (problem_->offers(bin_class, *best.pattern) &&
                        (problem_->colours.empty() || problem_->allows(bin_class, *best.pattern)));
  if (serves || budget.runs_out(0)) return best;
  needs_own_table_[k] = 1;
  return with_own_table(bin_class, budget,
                        [&](const auto& table) { return best_in(table, bin_class); });
}

std::span<const std::int64_t> TablePricer::values(int k, Budget& budget) {
  if (needs_own_table_[k] == 0 || budget.runs_out(0)) return shared_.values();
  return with_own_table(problem_->classes[k], budget,
                        [](const auto& table) { return table.values(); });
}

FractionalPacking TablePricer::candidates(const Knapsack& table, int k, Budget& budget) const {
  const BinClass& bin_class = problem_->classes[k];
  FractionalPacking better;
  for (Pattern& pattern : table.best_by_last_item(static_cast<int>(bin_class.room()))) {
    const LoadSpan& span = *bin_class.span_for(problem_->weight_of(pattern), Fill::at_most);
    std::int64_t gain = -prices_->charge(*problem_, span) - prices_->threshold[k];
    for (const auto& [group, copies] : pattern) gain += copies * prices_->item[group];
    if (gain > 0 && problem_->offers(bin_class, pattern))
      better.push_back({k, std::move(pattern), static_cast<double>(gain)});
    budget.spend(std::ssize(copies_));
  }
  std::ranges::stable_sort(better, std::greater{}, &PatternUse::amount);
  return better;
}

// The best patterns tend to share their small items, so a group that has been used often enough
// leaves the table for the next pass.
void TablePricer::diversify(int k, int most, FractionalPacking& found, Budget& budget) {
  const BinClass& bin_class = problem_->classes[k];
  std::vector<int> uses(copies_.size());
  const auto is_spent = [&](const auto& entry) {
    return uses[entry.group] >= tuning::pricing_table_uses;
  };
  for (int pass = 0; pass < tuning::pricing_table_passes && most > 0 && !budget.runs_out(0);
       ++pass) {
    const bool is_shared = pass == 0 && needs_own_table_[k] == 0;
    if (!is_shared) {
      list_items(&bin_class, bin_class.room());
      std::erase_if(items_, is_spent);
      budget.spend(own_.solve(items_, static_cast<int>(bin_class.room()), Fill::at_most));
    }
    FractionalPacking better = candidates(is_shared ? shared_ : own_, k, budget);
    if (better.empty() && !is_shared) return;
    for (PatternUse& use : better) {
      if (most == 0 || std::ranges::any_of(use.pattern, is_spent)) continue;
      for (const PatternEntry& entry : use.pattern) ++uses[entry.group];
      found.push_back({k, std::move(use.pattern)});
      --most;
    }
  }
}

}  // namespace binflow
