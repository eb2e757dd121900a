// The memory of branch, bound and remember (Sewell and Jacobson 2012): each set of unpacked tasks
// that has been reached, with the fewest bins that led to it. A hash table with linear probing.

#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "lib/solver/precedences/task_set.hpp"

namespace binflow {

class StateTable {
 public:
  static constexpr int none = -1;

  struct Origin {
    int parent = none;
    int bins = 0;
  };

  explicit StateTable(int tasks) : width_(TaskSet(tasks).words().size()), slots_(16, none) {}

  /// The number of a state, or `none`.
  [[nodiscard]] int find(const TaskSet& tasks) const { return slots_[slot_of(tasks.words())]; }

  /// Adds a state that is not there yet, and returns its number.
  int add(const TaskSet& tasks) {
    if (2 * origins_.size() >= slots_.size()) {
      slots_.assign(2 * slots_.size(), none);
      for (int state = 0; state < size(); ++state) slots_[slot_of(words(state))] = state;
    }
    slots_[slot_of(tasks.words())] = size();
    words_.insert(words_.end(), tasks.words().begin(), tasks.words().end());
    origins_.emplace_back();
    return size() - 1;
  }

  [[nodiscard]] Origin& origin(int state) { return origins_[state]; }
  [[nodiscard]] std::span<const std::uint64_t> words(int state) const {
    return {words_.data() + state * width_, width_};
  }

  /// What the entries take, without the room for growth.
  [[nodiscard]] std::int64_t bytes() const {
    return static_cast<std::int64_t>(
        origins_.size() * (width_ * sizeof(std::uint64_t) + sizeof(Origin) + 2 * sizeof(int)));
  }

 private:
  [[nodiscard]] int size() const { return static_cast<int>(origins_.size()); }

  [[nodiscard]] std::size_t slot_of(std::span<const std::uint64_t> key) const {
    constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    std::uint64_t hash = 0;
    for (const std::uint64_t word : key) {
      hash = (hash ^ word) * golden_ratio;
      hash ^= hash >> 32;
    }
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = (hash * golden_ratio >> 32) & mask;
    while (slots_[slot] != none && !std::ranges::equal(key, words(slots_[slot]))) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  std::size_t width_;
  std::vector<std::uint64_t> words_;
  std::vector<Origin> origins_;
  std::vector<int> slots_;
};

}  // namespace binflow
