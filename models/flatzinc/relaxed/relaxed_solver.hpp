// Solves what was found on its own, without the rest of the model. There the bins of a type are
// interchangeable whatever the model says, and nothing else needs propagating. Its bound holds for
// the model, and its packings are worth a try.

#pragma once

#include <binflow/options.hpp>

#include <functional>
#include <memory>
#include <stop_token>

#include "models/flatzinc/analysis/finding.hpp"

namespace binflow::flatzinc {

/// The bound of a model without a solution.
inline constexpr long long above_any_objective = max_integer + 1;

struct Proposal {
  std::vector<int> bin_of_item;
  long long objective = 0;  ///< What the goal comes to. Without a goal, 0.
  bool is_ordered =
      false;  ///< Whether the order of the bins matters. Otherwise only their types do.
};

class RelaxedSolver {
 public:
  using Listener = std::function<void(const Proposal&)>;

  virtual ~RelaxedSolver() = default;

  /// Works for about `effort` times 20 microseconds, and tells of each better packing. `known` is a
  /// lower bound from elsewhere. With no effort it packs greedily. Returns whether it has finished.
  virtual bool advance(std::int64_t effort, long long known, const Listener& listener) = 0;

  [[nodiscard]] long long bound() const { return bound_; }

 protected:
  void raise(long long bound) { bound_ = std::max(bound_, std::min(bound, above_any_objective)); }

 private:
  long long bound_ = -max_integer;
};

struct RelaxedSettings {
  Options options;
  std::stop_token stop;
  std::uint64_t seed = 0;
};

/// The solvers that suit a loosened finding, the quickest first. It must outlive them.
[[nodiscard]] std::vector<std::unique_ptr<RelaxedSolver>> make_relaxed_solvers(
    const Finding& finding, const RelaxedSettings& settings);

// Each of these gives null where it does not suit.

/// With `binflow::solve`.
[[nodiscard]] std::unique_ptr<RelaxedSolver> make_instance_solver(const Finding& finding,
                                                                  const RelaxedSettings& settings);
/// With the constraint and `binflow::Minimize`. It always suits.
[[nodiscard]] std::unique_ptr<RelaxedSolver> make_model_solver(const Finding& finding,
                                                               const RelaxedSettings& settings);
/// With the search that fills bins in order, for precedences.
[[nodiscard]] std::unique_ptr<RelaxedSolver> make_line_solver(const Finding& finding,
                                                              const RelaxedSettings& settings);

/// Whether the bins are alike, and the goal, if any, follows from how many hold an item.
[[nodiscard]] bool counts_bins(const Finding& finding);
/// For such a finding, the goal's least value with so many bins.
[[nodiscard]] long long goal_of_bins(const Finding& finding, std::int64_t bins);
/// Whether every item has a size, so that a bin is in use just if it holds one.
[[nodiscard]] bool weighs_all_items(const Finding& finding);

}  // namespace binflow::flatzinc
