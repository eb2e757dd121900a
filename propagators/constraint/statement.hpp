// A BinPacking is a Model plus its variables. This file states that Model, and derives from it the
// lists that the propagators and branchers work with. Items that go together are joined, as in the
// Solver's presolve, so that all but the first of them have no size and no rules.

#pragma once

#include <binflow/bin_packing.hpp>

#include "lib/model/load_prices.hpp"
#include "lib/model/model.hpp"
#include "propagators/state/rules.hpp"

namespace binflow {

/// Each bin is a type of its own, with the present bounds of its loads. The domains of the items'
/// variables are not part of it.
[[nodiscard]] Model model_of(const BinPacking::Parts& parts);

/// Returns the variable that equals that Model's objective, if it has any terms.
[[nodiscard]] std::optional<Gecode::IntVar> total_of(const BinPacking::Parts& parts);

/// Whether the two state the same Model over the same variables.
[[nodiscard]] bool state_the_same(const BinPacking::Parts& a, const BinPacking::Parts& b);

struct Statement {
  explicit Statement(const BinPacking::Parts& parts);

  /// By resource and item. The resource that the LP takes first comes first.
  std::vector<std::vector<int>> sizes;
  std::vector<int> origin;  ///< By resource, its position in the parts.
  /// By item, the first of those that it goes together with.
  std::vector<int> leader;
  Rules rules;
  /// The total cost if there is one, and otherwise the bins used if they are counted.
  LoadPrices objective;
  /// Whether each bin in use has a load in the resource that comes first.
  bool shows_use = true;
  bool is_impossible = false;  ///< Some items that go together cannot share any bin.
};

}  // namespace binflow
