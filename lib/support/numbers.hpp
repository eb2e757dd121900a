// Small tools for exact arithmetic, for lists of numbers, for hashing and for writing decimals.

#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <string>
#include <tuple>
#include <vector>

namespace binflow {

/// Holds any product of two 64-bit numbers.
__extension__ using Wide = __int128;

/// The size of a container that is indexed by `int`, as Gecode's and Clp's arrays are.
template <class Container>
[[nodiscard]] int length(const Container& container) {
  return static_cast<int>(container.size());
}

/// Rounds up for a numerator of either sign. The denominator must be positive.
template <class Integer>
[[nodiscard]] constexpr Integer divide_up(Integer numerator, Integer denominator) {
  return numerator / denominator + (numerator % denominator > 0 ? 1 : 0);
}

/// Returns the list 0, 1, ..., count - 1.
template <class Index>
[[nodiscard]] std::vector<Index> positions_below(Index count) {
  std::vector<Index> positions(count);
  std::iota(positions.begin(), positions.end(), 0);
  return positions;
}

/// Returns those positions with the highest key first. Equal keys keep their order.
template <class Index, class Key>
[[nodiscard]] std::vector<Index> ranked_by(Index count, Key key) {
  std::vector<Index> positions = positions_below(count);
  std::ranges::stable_sort(positions, std::ranges::greater{}, key);
  return positions;
}

/// Returns the entries of a list at these positions. An empty list stays empty.
template <class List, class Index>
[[nodiscard]] List picked(const List& all, const std::vector<Index>& positions) {
  List some(length(all) == 0 ? 0 : length(positions));
  for (int at = 0; at < length(some); ++at) some[at] = all[positions[at]];
  return some;
}

/// Returns the first of `low..high - 1` that passes the test, or else `high`. It bisects, so every
/// number above one that passes must pass too.
template <class Integer, class Test>
[[nodiscard]] Integer first_where(Integer low, Integer high, Test passes) {
  while (low < high) {
    const Integer middle = low + (high - low) / 2;
    std::tie(low, high) = passes(middle) ? std::pair(low, middle) : std::pair(middle + 1, high);
  }
  return high;
}

/// Sorts a list, and removes what is repeated.
template <class List>
void sort_unique(List& list) {
  std::ranges::sort(list);
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

/// Folds `value` into a hash that is the same on every platform, so that runs repeat.
[[nodiscard]] constexpr std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash * 0xD6E8FEB86659FD93ULL + value + 1) * 0x9E3779B97F4A7C15ULL;
  return hash ^ (hash >> 29U);
}

/// Returns `value` divided by 10 to the power of `places`, with no trailing zeros.
[[nodiscard]] inline std::string decimal_text(std::int64_t value, int places) {
  std::string text = std::to_string(value);
  if (places == 0) return text;
  const int sign = value < 0 ? 1 : 0;
  text.insert(sign, std::max<std::ptrdiff_t>(0, sign + places + 1 - std::ssize(text)), '0');
  text.insert(text.size() - places, ".");
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

}  // namespace binflow
