// A Model in the form that the searches over assignments work on. Equal items are merged into
// groups, and equal bin types into kinds. The objective and the limits become plain tables, so that
// no search needs to know the Model's terms.
//
// A packing of a FlatModel has groups for its items, and kinds for its stock.

#pragma once

#include <span>

#include "lib/model/model.hpp"
#include "lib/presolve/members.hpp"

namespace binflow::assignment {

/// From this load on, which is at least 1, a bin pays this price in place of the step before.
struct LoadStep {
  Size load = 0;
  Count price = 0;
};

/// A sum as tables. It is never above the Model's sum, and equals it unless that has a price for
/// bins with a load, and a bin may hold only items of size 0 in the first resource.
struct FlatSum {
  Wide constant = 0;           ///< This includes what the bins pay when they are empty.
  Count most = infinite_cost;  ///< The limit, if the sum is one.
  std::vector<std::vector<Count>> of_piece{};  ///< By kind, then by group. It may be empty.
  std::vector<Count> of_omission{};            ///< By group, for each piece that is left out.
  std::vector<Count> of_use{};                 ///< By kind, for each bin that holds a piece.
  std::vector<std::vector<LoadStep>> steps{};  ///< By kind, in the order of the loads.
  Count largest_weight = 0;                    ///< What each unit of the largest load adds.
  Count least_weight = 0;                      ///< What each unit of the least load adds.
  Count unit = 1;     ///< It divides all of the above but the constant and the limit.
  Count dearest = 0;  ///< No price in the tables above is higher in absolute value.
  /// By the number of bins up to the last one in use, what that adds. It never falls, and it is
  /// empty if the sum does not depend on the last bin.
  std::vector<Count> of_reach{};

  [[nodiscard]] Count piece(int kind, int group) const {
    return of_piece.empty() ? 0 : of_piece[kind][group];
  }
  [[nodiscard]] Count of_load(int kind, Size load) const;
};

struct Group {
  Count demand = 0;
  bool is_optional = false;
  bool is_solitary = false;      ///< Whether a bin holds at most one of its pieces.
  std::vector<int> conflicts{};  ///< The other groups that it may not share a bin with, in order.
  std::vector<int> colours{};    ///< In order. There are none if colours restrict nothing.
  std::vector<int> earlier{};    ///< The groups that may not be in a later bin than this one.
  std::vector<int> later{};      ///< The groups that may not be in an earlier bin.
  int clique = -1;               ///< Groups with the same number here are all apart, and solitary.
};

struct Kind {
  Count bins = 0;  ///< An unlimited supply counts as the number of pieces.
  std::vector<Size> capacity{};
  std::vector<Size> least_load{};  ///< By resource. If one is above 0, no bin may stay empty.
  Size least_load_in_use = 0;
  std::vector<int> admitted{};  ///< The groups that fit and are not barred, in order.
  int size_table = 0;           ///< Its position in FlatModel::sizes.
};

struct FlatModel {
  /// Whether the tables by item and bin would have at most so many entries.
  [[nodiscard]] static bool suits(const Model& model, std::int64_t most_entries);

  /// Takes a Model with no items that go together.
  explicit FlatModel(const Model& model);

  std::vector<Group> groups;  ///< The largest come first.
  /// If the order of the bins matters, these are the Model's bin types, in their order.
  std::vector<Kind> kinds;
  int resources = 1;  ///< A Model with none gets one in which all sizes are 0.
  /// One table for all kinds, or one for each. A table goes by group, then by resource.
  std::vector<std::vector<Size>> sizes;
  int most_colours = 0;
  bool has_precedences = false;
  Count pieces = 0;
  std::vector<FlatSum> sums;  ///< The objective, and then the limits.
  Members items;              ///< By group, the Model's items.
  Members types;              ///< By kind, the Model's bin types.
  std::vector<int> kind_of_type;

  [[nodiscard]] std::span<const Size> size(int kind, int group) const {
    return {sizes[kinds[kind].size_table].data() + std::ptrdiff_t{group} * resources,
            static_cast<std::size_t>(resources)};
  }

  /// Returns the number of bins up to the last one in use, given those in use by kind.
  [[nodiscard]] Count reach(std::span<const Count> used) const;
  /// Turns a packing of the groups into one of the Model, unless it has too many bins of a kind.
  [[nodiscard]] std::optional<Packing> restore(const Packing& packing) const;
  /// Turns a valid packing of the Model into one of the groups.
  [[nodiscard]] Packing regroup(const Packing& packing) const;
};

/// Returns the tables of a sum of the Model. The groups, kinds and sizes must be complete.
[[nodiscard]] FlatSum flatten(const Model& model, const FlatModel& flat, const Sum& sum);

}  // namespace binflow::assignment
