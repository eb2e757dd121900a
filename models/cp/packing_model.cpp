#include "models/cp/packing_model.hpp"

namespace binflow {

PackingModel::PackingModel(const CuttingStock& problem, int bins, const Options& options,
                           Branching branching)
    : load_(*this, bins, 0, static_cast<int>(problem.capacity)) {
  Gecode::IntArgs size;
  for (const SizeGroup& group : problem.groups) {
    for (Count piece = 0; piece < group.demand; ++piece) size << static_cast<int>(group.size);
  }
  bin_ = Gecode::IntVarArray(*this, size.size(), 0, bins - 1);
  binflow::binpacking(*this, load_, bin_, size, options);
  const auto branch = branching == Branching::guided ? branch_guided : branch_best_fit;
  branch(*this, load_, bin_, size, {.symmetry = true, .dominance = true});
}

PackingModel::PackingModel(PackingModel& original) : Space(original) {
  load_.update(*this, original.load_);
  bin_.update(*this, original.bin_);
}

void PackingModel::use_only(int bins) {
  for (int j = bins; j < load_.size(); ++j) Gecode::rel(*this, load_[j], Gecode::IRT_EQ, 0);
}

Packing PackingModel::packing(const CuttingStock& problem) const {
  Packing packing(load_.size());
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
