// Bin packing with precedences, as plain data. With one resource and nothing kept apart it is
// simple assembly line balancing, SALBP-1 in the survey of Baybars (1986).

#pragma once

#include <binflow/instance.hpp>

#include <utility>
#include <vector>

namespace binflow {

struct LineProblem {
  /// By resource, of which there is at least one. All bins are alike. Values are up to 2^31.
  std::vector<Size> capacity;
  /// By resource, then by item, in 0..capacity.
  std::vector<std::vector<Size>> sizes;
  /// The first item's bin is not after the second's. The items of a cycle share a bin.
  std::vector<std::pair<int, int>> before;
  /// These never share a bin.
  std::vector<std::pair<int, int>> apart;
};

}  // namespace binflow
