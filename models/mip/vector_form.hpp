// Restates any instance as pure vector packing, for the compressed graph (Brandão and Pedroso,
// section 4). Conflicts become further dimensions, in which items that conflict do not fit
// together.

#pragma once

#include <binflow/solve.hpp>

#include "lib/presolve/presolved.hpp"

namespace binflow {

struct VectorForm {
  std::vector<Item> items;
  std::vector<Size> capacity;
  /// The group of each item. The conflict models need items that occur once in a bin, so a group
  /// with conflicts has an item for each of its pieces that fit.
  std::vector<int> group_of;
};

/// Returns a form that has the instance's patterns for bins of this capacity. Throws ModelTooLarge.
[[nodiscard]] VectorForm vector_form(const Presolved& presolved, const std::vector<Size>& capacity,
                                     ConflictModel conflicts);

}  // namespace binflow
