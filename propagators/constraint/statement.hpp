// A BinPacking in the terms that the propagators and branchers work in.
//
// Items that go together become one: the first takes over the sizes, conflicts and colours of all,
// and the others are left with none.

#pragma once

#include <binflow/bin_packing.hpp>

#include "lib/model/load_prices.hpp"
#include "propagators/state/rules.hpp"

namespace binflow {

struct Statement {
  explicit Statement(const BinPacking::Parts& parts);

  /// By resource and item. The resource that the LP takes first comes first.
  std::vector<std::vector<int>> sizes;
  std::vector<int> origin;  ///< By resource, its position in the parts.
  std::vector<int> leader;  ///< By item, the first of those that it goes together with.
  Rules rules;
  /// The total cost if there is one, and otherwise the bins used if they are counted.
  LoadPrices objective;
  /// Whether each bin in use has a load in the resource that comes first.
  bool shows_use = true;
  bool is_impossible = false;  ///< Some items that go together cannot share any bin.
};

}  // namespace binflow
