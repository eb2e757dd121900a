// Branch-and-price as Guyard's report has it, with every choice behind an option.

#pragma once

#include "lib/solver/branch_and_price/node_solver.hpp"
#include "lib/solver/search/incumbent.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

/// The packing to start from, if the heuristic finds one within the stock. Beyond plain cutting
/// stock, the greedy heuristics are all first fit.
[[nodiscard]] std::optional<Packing> root_packing(const Presolved& presolved,
                                                  RootHeuristic heuristic, Budget& budget);

/// Improves `best` until it says to stop.
void solve_by_branch_and_price(const Presolved& presolved, const SolveOptions& options,
                               Incumbent& best);

/// Searches the tree below a root that `first` has solved. The first thread calls `interlude`
/// before each of its turns, which does other work and returns the length of the turn.
void grow_tree(NodeSolver& first, FractionalPacking root, const SolveOptions& options,
               const std::function<std::int64_t()>& interlude = {});

inline constexpr const char* tree_gave_up =
    "the search gave up: its tree outgrew its memory, or the LP's precision";

}  // namespace binflow
