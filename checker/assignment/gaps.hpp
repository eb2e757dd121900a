// The two steps that work out a gap: the most by which a packing of the node can stay below the
// limit. A negative gap shows that the node is void. Otherwise, a piece is barred from each place
// that would make the gap negative. docs/proofs.md gives the reasons.

#pragma once

#include "survey.hpp"
#include "table.hpp"

namespace binflow::checker::assignment {

// Each takes a node that has just been surveyed and is not void, and reads the rest of its line.
void apply_prices(State& node, const Survey& survey, Numbers& numbers, Table& table);
void apply_pouring(State& node, const Survey& survey, Numbers& numbers, Table& table);

}  // namespace binflow::checker::assignment
