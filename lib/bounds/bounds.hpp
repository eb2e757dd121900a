// Lower bounds on the number of bins that need no LP: Martello and Toth's L1 and L2 (1990), and
// dual feasible functions. The bounds are exact fractions, so rounding one up is a proof. Each
// function takes groups by decreasing size, none larger than the capacity.

#pragma once

#include <span>

#include "lib/model/cutting_stock.hpp"
#include "lib/support/budget.hpp"
#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

/// An exact number of bins, before it is rounded up.
struct Fraction {
  Wide numerator = 0;
  Size denominator = 1;

  [[nodiscard]] Count ceiling() const {
    return static_cast<Count>(divide_up<Wide>(numerator, denominator));
  }
  [[nodiscard]] double value() const {
    return static_cast<double>(numerator) / static_cast<double>(denominator);
  }
};

/// The bound L1 is the total size divided by the capacity.
[[nodiscard]] Fraction l1_bound(std::span<const SizeGroup> groups, Size capacity);

struct L2Bound {
  Fraction bins;
  /// The smallest size that counts, or 0 if only the items above half the capacity do.
  Size threshold = 0;
};

/// Returns the bound L2, together with the threshold that gives it.
[[nodiscard]] L2Bound l2_with_threshold(std::span<const SizeGroup> groups, Size capacity);

/// Martello and Toth's bound, in time linear in the number of groups.
[[nodiscard]] Fraction l2_bound(std::span<const SizeGroup> groups, Size capacity);

/// The number of parameters per family that is worth trying once, for a whole instance.
inline constexpr int thorough_dff_parameters = tuning::dff_thorough;

/// The best of L2 and two families of dual feasible functions, Fekete and Schepers' and Carlier,
/// Clautiaux and Moukrim's, with up to `parameters` (at most 1000) members of each, as far as the
/// budget lasts.
[[nodiscard]] Fraction dff_bound(std::span<const SizeGroup> groups, Size capacity, int parameters,
                                 Budget budget = {});

/// A function that changes the sizes so that items that fit into a bin together still do. `k` picks
/// one member of its family.
struct DualFeasibleFunction {
  enum class Family { martello_toth, fekete_schepers, carlier_clautiaux_moukrim };

  Family family = Family::martello_toth;
  Size k = 0;
  Size capacity = 0;

  [[nodiscard]] Size operator()(Size size) const;
};

/// A bound in whole bins, and a price per group that proves it.
struct PricedBound {
  Count bins = 0;
  std::vector<std::int64_t> prices;
  DualFeasibleFunction function;  ///< The function that turned the sizes into the prices.
};

/// Returns `dff_bound` rounded up, with prices that fewer bins cannot collect.
[[nodiscard]] PricedBound dff_prices(std::span<const SizeGroup> groups, Size capacity,
                                     int parameters, Budget budget = {});

}  // namespace binflow
