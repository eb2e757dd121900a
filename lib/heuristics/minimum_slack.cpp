// The minimum-slack heuristic (after Gupta and Ho, and Fleszar and Hindi). It fills one bin after
// the other around the largest piece left, and finds that piece's companions by subset sums.

#include <algorithm>

#include "lib/heuristics/heuristics.hpp"
#include "lib/knapsack/subset_sums.hpp"
#include "lib/support/bundles.hpp"
#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

std::optional<Packing> minimum_slack_packing(const CuttingStock& problem, Count target,
                                             std::int64_t max_work) {
  if (problem.capacity > tuning::slack_capacity) return std::nullopt;
  std::vector<SizeGroup> left = problem.groups;
  Wide spare = spare_room(problem, target);
  SubsetSums sums;
  Packing packing;
  for (std::size_t largest = 0; largest < left.size();) {
    const Size room = problem.capacity - left[largest].size;
    const Wide share = target > 0 ? spare / target : 0;
    const Size enough = room - static_cast<Size>(std::clamp<Wide>(share, 0, room));
    sums.reset(room);
    for (std::size_t g = largest; g < left.size() && sums.fullest() < enough; ++g) {
      const Size size = left[g].size;
      if (size > room || left[g].demand == 0) continue;
      const Count copies = std::min(left[g].demand - (g == largest ? 1 : 0), room / size);
      for_each_bundle(copies, [&](Count bundle) { sums.add({g, bundle}, bundle * size); });
    }
    if (sums.work() + std::ssize(left) * std::ssize(packing) > max_work) return std::nullopt;

    PackedBin bin{.count = max_total_demand, .items = {{largest, 1}}};
    sums.append_fullest(bin.items);
    for (const auto& [g, copies] : bin.items)
      bin.count = std::min(bin.count, left[g].demand / copies);
    for (const auto& [g, copies] : bin.items) left[g].demand -= bin.count * copies;
    spare -= Wide{room - sums.fullest()} * bin.count;
    target -= bin.count;
    packing.push_back(std::move(bin));
    while (largest < left.size() && left[largest].demand == 0) ++largest;
  }
  return packing;
}

Packing quick_packing(const CuttingStock& problem, Count target, std::int64_t max_work) {
  Packing packing = first_fit_decreasing(problem);
  if (bin_count(packing) <= target) return packing;
  std::optional<Packing> fuller = minimum_slack_packing(problem, target, max_work);
  if (fuller && bin_count(*fuller) < bin_count(packing)) return std::move(*fuller);
  return packing;
}

}  // namespace binflow
