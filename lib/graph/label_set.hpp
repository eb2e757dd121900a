#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include <binflow/instance.hpp>

#include "lib/support/numbers.hpp"

namespace binflow {

/// Numbers vectors of one length in the order in which they first come, in flat memory.
class LabelSet {
 public:
  explicit LabelSet(std::size_t dimensions) : dimensions_(dimensions), slots_(16, empty) {}

  [[nodiscard]] int size() const { return size_; }

  /// Lasts until the next `number`.
  [[nodiscard]] std::span<const Size> operator[](int number) const {
    return std::span(values_).subspan(number * dimensions_, dimensions_);
  }

  int number(std::span<const Size> label) {
    int& slot = slot_for(label);
    if (slot != empty) return slot;
    slot = size_++;
    values_.insert(values_.end(), label.begin(), label.end());
    if (2 * size_ > length(slots_)) {
      slots_.assign(4 * slots_.size(), empty);
      for (int known = 0; known < size_; ++known) slot_for((*this)[known]) = known;
    }
    return size_ - 1;
  }

  /// The numbers, by lexicographic order of their labels.
  [[nodiscard]] std::vector<int> sorted() const {
    std::vector<int> order(size_);
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](int a, int b) {
      return std::ranges::lexicographical_compare((*this)[a], (*this)[b]);
    });
    return order;
  }

 private:
  static constexpr int empty = -1;

  int& slot_for(std::span<const Size> label) {
    std::size_t at = std::accumulate(label.begin(), label.end(), std::uint64_t{0}, mix);
    for (;; ++at) {
      int& slot = slots_[at & (slots_.size() - 1)];
      if (slot == empty || std::ranges::equal((*this)[slot], label)) return slot;
    }
  }

  std::size_t dimensions_;
  std::vector<Size> values_;
  std::vector<int> slots_;
  int size_ = 0;
};

}  // namespace binflow
