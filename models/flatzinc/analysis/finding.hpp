// What the analysis has found in a model. Every solution of the model keeps all of it, so it is
// both a redundant constraint and a relaxation. Items and bins are numbered from 0.

#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "models/flatzinc/analysis/flat_model.hpp"

namespace binflow::flatzinc {

struct Finding {
  enum class Form { global, sums, matrix };

  struct Item {
    /// Its value is the bin plus `first_value`. An item of a matrix has none, and a fixed one may.
    std::optional<int> variable{};
    std::vector<std::pair<int, int>> flags{};  ///< In a matrix: a bin, and the variable for it.
    Domain bins{};
  };

  struct Load {
    int min = 0;
    int max = 0;
    std::optional<int> variable{};
    bool is_limit = true;  ///< Whether the items that may enter the bin come to more than `max`.
  };
  struct Resource {
    std::vector<int> size;
    std::vector<Load> loads;
    int widest = 0;  ///< The largest `max`.
  };

  /// The objective, negated if it is maximised, is at least `constant` plus this measure.
  struct Goal {
    enum class Kind { none, cost_of_use, cost_by_load, last_bin, largest_load };

    Kind kind = Kind::none;
    int constant = 0;
    /// By bin: what its use costs, or the measure if it is the last. The latter never falls. For
    /// the largest load, what the bin is known to add to its load, which may be ignored.
    std::vector<int> by_bin{};
    std::vector<std::vector<int>> by_load{};  ///< By bin, then by its load.
  };

  Form form = Form::sums;
  int bins = 0;
  int first_value = 0;
  std::vector<Item> items{};
  std::vector<Resource> resources{};  ///< A goal refers to the first. None means no packing.
  std::vector<std::vector<int>> apart{};
  std::vector<std::pair<int, int>> together{};
  std::vector<std::pair<int, int>> before{};  ///< The first item's bin is no later.
  std::vector<int> colour{};                  ///< By item, negative for none; or empty.
  int most_colours = 0;
  Goal goal{};
  std::vector<int> calls{};          ///< The packing constraints that it includes.
  std::vector<std::string> notes{};  ///< What came near to being found, and why it was not.

  [[nodiscard]] bool exists() const { return !resources.empty(); }
  [[nodiscard]] bool has_rules() const {
    return resources.size() > 1 || !apart.empty() || !together.empty() || !colour.empty();
  }

  /// For people. Each is "none" where there is nothing.
  [[nodiscard]] std::string describe_packing() const;
  [[nodiscard]] std::string describe_rules() const;
  [[nodiscard]] std::string describe_goal() const;
};

/// Takes time in proportion to the size of the model.
[[nodiscard]] Finding analyse(const FlatModel& model);

}  // namespace binflow::flatzinc
