// What is left to pack at a search node (Cambazard and O'Sullivan, section 3), in units small
// enough for a knapsack table.

#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "lib/instance/cutting_stock.hpp"
#include "lib/knapsack/knapsack.hpp"

namespace binflow {

/// The further loads `low..high` that a bin may take, and what each of them costs (0 or more).
struct LoadSpan {
  Size low = 0;
  Size high = 0;
  std::int64_t cost = 0;

  friend bool operator==(const LoadSpan&, const LoadSpan&) = default;
};

/// Bins that accept the same loads at the same costs.
struct BinClass {
  std::uint64_t key = 0;  ///< Lets a warm LP recognise the class at other nodes.
  Count bins = 0;
  std::vector<LoadSpan> loads;       ///< Increasing, and never empty.
  std::vector<std::uint8_t> admits;  ///< Per group: whether its items may enter any of the bins.
  Count least_bins = 0;  ///< Under Fill::at_most, how many the LP must use, if only as empty ones.

  [[nodiscard]] Size room() const { return loads.back().high; }

  /// The least that contents of this weight cost, or nothing if they are not accepted.
  [[nodiscard]] std::optional<std::int64_t> cost_of(std::int64_t weight, Fill fill) const;
};

/// What is known of the total cost of all bins.
struct CostRange {
  std::int64_t at_least = 0;
  std::int64_t at_most = 0;
};

struct ReducedProblem {
  /// The same groups at every node, by decreasing size. A group of size 0 has no demand.
  std::vector<SizeGroup> groups;
  std::vector<BinClass> classes;
  /// Under Fill::at_most, contents may pay for any load at or above their weight. That relaxes
  /// minimum loads and holes, and lets the LP cover the demands instead of meeting them exactly.
  Fill fill = Fill::at_most;
  std::optional<CostRange> cost;

  [[nodiscard]] Size max_room() const;
  [[nodiscard]] std::int64_t max_cost() const;

  [[nodiscard]] std::int64_t weight_of(const Pattern& pattern) const {
    std::int64_t weight = 0;
    for (const auto& [group, copies] : pattern) weight += groups[group].size * copies;
    return weight;
  }

  /// Whether the class admits all of the pattern, and there are enough items left for it.
  [[nodiscard]] bool offers(const BinClass& bin_class, const Pattern& pattern) const {
    return std::all_of(pattern.begin(), pattern.end(), [&](const PatternEntry& entry) {
      return bin_class.admits[entry.group] != 0 && entry.copies <= groups[entry.group].demand;
    });
  }

  /// The most copies of a group that fit into the room of a knapsack table.
  [[nodiscard]] int copies_within(int group, std::int64_t room) const {
    const auto [size, demand] = groups[group];
    if (demand == 0 || size > room) return 0;
    return demand == 1 ? 1 : static_cast<int>(std::min(demand, room / size));
  }
};

/// The whole of `problem`, with `bins` empty bins.
[[nodiscard]] ReducedProblem root_problem(const CuttingStock& problem, Count bins);

}  // namespace binflow
