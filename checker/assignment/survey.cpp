#include "survey.hpp"

#include <algorithm>

namespace binflow::checker::assignment {

Survey::Survey(State& node, Count limit) : node_(node) {
  constexpr int most_rounds = 16;
  // Every cost is a multiple of the divisor, and so is the objective.
  const Count divisor = node.grouping->divisor;
  if (divisor > 0) limit -= (limit % divisor + divisor) % divisor;
  for (int round = 0; round < most_rounds && !node.is_void; ++round) {
    const Big most_load = node.largest.high;
    find_homes();
    narrow_ranges(limit);
    if (node.largest.high == most_load) break;
  }
  if (!node.is_void) find_windows();
  // If no choice that costs anything is left, the slack has to pay for the bins in use.
  const auto exist = [](const Homes& each) { return each.exist; };
  if (node.is_void || (divisor > 0 && std::any_of(homes.begin(), homes.end(), exist))) return;
  Big rest = slack;
  for (const BinClass& bins : node.classes)
    rest -= bins.is_held ? node.grouping->kinds[bins.kind].supply.cost : 0;
  node.is_void = rest < 0;
}

/// This also starts each window with the most that the class's own pieces can add.
void Survey::find_homes() {
  const Grouping& grouping = *node_.grouping;
  homes.assign(node_.open.size(), {});
  windows.clear();
  for (BinClass& bins : node_.classes) {
    const Big room =
        bins.bins == 0 ? -1 : std::min<Big>(bins.room[0], node_.largest.high - bins.load);
    Big volume = 0;
    std::erase_if(bins.admitted, [&](int group) {
      const Count copies = node_.copies(bins, group, room);
      if (copies == 0) return true;
      const Size size = grouping.size(bins.kind, group)[0];
      volume += Big{copies} * size;
      Homes& own = homes[group];
      own = {true, std::min(own.least_size, size), std::max(own.most_size, size),
             std::min(own.least_cost, grouping.cost(bins.kind, group))};
      return false;
    });
    windows.push_back({{0, std::min(room, volume)}, bins.least_used});
  }
  must_pack_ = may_pack_ = left_out_ = 0;
  for (std::size_t group = 0; group < homes.size(); ++group) {
    const Big open = node_.open[group];
    if (homes[group].exist) {
      must_pack_ += node_.may_omit[group] ? 0 : open * homes[group].least_size;
      may_pack_ += open * homes[group].most_size;
    } else {
      node_.is_void = node_.is_void || (open > 0 && !node_.may_omit[group]);
      left_out_ += open * grouping.groups[group].lot->value.value_or(0);
    }
  }
}

void Survey::narrow_ranges(Count limit) {
  Interval& largest = node_.largest;
  Interval& least = node_.least;
  Big all_bins = 0;
  Big held = 0;
  for (std::size_t c = 0; c < windows.size(); ++c) {
    const BinClass& bins = node_.classes[c];
    if (bins.bins == 0) continue;
    all_bins += bins.bins;
    held += bins.load;
    largest.at_least(bins.load);
    least.at_most(bins.load + windows[c].load.high);
  }
  if (all_bins > 0) {
    largest.at_least((held + must_pack_ + all_bins - 1) / all_bins);
    least.at_most((held + may_pack_) / all_bins);
  }
  // An objective with a load in it has no costs.
  const Problem& problem = node_.grouping->problem;
  slack = limit - node_.spent - left_out_ - (problem.adds_largest ? largest.low : 0) +
          (problem.takes_least ? least.high : 0);
  if (problem.adds_largest) largest.at_most(largest.low + slack);
  if (problem.takes_least) least.at_least(least.high - slack);
  node_.is_void = node_.is_void || largest.empty() || least.empty();
}

/// A bin takes at least what the others cannot, and at most what their needs leave.
void Survey::find_windows() {
  Big needed = 0;
  Big offered = 0;
  for (std::size_t c = 0; c < windows.size(); ++c) {
    const BinClass& bins = node_.classes[c];
    auto& [load, required] = windows[c];
    load.at_least(node_.least.low - bins.load);
    if (load.low > 0) required = bins.bins;
    load.at_least(node_.grouping->kinds[bins.kind].supply.min_load - bins.load);
    load.at_most(node_.largest.high - bins.load);
    needed += required * load.low;
    offered += bins.bins * load.high;
  }
  node_.is_void = needed > may_pack_ || offered < must_pack_;
  for (std::size_t c = 0; c < windows.size(); ++c) {
    const BinClass& bins = node_.classes[c];
    auto& [load, required] = windows[c];
    const Big rest = must_pack_ - (offered - load.high);
    load.at_most(may_pack_ - needed + (required > 0 ? load.low : 0));
    load.at_least(rest);
    if (rest > 0) required = bins.bins;
    if (required > 0 && (load.empty() || (!bins.is_held && bins.admitted.empty())))
      node_.is_void = true;
  }
}

}  // namespace binflow::checker::assignment
