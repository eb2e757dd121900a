// No bin falls short of its best value by more than a certificate's gap. That removes loads, bars
// items and commits them.

#pragma once

#include "lib/relaxation/certificate.hpp"

namespace binflow {

/// What every solution does with each bin of one class.
struct ClassDeductions {
  std::vector<int> barred;      ///< Admitted groups that stay out.
  std::vector<int> required;    ///< Groups whose items all go in. Only for a class of one bin.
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
