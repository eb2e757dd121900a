#include "models/flatzinc/relaxed/relaxed_solver.hpp"

#include "lib/solver/precedences/station_search.hpp"
#include "lib/support/numbers.hpp"
#include "models/flatzinc/relaxed/bin_types.hpp"
#include "models/flatzinc/relaxed/statement.hpp"

namespace binflow::flatzinc {
namespace {

using Kind = Finding::Goal::Kind;

class LineSolver final : public RelaxedSolver {
 public:
  LineSolver(const Finding& finding, LineProblem line, std::stop_token stop)
      : finding_(finding),
        search_(std::move(line)),
        budget_([stop] { return stop.stop_requested(); }) {}

  bool advance(std::int64_t effort, long long known, const Listener& listener) override {
    constexpr std::int64_t slice = 20'000'000;
    constexpr std::int64_t work_per_effort = 20'000;
    const std::int64_t end = budget_.work() + effort * work_per_effort;
    const int most_bins = std::min(finding_.bins, length(finding_.items));
    while (enough_ < most_bins && goal_of_bins(finding_, enough_ + 1) <= known) ++enough_;
    // Fewer bins may do, but the model has no use for them, and so many claim no more than is
    // known.
    search_.raise_lower_bound(enough_);
    do {
      budget_.allow(slice);
      search_.run(budget_);
      const bool is_hopeless = search_.lower_bound() > length(finding_.items);
      raise(is_hopeless ? above_any_objective : goal_of_bins(finding_, search_.lower_bound()));
      if (const auto& best = search_.best()) {
        const long long objective =
            goal_of_bins(finding_, 1 + *std::max_element(best->begin(), best->end()));
        if (objective < std::exchange(best_, objective)) listener({*best, objective, true});
      }
      if (search_.is_finished() || bound() >= best_) return true;
    } while (budget_.work() < end && !budget_.is_signalled());
    return false;
  }

 private:
  const Finding& finding_;
  StationSearch search_;
  Budget budget_;
  int enough_ = 1;
  long long best_ = above_any_objective;
};

}  // namespace

bool weighs_all_items(const Finding& finding) {
  for (int item = 0; item < length(finding.items); ++item) {
    const auto has_size = [&](const Finding::Resource& resource) {
      return resource.size[item] > 0;
    };
    if (std::none_of(finding.resources.begin(), finding.resources.end(), has_size)) return false;
  }
  return true;
}

bool counts_bins(const Finding& finding) {
  const std::vector<int> types = type_bins(finding);
  const Kind kind = finding.goal.kind;
  return std::count(types.begin(), types.end(), 0) == finding.bins &&
         (kind == Kind::none || kind == Kind::last_bin ||
          (common_price(finding) && weighs_all_items(finding)));
}

long long goal_of_bins(const Finding& finding, std::int64_t bins) {
  const Finding::Goal& goal = finding.goal;
  if (bins > finding.bins) return above_any_objective;
  if (goal.kind == Kind::last_bin) return goal.by_bin[std::max<std::int64_t>(bins - 1, 0)];
  return goal.kind == Kind::none ? 0 : goal.constant + bins * goal.by_bin[0];
}

std::unique_ptr<RelaxedSolver> make_line_solver(const Finding& finding,
                                                const RelaxedSettings& settings) {
  if (finding.before.empty() || !finding.colour.empty() || !counts_bins(finding)) return nullptr;
  std::optional<LineProblem> line = line_of(finding);
  return line ? std::make_unique<LineSolver>(finding, std::move(*line), settings.stop) : nullptr;
}

std::vector<std::unique_ptr<RelaxedSolver>> make_relaxed_solvers(const Finding& finding,
                                                                 const RelaxedSettings& settings) {
  std::vector<std::unique_ptr<RelaxedSolver>> solvers;
  // Any other filter is there to be compared, so it has to do the work.
  const bool is_free = settings.options.filter == Filter::shaw_lp;
  solvers.push_back(is_free ? make_instance_solver(finding, settings) : nullptr);
  if (!solvers[0]) solvers[0] = make_model_solver(finding, settings);
  if (auto line = is_free ? make_line_solver(finding, settings) : nullptr)
    solvers.push_back(std::move(line));
  return solvers;
}

}  // namespace binflow::flatzinc
