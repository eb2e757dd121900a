// A set of tasks as a bit per task, the form in which Sewell and Jacobson (2012) remember states.

#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace binflow {

class TaskSet {
 public:
  static constexpr int none = -1;

  TaskSet() = default;
  /// An empty set, with room for the tasks below `tasks`.
  explicit TaskSet(int tasks) : words_(tasks / 64 + 1) {}

  [[nodiscard]] bool contains(int task) const { return (words_[task >> 6] & bit(task)) != 0; }
  void insert(int task) { words_[task >> 6] |= bit(task); }
  void erase(int task) { words_[task >> 6] &= ~bit(task); }
  void insert_all(const TaskSet& other) {
    for (std::size_t w = 0; w < words_.size(); ++w) words_[w] |= other.words_[w];
  }

  /// The first member from `from` on that satisfies `wanted`, or `none`.
  template <class Predicate>
  [[nodiscard]] int find(int from, Predicate wanted) const {
    std::uint64_t mask = ~(bit(from) - 1);
    for (int w = from >> 6; w < std::ssize(words_); ++w, mask = ~std::uint64_t{0}) {
      for (std::uint64_t rest = words_[w] & mask; rest != 0; rest &= rest - 1) {
        const int task = 64 * w + std::countr_zero(rest);
        if (wanted(task)) return task;
      }
    }
    return none;
  }

  /// Whether a member of both sets satisfies `wanted`.
  template <class Predicate>
  [[nodiscard]] bool any_shared(const TaskSet& other, Predicate wanted) const {
    for (int w = 0; w < std::ssize(words_); ++w) {
      for (std::uint64_t rest = words_[w] & other.words_[w]; rest != 0; rest &= rest - 1) {
        if (wanted(64 * w + std::countr_zero(rest))) return true;
      }
    }
    return false;
  }

  [[nodiscard]] std::span<const std::uint64_t> words() const { return words_; }
  void assign(std::span<const std::uint64_t> words) { words_.assign(words.begin(), words.end()); }

 private:
  static std::uint64_t bit(int task) { return std::uint64_t{1} << (task & 63); }

  std::vector<std::uint64_t> words_;
};

}  // namespace binflow
