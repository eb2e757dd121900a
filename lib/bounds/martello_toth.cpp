// L1 and L2 (Martello and Toth 1990). Items above half the capacity need a bin each. For a
// threshold K, the other items of size at least K can only use the gaps of at least K that those
// leave, and what is over needs further bins.

#include "lib/bounds/bounds.hpp"

namespace binflow {

Fraction l1_bound(std::span<const SizeGroup> groups, Size capacity) {
  if (groups.empty()) return {};
  Wide total = 0;
  for (const auto& [size, demand] : groups) total += Wide{size} * demand;
  return {total, capacity};
}

L2Bound l2_with_threshold(std::span<const SizeGroup> groups, Size capacity) {
  if (groups.empty()) return {};
  std::size_t first_small = 0;
  Wide large_items = 0;
  for (; first_small < groups.size() && 2 * groups[first_small].size > capacity; ++first_small)
    large_items += groups[first_small].demand;
  // As the threshold falls, more small items count and more gaps become usable.
  std::size_t unusable = first_small;
  Wide overflow = 0;
  Wide worst = 0;
  Size worst_threshold = 0;
  for (const auto& [threshold, demand] : groups.subspan(first_small)) {
    overflow += Wide{threshold} * demand;
    for (; unusable > 0 && capacity - groups[unusable - 1].size >= threshold; --unusable)
      overflow -= Wide{capacity - groups[unusable - 1].size} * groups[unusable - 1].demand;
    if (overflow > worst) {
      worst = overflow;
      worst_threshold = threshold;
    }
  }
  return {{large_items * capacity + worst, capacity}, worst_threshold};
}

Fraction l2_bound(std::span<const SizeGroup> groups, Size capacity) {
  return l2_with_threshold(groups, capacity).bins;
}

}  // namespace binflow
