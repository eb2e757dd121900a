// Subset sums by dynamic programming, with one bit for each sum. Adding a bundle of pieces shifts
// the bits by its size, which handles 64 sums in one step.

#pragma once

#include <binflow/packing.hpp>

#include <algorithm>
#include <bit>

#include "lib/support/numbers.hpp"

namespace binflow {

/// The sums up to a given room that some of the bundles so far add up to.
class SubsetSums {
 public:
  void reset(Size room) {
    room_ = room;
    fullest_ = 0;
    bundles_.clear();
    words_.assign(room / word_bits + 1, 0);
    words_[0] = 1;
    if (std::ssize(made_by_) <= room) made_by_.resize(room + 1);
  }

  void add(PackedItem bundle, Size size) {
    const Size top = std::min(room_, fullest_ + size) / word_bits;
    const Size whole = size / word_bits;
    const Size bits = size % word_bits;
    for (Size w = top; w >= whole; --w) {
      std::uint64_t fresh = words_[w - whole] << bits;
      if (bits > 0 && w > whole) fresh |= words_[w - whole - 1] >> (word_bits - bits);
      fresh &= ~words_[w];
      words_[w] |= fresh;
      for (; fresh != 0; fresh &= fresh - 1, work_ += 2) {
        const Size sum = w * word_bits + std::countr_zero(fresh);
        if (sum > room_) break;
        made_by_[sum] = length(bundles_);
        fullest_ = std::max(fullest_, sum);
      }
    }
    bundles_.emplace_back(bundle, size);
    work_ += 10 + top - whole;
  }

  [[nodiscard]] Size fullest() const { return fullest_; }
  [[nodiscard]] std::int64_t work() const { return work_; }

  /// Appends the bundles of the fullest sum, in the order in which they were added.
  void append_fullest(std::vector<PackedItem>& items) const {
    std::vector<PackedItem> chosen;
    for (Size sum = fullest_; sum > 0; sum -= bundles_[made_by_[sum]].second)
      chosen.push_back(bundles_[made_by_[sum]].first);
    std::ranges::reverse(chosen);
    for (const auto& [item, count] : chosen) {
      if (items.back().item != item) items.push_back({item, 0});
      items.back().count += count;
    }
  }

 private:
  static constexpr Size word_bits = 64;

  Size room_ = 0;
  Size fullest_ = 0;
  std::vector<std::uint64_t> words_;
  std::vector<int> made_by_;  ///< By sum, the bundle that first reached it.
  std::vector<std::pair<PackedItem, Size>> bundles_;
  std::int64_t work_ = 0;
};

}  // namespace binflow
