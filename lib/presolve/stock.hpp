// The bins of a Model as the searches see them: a list of stock types, each with one cost.
//
// Equal bin types become one stock type. A table of prices by load becomes a stock type for each
// step of the table, with the step's highest load as its capacity. Where only one stock type is
// left, its cost is 1, so that the searches count bins and `objective_of` turns counts into values.

#pragma once

#include <optional>
#include <vector>

#include "lib/model/model.hpp"
#include "lib/presolve/members.hpp"

namespace binflow {

class Stock {
 public:
  Stock() = default;
  /// Without `merges`, each bin type of an instance stays a stock type of its own, with its supply.
  /// Otherwise a sole stock type is unlimited, as the quickest searches need, and `objective_of`
  /// applies the limit. Throws std::invalid_argument if the costs are past their limit.
  Stock(const Model& model, bool merges);

  /// Returns a bound on the objective of any packing whose stock costs this much or more.
  [[nodiscard]] Count objective_of(Count cost) const;
  /// Returns the highest cost, up to `most`, for which that bound is at most `objective`, or else
  /// 0.
  [[nodiscard]] Count cost_within(Count objective, Count most) const;

  /// Gives each bin one of the Model's types in place of its stock type. The first types go first.
  /// Returns nothing if their supply runs out.
  [[nodiscard]] std::optional<Packing> with_bin_types(Packing packing) const;

  std::vector<StockType> stock;  ///< Their costs are in lowest terms.
  std::vector<int> class_of_stock;
  std::vector<int> class_of_type;  ///< By the Model's bin type.
  Count cost_unit = 1;             ///< What a cost of 1 adds to the objective.
  /// Whether a bin that holds only weightless items is free, so that those must be packed apart.
  bool ignores_weightless = false;
  /// Whether `objective_of` gives the very objective of each best packing, and not just a bound, as
  /// long as the supply lasts. A
  /// Presolved clears this too if it leaves out a rule.
  bool is_exact = true;
  /// Whether several stock types draw on one supply that may run out. Each is given all of it, so
  /// the searches may then use too many bins.
  bool shares_supply = false;

 private:
  struct LoadSteps;

  void add_class(const Model& model, const std::vector<PackedItem>& members,
                 const LoadSteps& steps);

  Members members_;  ///< By class, the Model's bin types.
  Count pieces_ = 0;
  Wide constant_ = 0;
  Count least_cost_ = 0;
  Count most_cost_ = max_total_demand;
  std::vector<Count> last_bin_;  ///< The values of the term LastBin, if they follow from the cost.
};

/// By bin type, the number of its class. Types are in one class if they have the same capacities,
/// least loads, barred items, sizes and prices. Classes are numbered from 0 in the order of their
/// first types.
[[nodiscard]] std::vector<int> classify_bin_types(const Model& model);

/// Lists the types of each class. An unlimited supply counts as `max_total_demand`.
[[nodiscard]] Members types_by_class(const Model& model, const std::vector<int>& class_of_type);

}  // namespace binflow
