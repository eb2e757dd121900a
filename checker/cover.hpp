// Decides whether patterns can hold exactly the pieces of a node, with losses within a gap.

#pragma once

#include "knapsack.hpp"

namespace binflow::checker {

/// `losses` has each pattern's, which is 0 or more. A pattern may be used several times.
[[nodiscard]] bool has_cover(const Node& node, const std::map<Contents, Big>& losses, Big gap);

}  // namespace binflow::checker
