// Which items and bins a brancher may treat as interchangeable, judged when it is posted.

#pragma once

#include <gecode/int.hh>
#include <vector>

namespace binflow {

struct Twins {
  Twins(const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin, const Gecode::IntArgs& size);

  std::vector<int> item_kind;  ///< Equal for items of the same size and domain.
  std::vector<int> bin_kind;   ///< Equal for bins of the same load domain and candidates.
};

}  // namespace binflow
