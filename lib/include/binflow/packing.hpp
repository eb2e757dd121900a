// A packing of an instance, the check that it is valid, and what can be read from it.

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

/// What the instance's goal measures. By default that is the number of bins or, with several stock
/// types, their total cost. For an extended instance, the packing must have no fault.
[[nodiscard]] Count objective_of(const Instance& instance, const Packing& packing);

/// Says what is wrong with `packing`, or nothing if it holds exactly the pieces that the valid
/// `instance` asks for, within every capacity, quantity and rule. Pieces may be missing where
/// `may_leave_out` holds.
[[nodiscard]] std::optional<std::string> find_fault(const Instance& instance,
                                                    const Packing& packing);

// The functions below take a packing that has no fault.

/// The pieces that are asked for and not packed.
[[nodiscard]] std::vector<PackedItem> unpacked_of(const Instance& instance, const Packing& packing);

/// The load of a bin, as the comment on Goal defines it. The instance needs a dimension.
[[nodiscard]] Size load_of(const Instance& instance, const PackedBin& bin);

/// The least and the largest load over all bins of a limited stock, of which those that the packing
/// does not list are empty.
[[nodiscard]] std::pair<Size, Size> load_range(const Instance& instance, const Packing& packing);

/// The room that a bin leaves, by dimension. Trim, and kerf between pieces, are not part of it.
[[nodiscard]] std::vector<Size> room_of(const Instance& instance, const PackedBin& bin);

/// In one dimension, the longest piece that could still be cut from a bin: its room less one kerf.
[[nodiscard]] Size leftover_of(const Instance& instance, const PackedBin& bin);

/// The longest over all bins, or 0 if there is none.
[[nodiscard]] Size longest_leftover(const Instance& instance, const Packing& packing);

}  // namespace binflow
