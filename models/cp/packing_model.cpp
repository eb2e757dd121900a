#include "models/cp/packing_model.hpp"

#include <algorithm>

#include "propagators/branching/post.hpp"

namespace binflow {
namespace {

using Gecode::IntArgs;

/// Orders the dimensions with the fullest first, since best fit and the LP's table go by the first.
std::vector<int> fullest_first(const Presolved& presolved) {
  std::vector<double> fullness;
  for (int d = 0; d < presolved.dimensions(); ++d) {
    double total = 0;
    for (int g = 0; g < presolved.groups(); ++g)
      total += static_cast<double>(presolved.size_of(g)[d] * presolved.surrogate.groups[g].demand);
    fullness.push_back(total /
                       static_cast<double>(std::max<Size>(presolved.stock[0].capacity[d], 1)));
  }
  return ranked_by(length(fullness), [&](int d) { return fullness[d]; });
}

std::shared_ptr<const std::vector<int>> list_bins(const Presolved& presolved, Count cost) {
  std::vector<int> stock_of_bin;
  for (int k = 0; const Count bins : bins_within(presolved, cost))
    stock_of_bin.insert(stock_of_bin.end(), bins, k++);
  return std::make_shared<const std::vector<int>>(std::move(stock_of_bin));
}

bool has_weightless_item(const Presolved& presolved) {
  for (int g = 0; g < presolved.groups(); ++g) {
    if (std::ranges::all_of(presolved.size_of(g), [](Size size) { return size == 0; })) return true;
  }
  return false;
}

}  // namespace

std::vector<Count> bins_within(const Presolved& presolved, Count cost) {
  const Count pieces = total_demand(presolved.surrogate);
  std::vector<Count> bins;
  for (const StockType& type : presolved.stock) {
    bins.push_back(std::min(
        {pieces, type.quantity.value_or(pieces), type.cost > 0 ? cost / type.cost : pieces}));
  }
  return bins;
}

bool has_objective(const Presolved& presolved, Branching branching) {
  return presolved.stock.size() > 1 ||
         (!presolved.is_cutting_stock && branching == Branching::guided);
}

PackingModel::PackingModel(const Presolved& presolved, int least, int most, const Options& options,
                           Branching branching)
    : presolved_(presolved),
      stock_of_bin_(list_bins(presolved, most)),
      bin_(*this, static_cast<int>(total_demand(presolved.surrogate)), 0,
           std::max(length(*stock_of_bin_) - 1, 0)) {
  BinPacking packing = make_resources();
  add_conflicts(packing);
  const bool guided = branching == Branching::guided;
  if (!has_objective(presolved, branching)) {
    binflow::binpacking(*this, packing, options);
    const BinPacking::Parts::Resource& first = packing.parts().resources[0];
    const auto branch = guided ? branch_guided : branch_best_fit;
    branch(*this, first.load, bin_, first.size,
           {presolved.is_cutting_stock, presolved.is_cutting_stock, true});
    return;
  }
  const Gecode::IntVar total(*this, least, most);
  if (presolved.stock.size() == 1) {
    packing.bins_used(total);
  } else {
    IntArgs prices;
    for (const int k : *stock_of_bin_) prices << static_cast<int>(presolved.stock[k].cost);
    packing.cost_of_use(prices, total);
  }
  binflow::binpacking(*this, packing, options);
  const auto branch = guided ? branch_to_minimize : branch_to_minimize_unguided;
  branch(*this, packing, total, {.symmetry = !presolved.has_conflicts, .empty_bin_symmetry = true});
}

/// A piece without any size, as in a graph to colour, calls for a resource that counts the pieces.
BinPacking PackingModel::make_resources() {
  constexpr int counting = -1;
  std::vector<int> dimensions = fullest_first(presolved_);
  if (has_weightless_item(presolved_)) dimensions.push_back(counting);
  std::optional<BinPacking> packing;
  for (const int d : dimensions) {
    IntArgs size;
    for (int g = 0; g < presolved_.groups(); ++g) {
      size << IntArgs::create(static_cast<int>(presolved_.surrogate.groups[g].demand),
                              d == counting ? 1 : static_cast<int>(presolved_.size_of(g)[d]), 0);
    }
    Gecode::IntVarArgs load;
    for (const int k : *stock_of_bin_) {
      const Size room = d == counting ? bin_.size() : presolved_.stock[k].capacity[d];
      load << Gecode::IntVar(*this, 0, static_cast<int>(room));
    }
    if (packing) packing->resource(load, size);
    if (!packing) packing.emplace(load, bin_, size);
  }
  return std::move(*packing);
}

void PackingModel::add_conflicts(BinPacking& packing) {
  std::vector<IntArgs> pieces;
  for (int first = 0; const SizeGroup& group : presolved_.surrogate.groups) {
    pieces.push_back(IntArgs::create(static_cast<int>(group.demand), first));
    first += static_cast<int>(group.demand);
  }
  for (int g = 0; g < presolved_.groups(); ++g) {
    for (const int conflicting : presolved_.conflicts[g]) {
      if (conflicting == g && pieces[g].size() <= tuning::cp_largest_set) packing.apart(pieces[g]);
      if (conflicting == g && pieces[g].size() > tuning::cp_largest_set)
        Gecode::distinct(*this, bin_.slice(pieces[g][0], 1, pieces[g].size()));
      if (conflicting >= g) break;
      for (const int piece : pieces[g]) {
        for (const int other : pieces[conflicting]) packing.apart({piece, other});
      }
    }
  }
}

PackingModel::PackingModel(PackingModel& original)
    : Space(original), presolved_(original.presolved_), stock_of_bin_(original.stock_of_bin_) {
  bin_.update(*this, original.bin_);
}

void PackingModel::use_only(int bins) {
  Gecode::rel(*this, bin_, Gecode::IRT_LE, bins);
}

Packing PackingModel::packing() const {
  Packing packing;
  for (const std::size_t stock : *stock_of_bin_) packing.push_back({.stock = stock});
  int piece = 0;
  for (std::size_t group = 0; group < presolved_.surrogate.groups.size(); ++group) {
    for (Count copy = 0; copy < presolved_.surrogate.groups[group].demand; ++copy) {
      std::vector<PackedItem>& items = packing[bin_[piece++].val()].items;
      if (items.empty() || items.back().item != group) items.push_back({group, 0});
      ++items.back().count;
    }
  }
  std::erase_if(packing, [](const PackedBin& bin) { return bin.items.empty(); });
  return packing;
}

}  // namespace binflow
