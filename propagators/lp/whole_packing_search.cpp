#include "propagators/lp/whole_packing_search.hpp"

#include "lib/heuristics/completion.hpp"

namespace binflow {

bool WholePackingSearch::suits(const Problem& problem) {
  return problem.classes.size() == 1 && problem.fill == Fill::at_most &&
         problem.classes[0].loads.size() <= 2 && problem.colours.empty() &&
         (!problem.sizes.empty() || !problem.conflicts.empty()) &&
         length(problem.groups) <= Presolved::max_general_groups;
}

WholePackingSearch::WholePackingSearch(const Problem& problem) : groups_(problem.groups) {
  Model model{.supply = {std::nullopt}, .resources = {{{}, {problem.classes[0].room()}}}};
  for (const Size room : problem.classes[0].rooms) model.resources.push_back({{}, {room}});
  for (int g = 0; g < length(groups_); ++g) {
    model.demand.push_back(groups_[g].demand);
    model.resources[0].size.push_back(groups_[g].size);
    for (int r = 1; const Size size : problem.further_sizes(g))
      model.resources[r++].size.push_back(size);
    if (problem.conflicts.empty()) continue;
    for (const int other : problem.conflicts[g]) {
      if (other <= g) model.apart.emplace_back(other, g);
    }
  }
  if (model.has_misfit() || !Repacking::suits(presolved_.emplace(model))) return;
  Budget budget;
  best_ = PartialPacking(*presolved_).finish_greedily(budget);
  search_.emplace(*presolved_, 0);
}

bool WholePackingSearch::is_for(const Problem& problem) const {
  return problem.groups == groups_;
}

bool WholePackingSearch::catch_up(const Problem& problem, std::int64_t work) {
  if (!best_) return false;
  const BinClass& bins = problem.classes[0];
  Count enough = bins.bins;
  if (const std::int64_t cost = bins.loads.back().cost; problem.cost && cost > 0)
    enough = std::min(enough, problem.cost->at_least / cost);
  while (bin_count(*best_) > std::max<Count>(enough, 1) && search_->work() < work) {
    if (!std::exchange(is_started_, true)) search_->start_below(*best_);
    if (std::optional<Packing> better = search_->run(work - search_->work())) {
      best_ = std::move(better);
      is_started_ = false;
    }
  }
  return bin_count(*best_) <= enough;
}

FractionalPacking WholePackingSearch::fractional() const {
  FractionalPacking fractional;
  const Packing packing = presolved_->restore(*best_).value();
  for (const PackedBin& bin : packing)
    fractional.push_back({0, pattern_of(bin), static_cast<double>(bin.count)});
  return fractional;
}

}  // namespace binflow
