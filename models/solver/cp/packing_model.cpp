#include "models/solver/cp/packing_model.hpp"

#include <algorithm>

namespace binflow {

namespace {

/// The dimensions, the fullest first, as the brancher and the LP's guidance go by that.
std::vector<int> fullest_first(const GroupedInstance& grouped) {
  std::vector<std::pair<double, int>> ranked;
  for (int d = 0; d < grouped.dimensions(); ++d) {
    double total = 0;
    for (int g = 0; g < grouped.groups(); ++g)
      total += static_cast<double>(grouped.size_of(g)[d] * grouped.surrogate.groups[g].demand);
    ranked.emplace_back(
        -total / static_cast<double>(std::max<Size>(grouped.stock[0].capacity[d], 1)), d);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<int> dimensions;
  dimensions.reserve(ranked.size());
  for (const auto& [fullness, d] : ranked) dimensions.push_back(d);
  return dimensions;
}

}  // namespace

PackingModel::PackingModel(const GroupedInstance& grouped, int bins, const Options& options,
                           Branching branching)
    : bin_(*this, static_cast<int>(total_demand(grouped.surrogate)), 0, bins - 1) {
  Gecode::IntArgs capacity;
  Gecode::IntArgs size;
  const std::vector<int> dimensions = fullest_first(grouped);
  for (const int d : dimensions) capacity << static_cast<int>(grouped.stock[0].capacity[d]);
  // A graph to colour has no dimension, so it gets one that counts the vertices.
  if (dimensions.empty()) capacity << bin_.size();
  for (int g = 0; g < grouped.groups(); ++g) {
    for (Count piece = 0; piece < grouped.surrogate.groups[g].demand; ++piece) {
      for (const int d : dimensions) size << static_cast<int>(grouped.size_of(g)[d]);
      if (dimensions.empty()) size << 1;
    }
  }
  const int step = capacity.size();
  Gecode::IntVarArgs load;
  for (int at = 0; at < bins * step; ++at) load << Gecode::IntVar(*this, 0, capacity[at % step]);
  if (step == 1) {
    binflow::binpacking(*this, load, bin_, size, options);
  } else {
    binflow::binpacking(*this, step, load, bin_, size, capacity, options);
  }
  post_conflicts(grouped);
  const auto branch = branching == Branching::guided ? branch_guided : branch_best_fit;
  branch(*this, load.slice(0, step), bin_, size.slice(0, step),
         {grouped.is_cutting_stock, grouped.is_cutting_stock, true});
}

void PackingModel::post_conflicts(const GroupedInstance& grouped) {
  std::vector<Gecode::IntVarArgs> pieces;
  for (int first = 0; const SizeGroup& group : grouped.surrogate.groups) {
    pieces.push_back(bin_.slice(first, 1, static_cast<int>(group.demand)));
    first += static_cast<int>(group.demand);
  }
  for (int g = 0; g < grouped.groups(); ++g) {
    for (const int rival : grouped.rivals[g]) {
      if (rival == g) Gecode::distinct(*this, pieces[g]);
      if (rival >= g) break;
      for (const Gecode::IntVar& piece : pieces[g])
        Gecode::rel(*this, pieces[rival], Gecode::IRT_NQ, piece);
    }
  }
}

PackingModel::PackingModel(PackingModel& original) : Space(original) {
  bin_.update(*this, original.bin_);
}

void PackingModel::use_only(int bins) {
  Gecode::rel(*this, bin_, Gecode::IRT_LE, bins);
}

Packing PackingModel::packing(const CuttingStock& problem) const {
  Packing packing(bin_.size());
  int piece = 0;
  for (std::size_t group = 0; group < problem.groups.size(); ++group) {
    for (Count copy = 0; copy < problem.groups[group].demand; ++copy) {
      std::vector<PackedItem>& items = packing[bin_[piece++].val()].items;
      if (items.empty() || items.back().item != group) items.push_back({group, 0});
      ++items.back().count;
    }
  }
  std::erase_if(packing, [](const PackedBin& bin) { return bin.items.empty(); });
  return packing;
}

}  // namespace binflow
