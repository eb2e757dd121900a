// Finds the resources. A resource shows as sums that weigh the items of one bin, with the same
// weights in every bin. Each such sum gets a variable, its load, and the constraints are restated
// on the loads. After that, the later stages need not care how the model wrote its sums.

#pragma once

#include "models/flatzinc/analysis/assignment.hpp"

namespace binflow::flatzinc {

/// A measure is a candidate for a resource. It becomes one if it restricts or costs something.
struct Measure {
  std::vector<std::int64_t> size;        ///< By item.
  std::vector<int> loads;                ///< By bin, the variable for its load.
  std::vector<std::int64_t> possible{};  ///< By bin, the size of the items that may enter it.
  int call = -1;                         ///< The packing constraint that it comes from, if any.

  [[nodiscard]] bool weighs_all() const { return std::ranges::count(size, 0) == 0; }
};

/// Adds the loads and the restated constraints to the network. A sum over all flags of one item is
/// restated on the item's variable. The measures that weigh most items come first.
[[nodiscard]] std::vector<Measure> find_measures(Network& network, const Assignment& assignment,
                                                 std::vector<std::string>& notes);

}  // namespace binflow::flatzinc
