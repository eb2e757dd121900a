// Finds the items and the bins: the variables of a packing constraint, integer variables with flags
// for their values, or a matrix of flags whose rows add up to 1.

#pragma once

#include <optional>

#include "models/flatzinc/analysis/finding.hpp"
#include "models/flatzinc/analysis/network.hpp"

namespace binflow::flatzinc {

inline constexpr const char* negative_size_note =
    "a sum over the items of one bin has a negative size";

/// A variable that is `at_0` unless an item is in a bin, and then `at_1`.
struct Follower {
  int item = -1;
  int bin = 0;
  std::int64_t at_0 = 0;
  std::int64_t at_1 = 1;

  [[nodiscard]] bool exists() const { return item >= 0; }
};

struct Assignment {
  Finding::Form form = Finding::Form::sums;
  int bins = 0;
  int first_value = 0;     ///< Of the items' variables, for the first bin.
  std::vector<int> items;  ///< Their variables. Those of a matrix are made for it.
  std::vector<int> item_of_variable;
  std::vector<Follower> followers;  ///< By variable.
  std::vector<int> sums;            ///< Those of the network that are on these items.

  [[nodiscard]] int item_of(int variable) const {
    return variable < length(item_of_variable) ? item_of_variable[variable] : -1;
  }
  [[nodiscard]] Follower follower(int variable) const {
    return variable < length(followers) ? followers[variable] : Follower{};
  }
};

/// The one with the most pairs of an item and a bin. It gives the network the variables and
/// literals of a matrix.
[[nodiscard]] std::optional<Assignment> find_assignment(Network& network,
                                                        std::vector<std::string>& notes);

}  // namespace binflow::flatzinc
