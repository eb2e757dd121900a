// One material of an instance, with the kerf and the trim in its sizes, the limit on items as one
// more dimension, and binary patterns as conflicts.

#pragma once

#include <map>
#include <set>
#include <vector>

#include "basics.hpp"

namespace binflow::checker {

struct Bins {
  std::vector<Size> capacity;
  Count cost = 0;
  Count on_hand = 0;  ///< No more than there are pieces.
};

struct Wanted {
  std::vector<Size> size;
  Count demand = 0;
  std::set<std::size_t> rivals{};  ///< Items, which may include its own.
  std::set<std::size_t> barred{};  ///< Stock types. The steps on patterns ignore this.
};

struct Part {
  Material material{};  ///< Without the stock that is left out. A section has none.
  std::map<std::size_t, Wanted> items{};  ///< Those in demand, by their positions in the material.
  std::vector<Bins> stock{};
  std::vector<Size> largest{};  ///< By dimension, of all capacities.
  Count cost_unit = 1;          ///< What a cost of 1 here is in the objective.
  Count pieces = 0;
  bool is_plain = false;  ///< One dimension, one unlimited stock type, and no other rule.

  [[nodiscard]] bool has_misfit() const;
  /// No packing without empty bins costs more.
  [[nodiscard]] Big max_cost() const;
};

/// One for each material, or one in all.
[[nodiscard]] std::vector<Part> parts_of(const Instance& instance);

/// Returns the part with only these stock types, and only the items that fit no other.
[[nodiscard]] Part section_of(const Part& whole, const std::vector<std::size_t>& stock);

/// The size of a piece and the capacity of a bin, as a part has them.
[[nodiscard]] std::vector<Size> room_taken(const Instance& instance, std::vector<Size> size);
[[nodiscard]] std::vector<Size> room_given(const Instance& instance, const StockType& type);

[[nodiscard]] bool fits(const std::vector<Size>& size, const std::vector<Size>& room);

/// How many pieces, up to `wanted`, fit into the room.
[[nodiscard]] Count copies_in(const std::vector<Size>& room, const std::vector<Size>& size,
                              Count wanted);

inline constexpr Size most_fullest_room = 1 << 24;

/// The greatest sum of some of the pieces, given as counts by size above 0, that is at most `room`.
[[nodiscard]] Size fullest(const std::map<Size, Count>& pieces, Size room);

}  // namespace binflow::checker
