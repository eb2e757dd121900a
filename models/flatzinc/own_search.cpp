// This is the search where binflow may choose it. The relaxed solvers bound the objective and
// propose packings, and the model accepts each packing or refuses it. The solvers take turns of
// growing length. While the model refuses their packings, binflow::Minimize gets turns too, in
// which it searches the whole model from their bound. Once they have finished, it has all the time.

#include <binflow/minimize.hpp>

#include "models/flatzinc/relaxed/labelling.hpp"
#include "models/flatzinc/relaxed/node_stop.hpp"
#include "models/flatzinc/relaxed/relaxed_solver.hpp"
#include "models/flatzinc/run.hpp"
#include "propagators/branching/packing_handle.hpp"

namespace binflow::flatzinc {
namespace {

using SpacePointer = std::unique_ptr<Gecode::Space>;

class OwnSearch {
 public:
  OwnSearch(FlatZincSpace& root, const Finding& finding, const Run& run)
      : root_(root),
        finding_(finding),
        run_(run),
        relaxed_(relaxed_model(finding)),
        labeller_(finding, relaxed_),
        stop_(run.settings.stop) {
    if (run.flags.fail() > 0) stop_.most_failures = run.flags.fail();
  }

  void run() {
    if (!root_.failed()) PackingHandle::of(root_).restyle(root_, {.rests_lp = true});
    if (root_.status(counts_) == Gecode::SS_FAILED) {
      lower_ = above_any_objective;
    } else {
      lower_ = PackingHandle::of(root_).objective().min();
      take_turns();
    }
    // One solution of a satisfaction problem leaves the others unsearched.
    if (lower_ >= upper_ && (!best_ || root_.method() != FlatZincSpace::SAT))
      run_.output.set_exhausted();
    if (engine_) counts_ += engine_->statistics();
    run_.report_counts(counts_);
  }

 private:
  /// Whether the bounds have met, or as many solutions have been found as were asked for.
  [[nodiscard]] bool has_enough() const {
    return lower_ >= upper_ || (run_.flags.solutions() > 0 && solutions_ >= run_.flags.solutions());
  }
  [[nodiscard]] bool is_over() const {
    return has_enough() || stop_.token.stop_requested() || has_hit_limit_;
  }

  void take_turns() {
    using namespace tuning::flatzinc;
    auto solvers = make_relaxed_solvers(std::move(relaxed_), finding_.apart_sets, run_.settings);
    for (std::int64_t work = first_turn; !is_over();
         work = std::min(turn_growth * work, longest_turn)) {
      for (std::unique_ptr<RelaxedSolver>& solver : solvers) {
        if (is_over()) return;
        if (solver->advance(work, lower_, [&](const Proposal& p) { try_out(p); })) solver.reset();
      }
      std::erase(solvers, nullptr);
      if (solvers.empty()) return search_model(NodeStop::no_limit, false);
      const bool wants_one = work < full_turn;
      if (wants_one ? !best_ && work >= first_solution_turn : !is_relaxation_faithful_)
        search_model(work / work_per_model_node + finding_.items.size(), wants_one);
    }
  }

  /// Returns a solution with these bins and a better objective, if its other variables can be set
  /// with little search.
  SpacePointer complete(const std::vector<int>& bin_of_item) {
    SpacePointer space(root_.clone());
    const PackingHandle& packing = PackingHandle::of(*space);
    const Gecode::IntVar objective = packing.objective();
    for (int item = 0; item < length(bin_of_item); ++item)
      Gecode::rel(*space, packing.bins()[item], Gecode::IRT_EQ, bin_of_item[item]);
    Gecode::dom(*space, objective, static_cast<int>(lower_), static_cast<int>(upper_ - 1));
    Gecode::Search::FailStop limit(tuning::flatzinc::most_completion_failures);
    Gecode::Search::Options options;
    options.clone = false;
    options.c_d = tuning::flatzinc::completion_copy_distance;
    options.stop = &limit;
    Gecode::DFS<Gecode::Space> engine(space.release(), options);
    SpacePointer solution(engine.next());
    counts_ += engine.statistics();
    return solution;
  }

  /// Offers a packing to the model in each way of numbering its bins, starting with the way that
  /// was accepted last.
  void try_out(const Proposal& proposal) {
    if (proposal.objective >= upper_ || has_enough()) return;

    is_relaxation_faithful_ = false;
    for (int tried = 0; tried < labeller_.ways(); ++tried) {
      const int way = (accepted_way_ + tried) % labeller_.ways();
      const std::optional<std::vector<int>> bins = labeller_.label(proposal, way);
      SpacePointer solution = bins ? complete(*bins) : nullptr;
      if (!solution) continue;
      report(std::move(solution));
      is_relaxation_faithful_ = upper_ <= std::max(proposal.objective, lower_);
      if (!is_relaxation_faithful_) continue;
      accepted_way_ = way;
      return;
    }
  }

  void report(SpacePointer solution) {
    run_.report_solution(*solution);
    upper_ = PackingHandle::of(*solution).objective().val();
    best_ = std::move(solution);
    ++solutions_;
  }

  /// Searches the whole model for so many nodes. With `wants_one`, it stops at the first solution.
  void search_model(std::uint64_t nodes, bool wants_one) {
    if (is_over()) return;
    if (!engine_)
      engine_.emplace(SpacePointer(root_.clone()).get(), run_.engine_options(stop_),
                      run_.settings.seed);
    if (best_) engine_->adopt(*best_);
    engine_->raise_lower_bound(lower_);
    const std::uint64_t most_nodes = run_.flags.node() > 0 ? run_.flags.node() : NodeStop::no_limit;
    const std::uint64_t before = engine_->statistics().node;
    stop_.most_nodes = before + std::min(nodes, most_nodes - std::min(most_nodes, before));
    while (!is_over() && !(wants_one && best_)) {
      SpacePointer solution(engine_->next());
      lower_ = std::max(lower_, engine_->lower_bound());
      if (!solution) break;
      report(std::move(solution));
    }
    has_hit_limit_ = engine_->statistics().node >= most_nodes ||
                     engine_->statistics().fail >= stop_.most_failures;
  }

  FlatZincSpace& root_;
  const Finding& finding_;
  const Run& run_;
  Model relaxed_;  ///< The relaxed solvers take this over when they start.
  const Labeller labeller_;
  NodeStop stop_;
  std::optional<Minimizer> engine_;
  Gecode::Search::Statistics counts_;
  SpacePointer best_;
  long long lower_ = 0;
  long long upper_ = above_any_objective;
  int solutions_ = 0;
  int accepted_way_ = 0;
  /// Whether the model took the last packing proposed, at the value that the relaxation gave it.
  bool is_relaxation_faithful_ = false;
  bool has_hit_limit_ = false;
};

}  // namespace

void run_own_search(FlatZincSpace& space, const Finding& finding, const Run& run) {
  OwnSearch(space, finding, run).run();
}

}  // namespace binflow::flatzinc
