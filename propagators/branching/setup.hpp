#pragma once

#include <binflow/gecode.hpp>

#include <vector>

#include "lib/model/load_prices.hpp"
#include "propagators/branching/twins.hpp"

namespace binflow {

/// What all clones of a brancher share. Items go by their index in the model's arrays.
struct Setup {
  std::vector<std::vector<int>> sizes;  ///< By resource, then by item.
  std::vector<int> order;               ///< The items, largest first.
  BranchingRules rules;
  Twins twins;

  // The rest is for packings with rules.
  bool completes_bins = false;
  std::vector<double> share{};    ///< By item, its size as a part of a bin, from 0 to 1.
  bool sizes_say_all = true;      ///< Whether bins with equal loads are alike under the rules.
  bool prefers_low_bins = false;  ///< For the highest bin used.
  bool spreads = false;           ///< For the largest load.
  LoadPrices objective{};
};

}  // namespace binflow
