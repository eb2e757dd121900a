// The packing that was found is solved without the FlatZinc's other constraints. That gives a bound
// on the objective, and packings to try. It is far quicker than a search on the whole model, since
// equal bins are interchangeable here whatever the model says, and nothing else needs propagating.
//
// The library's Solver does this work wherever it suits. A search with the constraint does the
// rest.

#pragma once

#include <binflow/options.hpp>

#include <functional>
#include <memory>
#include <stop_token>

#include "models/flatzinc/analysis/finding.hpp"

namespace binflow::flatzinc {

/// This is the bound of a model without a solution.
inline constexpr long long above_any_objective = max_integer + 1;

/// A packing of the relaxed model, which the whole model may accept or refuse.
struct Proposal {
  std::vector<int> bin_of_item;
  long long objective = 0;  ///< The relaxed model's objective, which is 0 if there is no goal.
  bool is_ordered = false;  ///< Whether it keeps the precedences, so that its bins must stay put.
};

struct RelaxedSettings {
  Options options;
  std::stop_token stop;
  std::uint64_t seed = 0;
  int threads = 1;
};

class RelaxedSolver {
 public:
  using Listener = std::function<void(const Proposal&)>;

  virtual ~RelaxedSolver() = default;

  /// Does about so much work, in the units of Budget, and tells the listener of better packings.
  /// `bound` is a lower bound on the FlatZinc's objective, which the solver uses and raises.
  /// Returns whether the solver has finished.
  virtual bool advance(std::int64_t work, long long& bound, const Listener& listener) = 0;
};

/// Returns the solvers that suit a relaxed model, in the order in which they should take turns.
[[nodiscard]] std::vector<std::unique_ptr<RelaxedSolver>> make_relaxed_solvers(
    Model model, const ItemSets& apart_sets, const RelaxedSettings& settings);

/// Returns the search with the constraint, which suits any relaxed model.
[[nodiscard]] std::unique_ptr<RelaxedSolver> make_model_solver(const Model& model,
                                                               const ItemSets& apart_sets,
                                                               const RelaxedSettings& settings);

/// Returns the lower bound that the relaxed solvers prove in about a second each.
[[nodiscard]] long long relaxed_bound(const Finding& finding, const RelaxedSettings& settings);

/// Returns the relaxed model. If most bins are alike and no
/// other is better in any way, all become like those. Items and bins keep their numbers, and the
/// finding's `apart_sets` still apply.
[[nodiscard]] Model relaxed_model(const Finding& finding);

}  // namespace binflow::flatzinc
