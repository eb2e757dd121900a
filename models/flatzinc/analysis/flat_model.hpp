// A FlatZinc model as plain data, for the analysis. Integers and Booleans are one kind of variable.
// It may lack any of the model's constraints, since the analysis only draws conclusions from those
// that it has.

#pragma once

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace binflow::flatzinc {

/// Gecode's largest integer.
inline constexpr std::int64_t max_integer = 2'147'483'646;

struct Domain {
  std::int64_t min = 0;
  std::int64_t max = 0;
  std::vector<std::pair<int, int>> gaps{};  ///< The ranges of values that it lacks, in order.

  [[nodiscard]] bool is_fixed() const { return min == max; }
  [[nodiscard]] bool is_flag() const { return min == 0 && max == 1; }

  /// The gap that holds a value, or null.
  [[nodiscard]] const std::pair<int, int>* gap_at(std::int64_t value) const {
    const auto gap = std::partition_point(gaps.begin(), gaps.end(),
                                          [&](const auto& range) { return range.second < value; });
    return gap != gaps.end() && gap->first <= value ? &*gap : nullptr;
  }
  [[nodiscard]] bool holds(std::int64_t value) const {
    return min <= value && value <= max && gap_at(value) == nullptr;
  }
  [[nodiscard]] std::int64_t size() const {
    std::int64_t values = max - min + 1;
    for (const auto& [low, high] : gaps) values -= std::int64_t{high} - low + 1;
    return values;
  }

  /// If no value is left, `min` is above `max`.
  void keep_within(std::int64_t low, std::int64_t high) {
    min = std::max(min, low);
    max = std::min(max, high);
    while (const auto* gap = gap_at(min)) min = gap->second + 1;
    while (const auto* gap = gap_at(max)) max = gap->first - 1;
    std::erase_if(gaps, [&](auto gap) { return gap.first < min || gap.second > max; });
  }
  void remove(int value) {
    if (!holds(value)) return;
    auto gap = gaps.insert(std::lower_bound(gaps.begin(), gaps.end(), std::pair(value, value)),
                           {value, value});
    if (gap + 1 != gaps.end() && gap[1].first == value + 1) {
      gap->second = gap[1].second;
      gaps.erase(gap + 1);
    }
    if (gap != gaps.begin() && gap[-1].second == value - 1) {
      gap[-1].second = gap->second;
      gaps.erase(gap);
    }
    keep_within(min, max);
  }
};

struct Operand {
  int value = 0;  ///< Or the number of a variable.
  bool is_variable = false;
  bool is_set = false;  ///< Then `value` is the number of a set variable, and it is no variable.
};

/// One value, an array, or for a set the ends of its ranges.
using Argument = boost::container::small_vector<Operand, 2>;

struct Call {
  std::string_view name;  ///< One of `known_constraints()`.
  std::vector<Argument> arguments;
};

struct FlatModel {
  std::vector<Domain> domains;
  std::vector<Call> calls;
  std::optional<int> objective{};
  bool maximises = false;
};

/// The names of the constraints that the analysis understands, less any `gecode_` in front.
[[nodiscard]] std::vector<std::string_view> known_constraints();

/// How long an argument a constraint needs to add up a load, or SIZE_MAX if it cannot. In a model
/// without one there is nothing to find.
[[nodiscard]] std::size_t least_length_of_load(std::string_view name);

}  // namespace binflow::flatzinc
