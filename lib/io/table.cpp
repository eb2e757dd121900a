#include "lib/io/table.hpp"

#include <binflow/read.hpp>

#include <algorithm>

#include "lib/io/limits.hpp"
#include "lib/io/text.hpp"

namespace binflow {

void Table::fail(const std::string& cause) const {
  throw InputError(source_->file, line_, cause);
}

/// Reads from an opening quote to the closing one. Two quotes stand for one.
void Table::read_quoted(std::string& cell) {
  const std::string_view text = source_->text;
  while (position_ < text.size() && text[position_] == '"') {
    const std::size_t close = text.find('"', position_ + 1);
    if (close == std::string_view::npos) fail("a quote is not closed");
    const std::string_view part = text.substr(position_ + 1, close - position_ - 1);
    next_line_ += std::ranges::count(part, '\n');
    cell += part;
    position_ = close + 1;
    if (position_ < text.size() && text[position_] == '"') cell += '"';
  }
}

void Table::read_row() {
  const std::string_view text = source_->text;
  const auto at_cell_end = [&] {
    return position_ >= text.size() || text[position_] == '\n' || is_delimiter(text[position_]);
  };
  const auto skip_blanks = [&] {
    while (position_ < text.size() &&
           (text[position_] == ' ' || (text[position_] == '\t' && delimiter_ != '\t')))
      ++position_;
  };
  line_ = next_line_++;
  filled_ = 0;
  skip_blanks();
  is_comment_ = text.substr(position_).starts_with('#');
  for (std::size_t column = 0;; ++column, ++position_) {
    if (column >= max_columns) fail("the row has more than 16384 cells");
    if (column == cells_.size()) cells_.emplace_back();
    std::string& cell = cells_[column];
    cell.clear();
    skip_blanks();
    const bool is_quoted = !is_comment_ && text.substr(position_).starts_with('"');
    if (is_quoted) read_quoted(cell);
    const std::size_t start = position_;
    while (!at_cell_end()) ++position_;
    const std::string_view rest = text.substr(start, position_ - start);
    if (is_quoted && !trimmed(rest).empty())
      fail("there is text after a closing quote: " + excerpt(rest));
    cell += rest;
    if (!trimmed(cell).empty()) filled_ = column + 1;
    if (position_ >= text.size() || text[position_] == '\n') break;
  }
  ++position_;
}

bool Table::advance() {
  for (filled_ = 0; filled_ == 0 && position_ < source_->text.size();) read_row();
  return filled_ > 0;
}

std::string_view Table::cell(int column) const {
  return column >= 0 && static_cast<std::size_t>(column) < filled_ ? trimmed(cells_[column]) : "";
}

bool Table::is_rule() const {
  const auto is_dashes = [](const std::string& text) { return has_only(text, "-=:+ "); };
  return std::all_of(cells_.begin(), cells_.begin() + cells(), is_dashes);
}

}  // namespace binflow
