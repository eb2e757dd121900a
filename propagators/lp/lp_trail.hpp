// What a space remembers of the LP: the last fractional packing made on the way to its node, and
// the items placed since. Clones share that packing. The LP itself is never copied.

#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <vector>

#include "lib/relaxation/fractional_packing.hpp"
#include "propagators/lp/catalogue.hpp"
#include "propagators/lp/node_facts.hpp"

namespace binflow {

/// A fractional packing, with what is needed to read it in terms of the model's items and bins.
struct LpSnapshot {
  FractionalPacking fractional;
  std::vector<int> class_of_bin;  ///< By bin id, its class, which is negative for a closed bin.
  std::shared_ptr<const Catalogue> catalogue;
  /// The number of bins in each cost class, if the style counts them and the LP can see them.
  std::vector<double> bins_by_cost_class;

  /// Returns, by bin id, how many items of this item's group the packing sends into the bin's
  /// class.
  [[nodiscard]] std::vector<double> flows(int item_id) const;
};

/// The choices that the search at hand makes about the LP and the branching. They change no
/// solution.
struct SearchStyle {
  bool rests_lp = false;             ///< Whether the LP sits out.
  bool counts_cost_classes = false;  ///< Whether to branch on the number of bins with each cost.
  /// Whether to branch first where the LP is in doubt or branches have failed, instead of where it
  /// is sure.
  bool aims_to_refute = false;
  std::uint64_t noise = 0;  ///< A seed for randomness in the choices, or 0 for none.
  /// By item, how often a bin for it has been refuted. All clones share it. It may be null.
  std::shared_ptr<std::vector<std::atomic<std::uint32_t>>> refusals{};
};

/// Where prices would put an item.
struct Advice {
  int item = 0;
  int bin = 0;  ///< It may be BinPacking::left_out.
  /// If this is set, it is better to settle first whether the bin is used, and this is likelier.
  std::optional<bool> is_used{};
};

struct LpTrail {
  SearchStyle style;
  /// By cost class, how many bins end in it in this part of the search. It is empty until a branch
  /// says so. Only the LP heeds it, so a solution may also turn up in a branch that it does not
  /// belong to.
  std::vector<Interval> cost_classes;
  std::shared_ptr<const LpSnapshot> snapshot;
  /// The ids of the items placed since the snapshot, and of their bins.
  std::vector<PackingState::Pair> placed_since;
  std::optional<Advice> advice;  ///< The propagator for sums leaves this in place of a snapshot.
  bool guides_search = false;    ///< Whether a brancher reads the snapshot or the advice.
  bool heeds_style = false;      ///< Whether a search may set the style.

  /// Keeps clones light while the LP sits out.
  void forget() {
    snapshot.reset();
    placed_since.clear();
  }

  /// Restates the snapshot's fractional packing for the classes of a later node.
  [[nodiscard]] FractionalPacking fractional_for(const std::vector<int>& class_of_bin) const;
};

}  // namespace binflow
