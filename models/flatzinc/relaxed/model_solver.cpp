#include <binflow/minimize.hpp>

#include "models/flatzinc/node_stop.hpp"
#include "models/flatzinc/relaxed/relaxed_solver.hpp"
#include "models/flatzinc/relaxed/statement.hpp"

namespace binflow::flatzinc {
namespace {

class RelaxedModel final : public Gecode::Space {
 public:
  RelaxedModel(const Finding& finding, const Options& options)
      : bin_(*this, static_cast<int>(finding.items.size()), 0, finding.bins - 1),
        objective_(*this,
                   finding.goal.kind == Finding::Goal::Kind::none ? 0 : Gecode::Int::Limits::min,
                   Gecode::Int::Limits::max) {
    std::vector<Gecode::IntVarArgs> loads;
    for (const Finding::Resource& resource : finding.resources) {
      loads.emplace_back();
      for (const Finding::Load& load : resource.loads)
        loads.back() << Gecode::IntVar(*this, load.min, load.max);
    }
    // Precedences would tell the bins apart.
    Finding unordered = finding;
    unordered.before.clear();
    const BinPacking packing = state_finding(*this, unordered, bin_, loads, objective_);
    binflow::binpacking(*this, packing, options);
    branch_to_minimize(*this, packing, objective_, {.symmetry = true});
  }

  RelaxedModel(RelaxedModel& original) : Space(original) {
    bin_.update(*this, original.bin_);
    objective_.update(*this, original.objective_);
  }
  Gecode::Space* copy() override { return new RelaxedModel(*this); }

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
  ModelSolver(const Finding& finding, const RelaxedSettings& settings)
      : items_(finding.items.size()), stop_(settings.stop) {
    RelaxedModel model(finding, settings.options);
    Gecode::Search::Options search;
    search.stop = &stop_;
    engine_.emplace(&model, search, settings.seed);
  }

  bool advance(std::int64_t effort, long long /*known*/, const Listener& listener) override {
    constexpr std::int64_t effort_per_node = 15;
    stop_.most_nodes = engine_->statistics().node + effort / effort_per_node + 2 * items_;
    while (const std::unique_ptr<RelaxedModel> solution{engine_->next()}) {
      listener(solution->proposal());
      if (effort == 0) return false;
    }
    raise(engine_->lower_bound());
    return !engine_->stopped();
  }

 private:
  std::size_t items_;
  NodeStop stop_;
  std::optional<Minimize<RelaxedModel>> engine_;
};

}  // namespace

std::unique_ptr<RelaxedSolver> make_model_solver(const Finding& finding,
                                                 const RelaxedSettings& settings) {
  return std::make_unique<ModelSolver>(finding, settings);
}

}  // namespace binflow::flatzinc
