// Builds the reduced problem of a state, and carries deductions about it back.
//
// Sizes and loads are counted in a unit. That is the sizes' common divisor where the knapsack table
// then stays small, which loses nothing. Otherwise it is a coarser grid onto which both are rounded
// down: whatever fitted still fits, so the result is a relaxation.

#pragma once

#include <span>
#include <tuple>
#include <vector>

#include "lib/engine/gap_filter.hpp"
#include "propagators/lp/catalogue.hpp"
#include "propagators/state/objective.hpp"
#include "propagators/state/packing_state.hpp"

namespace binflow {

/// The loads `low..high` that the bin at a position may not end with.
struct LoadHole {
  int bin = 0;
  std::int64_t low = 0;
  std::int64_t high = 0;
};

/// What the LP knows of a node besides its PackingState.
struct NodeFacts {
  /// Whether the model restricts loads from below. Minimum loads that only follow from the packing
  /// itself tell the LP nothing, and it is quicker without them.
  bool loads_are_shaped = false;
  std::vector<LoadHole> holes{};  ///< By bin, then by load.
  CostRange cost{};               ///< Of the state's bins, if there is an objective.
};

class Reducer {
 public:
  static constexpr int closed = -1;

  Reducer(const Catalogue& catalogue, const Objective& objective);

  /// Returns false if some bin has no load left that the items could add up to.
  [[nodiscard]] bool reduce(const PackingState& state, const NodeFacts& facts);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// By bin id.
  [[nodiscard]] const std::vector<int>& class_of_bin() const { return class_of_bin_; }
  /// What the state's bins cost beyond the reduced problem's costs.
  [[nodiscard]] std::int64_t fixed_cost() const { return fixed_cost_; }

  [[nodiscard]] Size unit() const { return unit_; }
  /// The demands and the room that no node exceeds while the unit stays the same.
  [[nodiscard]] CuttingStock envelope() const;

  /// Applies to the state all that a certificate for `problem()` deduces. Loads that it rules out
  /// between a bin's bounds are appended to `holes`.
  void apply(Certificate& certificate, PackingState& state, std::vector<LoadHole>& holes,
             Budget& budget);

 private:
  /// An open bin. Those with equal signatures and holes form a class.
  struct Member {
    std::tuple<std::int64_t, std::uint64_t, std::int64_t, std::int64_t> signature;
    int bin = 0;
    std::span<const LoadHole> holes;
  };

  [[nodiscard]] SizeGroup in_units(Size size, Count demand) const;
  void choose_unit(const PackingState& state);
  void count_demands(const PackingState& state);
  void sort_members(const PackingState& state, const NodeFacts& facts);
  [[nodiscard]] static bool are_alike(const PackingState& state, const Member& a, const Member& b);
  [[nodiscard]] std::span<const Member> members_of(int bin_class) const;
  void list_loads(const PackingState::Bin& bin, const Member& member, BinClass& bin_class) const;
  void list_admitted(const PackingState& state, int bin_class);
  void restrict_loads(PackingState& state, int bin, std::span<const LoadSpan> loads,
                      std::vector<LoadHole>& holes) const;

  const Catalogue& catalogue_;
  const Objective& objective_;
  Size max_table_room_;
  Size unit_ = 1;
  Problem problem_;
  GapFilter filter_;
  std::int64_t fixed_cost_ = 0;
  std::vector<Member> members_;
  std::vector<int> first_member_;
  std::vector<int> class_of_bin_;
  std::vector<int> first_item_;  ///< Per group, a linked list of the positions of its open items.
  std::vector<int> next_item_;
  std::vector<PackingState::Word> candidates_;
};

}  // namespace binflow
