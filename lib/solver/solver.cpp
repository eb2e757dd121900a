#include "lib/solver/solver.hpp"

#include <algorithm>
#include <stdexcept>

#include "lib/model/evaluate.hpp"
#include "lib/presolve/together.hpp"
#include "lib/solver/search/scheduler.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

class Solver::State {
 public:
  State(Model stated, SolveOptions chosen, Techniques listed)
      : model(std::move(stated)),
        leader(join_together(model)),
        options(std::move(chosen)),
        techniques(std::move(listed)) {
    if (model.pieces() == 0) best.offer(Packing{});
    if (model.pieces() == 0 || model.has_misfit()) best.raise(best.upper());
    for (const auto technique : techniques) {
      if (Routine routine = best.is_optimal() ? Routine() : technique(task))
        scheduler.add(std::make_unique<Turns>(*this, std::move(routine)));
    }
  }

  void report(const Incumbent::Record& now) const {
    if (!options.on_progress || now.lower_bound == infinite_cost) return;
    const Count upper = best.upper();
    options.on_progress({upper < infinite_cost ? std::optional(upper) : std::nullopt,
                         std::min(now.lower_bound, upper), 0, now.statistics.nodes});
  }

  /// A technique's search, which gets as much work as each of the others.
  class Turns final : public Technique {
   public:
    Turns(State& state, Routine routine)
        : state_(state),
          budget_([&state](std::int64_t work) { return state.budget->charge(work); }),
          search_(std::move(routine)) {}

    [[nodiscard]] std::int64_t due() const override { return budget_.work(); }

    bool take_turn() override {
      budget_.allow(state_.is_ending ? Budget::unlimited : tuning::solver_turn);
      return search_.run(budget_, state_.is_ending);
    }

   private:
    State& state_;
    Budget budget_;
    Resumable search_;
  };

  Model model;
  std::vector<int> leader;
  SolveOptions options;
  Techniques techniques;
  Incumbent best{model, [this](const Incumbent::Record& now) { report(now); }};
  Task task{model, options, techniques, best};
  Count given_bound = -infinite_cost;
  Budget* budget = nullptr;  ///< That of the run in progress.
  bool has_run = false;
  bool is_ending = false;
  Scheduler scheduler;
};

Solver::Solver(Model model, SolveOptions options, Techniques techniques)
    : state_(std::make_unique<State>(std::move(model), std::move(options), std::move(techniques))) {
}

Solver::~Solver() = default;

void Solver::run(Budget& budget) {
  state_->budget = &budget;
  state_->has_run = true;
  while (!is_finished() && !budget.is_spent()) state_->scheduler.run_one(Budget::unlimited);
}

void Solver::finish(Budget& budget) {
  if (state_->scheduler.size() > 1) run(budget);
  if (!state_->has_run) state_->task.is_one_turn = true;
  state_->budget = &budget;
  state_->is_ending = true;
  while (!is_finished()) state_->scheduler.run_one(Budget::unlimited);
}

bool Solver::offer(Packing packing) {
  // The joined Model cannot tell whether the followers were with their leaders.
  Packing joined = without_followers(packing, state_->leader);
  if (evaluate(state_->model, joined) >= objective()) return false;
  const Packing expected = with_followers(joined, state_->leader);
  const auto same_items = [](const PackedBin& a, const PackedBin& b) {
    return std::ranges::is_permutation(a.items, b.items, {}, &PackedItem::item, &PackedItem::item);
  };
  return std::ranges::equal(packing, expected, same_items) && state_->best.offer(std::move(joined));
}

void Solver::raise_lower_bound(Count bound) {
  state_->given_bound = std::max(state_->given_bound, std::min(bound, infinite_cost));
  state_->best.raise(state_->given_bound);
}

void Solver::announce() const {
  state_->best.announce();
}

bool Solver::is_finished() const {
  return state_->best.is_optimal() || state_->scheduler.size() == 0;
}

Count Solver::lower_bound() const {
  return std::min(state_->best.lower(), objective());
}

Count Solver::objective() const {
  return state_->best.upper();
}

Solution Solver::solution() const {
  Incumbent::Record best = state_->best.record();
  Solution solution{.lower_bound = std::min(best.lower_bound, best.cost),
                    .note = std::move(best.note),
                    .statistics = best.statistics};
  if (best.lower_bound > std::max(best.cost, state_->given_bound))
    throw std::logic_error("the lower bound is above the packing found");
  if (!best.packing) {
    if (best.lower_bound == infinite_cost) solution.status = Status::infeasible;
    return solution;
  }
  solution.status = best.lower_bound < best.cost ? Status::feasible : Status::optimal;
  solution.packing = with_followers(std::move(*best.packing), state_->leader);
  solution.objective = best.cost;
  solution.prices = std::move(best.prices);
  return solution;
}

}  // namespace binflow
