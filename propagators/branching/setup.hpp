// What a brancher works out once, when it is posted: the order of the items, and which items and
// bins it may treat as interchangeable.

#pragma once

#include <binflow/gecode.hpp>

#include <vector>

#include "lib/model/load_prices.hpp"
#include "propagators/constraint/statement.hpp"

namespace binflow {

/// Twins are items or bins that can change places in any solution, as the domains were at posting.
struct Twins {
  Twins(const BinPacking::Parts& parts, const Statement& statement);

  std::vector<int> item_kind;  ///< It is equal for items of the same sizes, rules and domain.
  std::vector<int> bin_kind;   ///< It is equal for bins of the same loads, prices and candidates.
};

/// What all clones of a brancher share. Items go by their index in the model's arrays.
struct Setup {
  std::vector<std::vector<int>> sizes;  ///< The sizes by resource, then by item.
  std::vector<int> order;               ///< The items, largest first.
  BranchingRules rules;
  Twins twins;

  // The rest is for packings with rules.
  bool completes_bins = false;    ///< Whether to complete one bin before opening the next.
  std::vector<double> share{};    ///< By item, its size as a part of a bin, from 0 to 1.
  bool sizes_say_all = true;      ///< Whether bins with equal loads are alike under the rules.
  bool prefers_low_bins = false;  ///< Whether the objective is the highest bin used.
  bool spreads = false;           ///< Whether the objective is better for even loads.
  LoadPrices objective{};
  /// Whether to ignore the LP over patterns. The first bin is then the one that prices advise, or
  /// else the one that adds least to the Model's objective.
  bool follows_costs = false;
  bool maximizes = false;
  bool is_enforced = false;  ///< Whether the Model was posted with the default filter.
  /// What the packing states. One total is the objective, and the maxima of the others are limits.
  Model model{};
  std::vector<SumLimit> floors{};  ///< The minima of those totals, as limits on their negations.
};

}  // namespace binflow
