#pragma once

#include <binflow/instance.hpp>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace binflow {

/// `count` pieces of the item at position `item` of Instance::items.
struct PackedItem {
  std::size_t item = 0;
  Count count = 1;
};

/// `count` bins of one stock type, all with the same contents.
struct PackedBin {
  Count count = 1;
  std::vector<PackedItem> items{};
  std::size_t stock = 0;  ///< A position in Instance::stock.
};

using Packing = std::vector<PackedBin>;

[[nodiscard]] Count bin_count(const Packing& packing);

/// The number of bins or, with several stock types, their total cost.
[[nodiscard]] Count objective_of(const Instance& instance, const Packing& packing);

/// Says what is wrong with `packing`, or nothing if it holds exactly the pieces that the valid
/// `instance` asks for, within every capacity, conflict, limit on items and stock quantity.
[[nodiscard]] std::optional<std::string> find_fault(const Instance& instance,
                                                    const Packing& packing);

}  // namespace binflow
