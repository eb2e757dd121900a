// A packing in one dimension as a workshop reads it: by material, with what to buy.

#pragma once

#include <binflow/packing.hpp>

#include <map>
#include <string>
#include <vector>

namespace binflow::cli {

struct PlanSection {
  std::string material;  ///< Empty if the order has none.
  Packing patterns;
  std::map<std::size_t, Count> bars_by_stock{};
  Count bars = 0;
  Count cost = 0;
};

/// A section for each material that has bins, from a packing or from its patterns.
[[nodiscard]] std::vector<PlanSection> sections_of(const Instance& instance,
                                                   const Packing& packing);

/// Whether the stock's costs mean anything.
[[nodiscard]] bool shows_costs(const Instance& instance);

/// As "Oak: 3 bars, cost 60".
[[nodiscard]] std::string heading_of(const Instance& instance, const PlanSection& section);

// Lengths as they were written, with their unit where the order has several.
[[nodiscard]] std::string item_length(const Instance& instance, std::size_t item);
[[nodiscard]] std::string stock_length(const Instance& instance, std::size_t stock);
/// For a length that nobody wrote, as a leftover.
[[nodiscard]] std::string length_text(const Instance& instance, Size length);

/// As "2400 [Post] x2".
[[nodiscard]] std::string cut_text(const Instance& instance, const PackedItem& cut);

/// The cuts of a bin in their order, in lines of about `width` characters.
[[nodiscard]] std::vector<std::string> cut_lines(const Instance& instance,
                                                 const std::vector<PackedItem>& cuts,
                                                 std::size_t width);

/// The unit, the kerf and the trim, as far as there are any.
[[nodiscard]] std::string allowances_text(const Instance& instance);

}  // namespace binflow::cli
