// The data of the steel mill slab problem, and its reader.

#pragma once

#include <string>
#include <vector>

namespace example {

struct SteelMillData {
  std::vector<int> slab_sizes;  ///< Increasing, from 0.
  std::vector<int> weight;      ///< Per order; none is above the largest slab.
  std::vector<int> colour;      ///< Per order.
};

/// Reads `sizes`, `ordSize` and `ordCol` from a MiniZinc data file. Throws binflow::InputError.
SteelMillData read_steel_mill(const std::string& file);

}  // namespace example
