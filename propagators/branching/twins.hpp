// Which items and bins a brancher may treat as interchangeable, judged when it is posted.

#pragma once

#include <gecode/int.hh>
#include <vector>

#include "propagators/constraint/statement.hpp"

namespace binflow {

struct Twins {
  Twins(const BinPacking::Parts& parts, const Statement& statement);

  std::vector<int> item_kind;  ///< Equal for items of the same sizes, rules and domain.
  std::vector<int> bin_kind;   ///< Equal for bins of the same load domains, prices and candidates.
};

}  // namespace binflow
