// What the cells of a column look like, which settles what its header leaves open.

#pragma once

#include <vector>

#include "lib/io/header.hpp"

namespace binflow {

struct ColumnSurvey {
  Count filled = 0;
  Count numbers = 0;
  Count wholes = 0;
  Count ones = 0;
  Count steps = 0;  ///< Whole numbers that are 1 above the one before.
  Count rises = 0;  ///< Those that are above the one before.
  Count yeses = 0;
  Count noes = 0;
  Count units = 0;

  [[nodiscard]] bool is_numeric() const { return 2 * numbers > filled; }
  [[nodiscard]] bool is_whole() const { return 2 * wholes > filled; }
  /// Whether it merely numbers the rows.
  [[nodiscard]] bool is_serial() const { return wholes >= 3 && steps + 1 == wholes; }
};

/// By column. Comments and rows of totals are left out.
[[nodiscard]] std::vector<ColumnSurvey> survey_columns(const Header& header);

}  // namespace binflow
