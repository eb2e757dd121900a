// The first step of the presolve makes one item of those that go together. The first of them, their
// leader, takes over the sizes and the rules of all, and the others are left with no demand.

#pragma once

#include <vector>

#include "lib/model/model.hpp"

namespace binflow {

/// Changes the Model so that no items go together, and returns the leader of each item. The list is
/// empty if nothing was joined. A leader with items that must also be apart is barred everywhere.
std::vector<int> join_together(Model& model);

/// Turns a packing of the changed Model into one of the original.
[[nodiscard]] Packing with_followers(Packing packing, const std::vector<int>& leader);

/// The reverse, for a packing that keeps the items together.
[[nodiscard]] Packing without_followers(Packing packing, const std::vector<int>& leader);

}  // namespace binflow
