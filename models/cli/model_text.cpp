// Writes an integer program in the formats that other solvers read. Every number is the shortest
// decimal that reads back as it, which COIN-OR's writers cannot give.
//
// The model must have names, and at least one column. Each column needs an upper bound, and no row
// may have two different bounds.

#include "models/cli/commands.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

namespace binflow::cli {
namespace {

std::string decimal(double value) {
  std::array<char, 400> text{};  // Enough for any double.
  char* const first = text.data();
  return {first, std::to_chars(first, first + text.size(), value, std::chars_format::fixed).ptr};
}

struct Relation {
  char letter;       ///< The name of the relation in MPS.
  const char* sign;  ///< Its name in the LP format.
  double right_side;
};

Relation relation_of(const MipModel::Row& row) {
  if (row.lower == row.upper) return {'E', "=", row.lower};
  if (row.upper == MipModel::infinity) return {'G', ">=", row.lower};
  return {'L', "<=", row.upper};
}

/// A linear expression in the LP format, whose readers limit the length of a line.
class Sum {
 public:
  void add(double factor, const std::string& column) {
    constexpr int terms_per_line = 5;
    if (terms_ > 0 && terms_ % terms_per_line == 0) text_ += '\n';
    text_ += factor < 0 ? " - " : terms_ > 0 ? " + " : " ";
    if (std::abs(factor) != 1) text_ += decimal(std::abs(factor)) + ' ';
    text_ += column;
    ++terms_;
  }

  /// The format has no empty sum, so that is written as 0 times any column.
  [[nodiscard]] std::string text(const std::string& any_column) const {
    return terms_ > 0 ? text_ : " 0 " + any_column;
  }

 private:
  std::string text_;
  int terms_ = 0;
};

}  // namespace

std::string as_lp(const MipModel& model) {
  Sum objective;
  std::vector<Sum> sums(model.rows.size());
  for (const MipModel::Column& column : model.columns) {
    if (column.cost != 0) objective.add(column.cost, column.name);
    for (const auto& [row, value] : column.entries) sums[row].add(value, column.name);
  }
  const std::string& any_column = model.columns.front().name;
  std::string text = "\\Problem name: binflow\n\nMinimize\n";
  const auto out = std::back_inserter(text);
  fmt::format_to(out, "objective:{}\nSubject To\n", objective.text(any_column));
  for (std::size_t r = 0; r < sums.size(); ++r) {
    const Relation relation = relation_of(model.rows[r]);
    fmt::format_to(out, "{}:{} {} {}\n", model.rows[r].name, sums[r].text(any_column),
                   relation.sign, decimal(relation.right_side));
  }
  text += "Bounds\n";
  for (const MipModel::Column& column : model.columns)
    fmt::format_to(out, " 0 <= {} <= {}\n", column.name, decimal(column.upper));
  text += "Generals\n";
  for (const MipModel::Column& column : model.columns) fmt::format_to(out, " {}\n", column.name);
  text += "End\n";
  return text;
}

std::string as_mps(const MipModel& model) {
  std::string text = "NAME binflow FREE\nROWS\n N objective\n";
  const auto out = std::back_inserter(text);
  const auto add_line = [&](std::string_view first, std::string_view second, double value) {
    fmt::format_to(out, " {} {} {}\n", first, second, decimal(value));
  };
  for (const MipModel::Row& row : model.rows)
    fmt::format_to(out, " {} {}\n", relation_of(row).letter, row.name);
  text += "COLUMNS\n MARKER 'MARKER' 'INTORG'\n";
  for (const MipModel::Column& column : model.columns) {
    if (column.cost != 0 || column.entries.empty()) add_line(column.name, "objective", column.cost);
    for (const auto& [row, value] : column.entries)
      add_line(column.name, model.rows[row].name, value);
  }
  text += " MARKER 'MARKER' 'INTEND'\nRHS\n";
  for (const MipModel::Row& row : model.rows) {
    if (const double side = relation_of(row).right_side; side != 0) add_line("RHS", row.name, side);
  }
  text += "BOUNDS\n";
  for (const MipModel::Column& column : model.columns)
    add_line("UP BOUND", column.name, column.upper);
  text += "ENDATA\n";
  return text;
}

}  // namespace binflow::cli
