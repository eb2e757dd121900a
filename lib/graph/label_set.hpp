// A hash table with linear probing that gives each distinct vector a number. The vectors all have
// one length and lie in one array, so millions of them take no allocation each.

#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

#include "lib/support/numbers.hpp"

namespace binflow {

/// Numbers the labels from 0, in the order in which they first come.
template <class Value>
class LabelSet {
 public:
  using Label = std::span<const Value>;
  static constexpr int none = -1;

  /// The table grows by the factor `growth`, a power of 2. A larger one trades memory for time.
  explicit LabelSet(std::size_t dimensions, int growth = 4)
      : dimensions_(dimensions), growth_(growth) {}

  [[nodiscard]] int size() const { return size_; }

  /// Returns the label with this number. It lasts until the next call of `number`.
  [[nodiscard]] Label operator[](int number) const {
    return std::span(values_).subspan(number * dimensions_, dimensions_);
  }

  /// Returns the number of a label, or `none`.
  [[nodiscard]] int find(Label label) const { return slots_[slot_of(label)]; }

  /// Returns the number of a label, and adds the label if it is new.
  int number(Label label) {
    int& slot = slots_[slot_of(label)];
    if (slot != none) return slot;
    slot = size_++;
    values_.insert(values_.end(), label.begin(), label.end());
    if (2 * size_ > length(slots_)) {
      slots_.assign(growth_ * slots_.size(), none);
      for (int known = 0; known < size_; ++known) slots_[slot_of((*this)[known])] = known;
    }
    return size_ - 1;
  }

 private:
  [[nodiscard]] std::size_t slot_of(Label label) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t at = std::accumulate(label.begin(), label.end(), std::uint64_t{0}, mix) & mask;
    while (slots_[at] != none && !std::ranges::equal((*this)[slots_[at]], label))
      at = (at + 1) & mask;
    return at;
  }

  std::size_t dimensions_;
  int growth_;
  std::vector<Value> values_;
  std::vector<int> slots_ = std::vector(16, none);
  int size_ = 0;
};

}  // namespace binflow
