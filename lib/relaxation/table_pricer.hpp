// Prices by dynamic programming over the loads of the first resource, which gives the best value at
// every load. One table over all items serves each class whose bars and colours do not matter.
// Other rules are left out, so that the values may be too high.

#pragma once

#include "lib/knapsack/colour_knapsack.hpp"
#include "lib/relaxation/fractional_packing.hpp"
#include "lib/relaxation/prices.hpp"
#include "lib/relaxation/pricing_result.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

class TablePricer {
 public:
  /// All three must stay unchanged until the next call. The rooms must be small enough for a table.
  void load(const Problem& problem, std::span<const Count> copies, const Prices& prices,
            Budget& budget);

  /// Its pattern may break a rule, or once the budget is spent be barred.
  [[nodiscard]] PricingResult price(int k, Budget& budget);

  /// For a class that was quoted: by load, a value that no contents exceed. It lasts until the next
  /// call.
  [[nodiscard]] std::span<const std::int64_t> values(int k, Budget& budget);

  /// For a problem with no rules, under Fill::at_most: appends up to `most` patterns above class
  /// `k`'s hurdle that share few items.
  void diversify(int k, int most, FractionalPacking& found, Budget& budget);

 private:
  /// Those of the table's patterns that beat the hurdle, the best first.
  [[nodiscard]] FractionalPacking candidates(const Knapsack& table, int k, Budget& budget) const;
  void list_items(const BinClass* admitting, Size room);
  /// Calls `use` with the table of the class alone.
  template <class PatternUse>
  auto with_own_table(const BinClass& bin_class, Budget& budget, PatternUse use);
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
