// Pricing answers two questions for given prices. The certificate needs a safe upper bound on what
// a bin of each class can collect, and the LP needs good patterns. Both are knapsack problems, and
// each class gets the cheapest knapsack that settles it: a table, a search, or both.

#pragma once

#include "lib/relaxation/search_pricer.hpp"
#include "lib/relaxation/table_pricer.hpp"

namespace binflow {

/// Filtering needs the best value at every load, so it starts from a table, and searches only where
/// the table's pattern breaks a rule. Bounds alone are cheaper by search, and for any capacity.
enum class Purpose { bounds, filtering };

class Pricer {
 public:
  Pricer(Purpose purpose, const MipSolver* proposer) : purpose_(purpose), search_(proposer) {}

  [[nodiscard]] Purpose purpose() const { return purpose_; }

  /// Prices every class. The prices must be in range, and the first three arguments must stay
  /// unchanged until the next call.
  void price(const Problem& problem, std::span<const Count> copies, const Prices& prices,
             Budget& budget);

  [[nodiscard]] const PricingResult& result(int bin_class) const { return results_[bin_class]; }

  /// Returns the best value at each load. Only Purpose::filtering has the table for that.
  [[nodiscard]] std::span<const std::int64_t> values_by_load(int bin_class, Budget& budget) {
    return table_.values(bin_class, budget);
  }

  /// Returns patterns above the thresholds: the best of each class, and many more for the class
  /// that has the most to decide.
  [[nodiscard]] FractionalPacking take_patterns(Budget& budget);

  /// Offers all contents of a class whose net value is at least `least`. Says whether it did.
  bool enumerate(int k, std::int64_t least, const ExactKnapsack::Collector& collect,
                 Budget& budget) {
    return search_.enumerate(k, least, collect, budget);
  }

 private:
  [[nodiscard]] PricingResult search_briefly(int k, int batch, Budget& budget);
  [[nodiscard]] PricingResult price_by_table(int k, int batch, Budget& budget);
  [[nodiscard]] bool is_wider(int bin_class, int other) const;

  Purpose purpose_;
  TablePricer table_;
  SearchPricer search_;
  const Problem* problem_ = nullptr;
  const Prices* prices_ = nullptr;
  std::vector<PricingResult> results_;
  FractionalPacking found_;
  int wants_batch_ = -1;  ///< The widest class with a pattern from the table.
};

}  // namespace binflow
