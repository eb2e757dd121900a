// The solver for any Model. It presolves the Model, asks each technique whether it applies, and
// lets the scheduler share the work among those that do. They improve one packing and one bound.

#pragma once

#include <binflow/solve.hpp>

#include "lib/presolve/together.hpp"
#include "lib/solver/search/scheduler.hpp"
#include "lib/solver/techniques.hpp"

namespace binflow {

class Solver {
 public:
  static constexpr int max_threads = 256;

  /// Of the options it ignores `time_limit` and `cancel`, which belong in the budget of a run.
  /// For a Model that is past one of the presolve's limits, this or a run throws
  /// std::invalid_argument.
  explicit Solver(Model model, SolveOptions options = {}, Techniques techniques = all_techniques());

  /// Works until it is finished or the budget is spent. The next run goes on from there, with the
  /// same columns, tree and best packing.
  void run(Budget& budget);
  /// The same for a last run. It ends with a packing if a greedy one fits, however soon it stops.
  void finish(Budget& budget);

  /// Takes a packing from elsewhere, if it keeps the rules and is better, and says whether it did.
  bool offer(Packing packing);
  /// Takes the caller's word that no packing has a lower objective, or that none such is wanted.
  void raise_lower_bound(Count bound);

  /// Calls the options' `on_progress` with things as they are. Any thread may call this in a run.
  void announce() const { best_.announce(); }

  /// Whether the bounds have met, or no technique has anything left to try.
  [[nodiscard]] bool is_finished() const { return best_.is_optimal() || scheduler_.size() == 0; }
  /// This is `infinite_cost` once it is proved that there is no packing.
  [[nodiscard]] Count lower_bound() const { return std::min(best_.lower(), best_.upper()); }
  /// The objective of the best packing, or `infinite_cost` while there is none.
  [[nodiscard]] Count objective() const { return best_.upper(); }
  /// The best packing and the bound, with the status that they amount to.
  [[nodiscard]] Solution solution() const;

 private:
  class Turns;

  void report(const Incumbent::Record& now) const;

  Model model_;
  std::vector<int> leader_ = join_together(model_);
  SolveOptions options_;
  Techniques techniques_;
  Incumbent best_{model_, [this](const Incumbent::Record& now) { report(now); }};
  /// A Solver's first run may be its last, so it starts out as one turn.
  Task task_{.model = model_,
             .options = options_,
             .techniques = techniques_,
             .best = best_,
             .is_one_turn = true};
  Count given_bound_ = -infinite_cost;
  Budget* budget_ = nullptr;  ///< It is that of the run in progress.
  bool is_ending_ = false;
  Scheduler scheduler_;
};

}  // namespace binflow
