// Finds the items and the bins. The items may be the variables of a packing constraint, integer
// variables with a flag for each value, or the rows of a matrix of flags. Variables belong to one
// packing if they meet in sums that each speak of a single value, since such a sum may be a load.

#pragma once

#include <optional>

#include "models/flatzinc/analysis/finding.hpp"
#include "models/flatzinc/analysis/network.hpp"

namespace binflow::flatzinc {

inline constexpr const char* negative_size_note =
    "a sum over the items of one bin has a negative size";

/// A follower is a variable that is `at_0` unless an item is in a bin, and then `at_1`.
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
  int first_value = 0;          ///< The value of an item's variable that means the first bin.
  std::vector<int> items;       ///< By item, its variable. For a matrix these are made up.
  std::vector<Domain> domains;  ///< By item, the bins that it may enter, numbered from 0.
  std::vector<int> item_of_variable;
  std::vector<Follower> followers;  ///< By variable.
  std::vector<int> sums;            ///< The positions of the network's Sums that weigh these items.

  [[nodiscard]] int item_of(int variable) const {
    return variable < length(item_of_variable) ? item_of_variable[variable] : -1;
  }
  [[nodiscard]] Follower follower(int variable) const {
    return variable < length(followers) ? followers[variable] : Follower{};
  }
  /// Returns, by bin, the sum of `size` over the items that may enter it.
  [[nodiscard]] std::vector<std::int64_t> sum_by_bin(const std::vector<std::int64_t>& size) const;
};

/// Returns the assignment with the most pairs of an item and a bin. For a matrix, it adds the
/// items' variables and their literals to the network.
[[nodiscard]] std::optional<Assignment> find_assignment(Network& network,
                                                        std::vector<std::string>& notes);

}  // namespace binflow::flatzinc
