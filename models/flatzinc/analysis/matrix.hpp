// Finds a packing that is written as a matrix of flags. A row is a set of flags that add up to 1,
// and stands for an item. FlatZinc has no matrices, so the columns must be recovered too. A column
// stands for a bin, and shows in the sums that take at most one flag from each row.

#pragma once

#include "models/flatzinc/analysis/network.hpp"

namespace binflow::flatzinc {

class Matrix {
 public:
  /// Takes rows that share no flag, the longest first.
  explicit Matrix(const Network& network);

  /// Where a variable is a sum that tells which flag of a row is 1, makes those flags its literals.
  void share_literals(Network& network) const;

  /// Sorts the flags into columns. Returns how many flags are in rows that have some in a column.
  std::int64_t find_columns(const Network& network);

  /// Makes a variable for each such row, whose value is its column, with the flags as its literals.
  std::vector<int> make_items(Network& network);

 private:
  static constexpr int none = -1;

  void add_column(const std::vector<int>& flags);

  std::vector<std::vector<int>> rows_;
  std::vector<int> row_of_;     ///< By variable.
  std::vector<int> column_of_;  ///< By variable.
  std::vector<std::vector<int>> columns_;
};

}  // namespace binflow::flatzinc
