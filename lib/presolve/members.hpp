// Presolving merges equal items into groups, and equal bin types into classes. These functions undo
// that in a packing.

#pragma once

#include <binflow/packing.hpp>

#include <optional>
#include <span>
#include <vector>

namespace binflow {

/// By group, the items with their demands. Or by class, the bin types with their supplies.
using Members = std::vector<std::vector<PackedItem>>;

/// Puts the groups' members in the place of the groups. The first members go first.
[[nodiscard]] Packing with_items(const Packing& packing, Members items);

/// Gives each bin a type of the class `class_of_stock[bin.stock]`. The first types go first.
/// Returns nothing if their supply runs out.
[[nodiscard]] std::optional<Packing> with_types(Packing packing, Members types,
                                                std::span<const int> class_of_stock);

/// Puts each item's group in its place, and drops the items of no group and the bins left empty.
[[nodiscard]] Packing with_groups(const Packing& packing, const Members& items);

}  // namespace binflow
