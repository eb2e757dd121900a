// Reads what the constraints on set variables say about the model's integers and flags. The
// analysis has no set variables of its own. So a partition into sets becomes a matrix of membership
// flags, and the size of a set of bins becomes a count of different values.

#pragma once

#include <array>

#include "models/flatzinc/analysis/network.hpp"

namespace binflow::flatzinc {

inline constexpr std::array<std::string_view, 5> set_constraints{
    "array_set_partition", "set_card", "set_in", "set_in_reif", "set_union"};

/// A partition gives each element one set, and a set is at least as large as what it holds.
void read_sets(const std::vector<Call>& calls, Network& network);

}  // namespace binflow::flatzinc
