#include "propagators/search/relaxed_solver.hpp"

#include <stdexcept>

#include "lib/presolve/stock.hpp"
#include "lib/solver/solver.hpp"

namespace binflow {
namespace {

/// Lets the library's Solver take turns, and turns its packings into proposals.
class LibrarySolver final : public RelaxedSolver {
 public:
  LibrarySolver(const Model& model, const SolveOptions& options, Techniques techniques)
      : bins_(model.types()), solver_(model, options, std::move(techniques)) {
    best_.bin_of_item.resize(model.items());
    best_.is_ordered = !model.before.empty();
  }

  bool advance(Budget& budget, long long& bound) override {
    solver_.raise_lower_bound(bound);
    try {
      solver_.run(budget);
    } catch (const std::invalid_argument&) {
      return true;  // A part or a window of the Model is past one of the Solver's limits.
    }
    bound = std::clamp<long long>(solver_.lower_bound(), bound, above_any_objective);
    if (solver_.objective() < best_.objective) {
      best_.objective = solver_.objective();
      std::ranges::fill(best_.bin_of_item, BinPacking::left_out);
      for (const PackedBin& bin : solver_.solution().packing) {
        for (const PackedItem& entry : bin.items)
          best_.bin_of_item[entry.item] = static_cast<int>(bin.stock);
      }
    }
    return solver_.is_finished();
  }

  void offer(const std::vector<int>& bin_of_item) override {
    Packing packing(bins_);
    for (std::size_t item = 0; item < bin_of_item.size(); ++item) {
      if (bin_of_item[item] == BinPacking::left_out) continue;
      packing[bin_of_item[item]].stock = bin_of_item[item];
      packing[bin_of_item[item]].items.push_back({item});
    }
    std::erase_if(packing, [](const PackedBin& bin) { return bin.items.empty(); });
    if (solver_.offer(std::move(packing)))
      best_ = {bin_of_item, solver_.objective(), best_.is_ordered};
  }

 private:
  int bins_;
  Solver solver_;
};

/// Whether the Solver's LP over patterns does better on this Model than a search with the
/// constraint.
bool suits_patterns(const Model& model) {
  // The Solver is given no least loads, which matters unless they are few.
  std::int64_t least_loads = 0;
  for (const Resource& resource : model.resources)
    least_loads += model.types() - std::ranges::count(resource.least_load, 0);
  const Stock bins(model, true);
  if (2 * least_loads >= model.types() || length(bins.stock) > tuning::most_solver_bin_types)
    return false;
  // Of other prices, such as the square of the load, the Solver only finds a weak bound.
  return bins.is_exact || model.objective.find<LastBin>() || model.objective.find<LargestLoad>();
}

}  // namespace

std::unique_ptr<RelaxedSolver> make_library_solver(Model model, const Model::Lists& apart_sets,
                                                   std::uint64_t seed, int threads) try {
  if (model.before.empty() && !suits_patterns(model)) return nullptr;
  for (Resource& resource : model.resources) resource.least_load.clear();
  Techniques techniques = model.before.empty()
                              ? Techniques{by_parts, by_patterns, by_windows, by_wide_windows}
                              : Techniques{by_stations, by_windows};
  return std::make_unique<LibrarySolver>(with_pairs_apart(std::move(model), apart_sets),
                                         SolveOptions{.threads = threads, .seed = seed},
                                         std::move(techniques));
} catch (const std::invalid_argument&) {
  return nullptr;
}

std::unique_ptr<RelaxedSolver> make_full_solver(const Model& model, std::uint64_t seed,
                                                int threads) try {
  return std::make_unique<LibrarySolver>(model, SolveOptions{.threads = threads, .seed = seed},
                                         all_techniques());
} catch (const std::invalid_argument&) {
  return nullptr;
}

}  // namespace binflow
