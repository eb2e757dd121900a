#include "propagators/shaw/bin_bound.hpp"

#include <algorithm>
#include <iterator>

#include "lib/bounds/bounds.hpp"

namespace binflow {
namespace {

void count_in(std::vector<SizeGroup>& groups, Size size) {
  if (groups.empty() || groups.back().size != size) groups.push_back({size, 0});
  ++groups.back().demand;
}

/// Whether any greedy packing would succeed, as it wastes less than the largest item in each bin.
bool is_loose(const PackingState& state) {
  const auto is_open = [](const PackingState::Item& item) { return item.choices > 0; };
  const auto largest = std::ranges::find_if(state.items(), is_open);
  if (largest == state.items().end()) return true;
  std::int64_t usable = 0;
  for (const PackingState::Bin& bin : state.bins())
    usable += std::max<std::int64_t>(0, bin.max - largest->size + 1);
  return usable >= state.open_size();
}

}  // namespace

Count BinBound::bins_needed(const PackingState& state, bool count_empty_bins) {
  Size capacity = 0;
  for (const PackingState::Bin& bin : state.bins()) capacity = std::max(capacity, bin.max);
  items_.clear();
  for (const PackingState::Item& item : state.items()) {
    if (item.choices > 0 && item.size > 0) count_in(items_, item.size);
  }
  fillers_.clear();
  for (const PackingState::Bin& bin : state.bins()) {
    const bool counts = bin.candidates > 0 && (count_empty_bins || bin.packed + bin.min > 0);
    if (counts && bin.max < capacity) count_in(fillers_, capacity - bin.max);
  }
  const auto larger = [](const SizeGroup& a, const SizeGroup& b) { return a.size > b.size; };
  std::ranges::sort(fillers_, larger);
  merged_.clear();
  std::ranges::merge(items_, fillers_, std::back_inserter(merged_), larger);
  return dff_bound(merged_, capacity, tuning::dff_per_node).ceiling();
}

bool BinBound::refutes(const PackingState& state) {
  if (is_loose(state)) return false;
  const auto is_open = [](const PackingState::Bin& bin) { return bin.candidates > 0; };
  return bins_needed(state, true) > std::ranges::count_if(state.bins(), is_open);
}

Count BinBound::bins_used(const PackingState& state) {
  const auto is_done = [](const PackingState::Bin& b) { return b.candidates == 0 && b.packed > 0; };
  return bins_needed(state, false) + std::ranges::count_if(state.bins(), is_done);
}

}  // namespace binflow
