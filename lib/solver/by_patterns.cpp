// The technique for costs, and for finding any packing at all. It presolves the Model into groups
// and stock types, starts from a greedy packing and a quick bound, and then runs one of the methods
// that price patterns (Gilmore and Gomory 1961). Those keep an incumbent of their own, in the
// presolved terms, and this file translates between that and the Model's.

#include <array>
#include <atomic>

#include "lib/bounds/quick_bound.hpp"
#include "lib/solver/automatic/auto_solver.hpp"
#include "lib/solver/branch_and_price/bp_solver.hpp"
#include "lib/solver/techniques.hpp"

namespace binflow {
namespace {

void start_quickly(const Presolved& presolved, const SolveOptions& options, Incumbent& best) {
  Budget budget(best.watch());
  best.offer(root_packing(
      presolved, options.method == Method::bp ? options.bp.root_heuristic : RootHeuristic::best,
      budget));
  const auto raise = [&](const QuickBound& bound, std::vector<std::int64_t> prices) {
    if (best.proof() != nullptr && bound.cost > best.lower()) best.proof()->quick(bound);
    best.raise(bound.cost, std::move(prices));
  };
  if (!presolved.is_cutting_stock) return raise(quick_bound(presolved, budget), {});
  const auto& [capacity, groups] = presolved.surrogate;
  for (const int parameters : {0, tuning::dff_thorough}) {
    if (best.is_optimal()) break;
    PricedBound bound = dff_prices(groups, capacity, parameters, budget);
    raise({bound.bins, RoundedSizes{0, bound.function}}, std::move(bound.prices));
  }
}

class PatternSearch {
 public:
  PatternSearch(const Task& task, const Presolved& presolved, const Budget::Watch& watch)
      : task_(task),
        presolved_(presolved),
        max_cost_(presolved.max_cost()),
        best_(
            presolved,
            [this, &watch](std::int64_t work) {
              const bool stops = watch(work);
              take_in();
              return stops;
            },
            [this](const Incumbent::Record& now) { give_out(now); },
            task.options.proof != nullptr ? &proof_.emplace(*task.options.proof, presolved)
                                          : nullptr,
            &task.best) {}

  void run() {
    const SolveOptions& options = task_.options;
    // These are in the order of the enumeration Method.
    constexpr std::array methods{solve_automatically, run_paper_method, solve_by_branch_and_price,
                                 run_paper_method};
    take_in();
    start_quickly(presolved_, options, best_);
    const auto method = methods.at(static_cast<std::size_t>(options.method));
    // An integer program is there to be measured, so it is solved even if the answer is known.
    if (method == run_paper_method || !best_.should_stop()) method(presolved_, options, best_);
    const Incumbent::Record last = best_.record();
    if (last.packing && is_lazy()) task_.best.offer(presolved_.restore(*last.packing));
    std::vector<std::int64_t> prices(last.prices.empty() ? 0 : task_.model.items());
    for (std::size_t g = 0; g < last.prices.size(); ++g) {
      for (const PackedItem& member : presolved_.members[g]) prices[member.item] = last.prices[g];
    }
    task_.best.raise(objective_of(last.lower_bound), std::move(prices));
  }

 private:
  [[nodiscard]] Count objective_of(Count cost) const {
    return cost > max_cost_ ? infinite_cost : presolved_.objective_of(cost);
  }

  /// Whether only the last packing is restored, which saves time where there are very many items.
  [[nodiscard]] bool is_lazy() const { return task_.is_one_turn && presolved_.is_exact; }

  void give_out(const Incumbent::Record& now) {
    if (now.packing && std::exchange(given_cost_, now.cost) != now.cost) {
      if (is_lazy()) {
        task_.best.promise(objective_of(now.cost));
      } else {
        task_.best.offer(presolved_.restore(*now.packing));
      }
    }
    task_.best.raise(objective_of(now.lower_bound));
  }

  /// Takes over what is new in the Model's incumbent. A cost that does not change the objective
  /// need not be lowered, so the bound rises to the highest such cost, unless it must be proved.
  void take_in() {
    const Count lower = task_.best.lower();
    const Count upper = task_.best.upper();
    if (taken_lower_.exchange(lower) != lower && !proof_) {
      const Count cost = presolved_.cost_within(lower, max_cost_);
      // A bound of 1 is left to the search, which finds it at once, with the prices that prove it.
      if (cost > 1) best_.raise(cost);
    }
    if (taken_upper_.exchange(upper) == upper || upper >= objective_of(best_.upper())) return;
    if (const std::optional<Packing> packing = task_.best.record().packing)
      best_.offer(presolved_.regroup(*packing));
  }

  const Task& task_;
  const Presolved& presolved_;
  Count max_cost_;
  std::optional<ProofLog> proof_;
  Count given_cost_ = -1;
  std::atomic<Count> taken_lower_ = -infinite_cost;
  std::atomic<Count> taken_upper_ = infinite_cost;
  Incumbent best_;
};

}  // namespace

Routine by_patterns(Task& task) {
  const Sum& objective = task.model.objective;
  if (task.is_covered || !task.model.is_classic() ||
      (objective.terms.size() == 1 && objective.find<LargestLoad>() != nullptr))
    return {};
  const bool merges = task.options.method == Method::automatic && task.options.proof == nullptr;
  auto presolved = std::make_shared<const Presolved>(task.model, PresolveOptions{merges});
  task.is_covered = task.is_covered || presolved->is_exact;
  return [&task, presolved](const Budget::Watch& watch) {
    PatternSearch(task, *presolved, watch).run();
  };
}

}  // namespace binflow
