// First-fit decreasing (Johnson 1973) for any Presolved. It fills one bin at a time, and repeats
// that bin as often as the demands allow, so it never expands them into pieces.

#include "lib/heuristics/completion.hpp"

#include <boost/range/adaptor/reversed.hpp>

#include <algorithm>

#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

class BinFiller {
 public:
  BinFiller(const Presolved& presolved, std::vector<Count> demands, Budget& budget)
      : presolved_(presolved),
        demands_(std::move(demands)),
        barred_at_(demands_.size()),
        budget_(budget) {
    for (int g = presolved.groups() - 1; g >= 0; --g) {
      if (demands_[g] > 0) left_.push_back(g);
    }
  }

  [[nodiscard]] bool is_done() const { return left_.empty(); }

  /// The bins that hold the most for their cost, of a stock type with some supply. There are none
  /// if the largest piece fits no such type.
  PackedBin best_bins(const std::vector<Count>& supply) {
    PackedBin best{0};
    for (std::size_t step = 0; step < supply.size() && !(is_hurried_ && best.count > 0); ++step) {
      const std::size_t stock = (first_stock_ + step) % supply.size();
      if (supply[stock] <= 0) continue;
      PackedBin bin = fill(stock);
      if (bin.count > 0 && (best.count == 0 || cost_per_size(bin) < cost_per_size(best)))
        best = std::move(bin);
    }
    if (is_hurried_) first_stock_ = best.stock;
    return best;
  }

  void take(const PackedBin& bin) {
    for (const auto& [g, copies] : bin.items) demands_[g] -= copies * bin.count;
    const auto smallest = static_cast<int>(bin.items.back().item);
    const auto touched = std::lower_bound(left_.begin(), left_.end(), smallest, std::greater<>());
    left_.erase(std::remove_if(touched, left_.end(), [&](int g) { return demands_[g] == 0; }),
                left_.end());
  }

 private:
  /// As many bins as can be filled alike. None if the largest piece does not fit.
  PackedBin fill(std::size_t stock) {
    ++fills_;
    PackedBin bin{max_total_demand, {}, stock};
    room_ = presolved_.stock[stock].capacity;
    int misses = 0;
    std::vector<int> colours;
    for (const int g : boost::adaptors::reverse(left_)) {
      Count copies = barred_at_[g] == fills_ ? 0 : presolved_.copies_within(g, room_, demands_[g]);
      if (copies > 0 && !(presolved_.admits(stock, g) && presolved_.add_colours(colours, g)))
        copies = 0;
      if (copies == 0 && bin.items.empty()) return {0, {}, stock};
      if (copies == 0 && ++misses > tuning::greedy_hurried_misses && is_hurried_) break;
      if (copies == 0) continue;
      occupy(room_, presolved_.size_of(g), copies);
      for (const int opponent : presolved_.conflicts[g]) barred_at_[opponent] = fills_;
      bin.items.push_back({static_cast<std::size_t>(g), copies});
      bin.count = std::min(bin.count, demands_[g] / copies);
    }
    is_hurried_ = is_hurried_ || budget_.runs_out(std::ssize(left_) * (2 + std::ssize(room_) / 4));
    return bin;
  }

  [[nodiscard]] double cost_per_size(const PackedBin& bin) const {
    double size = 0;
    for (const auto& [g, copies] : bin.items)
      size +=
          static_cast<double>(copies) * static_cast<double>(presolved_.surrogate.groups[g].size);
    return static_cast<double>(presolved_.stock[bin.stock].cost) / size;
  }

  const Presolved& presolved_;
  std::vector<Count> demands_;
  std::vector<int> left_;  ///< The largest last.
  std::vector<std::int64_t> barred_at_;
  std::vector<Size> room_;
  std::int64_t fills_ = 0;
  Budget& budget_;
  bool is_hurried_ = false;
  std::size_t first_stock_ = 0;
};

}  // namespace

std::optional<Packing> greedy_bins(const Presolved& presolved, std::vector<Count> demands,
                                   std::vector<Count> supply, Budget& budget) {
  BinFiller filler(presolved, std::move(demands), budget);
  Packing packing;
  while (!filler.is_done()) {
    PackedBin best = filler.best_bins(supply);
    if (best.count == 0) return std::nullopt;
    best.count = std::min(best.count, supply[best.stock]);
    supply[best.stock] -= best.count;
    filler.take(best);
    packing.push_back(std::move(best));
  }
  return packing;
}

}  // namespace binflow
