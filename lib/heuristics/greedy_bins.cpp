#include "lib/heuristics/greedy_bins.hpp"

#include <algorithm>

namespace binflow {
namespace {

class BinFiller {
 public:
  BinFiller(const GroupedInstance& grouped, std::vector<Count> demands)
      : grouped_(grouped), demands_(std::move(demands)), barred_at_(demands_.size()) {
    for (int g = 0; g < grouped.groups(); ++g) {
      if (demands_[g] > 0) left_.push_back(g);
    }
  }

  [[nodiscard]] bool is_done() const { return left_.empty(); }

  /// As many bins as can be filled alike. None if the largest piece does not fit.
  PackedBin fill(std::size_t stock) {
    ++fills_;
    PackedBin bin{max_total_demand, {}, stock};
    std::vector<Size> room = grouped_.stock[stock].capacity;
    for (const int g : left_) {
      const Count copies =
          barred_at_[g] == fills_ ? 0 : grouped_.copies_within(g, room, demands_[g]);
      if (copies == 0 && bin.items.empty()) return {0, {}, stock};
      if (copies == 0) continue;
      occupy(room, grouped_.size_of(g), copies);
      for (const int rival : grouped_.rivals[g]) barred_at_[rival] = fills_;
      bin.items.push_back({static_cast<std::size_t>(g), copies});
      bin.count = std::min(bin.count, demands_[g] / copies);
    }
    return bin;
  }

  [[nodiscard]] double cost_per_size(const PackedBin& bin) const {
    double size = 0;
    for (const auto& [g, copies] : bin.items)
      size += static_cast<double>(copies * grouped_.surrogate.groups[g].size);
    return static_cast<double>(grouped_.stock[bin.stock].cost) / size;
  }

  void take(const PackedBin& bin) {
    for (const auto& [g, copies] : bin.items) demands_[g] -= copies * bin.count;
    std::erase_if(left_, [&](int g) { return demands_[g] == 0; });
  }

 private:
  const GroupedInstance& grouped_;
  std::vector<Count> demands_;
  std::vector<int> left_;
  std::vector<std::int64_t> barred_at_;
  std::int64_t fills_ = 0;
};

}  // namespace

std::optional<Packing> greedy_bins(const GroupedInstance& grouped, std::vector<Count> demands,
                                   std::vector<Count> supply) {
  BinFiller filler(grouped, std::move(demands));
  Packing packing;
  while (!filler.is_done()) {
    PackedBin best{0};
    for (std::size_t stock = 0; stock < supply.size(); ++stock) {
      if (supply[stock] <= 0) continue;
      PackedBin bin = filler.fill(stock);
      if (bin.count > 0 &&
          (best.count == 0 || filler.cost_per_size(bin) < filler.cost_per_size(best))) {
        best = std::move(bin);
      }
    }
    if (best.count == 0) return std::nullopt;
    best.count = std::min(best.count, supply[best.stock]);
    supply[best.stock] -= best.count;
    filler.take(best);
    packing.push_back(std::move(best));
  }
  return packing;
}

}  // namespace binflow
