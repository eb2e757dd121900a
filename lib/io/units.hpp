// Knows the names of the units in several languages, and converts lengths between them exactly.

#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lib/io/numbers.hpp"

namespace binflow {

struct Unit {
  std::string name{};  ///< The short name, which is empty where no unit is given.
  /// The size of the unit in tenths of a millimetre. It is 0 for a unit that is no length, and such
  /// a unit is never converted.
  std::int64_t tenths = 0;

  explicit operator bool() const { return !name.empty(); }
  [[nodiscard]] bool is_length() const { return tenths > 0; }
  [[nodiscard]] bool is_imperial() const;
  friend bool operator==(const Unit&, const Unit&) = default;
};

/// Returns the unit of length or weight that a folded word or a mark names, or none.
[[nodiscard]] Unit unit_named(std::string_view word);

/// Returns a length in another unit, or nothing if that takes endless decimals.
[[nodiscard]] std::optional<Decimal> converted(Decimal length, const Unit& from, const Unit& to);

}  // namespace binflow
