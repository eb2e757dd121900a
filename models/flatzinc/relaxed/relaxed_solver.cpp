#include "models/flatzinc/relaxed/relaxed_solver.hpp"

#include <stdexcept>

#include "lib/presolve/presolved.hpp"
#include "lib/presolve/stock.hpp"
#include "lib/solver/solver.hpp"
#include "models/flatzinc/relaxed/statement.hpp"

namespace binflow::flatzinc {
namespace {

/// Lets the library's Solver take turns, and turns its packings into proposals.
class LibrarySolver final : public RelaxedSolver {
 public:
  LibrarySolver(Model model, Techniques techniques, const RelaxedSettings& settings)
      : best_{std::vector<int>(model.items()), above_any_objective, !model.before.empty()},
        solver_(std::move(model), {.threads = settings.threads, .seed = settings.seed},
                std::move(techniques)),
        budget_([stop = settings.stop] { return stop.stop_requested(); }) {}

  bool advance(std::int64_t work, long long& bound, const Listener& listener) override {
    solver_.raise_lower_bound(bound);
    budget_.allow(work);
    solver_.run(budget_);
    bound = std::clamp<long long>(solver_.lower_bound(), bound, above_any_objective);
    if (solver_.objective() < best_.objective) {
      best_.objective = solver_.objective();
      // Each bin of the finding is a type of its own.
      for (const PackedBin& bin : solver_.solution().packing) {
        for (const PackedItem& entry : bin.items)
          best_.bin_of_item[entry.item] = static_cast<int>(bin.stock);
      }
      listener(best_);
    }
    return solver_.is_finished();
  }

 private:
  Proposal best_;
  Solver solver_;
  Budget budget_;
};

/// Whether the Solver's LP over patterns does better on this Model than a search with the
/// constraint.
bool suits_patterns(const Model& model) {
  // The Solver is given no least loads, which matters unless they are few.
  std::int64_t least_loads = 0;
  for (const Resource& resource : model.resources)
    least_loads += model.types() - std::ranges::count(resource.least_load, 0);
  const Stock bins(model, true);
  if (2 * least_loads >= model.types() ||
      length(bins.stock) > tuning::flatzinc::most_solver_bin_types)
    return false;
  // For the largest load, the Solver would meet its limit on items only in the middle of a run.
  if (model.objective.find<LargestLoad>()) return model.items() <= Presolved::max_general_groups;
  // Of other prices, such as the square of the load, the Solver only finds a weak bound.
  return bins.is_exact || model.objective.find<LastBin>();
}

/// The Solver fills the bins in order if the Model has precedences, and otherwise prices patterns.
/// Returns null if that does not suit the Model, or if the Model is past one of the Solver's
/// limits.
std::unique_ptr<RelaxedSolver> make_library_solver(Model model, const ItemSets& apart_sets,
                                                   const RelaxedSettings& settings) {
  // Any other filter is there to be compared, so the constraint has to do the work.
  if (settings.options.filter != Filter::shaw_lp) return nullptr;
  try {
    if (model.before.empty() && !suits_patterns(model)) return nullptr;
    for (Resource& resource : model.resources) resource.least_load.clear();
    const Techniques techniques{model.before.empty() ? by_patterns : by_stations, by_windows};
    return std::make_unique<LibrarySolver>(with_pairs_apart(std::move(model), apart_sets),
                                           techniques, settings);
  } catch (const std::invalid_argument&) {
    return nullptr;
  }
}

}  // namespace

std::vector<std::unique_ptr<RelaxedSolver>> make_relaxed_solvers(Model model,
                                                                 const ItemSets& apart_sets,
                                                                 const RelaxedSettings& settings) {
  std::vector<std::unique_ptr<RelaxedSolver>> solvers(2);
  if (!model.before.empty()) solvers[1] = make_library_solver(model, apart_sets, settings);
  // Precedences often just break symmetry, and then renumbering a packing's bins meets them. So the
  // first solver leaves them out.
  model.before.clear();
  solvers[0] = make_library_solver(model, apart_sets, settings);
  if (!solvers[0]) solvers[0] = make_model_solver(model, apart_sets, settings);
  std::erase(solvers, nullptr);
  return solvers;
}

long long relaxed_bound(const Finding& finding, const RelaxedSettings& settings) {
  long long bound = -max_integer;
  for (const auto& solver :
       make_relaxed_solvers(relaxed_model(finding), finding.apart_sets, settings)) {
    if (bound < above_any_objective)
      solver->advance(tuning::flatzinc::full_turn, bound, [](const Proposal&) {});
  }
  return bound;
}

}  // namespace binflow::flatzinc
