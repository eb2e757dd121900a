// The techniques that the Solver chooses from. Each function below looks at the Model, and returns
// null if its technique does not apply.

#pragma once

#include <binflow/solve.hpp>

#include <memory>
#include <vector>

#include "lib/model/model.hpp"

namespace binflow {

class Incumbent;
class Technique;
struct Task;

using Techniques = std::vector<std::unique_ptr<Technique> (*)(Task&)>;

/// What a technique is given to work on. It outlives the technique.
struct Task {
  const Model& model;  ///< It has no items that go together, as the presolve has joined those.
  const SolveOptions& options;
  const Techniques& techniques;  ///< A technique that starts another Solver passes these on.
  Incumbent& best;
  /// A technique sets this if it takes in every rule and term, and so finds the optimum in the end.
  bool is_covered = false;
  /// The Solver sets this if the one technique that applies will not be asked to go on later.
  bool is_last_turn = false;
};

/// Minimises costs by the LP over patterns. It leaves out the least loads, the precedences and the
/// limits, so that with those it gives a bound, and only such packings as happen to keep them.
[[nodiscard]] std::unique_ptr<Technique> by_patterns(Task& task);
/// Fills identical bins one after the other, for precedences.
[[nodiscard]] std::unique_ptr<Technique> by_stations(Task& task);
/// Minimises the largest load or the last bin, by asking whether there is a packing within a
/// target.
[[nodiscard]] std::unique_ptr<Technique> by_windows(Task& task);
/// Tries every bin for every piece. It applies where no technique before it covers the Model.
[[nodiscard]] std::unique_ptr<Technique> by_enumeration(Task& task);

[[nodiscard]] inline Techniques all_techniques() {
  return {by_patterns, by_stations, by_windows, by_enumeration};
}

}  // namespace binflow
