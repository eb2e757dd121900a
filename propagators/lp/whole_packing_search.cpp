#include "propagators/lp/whole_packing_search.hpp"

#include "lib/heuristics/completion.hpp"

namespace binflow {

bool WholePackingSearch::suits(const Problem& problem) {
  return problem.classes.size() == 1 && problem.fill == Fill::at_most &&
         problem.classes[0].loads.size() <= 2 && problem.colours.empty() &&
         (!problem.sizes.empty() || !problem.conflicts.empty()) &&
         length(problem.groups) <= Presolved::max_general_groups;
}

WholePackingSearch::WholePackingSearch(const Problem& problem) {
  const auto joined = [](Size first, std::span<const Size> further) {
    std::vector<Size> all{first};
    all.insert(all.end(), further.begin(), further.end());
    return all;
  };
  instance_.stock = {{joined(problem.classes[0].room(), problem.classes[0].rooms)}};
  for (int g = 0; g < length(problem.groups); ++g) {
    const auto [size, demand] = problem.groups[g];
    instance_.items.push_back({joined(size, problem.further_sizes(g)), demand});
    if (problem.conflicts.empty()) continue;
    for (const int opponent : problem.conflicts[g]) {
      if (opponent <= g) instance_.conflicts.emplace_back(opponent, g);
    }
  }
  if (find_oversized(instance_) || !Repacking::suits(presolved_.emplace(instance_))) return;
  Budget budget;
  best_ = PartialPacking(*presolved_).finish_greedily(budget);
  search_.emplace(*presolved_, 0);
}

bool WholePackingSearch::is_for(const Problem& problem) const {
  return std::equal(problem.groups.begin(), problem.groups.end(), instance_.items.begin(),
                    instance_.items.end(), [](const SizeGroup& group, const Item& item) {
                      return group.demand == item.demand && group.size == item.size[0];
                    });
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
  for (const PackedBin& bin : ungroup(instance_, presolved_->members, *best_))
    fractional.push_back({0, pattern_of(bin), static_cast<double>(bin.count)});
  return fractional;
}

}  // namespace binflow
