// Builds the reduced problem of a state (Cambazard and O'Sullivan, section 3), in which equal items
// form groups and equal bins form classes. It also carries deductions about that problem back.
//
// Sizes and loads are counted in a unit. That is the sizes' common divisor where the knapsack table
// then stays small, which loses nothing. Otherwise it is a coarser grid onto which both are rounded
// down: whatever fitted still fits, so the result is a relaxation.

#pragma once

#include <span>
#include <vector>

#include "lib/relaxation/gap_filter.hpp"
#include "propagators/lp/bin_contents.hpp"
#include "propagators/lp/settings.hpp"

namespace binflow {

class Reducer {
 public:
  static constexpr int closed = -1;

  Reducer(const Catalogue& catalogue, const Settings& settings);

  /// Builds the reduced problem. `limit` is the value of the settings' limit, if they have one.
  /// Returns false if some bin has no load left that the items could add up to, or the bins have
  /// too little room.
  [[nodiscard]] bool reduce(const PackingState& state, const NodeFacts& facts, std::int64_t limit);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  /// Returns each bin's class, by bin id.
  [[nodiscard]] const std::vector<int>& class_of_bin() const { return class_of_bin_; }
  /// What the state's bins cost beyond the reduced problem's costs.
  [[nodiscard]] std::int64_t fixed_cost() const { return fixed_cost_; }

  /// Counts the model's bins that a fractional packing puts into each cost class. The result is
  /// empty if side rows cannot be kept.
  [[nodiscard]] std::vector<double> bins_by_cost_class(const FractionalPacking& fractional) const;

  [[nodiscard]] Size unit() const { return unit_; }
  /// The demands and the room that no node exceeds while the unit stays the same.
  [[nodiscard]] CuttingStock envelope() const;

  /// Applies to the state all that a certificate for `problem()` deduces. Loads that it rules out
  /// between a bin's bounds are appended to `holes`.
  void apply(Certificate& certificate, PackingState& state, std::vector<LoadHole>& holes,
             Budget& budget);

 private:
  /// What may set an open bin apart, with all loads counted from what it holds.
  struct Signature {
    std::int64_t max = 0;
    std::uint64_t type = 0;
    int table = 0;          ///< Its table of prices, or -1 if all its loads are in one step.
    std::int64_t base = 0;  ///< What it holds, or else that step's cost.
    int cost_class = 0;     ///< The cost class of that step.
    std::int64_t min = 0;
    std::uint64_t rules = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in the code that the compiler generates.
    friend auto operator<=>(const Signature&, const Signature&) = default;
  };
  /// An open bin. Bins with equal signatures, holes and rules form a class.
  struct Member {
    Signature signature;
    int bin = 0;
    std::span<const LoadHole> holes;
  };

  [[nodiscard]] SizeGroup in_units(Size size, Count demand) const;
  [[nodiscard]] bool is_exact() const { return unit_ == catalogue_.common_divisor; }
  [[nodiscard]] bool is_shut(const PackingState::Bin& bin) const;
  [[nodiscard]] std::int64_t max_of(const PackingState::Bin& bin) const;
  void choose_unit(const PackingState& state);
  void count_demands(const PackingState& state);
  [[nodiscard]] Signature signature_of(const PackingState::Bin& bin) const;
  [[nodiscard]] bool sort_members(const PackingState& state, const NodeFacts& facts);
  [[nodiscard]] bool are_alike(const PackingState& state, const Member& a, const Member& b) const;
  [[nodiscard]] bool describe_class(const PackingState& state, int k);
  [[nodiscard]] bool has_room() const;
  void list_side_rows(const NodeFacts& facts);
  [[nodiscard]] std::span<const Member> members_of(int bin_class) const;
  void list_loads(const PackingState::Bin& bin, const Member& member, BinClass& bin_class) const;
  void list_admitted(const PackingState& state, int bin_class);
  void restrict_loads(PackingState& state, int bin, std::span<const LoadSpan> loads,
                      std::vector<LoadHole>& holes) const;

  const Catalogue& catalogue_;
  const Settings& settings_;
  const LoadPrices& objective_;
  BinContents contents_;
  std::int64_t limit_ = 0;
  std::vector<int> closed_by_cost_class_;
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
