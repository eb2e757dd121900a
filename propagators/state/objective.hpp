#pragma once

#include <cstdint>
#include <vector>

namespace binflow {

/// What a bin costs, in the forms of the constraint that bound a total.
struct Objective {
  enum class Kind { none, bins_used, priced_loads };

  Kind kind = Kind::none;
  std::vector<int> price{};  ///< By load, for Kind::priced_loads.

  [[nodiscard]] std::int64_t cost_of(std::int64_t load) const {
    if (kind == Kind::priced_loads) return price[load];
    return kind == Kind::bins_used && load > 0 ? 1 : 0;
  }
};

}  // namespace binflow
