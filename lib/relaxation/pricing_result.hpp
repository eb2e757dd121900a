#pragma once

#include <cstdint>
#include <optional>

#include "lib/knapsack/pattern.hpp"

namespace binflow {

/// What a pricer says of one bin class.
struct PricingResult {
  /// No contents are worth more, net of their charge. Nothing means that the class accepts none.
  std::optional<std::int64_t> value;
  std::optional<Pattern> pattern{};  ///< Contents that are worth just that, if it knows any.
};

}  // namespace binflow
