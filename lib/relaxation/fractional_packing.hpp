// A fractional packing fills a fraction of a bin with each of some patterns, as a solution of the
// LP does. A node of the search inherits one from its parent, and repairs it. While it still packs
// everything, the LP cannot fail that node and need not be solved. Once it breaks, its patterns
// give the LP a start. It is in floating point, so it only ever steers effort and branching.

#pragma once

#include <span>
#include <vector>

#include "lib/relaxation/problem.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// `amount` bins of a class are filled with a pattern.
struct PatternUse {
  int bin_class = 0;
  Pattern pattern;
  double amount = 0;
};

using FractionalPacking = std::vector<PatternUse>;

/// What became of some bins of a class since a fractional packing was made.
struct ClassMove {
  static constexpr int closed = -1;

  int from = 0;
  int to = closed;  ///< The class that the bins are in now.
  int bins = 1;
  Pattern received;  ///< The items that each of the bins has received.
};

/// Restates a fractional packing for the classes after the moves. A bin that received items takes
/// over patterns that held those items, less the items. Patterns that were not taken over stay with
/// amount 0.
[[nodiscard]] FractionalPacking carry_over(const FractionalPacking& fractional,
                                           std::span<const ClassMove> moves);

/// Takes out the items that are gone or barred.
void trim(const Problem& problem, PatternUse& use);

/// Returns, by side row, how many bins the packing puts into that row's cost classes.
[[nodiscard]] std::vector<double> side_row_totals(const Problem& problem,
                                                  const FractionalPacking& fractional);

/// Trims a fractional packing to what `problem` allows, and packs what is then missing greedily.
/// Returns whether it now packs everything, at no more than the least cost already proved.
bool repair(const Problem& problem, FractionalPacking& fractional, Budget& budget);

}  // namespace binflow
