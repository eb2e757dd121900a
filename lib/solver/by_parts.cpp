// The technique for a Model that falls into independent parts (see independent_parts.hpp), and
// whose objective adds up over the bins. Each part gets a Solver of its own, and those take turns.
// Their bounds add up, and so do their packings once each has one.

#include <deque>
#include <sstream>

#include "lib/presolve/independent_parts.hpp"
#include "lib/solver/search/proof_log.hpp"
#include "lib/solver/solver.hpp"

namespace binflow {
namespace {

/// The part's bin types are numbered anew. Items keep their numbers, and the others have no demand.
Model model_of(Model model, const IndependentPart& part) {
  const std::vector<Count> demand = std::exchange(model.demand, std::vector<Count>(model.items()));
  for (const int item : part.items) model.demand[item] = demand[item];
  model.supply = picked(model.supply, part.bins);
  for (Resource& resource : model.resources) {
    resource.capacity = picked(resource.capacity, part.bins);
    resource.least_load = picked(resource.least_load, part.bins);
    for (std::size_t item = 0; std::vector<Size> & row : resource.size_by_type) {
      row = picked(row, part.bins);
      if (!row.empty()) resource.size[item] = std::ranges::min(row);
      ++item;
    }
  }
  model.least_load_in_use = picked(model.least_load_in_use, part.bins);
  for (const auto& [item, type] : std::exchange(model.barred, {})) {
    const auto place = std::ranges::lower_bound(part.bins, type);
    if (model.demand[item] > 0 && place != part.bins.end() && *place == type)
      model.barred.emplace_back(item, place - part.bins.begin());
  }
  model.objective.constant = 0;
  for (Term& term : model.objective.terms) {
    if (auto* const use = std::get_if<UseCost>(&term)) use->price = picked(use->price, part.bins);
    if (auto* const load = std::get_if<LoadCost>(&term); load != nullptr && load->price.size() > 1)
      load->price = picked(load->price, part.bins);
    if (auto* const reaching = std::get_if<BinsReaching>(&term))
      reaching->load = picked(reaching->load, part.bins);
    if (auto* const cost = std::get_if<ItemCost>(&term)) {
      for (std::vector<Count>& row : cost->price) row = picked(row, part.bins);
    }
  }
  return model;
}

class PartsSearch {
 public:
  PartsSearch(const Task& task, const std::vector<IndependentPart>& parts)
      : task_(task), parts_(parts), proofs_(parts.size()) {
    for (std::size_t p = 0; p < parts.size(); ++p) {
      SolveOptions options = task.options;
      options.on_progress = {};
      // The parts take turns, so each proof waits in memory until the end.
      if (options.proof != nullptr) options.proof = &proofs_[p];
      solvers_.emplace_back(model_of(task.model, parts[p]), options, task.techniques);
    }
  }

  void run(const Budget::Watch& watch) {
    Budget budget([&](std::int64_t work) { return watch(work) || task_.best.is_optimal(); });
    while (!std::ranges::all_of(solvers_, &Solver::is_finished) && !budget.is_spent()) {
      hand_out_packing();
      for (Solver& solver : solvers_) {
        budget.lend(tuning::solver_turn, [&] {
          solver.run(budget);
          return true;
        });
        add_up();
      }
    }
    for (Solver& solver : solvers_) {
      solver.finish(budget);
      task_.best.add(solver.solution().statistics);
    }
    add_up();
    // A Solver whose bounds have met may still have a tree to drop.
    solvers_.clear();
    for (std::size_t p = 0; p < parts_.size() && task_.options.proof != nullptr; ++p) {
      write_proof_section(*task_.options.proof, parts_[p].bins);
      *task_.options.proof << proofs_[p].view();
    }
  }

 private:
  /// A packing that came from outside may be better in some parts, even if it is not in all.
  void hand_out_packing() {
    if (task_.best.upper() >= offered_) return;
    offered_ = task_.best.upper();
    const Packing whole = *task_.best.record().packing;
    for (std::size_t p = 0; p < parts_.size(); ++p) {
      Packing packing;
      for (const PackedBin& bin : whole) {
        const auto type = std::ranges::find(parts_[p].bins, static_cast<int>(bin.stock));
        if (type == parts_[p].bins.end()) continue;
        packing.push_back(
            {bin.count, bin.items, static_cast<std::size_t>(type - parts_[p].bins.begin())});
      }
      solvers_[p].offer(std::move(packing));
    }
  }

  [[nodiscard]] Count total(Count (Solver::*value)() const) const {
    Wide sum = task_.model.objective.constant;
    for (const Solver& solver : solvers_) {
      if ((solver.*value)() == infinite_cost) return infinite_cost;
      sum += (solver.*value)();
    }
    return static_cast<Count>(std::min<Wide>(sum, infinite_cost));
  }

  void add_up() {
    task_.best.raise(total(&Solver::lower_bound));
    if (total(&Solver::objective) >= task_.best.upper()) return;
    Packing whole;
    for (std::size_t p = 0; p < parts_.size(); ++p) {
      for (PackedBin& bin : solvers_[p].solution().packing)
        whole.push_back(
            {bin.count, std::move(bin.items), static_cast<std::size_t>(parts_[p].bins[bin.stock])});
    }
    task_.best.offer(std::move(whole));
    offered_ = task_.best.upper();
  }

  const Task& task_;
  const std::vector<IndependentPart>& parts_;
  std::vector<std::ostringstream> proofs_;
  std::deque<Solver> solvers_;
  Count offered_ = infinite_cost;  ///< The objective of the last packing that all parts know.
};

}  // namespace

Routine by_parts(Task& task) {
  const Model& model = task.model;
  const auto adds_up = [](const Term& term) {
    return !std::holds_alternative<LargestLoad>(term) && !std::holds_alternative<LeastLoad>(term) &&
           !std::holds_alternative<LastBin>(term);
  };
  if (task.options.method != Method::automatic || !model.before.empty() || !model.limits.empty() ||
      !std::ranges::all_of(model.objective.terms, adds_up))
    return {};
  const Model::Lists barred = model.by_item(model.barred);
  auto parts = independent_parts(model.items(), model.types(), [&](int item, const auto& visit) {
    for (int type = 0; type < model.types() && model.demand[item] > 0; ++type) {
      if (model.fits(item, type) &&
          (barred.empty() || !std::ranges::binary_search(barred[item], type)))
        visit(type);
    }
  });
  if (parts.empty()) return {};
  task.is_covered = true;
  return [&task, parts = std::move(parts)](const Budget::Watch& watch) {
    PartsSearch(task, parts).run(watch);
  };
}

}  // namespace binflow
