// What is left to pack at a node (Cambazard and O'Sullivan, section 3), as plain data. The
// propagator reduces a Gecode space to this, and branch-and-price a node of its tree.
//
// Every rule here is about the contents of one bin, so leaving one out is a relaxation.

#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lib/knapsack/knapsack.hpp"
#include "lib/model/cutting_stock.hpp"

namespace binflow {

/// The further loads `low..high` that a bin may take, and what each of them costs (0 or more).
struct LoadSpan {
  Size low = 0;
  Size high = 0;
  std::int64_t cost = 0;
  int cost_class = 0;  ///< What the side rows count the bin as.

  friend bool operator==(const LoadSpan&, const LoadSpan&) = default;
};

/// Bins that accept the same contents at the same costs.
struct BinClass {
  std::uint64_t key = 0;  ///< The key lets a warm LP recognise the class at other nodes.
  Count bins = 0;
  /// The loads allowed in the first resource, in increasing order. There is at least one span.
  std::vector<LoadSpan> loads;
  std::vector<std::uint8_t> admits;  ///< By group, whether its items may enter any of the bins.
  /// Under Fill::at_most, this many bins are paid for, even if empty. The rest may stay unused.
  Count least_bins = 0;
  std::vector<Size> rooms{};   ///< The room in each further resource.
  std::vector<Size> needs{};   ///< The least load in each, or empty. It needs Fill::exactly.
  std::vector<int> colours{};  ///< The colours that the bins hold already, in order.
  int spare_colours = 0;       ///< How many other colours may join them.

  [[nodiscard]] Size room() const { return loads.back().high; }

  /// The cheapest span that takes contents of this weight, or null.
  [[nodiscard]] const LoadSpan* span_for(Size weight, Fill fill) const;

  [[nodiscard]] bool holds_colour(int c) const { return std::ranges::binary_search(colours, c); }
};

/// What is known of the total cost of all bins.
struct CostRange {
  std::int64_t at_least = 0;
  std::int64_t at_most = 0;
};

/// A side row says that `least..most` bins end in the cost classes `first..last`.
struct SideRow {
  int first = 0;
  int last = 0;
  Count least = 0;
  Count most = 0;

  [[nodiscard]] bool counts(int cost_class) const {
    return first <= cost_class && cost_class <= last;
  }
};

/// A bin holds at most one anchor, and a follower only with an anchor.
enum class Role : std::uint8_t { free, anchor, follower };

struct Problem {
  /// The groups, with their sizes in the first resource. A group keeps its number from node to
  /// node.
  std::vector<SizeGroup> groups;
  std::vector<BinClass> classes;
  /// Under Fill::at_most, contents may pay for any load at or above their weight. That relaxes
  /// minimum loads and holes, and lets the LP cover the demands instead of meeting them exactly.
  Fill fill = Fill::at_most;
  std::optional<CostRange> cost;

  // Each of these is empty where there is no such rule.
  std::vector<Size> sizes{};  ///< The sizes by group, then by further resource.
  /// By group, the groups that it may not share a bin with, in order. It may be among them itself.
  std::vector<std::vector<int>> conflicts{};
  std::vector<std::vector<int>> colours{};  ///< The colours of each group.
  std::vector<Role> roles{};                ///< The role of each group.
  std::vector<SideRow> side_rows{};         ///< Side rows need Fill::exactly.
  /// The room that a bin in use may leave. It need only hold for packings within the cost.
  std::optional<Size> max_waste{};

  [[nodiscard]] int further_resources() const { return length(classes.front().rooms); }
  [[nodiscard]] std::span<const Size> further_sizes(int group) const {
    const auto resources = static_cast<std::size_t>(further_resources());
    return std::span(sizes).subspan(group * resources, resources);
  }
  [[nodiscard]] bool in_conflict(int first, int second) const {
    return !conflicts.empty() && std::ranges::binary_search(conflicts[first], second);
  }
  /// Whether anything but the first resource and `admits` restricts a bin's contents.
  [[nodiscard]] bool has_rules() const {
    return !sizes.empty() || !conflicts.empty() || !colours.empty() || !roles.empty() || max_waste;
  }

  [[nodiscard]] Size max_room() const;
  [[nodiscard]] std::int64_t max_cost() const;
  /// By group, a number of its items that no bin exceeds.
  [[nodiscard]] std::vector<Count> most_copies() const;

  [[nodiscard]] Size weight_of(const Pattern& pattern) const {
    Size weight = 0;
    for (const auto& [group, copies] : pattern) weight += groups[group].size * copies;
    return weight;
  }

  /// Whether the class admits all of the pattern, and there are enough items left for it.
  [[nodiscard]] bool offers(const BinClass& bin_class, const Pattern& pattern) const {
    return std::ranges::all_of(pattern, [&](const PatternEntry& entry) {
      return bin_class.admits[entry.group] != 0 && entry.copies <= groups[entry.group].demand;
    });
  }

  /// Whether the pattern keeps the rules.
  [[nodiscard]] bool allows(const BinClass& bin_class, const Pattern& pattern) const;

  /// How many more items of a group may join a pattern that is allowed, if they must fit `room`.
  [[nodiscard]] Count spare_copies(const BinClass& bin_class, const Pattern& pattern, int group,
                                   Size room) const;
};

/// States the whole of `problem`, with `bins` empty bins.
[[nodiscard]] Problem root_problem(const CuttingStock& problem, Count bins);

/// Asks for a packing into `bins` bins of cost 1, none of which wastes more than all have to spare.
/// They must have room for all pieces.
[[nodiscard]] Problem capped_problem(const CuttingStock& problem, Count bins);

}  // namespace binflow
