// Pricing by dynamic programming over the loads of the first resource, which gives the best value
// at every load. One table over all items serves each class whose barred items and colours do not
// matter. Other rules are left out, so the values may be too high, which is safe.

#pragma once

#include "lib/knapsack/colour_knapsack.hpp"
#include "lib/relaxation/fractional_packing.hpp"
#include "lib/relaxation/prices.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

class TablePricer {
 public:
  /// All three must stay unchanged until the next call. The rooms must be small enough for a table.
  void load(const Problem& problem, std::span<const Count> copies, const Prices& prices,
            Budget& budget);

  /// Prices class `k`. The pattern may break a rule, and once the budget is spent hold a barred
  /// item.
  [[nodiscard]] PricingResult price(int k, Budget& budget);

  /// Returns, by load, a value that no contents of a class exceed. The class must have been priced,
  /// and the result lasts until the next call.
  [[nodiscard]] std::span<const std::int64_t> values(int k, Budget& budget);

  /// Appends up to `most` patterns above class `k`'s threshold that share few items. The problem
  /// must have no rules, and Fill::at_most.
  void diversify(int k, int most, FractionalPacking& found, Budget& budget);

 private:
  /// Returns those of the table's patterns that beat the threshold, the best first.
  [[nodiscard]] FractionalPacking candidates(const Knapsack& table, int k, Budget& budget) const;
  void list_items(const BinClass* admitting, Size room);
  /// Calls `visit` with a table that is filled for this class alone.
  template <class Visit>
  auto with_own_table(const BinClass& bin_class, Budget& budget, Visit visit);
  template <class Table>
  [[nodiscard]] PricingResult best_in(const Table& table, const BinClass& bin_class) const;

  const Problem* problem_ = nullptr;
  std::span<const Count> copies_;
  const Prices* prices_ = nullptr;
  Knapsack shared_;
  Knapsack own_;
  ColourKnapsack coloured_;
  std::vector<KnapsackItem> items_;
  std::vector<char> needs_own_table_;
};

}  // namespace binflow
