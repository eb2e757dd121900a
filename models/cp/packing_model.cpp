#include "models/cp/packing_model.hpp"

#include <algorithm>

namespace binflow {

namespace {

/// The order's dimensions, the fullest first, as the brancher and the LP's guidance go by that.
std::vector<int> fullest_first(const Order& order) {
  std::vector<std::pair<double, int>> ranked;
  for (int d = 0; d < order.dimensions(); ++d) {
    double total = 0;
    for (int g = 0; g < order.groups(); ++g)
      total += static_cast<double>(order.size_of(g)[d] * order.line.groups[g].demand);
    ranked.emplace_back(-total / static_cast<double>(std::max<Size>(order.stock[0].capacity[d], 1)),
                        d);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<int> dimensions;
  dimensions.reserve(ranked.size());
  for (const auto& [fullness, d] : ranked) dimensions.push_back(d);
  return dimensions;
}

}  // namespace

PackingModel::PackingModel(const Order& order, int bins, const Options& options,
                           Branching branching)
    : bin_(*this, static_cast<int>(total_demand(order.line)), 0, bins - 1) {
  Gecode::IntArgs capacity;
  Gecode::IntArgs size;
  const std::vector<int> dimensions = fullest_first(order);
  for (const int d : dimensions) capacity << static_cast<int>(order.stock[0].capacity[d]);
  // A graph to colour has no dimension, so it gets one that counts the vertices.
  if (dimensions.empty()) capacity << bin_.size();
  for (int g = 0; g < order.groups(); ++g) {
    for (Count piece = 0; piece < order.line.groups[g].demand; ++piece) {
      for (const int d : dimensions) size << static_cast<int>(order.size_of(g)[d]);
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
  post_conflicts(order);
  const auto branch = branching == Branching::guided ? branch_guided : branch_best_fit;
  branch(*this, load.slice(0, step), bin_, size.slice(0, step),
         {order.is_classic, order.is_classic, true});
}

void PackingModel::post_conflicts(const Order& order) {
  std::vector<Gecode::IntVarArgs> pieces;
  for (int first = 0; const SizeGroup& group : order.line.groups) {
    pieces.push_back(bin_.slice(first, 1, static_cast<int>(group.demand)));
    first += static_cast<int>(group.demand);
  }
  for (int g = 0; g < order.groups(); ++g) {
    for (const int rival : order.rivals[g]) {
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
