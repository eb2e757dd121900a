// Solves the relaxed model with the packing constraint and binflow::Minimize, in a small Gecode
// space that holds nothing else. Unlike the library's Solver it uses the least loads, has no limit
// on its size, and follows the `--filter` flag.

#include <binflow/minimize.hpp>

#include "models/flatzinc/relaxed/node_stop.hpp"
#include "models/flatzinc/relaxed/relaxed_solver.hpp"
#include "models/flatzinc/relaxed/statement.hpp"

namespace binflow::flatzinc {
namespace {

class RelaxedSpace final : public Gecode::Space {
 public:
  RelaxedSpace(const Model& model, const ItemSets& apart_sets, const Options& options)
      : bin_(*this, model.items(), 0, model.types() - 1),
        objective_(*this, model.objective.terms.empty() ? 0 : -max_integer, max_integer) {
    std::vector<Gecode::IntVarArgs> loads;
    for (const auto& [size, capacity, least_load] : model.resources) {
      loads.emplace_back();
      for (int bin = 0; bin < model.types(); ++bin)
        loads.back() << Gecode::IntVar(*this, static_cast<int>(least_load[bin]),
                                       static_cast<int>(capacity[bin]));
    }
    const BinPacking packing = state_model(*this, model, apart_sets, bin_, loads, objective_);
    binflow::binpacking(*this, packing, options);
    branch_to_minimize(*this, packing, objective_, {.symmetry = true});
  }

  RelaxedSpace(RelaxedSpace& original) : Space(original) {
    bin_.update(*this, original.bin_);
    objective_.update(*this, original.objective_);
  }
  Gecode::Space* copy() override { return new RelaxedSpace(*this); }

  [[nodiscard]] Proposal proposal() const {
    Proposal proposal{{}, objective_.val()};
    for (const Gecode::IntVar& bin : bin_) proposal.bin_of_item.push_back(bin.val());
    return proposal;
  }

 private:
  Gecode::IntVarArray bin_;
  Gecode::IntVar objective_;
};

class ModelSolver final : public RelaxedSolver {
 public:
  ModelSolver(const Model& model, const ItemSets& apart_sets, const RelaxedSettings& settings)
      : items_(model.items()), stop_(settings.stop) {
    RelaxedSpace space(model, apart_sets, settings.options);
    Gecode::Search::Options search;
    search.stop = &stop_;
    engine_.emplace(&space, search, settings.seed);
  }

  bool advance(std::int64_t work, long long& bound, const Listener& listener) override {
    // The first turn has enough nodes to go down to a packing. The search loses its way if it is
    // stopped often, so it sits out the other short turns.
    if (std::exchange(has_begun_, true) && work < tuning::flatzinc::full_turn) return false;
    stop_.most_nodes =
        engine_->statistics().node + work / tuning::flatzinc::work_per_relaxed_node + 2 * items_;
    while (const std::unique_ptr<RelaxedSpace> solution{engine_->next()})
      listener(solution->proposal());
    bound = std::clamp(engine_->lower_bound(), bound, above_any_objective);
    return !engine_->stopped();
  }

 private:
  std::size_t items_;
  bool has_begun_ = false;
  NodeStop stop_;
  std::optional<Minimize<RelaxedSpace>> engine_;
};

}  // namespace

std::unique_ptr<RelaxedSolver> make_model_solver(const Model& model, const ItemSets& apart_sets,
                                                 const RelaxedSettings& settings) {
  return std::make_unique<ModelSolver>(model, apart_sets, settings);
}

}  // namespace binflow::flatzinc
