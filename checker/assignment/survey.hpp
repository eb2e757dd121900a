// What follows at a node without any prices. Pieces are barred from the bins that have no room for
// them, the ranges of the largest and the least load are narrowed, and the total size of the open
// pieces leaves each bin a window for its load.

#pragma once

#include "state.hpp"

namespace binflow::checker::assignment {

struct Window {
  Interval load;       ///< What a bin of the class that is used takes on top of what it holds.
  Count required = 0;  ///< So many of the bins are used.
};

/// What an open piece of a group takes up and costs, in the classes that admit it.
struct Homes {
  bool exist = false;
  Size least_size = max_value;
  Size most_size = 0;
  Count least_cost = max_value;
};

class Survey {
 public:
  /// Narrows the node to its packings within the limit. If it is void after that, the members below
  /// mean nothing.
  Survey(State& node, Count limit);

  std::vector<Window> windows;  ///< By class.
  std::vector<Homes> homes;     ///< By group. The pieces of a group with none are left out.
  /// What the limit leaves for the costs of all bins, and of the open pieces that have a home.
  Big slack = 0;

 private:
  void find_homes();
  void narrow_ranges(Count limit);
  void find_windows();

  State& node_;
  Big must_pack_ = 0;  ///< The least total size of the open pieces that get packed.
  Big may_pack_ = 0;   ///< The greatest such size.
  Big left_out_ = 0;   ///< What the pieces with no home cost.
};

}  // namespace binflow::checker::assignment
