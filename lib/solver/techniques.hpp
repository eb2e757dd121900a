// The techniques that the Solver chooses from. Each function below looks at the Model, and returns
// the search to run, or an empty one if its technique does not apply.

#pragma once

#include <binflow/solve.hpp>

#include <memory>
#include <vector>

#include "lib/model/model.hpp"
#include "lib/solver/search/incumbent.hpp"
#include "lib/solver/search/resumable.hpp"

namespace binflow {

struct Task;
namespace assignment {
template <class Number>
struct PriceList;
}  // namespace assignment

using Techniques = std::vector<Routine (*)(Task&)>;

/// What a technique is given to work on. It outlives the technique.
struct Task {
  /// It has at least one piece, no misfit, and no items that go together, as those were joined.
  const Model& model;
  const SolveOptions& options;
  const Techniques& techniques;  ///< A technique that starts another Solver passes these on.
  Incumbent& best;
  /// A technique sets this if it takes in every rule and term, and so finds the optimum in the end.
  bool is_covered = false;
  /// The Solver sets this if there is one technique, and it will run to its end in a single turn.
  bool is_one_turn = false;
  /// A technique adds to this during its turn, to have its next one later by so much work. That
  /// gives the others a larger share, and costs the Solver's budget nothing.
  std::int64_t postponed = 0;
  /// by_assignment leaves the prices of its root here, once it has them.
  std::shared_ptr<const assignment::PriceList<double>> root_prices{};
};

/// Solves the parts of a Model that share no bin, each alone.
[[nodiscard]] Routine by_parts(Task& task);
/// Minimises costs by the LP over patterns. It leaves out the least loads, the precedences and the
/// limits, so that with those it gives a bound, and only such packings as happen to keep them.
[[nodiscard]] Routine by_patterns(Task& task);
/// Fills identical bins one after the other, for precedences.
[[nodiscard]] Routine by_stations(Task& task);
/// Minimises the largest load or the last bin, by asking whether there is a packing within a
/// target.
[[nodiscard]] Routine by_windows(Task& task);
/// Asks the same for targets between the bounds, and gives up on those that take long. So a run
/// that is stopped has a low largest load, even if the window at the bound is hard.
[[nodiscard]] Routine by_wide_windows(Task& task);
/// Branches on the bin of each piece, with prices for the bound. It applies where no technique
/// before it covers the Model.
[[nodiscard]] Routine by_assignment(Task& task);
/// Looks for packings of the same Models, by dives and by repacking some bins of the best packing.
/// It proves nothing, and must be listed before by_assignment, whose prices it uses.
[[nodiscard]] Routine by_neighbourhoods(Task& task);
/// Looks for even loads in identical bins that have no other rule. It proves nothing.
[[nodiscard]] Routine by_balancing(Task& task);
/// Looks for good packings by local search, where patterns do not describe the Model well. It
/// proves nothing.
[[nodiscard]] Routine by_moves(Task& task);

[[nodiscard]] inline Techniques all_techniques() {
  return {by_balancing,    by_parts, by_patterns,       by_stations,  by_windows,
          by_wide_windows, by_moves, by_neighbourhoods, by_assignment};
}

/// The techniques whose bounds the checker can follow on an instance with costs by item, optional
/// items, a goal on the loads, or a rule that the patterns' proofs do not know.
[[nodiscard]] inline Techniques techniques_for_proofs() {
  return {by_balancing, by_moves, by_neighbourhoods, by_assignment};
}

/// Runs Method::cp or Method::mip. The library binflow::binflow defines this in models/drivers, and
/// binflow::solver, which has no Gecode, defines it to throw std::invalid_argument.
void run_paper_method(const Presolved& presolved, const SolveOptions& options, Incumbent& best);

}  // namespace binflow
