// The parts of a length as it is written: 2.5 m, 91 3/8, 7' 7-3/8".

#pragma once

#include <string>
#include <string_view>

#include "lib/io/units.hpp"

namespace binflow {

struct LengthText {
  std::string feet{};  ///< Where inches follow.
  std::string number{};
  std::string numerator{};
  std::string denominator{};
  Unit unit{};
};

/// Whatever is no unit and no fraction stays in `number`, to be refused there.
[[nodiscard]] LengthText split_length(std::string_view text);

/// Whether the text starts as a length does.
[[nodiscard]] bool looks_like_length(std::string_view text);

}  // namespace binflow
