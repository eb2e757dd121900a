// The domains of one constraint as plain data: a matrix of the items that may still enter each bin,
// and the bounds of the loads. All filtering works on this, and the propagator copies changes
// between it and Gecode's variables.
//
// Items and bins are addressed by position, which `compact` changes. Their `id` is the index in the
// model's arrays.

#pragma once

#include <bit>
#include <cstdint>
#include <memory_resource>
#include <span>

#include "lib/presolve/independent_parts.hpp"
#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

class PackingState {
 public:
  using Word = std::uint64_t;
  static constexpr int word_bits = 64;

  /// The stages that look again only at what has changed since they last did.
  enum Stage : std::uint8_t { single_items = 1, no_sum = 2, bin_bound = 4 };

  struct Item {
    int id = 0;
    int size = 0;
    int choices = 0;       ///< The number of bins that it may enter, or 0 once it is placed.
    int next_smaller = 0;  ///< The first position with a smaller size.
  };

  struct Bin {
    int id = 0;
    int candidates = 0;         ///< The number of items that may enter it, or 0 once it is closed.
    std::int64_t packed = 0;    ///< The size of the items placed in it.
    std::int64_t possible = 0;  ///< The size of its candidates.
    std::int64_t min = 0;       ///< The least load that it must still receive.
    std::int64_t max = 0;       ///< The most load that it may still receive.
    std::uint8_t stale = 0;     ///< The stages that have not seen it as it is.
  };

  struct Pair {
    int item = 0;
    int bin = 0;
  };

  /// What has happened since the log was last cleared.
  struct Log {
    std::pmr::vector<Pair> forbidden;
    std::pmr::vector<Pair> placed;
  };

  /// Every item may enter every bin. Items of size 0 are left out, unless they are to be kept.
  PackingState(std::span<const int> sizes, int bins, bool keeps_weightless = false)
      : PackingState(sizes, {positions_below(length(sizes)), positions_below(bins)},
                     keeps_weightless, std::pmr::get_default_resource()) {}
  /// The same for only the items and bins of a part.
  PackingState(std::span<const int> sizes, const IndependentPart& part, bool keeps_weightless,
               std::pmr::memory_resource* memory);

  /// Makes a copy in other memory.
  PackingState(const PackingState& original, std::pmr::memory_resource* memory);

  /// The items, by decreasing size.
  [[nodiscard]] std::span<const Item> items() const { return items_; }
  /// The bins, by increasing id.
  [[nodiscard]] std::span<const Bin> bins() const { return bins_; }
  [[nodiscard]] int open_items() const { return open_items_; }
  [[nodiscard]] std::int64_t open_size() const { return open_size_; }
  /// Once true, the state has no solution and the rest of it means nothing.
  [[nodiscard]] bool failed() const { return failed_; }
  /// A counter that grows with every change.
  [[nodiscard]] std::uint64_t changes() const { return changes_; }
  /// The work of one propagation without the LP, in the units of Budget.
  [[nodiscard]] std::int64_t usual_work() const {
    return 300 + 15 * (std::ssize(items_) + std::ssize(bins_));
  }
  [[nodiscard]] Log& log() { return log_; }

  /// The items that may enter a bin, as a bit for each item.
  [[nodiscard]] std::span<const Word> candidates(int bin) const {
    return {matrix_.data() + bin * words_, words_};
  }
  [[nodiscard]] bool may_enter(int item, int bin) const {
    return (matrix_[word_of(item, bin)] & bit_of(item)) != 0;
  }

  /// The first set bit at or after `from`, or a position past all items.
  [[nodiscard]] static int next_in(std::span<const Word> bits, int from) {
    Word mask = ~Word{0} << (from % word_bits);
    for (int w = from / word_bits; w < length(bits); ++w, mask = ~Word{0}) {
      if (const Word word = bits[w] & mask; word != 0)
        return w * word_bits + std::countr_zero(word);
    }
    return length(bits) * word_bits;
  }

  void forbid(int item, int bin);
  void place(int item, int bin);
  void raise_min(int bin, std::int64_t min);
  void lower_max(int bin, std::int64_t max);
  void fail() { failed_ = true; }

  /// Places the items that `forbid` has left with one bin.
  void place_forced_items();

  /// Whether the stage has yet to see the bin, or the state, as it is. From now on it has.
  bool take_stale(int bin, Stage stage) { return take(bins_[bin].stale, stage); }
  bool take_stale(Stage stage) { return take(stale_, stage); }

  /// Whether `compact` would at least halve the items, and they are enough for that to pay.
  [[nodiscard]] bool is_sparse() const {
    return length(items_) > tuning::state_few_items && 2 * open_items_ <= length(items_);
  }
  /// Drops the placed items and closed bins. The log must be empty.
  void compact();

 private:
  static constexpr std::uint8_t all_stages = single_items | no_sum | bin_bound;

  static bool take(std::uint8_t& stale, Stage stage) {
    const bool was_stale = (stale & stage) != 0;
    stale &= ~stage;
    return was_stale;
  }
  [[nodiscard]] std::size_t word_of(int item, int bin) const {
    return bin * words_ + static_cast<std::size_t>(item) / word_bits;
  }
  static Word bit_of(int item) { return Word{1} << (static_cast<unsigned>(item) % word_bits); }

  void touch(Bin& bin) {
    bin.stale = stale_ = all_stages;
    ++changes_;
  }
  void drop_candidate(int item, int bin);
  void link_sizes();
  explicit PackingState(std::pmr::memory_resource* memory);

  std::pmr::vector<Item> items_;
  std::pmr::vector<Bin> bins_;
  std::size_t words_ = 0;
  std::pmr::vector<Word> matrix_;
  std::pmr::vector<int> forced_;
  Log log_;
  int open_items_ = 0;
  std::int64_t open_size_ = 0;
  std::uint64_t changes_ = 0;
  std::uint8_t stale_ = all_stages;
  bool failed_ = false;
};

}  // namespace binflow
