// A dive decides much at once, in the way that the prices of a node suggest. So a few nodes lead to
// a good packing, even among thousands of pieces. It proves nothing.

#pragma once

#include "lib/assignment/price_source.hpp"
#include "lib/support/dice.hpp"

namespace binflow::assignment {

/// Takes a certificate that has just filtered, and returns its node with some of the surest columns
/// or pieces decided. Returns nothing if the node has few pieces left, or if nothing is sure.
[[nodiscard]] std::optional<Node> dive(const Certificate& certificate, const Estimate& estimate,
                                       Dice& dice);

}  // namespace binflow::assignment
