// Reduces a node of the tree to a Problem for the LP. The node's item types are its groups, and the stock types are its classes.

#pragma once

#include "lib/relaxation/problem.hpp"
#include "lib/solver/branch_and_price/subproblem.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

/// Whether so little room is left to waste that the patterns should be limited by it.
[[nodiscard]] inline bool is_tight_cap(Wide spare, Size capacity) {
  return spare >= 0 && tuning::tight_cap_parts * spare < capacity;
}

/// Asks whether `node` can be packed for `cost.at_most`. Returns what the node costs beyond the
/// problem's own costs, or nothing if the limit is plainly too low.
///
/// Bins whose number is settled cost nothing in the problem, which lets the LP tell the other costs
/// apart however large those bins' are. Where the bins of plain cutting stock have little room to
/// spare, no pattern may waste more than all of it.
[[nodiscard]] std::optional<Count> reduce_node(const ItemTypes& types, const Subproblem& node,
                                               CostRange cost, Problem& problem);

}  // namespace binflow
