// The node of a tree over assignments. It stands for the packings that keep the decisions above it.
// Bins that nothing tells apart form a class, and a bin that gets a piece leaves its class.

#pragma once

#include <algorithm>

#include "grouping.hpp"

namespace binflow::checker::assignment {

inline constexpr std::size_t most_bytes = std::size_t{1} << 31;

struct Interval {
  Big low = 0;
  Big high = 0;

  void at_least(Big value) { low = std::max(low, value); }
  void at_most(Big value) { high = std::min(high, value); }
  [[nodiscard]] bool empty() const { return low > high; }
};

/// Empty bins of one kind, or one bin that holds something.
struct BinClass {
  int kind = 0;
  Count bins = 0;
  std::vector<Size> room{};
  std::vector<int> admitted{};  ///< The groups of which more pieces may enter, in order.
  Count least_used = 0;         ///< So many of the bins hold a piece in the end.
  bool is_held = false;         ///< Whether it is one bin that holds something.
  Size load = 0;
  std::set<int> colours{};

  [[nodiscard]] bool admits(int group) const;
  void bar(int group);
  [[nodiscard]] std::size_t bytes() const;
};

struct State {
  /// Stands for all packings. It has a class for each kind or, if items are ordered, for each bin.
  explicit State(const Grouping& given);

  /// Splits off the packings for which the statement on the line is true, and keeps the others.
  [[nodiscard]] State split(const std::string& word, Numbers& numbers);
  /// Places a piece that must be packed, and that no other class admits.
  void force(int bin_class, int group);
  [[nodiscard]] bool is_forced(int bin_class, int group) const;

  /// The most open pieces of a group that fit a bin with at most this further load.
  [[nodiscard]] Count copies(const BinClass& bins, int group, Big most_load) const;
  [[nodiscard]] int read_class(Numbers& numbers) const;
  [[nodiscard]] int read_group(Numbers& numbers) const;
  [[nodiscard]] std::size_t bytes() const;

  const Grouping* grouping;
  /// Whether the node is known to have no packing. Its other members then mean nothing.
  bool is_void = false;
  std::vector<Count> open;     ///< By group, the pieces that are not decided yet.
  std::vector<bool> may_omit;  ///< By group, whether open pieces may still be left out.
  std::vector<BinClass> classes;
  Big spent = 0;                 ///< What the decided pieces cost, without their bins.
  Interval largest;              ///< The largest load of any bin.
  Interval least;                ///< The least load of any bin.
  std::vector<Interval> counts;  ///< By family, the number of its bins in use.

 private:
  void place(int bin_class, int group);
  void omit(int group);
  void use_at_most(int bin_class, Count most);
};

}  // namespace binflow::checker::assignment
