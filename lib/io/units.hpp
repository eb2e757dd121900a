// Units of length, and exact conversion between them.

#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lib/io/numbers.hpp"

namespace binflow {

struct Unit {
  std::string name{};  ///< Empty where none is given.
  /// In tenths of a millimetre. 0 for a unit that is no length, and is never converted.
  std::int64_t tenths = 0;

  explicit operator bool() const { return !name.empty(); }
  [[nodiscard]] bool is_length() const { return tenths > 0; }
  [[nodiscard]] bool is_imperial() const;
  friend bool operator==(const Unit&, const Unit&) = default;
};

/// The unit of length or weight that a folded word or a mark names, or none.
[[nodiscard]] Unit unit_named(std::string_view word);

/// A length in another unit. Nothing if that takes endless decimals.
[[nodiscard]] std::optional<Decimal> converted(Decimal length, const Unit& from, const Unit& to);

}  // namespace binflow
