// What a space remembers of the LP: the last plan made on the way to its node, and the items placed
// since. Clones share the plan. The LP itself is never copied.

#pragma once

#include <memory>
#include <vector>

#include "lib/engine/plan.hpp"
#include "propagators/lp/catalogue.hpp"

namespace binflow {

struct LpSnapshot {
  Plan plan;
  std::vector<int> class_of_bin;  ///< By bin id; negative for a closed bin.
  std::shared_ptr<const Catalogue> catalogue;

  /// By bin id, how many items of this item's group the plan sends into the bin's class.
  [[nodiscard]] std::vector<double> flows(int item_id) const;
};

struct LpTrail {
  std::shared_ptr<const LpSnapshot> snapshot;
  std::vector<PackingState::Pair> placed_since;  ///< As ids.
  bool guides_search = false;                    ///< Whether a brancher reads the snapshot.

  /// Keeps clones light while the LP sits out.
  void forget() {
    snapshot.reset();
    placed_since.clear();
  }

  /// The snapshot's plan, restated for the classes of a later node.
  [[nodiscard]] Plan plan_for(const std::vector<int>& class_of_bin) const;
};

}  // namespace binflow
