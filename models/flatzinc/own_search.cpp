#include "models/flatzinc/own_search.hpp"

#include <binflow/minimize.hpp>

#include "models/flatzinc/node_stop.hpp"
#include "models/flatzinc/relaxed/bin_types.hpp"
#include "models/flatzinc/relaxed/labelling.hpp"
#include "models/flatzinc/reporting.hpp"
#include "propagators/branching/packing_handle.hpp"

namespace binflow::flatzinc {
namespace {

using Gecode::FlatZinc::FlatZincSpace;
using SpacePointer = std::unique_ptr<Gecode::Space>;

constexpr std::int64_t first_effort = 50'000;

class OwnSearch {
 public:
  OwnSearch(FlatZincSpace& root, const Gecode::FlatZinc::Printer& printer, const Finding& finding,
            const RelaxedSettings& settings, const Flags& flags, Output& output)
      : root_(root),
        printer_(printer),
        relaxed_(loosened(finding)),
        labeller_(finding, relaxed_),
        settings_(settings),
        flags_(flags),
        output_(output),
        stop_(settings.stop) {
    if (flags.fail() > 0) stop_.most_failures = flags.fail();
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
      output_.set_exhausted();
  }

  [[nodiscard]] Gecode::Search::Statistics statistics() const {
    Gecode::Search::Statistics all = counts_;
    if (engine_) all += engine_->statistics();
    return all;
  }

 private:
  [[nodiscard]] bool is_over() const {
    return lower_ >= upper_ || settings_.stop.stop_requested() || has_hit_limit_ ||
           (flags_.solutions() > 0 && solutions_ >= flags_.solutions());
  }

  void take_turns() {
    constexpr std::int64_t effort_per_node = 200;
    constexpr std::int64_t most_effort = std::int64_t{1} << 40;
    std::vector<std::unique_ptr<RelaxedSolver>> solvers = make_relaxed_solvers(relaxed_, settings_);
    for (std::int64_t effort = 0; !is_over();
         effort = std::clamp(4 * effort, first_effort, most_effort)) {
      for (std::unique_ptr<RelaxedSolver>& solver : solvers) {
        if (is_over()) return;
        const bool has_finished =
            solver->advance(effort, lower_, [&](const Proposal& p) { try_out(p); });
        lower_ = std::max(lower_, solver->bound());
        if (has_finished) solver.reset();
      }
      std::erase(solvers, nullptr);
      if (solvers.empty()) return search_model(NodeStop::no_limit, false);
      if (effort == 0 ? !best_ : !is_relaxation_faithful_)
        search_model(std::max(effort, first_effort) / effort_per_node + relaxed_.items.size(),
                     effort == 0);
    }
  }

  /// A solution with these bins and a better objective, if the rest of it is found at once.
  SpacePointer complete(const std::vector<int>& bin_of_item) {
    constexpr int most_failures = 50;
    SpacePointer space(root_.clone());
    const PackingHandle& packing = PackingHandle::of(*space);
    const Gecode::IntVar objective = packing.objective();
    for (int item = 0; item < length(bin_of_item); ++item)
      Gecode::rel(*space, packing.bins()[item], Gecode::IRT_EQ, bin_of_item[item]);
    Gecode::dom(*space, objective, static_cast<int>(lower_), static_cast<int>(upper_ - 1));
    Gecode::Search::FailStop limit(most_failures);
    Gecode::Search::Options options;
    options.clone = false;
    options.c_d = 10'000;  // It mostly goes straight down, and a copy costs as much as the model.
    options.stop = &limit;
    Gecode::DFS<Gecode::Space> engine(space.release(), options);
    SpacePointer solution(engine.next());
    counts_ += engine.statistics();
    return solution;
  }

  /// The way that was accepted last goes first.
  void try_out(const Proposal& proposal) {
    if (proposal.objective >= upper_ || lower_ >= upper_ ||
        (solutions_ > 0 && solutions_ == flags_.solutions()))
      return;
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
    report_solution(*solution, printer_, output_);
    upper_ = PackingHandle::of(*solution).objective().val();
    best_ = std::move(solution);
    ++solutions_;
  }

  void search_model(std::uint64_t nodes, bool wants_one) {
    if (is_over()) return;
    if (!engine_) {
      Gecode::Search::Options options;
      options.threads = flags_.threads();
      options.c_d = flags_.c_d();
      options.a_d = flags_.a_d();
      options.stop = &stop_;
      engine_.emplace(SpacePointer(root_.clone()).get(), options, settings_.seed);
    }
    if (best_) engine_->adopt(*best_);
    engine_->raise_lower_bound(lower_);
    const std::uint64_t most_nodes = flags_.node() > 0 ? flags_.node() : NodeStop::no_limit;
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
  const Gecode::FlatZinc::Printer& printer_;
  const Finding relaxed_;
  const Labeller labeller_;
  const RelaxedSettings& settings_;
  const Flags& flags_;
  Output& output_;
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

void run_own_search(FlatZincSpace& space, const Gecode::FlatZinc::Printer& printer,
                    const Finding& finding, const RelaxedSettings& settings, const Flags& flags,
                    Output& output) {
  report_start(space, flags, output);
  OwnSearch search(space, printer, finding, settings, flags, output);
  search.run();
  report_counts(search.statistics(), output);
}

long long relaxed_bound(const Finding& finding, const RelaxedSettings& settings) {
  const Finding relaxed = loosened(finding);
  long long bound = -max_integer;
  for (const std::unique_ptr<RelaxedSolver>& solver : make_relaxed_solvers(relaxed, settings)) {
    solver->advance(first_effort, bound, [](const Proposal& /*proposal*/) {});
    bound = std::max(bound, solver->bound());
  }
  return bound;
}

}  // namespace binflow::flatzinc
