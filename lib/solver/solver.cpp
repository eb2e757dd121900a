#include "lib/solver/solver.hpp"

#include <algorithm>
#include <stdexcept>

namespace binflow {

/// A technique's search, which gets as much work as each of the others.
class Solver::Turns final : public Technique {
 public:
  Turns(Solver& solver, Routine routine) : solver_(solver), search_(std::move(routine)) {}

  [[nodiscard]] std::int64_t due() const override { return budget_.work() + postponed_; }

  bool take_turn() override {
    budget_.allow(solver_.is_ending_ ? Budget::unlimited : tuning::solver_turn);
    const bool goes_on = search_.run(budget_, solver_.is_ending_);
    postponed_ += std::exchange(solver_.task_.postponed, 0);
    return goes_on;
  }

 private:
  Solver& solver_;
  std::int64_t postponed_ = 0;
  Budget budget_{[this](std::int64_t work) { return solver_.budget_->charge(work); }};
  Resumable search_;
};

Solver::Solver(Model model, SolveOptions options, Techniques techniques)
    : model_(std::move(model)), options_(std::move(options)), techniques_(std::move(techniques)) {
  if (model_.pieces() == 0 || !model_.optional.empty()) best_.offer(Packing{});
  if (model_.pieces() == 0 || model_.has_misfit()) best_.raise(best_.upper());
  for (const auto technique : techniques_) {
    if (Routine routine = best_.is_optimal() ? Routine() : technique(task_))
      scheduler_.add(std::make_unique<Turns>(*this, std::move(routine)));
  }
}

void Solver::report(const Incumbent::Record& now) const {
  if (!options_.on_progress || now.lower_bound == infinite_cost) return;
  const auto known = objective() < infinite_cost ? std::optional(objective()) : std::nullopt;
  options_.on_progress({known, lower_bound(), 0, now.statistics.nodes});
}

void Solver::run(Budget& budget) {
  budget_ = &budget;
  // Threads of earlier runs may be reading this, so it is written only once.
  if (task_.is_one_turn) task_.is_one_turn = false;
  while (!is_finished() && !budget.is_spent()) scheduler_.run_one(Budget::unlimited);
}

void Solver::finish(Budget& budget) {
  if (scheduler_.size() > 1) run(budget);
  budget_ = &budget;
  is_ending_ = true;
  while (!is_finished()) scheduler_.run_one(Budget::unlimited);
}

bool Solver::offer(Packing packing) {
  // The joined Model cannot tell whether the followers were with their leaders.
  Packing joined = without_followers(packing, leader_);
  if (evaluate(model_, joined) >= objective()) return false;
  const Packing expected = with_followers(joined, leader_);
  const auto same_items = [](const PackedBin& a, const PackedBin& b) {
    return std::ranges::is_permutation(a.items, b.items, {}, &PackedItem::item, &PackedItem::item);
  };
  return std::ranges::equal(packing, expected, same_items) && best_.offer(std::move(joined));
}

void Solver::raise_lower_bound(Count bound) {
  given_bound_ = std::max(given_bound_, std::min(bound, infinite_cost));
  best_.raise(given_bound_);
}

Solution Solver::solution() const {
  Incumbent::Record best = best_.record();
  Solution solution{.lower_bound = std::min(best.lower_bound, best.cost),
                    .note = std::move(best.note),
                    .statistics = best.statistics};
  if (best.lower_bound > std::max(best.cost, given_bound_))
    throw std::logic_error("the lower bound is above the packing found");
  if (!best.packing) {
    if (best.lower_bound == infinite_cost) solution.status = Status::infeasible;
    return solution;
  }
  solution.status = best.lower_bound < best.cost ? Status::feasible : Status::optimal;
  solution.packing = with_followers(std::move(*best.packing), leader_);
  solution.objective = best.cost;
  solution.prices = std::move(best.prices);
  return solution;
}

}  // namespace binflow
