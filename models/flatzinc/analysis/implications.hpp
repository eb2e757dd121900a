// What follows from putting each item into each bin that the model has a flag for.

#pragma once

#include "models/flatzinc/analysis/assignment.hpp"
#include "models/flatzinc/analysis/prober.hpp"

namespace binflow::flatzinc {

struct Implications {
  Implications(const Network& network, const Assignment& assignment, Prober& prober);

  /// For pairs of items, in how many bins the first keeps the second out, and takes it along.
  std::map<std::pair<int, int>, int> excludes;
  std::map<std::pair<int, int>, int> includes;

  /// By bin: an item, and a flag that it sets.
  std::vector<std::vector<std::pair<int, int>>> raised;
  /// By bin, what holds whichever item it has.
  std::vector<std::vector<Assumption>> when_used;
};

}  // namespace binflow::flatzinc
