// What `verify` can tell, with no search, of the most length and of the longest leftover.

#pragma once

#include "lib/model/parts.hpp"

namespace binflow::cli {

struct Goals {
  std::vector<bool> is_short;  ///< By part: whether a piece that fits its stock is left out.
  bool are_proved = true;
  std::string report{};  ///< Whole lines.
};

/// Takes a packing with no fault. Throws a Rejection if it is called optimal, and plainly is not.
[[nodiscard]] Goals check_goals(const Instance& order, const std::vector<Part>& parts,
                                const Packing& packing, bool is_called_optimal);

}  // namespace binflow::cli
