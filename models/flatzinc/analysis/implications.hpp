// Probes each item in each bin for which the model has a flag, and records what follows. The stages
// that find the rules and the goal all read this one record, so that each pair is probed only once.

#pragma once

#include "models/flatzinc/analysis/prober.hpp"
#include "models/flatzinc/analysis/resources.hpp"

namespace binflow::flatzinc {

struct Implications {
  Implications(const Network& network, const Assignment& assignment,
               const std::vector<Measure>& measures, Prober& prober);

  /// For a pair of items, these count the bins in which the first keeps the second out, and those
  /// into which it takes the second along.
  std::map<std::pair<int, int>, int> excludes;
  std::map<std::pair<int, int>, int> includes;

  /// By bin, each pair is an item and a flag that becomes 1 if the item enters the bin.
  std::vector<std::vector<std::pair<int, int>>> raised;
  /// By bin, this is what holds if the bin has an item, whichever that is.
  std::vector<std::vector<Assumption>> when_used;
};

}  // namespace binflow::flatzinc
