// Counts what the cells of each column look like. That settles what a header leaves open: a column
// "No." that runs 1, 2, 3 numbers the rows, and one that holds 4, 2, 4 gives quantities.

#pragma once

#include <vector>

#include "lib/io/header.hpp"

namespace binflow {

/// The numbers of cells of each kind in one column.
struct ColumnSurvey {
  Count filled = 0;
  Count numbers = 0;
  Count wholes = 0;
  Count ones = 0;
  Count steps = 0;  ///< Whole numbers that are 1 above the one before.
  Count rises = 0;  ///< Whole numbers that are above the one before.
  Count yeses = 0;
  Count noes = 0;
  Count units = 0;

  [[nodiscard]] bool is_numeric() const { return 2 * numbers > filled; }
  [[nodiscard]] bool is_whole() const { return 2 * wholes > filled; }
  /// Says whether the column merely numbers the rows.
  [[nodiscard]] bool is_serial() const { return wholes >= 3 && steps + 1 == wholes; }
};

/// Returns a survey for each column. Comments and rows of totals are left out.
[[nodiscard]] std::vector<ColumnSurvey> survey_columns(const Header& header);

}  // namespace binflow
