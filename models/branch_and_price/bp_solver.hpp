// Branch-and-price as Guyard's report has it, with every choice behind an option.

#pragma once

#include "models/incumbent.hpp"

namespace binflow {

/// The packing to start from.
[[nodiscard]] Packing root_packing(const CuttingStock& problem, RootHeuristic heuristic);

/// Improves `best` until it says to stop.
void solve_by_branch_and_price(const CuttingStock& problem, const SolveOptions& options,
                               Incumbent& best);

inline constexpr const char* tree_too_large = "the search tree has outgrown its memory";

}  // namespace binflow
