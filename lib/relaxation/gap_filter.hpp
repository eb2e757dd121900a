// Filtering by a certificate's gap, which is reduced-cost fixing in exact arithmetic. In a
// solution, no bin falls short of its best value by more than the gap. So a load is removed if no
// contents of that load are good enough. An item is barred if none with it are, and required if
// none without it are.

#pragma once

#include "lib/relaxation/certificate.hpp"

namespace binflow {

/// What every solution does with each bin of one class.
struct ClassDeductions {
  std::vector<int> barred;      ///< The admitted groups that must stay out.
  std::vector<int> required;    ///< The groups whose items must all go in, if there is one bin.
  std::vector<LoadSpan> loads;  ///< The loads that remain possible. None means no solution.
};

class GapFilter {
 public:
  /// The certificate must be for Purpose::filtering and not refute, and an unused bin must be one
  /// with a load of 0 at no cost. The result lasts until the next call.
  const ClassDeductions& deduce(Certificate& certificate, int bin_class, Budget& budget);

 private:
  /// A load that a bin may end at, and what the bin must then collect.
  struct Target {
    Size load = 0;
    std::int64_t needed = 0;
  };
  using Values = std::span<const std::int64_t>;

  void keep_loads(Values values, const BinClass& bin_class, std::int64_t least);
  void bar_groups(Values values, const BinClass& bin_class);
  void require_groups(const BinClass& bin_class, const Pattern& best, Budget& budget);

  const Certificate* certificate_ = nullptr;
  Knapsack table_;
  std::vector<KnapsackItem> items_;
  std::vector<Target> targets_;
  ClassDeductions deductions_;
};

}  // namespace binflow
