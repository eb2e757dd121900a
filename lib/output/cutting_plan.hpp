// Arranges a packing as a workshop reads it. Bins with the same contents become one pattern, the
// patterns are sorted into a section for each material, and each section says what to buy.

#pragma once

#include <map>

#include "lib/output/wording.hpp"

namespace binflow {

/// Merges the bins, and the items in them, that show the same sizes, labels and material. An item
/// that is left stands for all like it. Large items come first. Where the order of the bins
/// matters, they keep it.
[[nodiscard]] Packing as_patterns(const Instance& instance, const Packing& packing);

/// Adds a pattern for the empty bins of each stock type, if the goal counts them.
void add_empty_bins(const Instance& instance, Packing& patterns);

/// Returns what one such bin costs, with its pieces.
[[nodiscard]] Count cost_of(const Instance& instance, const PackedBin& bin);

/// Says whether an answer speaks of bins and loads, where that of a cut list has bars and cuts.
[[nodiscard]] bool speaks_of_loads(const Instance& instance);

/// The part of a plan that is cut from one material.
struct PlanSection {
  std::string material;  ///< The name is empty if the order has no materials.
  Packing patterns;
  std::map<std::size_t, Count> bars_by_stock{};
  Count bars = 0;
  Count cost = 0;  ///< It means something only if `shows_costs` holds.
};

/// Returns a section for each material that has bins, from a packing or from its patterns.
[[nodiscard]] std::vector<PlanSection> sections_of(const Instance& instance,
                                                   const Packing& packing);

/// Says whether a plan shows costs. It does if stock types compete, or if prices were given.
[[nodiscard]] bool shows_costs(const Instance& instance);

/// Returns the heading of a section, as in "Oak: 3 bars, cost 60".
[[nodiscard]] std::string heading_of(const Instance& instance, const PlanSection& section);

/// Lists cuts in their order, as in "2400 [Post] x2, 900", in lines of about `width` characters.
[[nodiscard]] std::vector<std::string> cut_lines(const Instance& instance,
                                                 const std::vector<PackedItem>& cuts,
                                                 std::optional<std::size_t> stock,
                                                 std::size_t width);

/// Returns a line that states the unit, the kerf and the trim, as far as the order has them.
[[nodiscard]] std::string allowances_text(const Instance& instance);

}  // namespace binflow
