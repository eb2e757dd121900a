// Writes the whole numbers that the solver works with as the decimals that they stand for.

#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

namespace binflow {

/// Returns `value` divided by 10 to the power of `places`, with no trailing zeros.
[[nodiscard]] inline std::string decimal_text(std::int64_t value, int places) {
  std::string text = std::to_string(value);
  if (places == 0) return text;
  text.insert(0, std::max<std::ptrdiff_t>(0, places + 1 - std::ssize(text)), '0');
  text.insert(text.size() - places, ".");
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

}  // namespace binflow
