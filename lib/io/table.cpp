#include "lib/io/table.hpp"

#include <binflow/read.hpp>

#include <algorithm>
#include <array>

#include "lib/io/limits.hpp"
#include "lib/io/numbers.hpp"
#include "lib/io/text.hpp"

namespace binflow {
namespace {

constexpr char no_delimiter = '\n';

ColumnRole role_of(std::string_view word) {
  using enum ColumnRole;
  constexpr std::array<std::pair<std::string_view, ColumnRole>, 21> names{
      {{"size", size},           {"sizes", size},      {"length", size},
       {"lengths", size},        {"width", size},      {"widths", size},
       {"weight", size},         {"weights", size},    {"quantity", quantity},
       {"quantities", quantity}, {"qty", quantity},    {"demand", quantity},
       {"count", quantity},      {"copies", quantity}, {"pcs", quantity},
       {"pieces", quantity},     {"cost", cost},       {"price", cost},
       {"label", label},         {"name", name},       {"id", id}}};
  const auto* const known = std::find_if(names.begin(), names.end(),
                                         [&](const auto& entry) { return entry.first == word; });
  return known == names.end() ? other : known->second;
}

bool is_unit(std::string_view word) {
  constexpr std::array<std::string_view, 18> units{"mm",   "cm",     "dm",  "m",    "km",  "in",
                                                   "inch", "inches", "ft",  "feet", "g",   "kg",
                                                   "t",    "lb",     "lbs", "eur",  "usd", "gbp"};
  return std::find(units.begin(), units.end(), word) != units.end();
}

/// A unit is anything in brackets, or a well-known one after a space, a slash or an underscore.
Heading read_heading(std::string_view text, const std::string& size_column) {
  constexpr std::size_t longest = 200;
  Heading heading{std::string(text.substr(0, longest))};
  const std::string lower = lower_case(heading.text);
  std::string_view name = lower;
  if (const std::size_t open = name.find_first_of("(["); open != std::string_view::npos) {
    heading.unit = trimmed(name.substr(open + 1, name.find_first_of(")]", open) - open - 1));
    name = trimmed(name.substr(0, open));
  } else if (const std::size_t gap = name.find_last_of(" _/\n");
             gap != std::string_view::npos && is_unit(name.substr(gap + 1))) {
    heading.unit = name.substr(gap + 1);
    name = trimmed(name.substr(0, gap));
    if (name.ends_with(" in")) name.remove_suffix(3);
  }
  if (name.ends_with('.') || name.ends_with(':')) name.remove_suffix(1);
  heading.role = role_of(name);
  if (!size_column.empty()) {
    if (heading.role == ColumnRole::size) heading.role = ColumnRole::other;
    if (const std::string wanted = lower_case(size_column); wanted == name || wanted == lower)
      heading.role = ColumnRole::size;
  }
  return heading;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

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
    next_line_ += std::count(part.begin(), part.end(), '\n');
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

bool Table::take_header(const std::string& size_column) {
  if (is_comment_ && (cell(0) != "#" || delimiter_ == ' ')) return false;
  std::vector<Heading> headings;
  headings.reserve(filled_);
  for (int c = 0; c < static_cast<int>(filled_); ++c)
    headings.push_back(read_heading(cell(c), size_column));
  const auto is_size = [](const Heading& heading) { return heading.role == ColumnRole::size; };
  const auto is_known = [](const Heading& heading) { return heading.role != ColumnRole::other; };
  // Any title has spaces, so those divide a header only if all of its words are known.
  if (std::none_of(headings.begin(), headings.end(), is_size) ||
      (delimiter_ == ' ' && !std::all_of(headings.begin(), headings.end(), is_known)))
    return false;
  headings_ = std::move(headings);
  return true;
}

std::optional<Table> Table::find(const Source& source, const std::string& size_column) {
  constexpr int most_rows_above = 50;
  std::optional<Table> best;
  for (const char delimiter : {no_delimiter, '\t', ';', ',', '|', ' '}) {
    std::optional<Table> found;
    Table table(source, delimiter);
    // A title may name a size too, so the header is the last such row above the numbers.
    try {
      for (int row = 0; row < most_rows_above && table.advance(); ++row) {
        if (table.take_header(size_column)) {
          found = table;
          continue;
        }
        bool has_number = false;
        for (int c = 0; c < static_cast<int>(table.cells()); ++c)
          has_number = has_number || looks_numeric(table.cell(c));
        const bool starts_with_number =
            table.cell(0).find_first_not_of("0123456789.,") == std::string_view::npos &&
            looks_numeric(table.cell(0));
        if (!table.is_comment() && (found ? has_number : starts_with_number)) break;
      }
    } catch (const InputError&) {
      // Quotes that make no sense with this delimiter. With the right one, reading reports them.
    }
    if (found && (!best || std::pair(found->line_, found->headings_.size()) >
                               std::pair(best->line_, best->headings_.size())))
      best = std::move(found);
  }
  return best;
}

}  // namespace binflow
