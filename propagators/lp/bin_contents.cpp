#include "propagators/lp/bin_contents.hpp"

namespace binflow {

/// Adds up each bin's loads so far in its `rooms`, and lists its colours.
void BinContents::add_items(const Catalogue& catalogue, const Rules& rules,
                            const NodeFacts& facts) {
  total_sizes_.assign(rules.further_resources, 0);
  for (int item = 0; item < length(facts.bin_of_item); ++item) {
    const int bin = facts.bin_of_item[item];
    for (int r = 0; r < rules.further_resources; ++r) {
      total_sizes_[r] += rules.sizes_of(item)[r];
      if (bin >= 0) left_[bin].rooms[r] += rules.sizes_of(item)[r];
    }
    if (bin < 0) continue;
    if (!rules.conflicts.empty()) keys_[bin] += catalogue.conflicts_key[item];
    if (rules.colours.empty()) continue;
    std::vector<int>& held = left_[bin].colours;
    for (const int colour : rules.colours[item]) {
      const auto place = std::ranges::lower_bound(held, colour);
      if (place != held.end() && *place == colour) continue;
      held.insert(place, colour);
      keys_[bin] += mix(1, colour);
    }
  }
}

void BinContents::read(const Catalogue& catalogue, const Rules& rules, const NodeFacts& facts) {
  const int bins = catalogue.bins;
  left_.resize(bins);
  keys_.assign(bins, 0);
  for (Left& left : left_) {
    left.rooms.assign(rules.further_resources, 0);
    left.needs.assign(rules.further_resources, 0);
    left.colours.clear();
  }
  add_items(catalogue, rules, facts);
  needs_matter_ = rules.has_needs;
  for (int r = 0; r < rules.further_resources; ++r) {
    const auto loads = std::span(facts.further_loads).subspan(std::size_t{1} * r * bins, bins);
    Size spare = -total_sizes_[r];
    for (const Interval& load : loads) spare += load.max;
    for (int bin = 0; bin < bins; ++bin) {
      Left& left = left_[bin];
      const Size packed = left.rooms[r];
      keys_[bin] = mix(keys_[bin], packed);
      left.rooms[r] = loads[bin].max - packed;
      left.needs[r] = std::max<Size>(loads[bin].min - packed, 0);
      needs_matter_ =
          needs_matter_ || (left.needs[r] > 0 && loads[bin].min > 1 && spare >= left.rooms[r]);
    }
  }
  if (needs_matter_) return;
  for (Left& left : left_) left.needs.clear();
}

}  // namespace binflow
