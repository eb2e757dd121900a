#include "lib/io/header.hpp"

#include <algorithm>

#include "lib/io/length_text.hpp"
#include "lib/io/text.hpp"

namespace binflow {
namespace {

constexpr int most_rows_above = 50;

bool may_be_length(const Heading& heading) {
  return heading.role == ColumnRole::length || heading.role == ColumnRole::size ||
         (heading.role == ColumnRole::weight && !heading.senses.has(Sense::total));
}

bool is_bare_unit(const Heading& heading) {
  return heading.senses.is_within({Sense::filler});
}

bool has_number(const Table& row) {
  for (int c = 0; c < row.cells(); ++c) {
    if (looks_like_length(row.cell(c))) return true;
  }
  return false;
}

bool has_length_below(Table rows, int column) {
  for (int row = 0; row < most_rows_above && rows.advance(); ++row) {
    if (looks_like_length(rows.cell(column))) return true;
  }
  return false;
}

/// Whether the rows are those of a bare list, with several sizes to a line.
bool has_crowded_row(Table rows) {
  while (rows.advance()) {
    const std::string_view row = rows.cell(0);
    const std::string number = split_length(row).number;
    if (!rows.is_comment() && (number.find_first_of(" \t;") != std::string::npos ||
                               std::count(number.begin(), number.end(), ',') > 1))
      return true;
  }
  return false;
}

bool has_only_digits(const Table& row) {
  for (int c = 0; c < row.cells(); ++c) {
    if (row.cell(c).find_first_not_of("0123456789 \t") != std::string_view::npos) return false;
  }
  return true;
}

class Search {
 public:
  explicit Search(const ReadOptions& options) : options_(options) {}

  [[nodiscard]] std::optional<Header> with(Table table) const {
    std::optional<Header> found;
    try {
      for (int row = 0; row < most_rows_above && table.advance(); ++row) {
        if (std::optional<Header> header = header_at(table, found.has_value())) {
          found = std::move(header);
          continue;
        }
        const bool starts_with_number =
            table.cell(0).find_first_not_of("0123456789.,") == std::string_view::npos &&
            looks_numeric(table.cell(0));
        if (!table.is_comment() && (found ? has_number(table) : starts_with_number)) break;
      }
    } catch (const InputError&) {
      // Quotes that make no sense with this delimiter. With the right one, reading reports them.
    }
    return found;
  }

 private:
  [[nodiscard]] bool is_plain(const Heading& heading) const {
    return heading.plainness > 0 || heading.is_called(options_.size_column) ||
           heading.is_called(options_.quantity_column) || heading.is_called(options_.label_column);
  }

  /// Words that merely speak of a length could be those of a title, or of a label.
  [[nodiscard]] bool is_borne_out(const Header& header, int column, bool is_under_header) const {
    const Heading& heading = header.headings[column];
    if (has_number(header.rows) || heading.text.find_first_of(";|\t") != std::string::npos ||
        (is_under_header && is_bare_unit(heading)))
      return false;
    const bool may_be_list = header.headings.size() == 1 && options_.format != Format::table;
    const bool has_stock = !options_.capacity.empty() || !options_.stock.empty();
    if (header.headings.size() == 1 &&
        (heading.senses.has(Sense::unknown) || heading.text.find(',') != std::string::npos))
      return false;
    return has_length_below(header.rows, column) &&
           !(may_be_list && (!has_stock || has_crowded_row(header.rows)));
  }

  [[nodiscard]] std::optional<Header> header_at(const Table& row, bool is_under_header) const {
    const bool has_spaces = row.delimiter() == ' ';
    if (row.is_comment() && (row.cell(0) != "#" || has_spaces)) return std::nullopt;
    if (options_.size_column.empty() && has_only_digits(row)) return std::nullopt;
    Header header{row, row.line()};
    for (int c = 0; c < row.cells(); ++c) {
      header.headings.push_back(read_heading(row.cell(c)));
      // Any title has spaces, so those divide a header only if all of its words are known.
      const Heading& last = header.headings.back();
      const bool is_known = last.role != ColumnRole::unknown && !is_bare_unit(last);
      if (has_spaces && !is_known && !is_plain(last)) return std::nullopt;
    }
    const std::vector<Heading>& headings = header.headings;
    const bool is_certain =
        !has_spaces || std::all_of(headings.begin(), headings.end(),
                                   [&](const Heading& h) { return is_plain(h); });
    constexpr int most_tries = 8;
    for (int c = 0, tries = 0; c < row.cells(); ++c) {
      const bool is_named = headings[c].is_called(options_.size_column);
      if (!is_named && !may_be_length(headings[c])) continue;
      if (is_certain && (is_named || headings[c].plainness > 0)) return header;
      if (++tries <= most_tries && is_borne_out(header, c, is_under_header)) return header;
    }
    return std::nullopt;
  }

  const ReadOptions& options_;
};

/// Reads a row of units under the header as part of it.
void take_units(Header& header) {
  Table row = header.rows;
  if (!row.advance() || row.is_comment() || has_number(row)) return;
  std::vector<Heading> headings = header.headings;
  bool names_unit = false;
  for (int c = 0; c < std::min(row.cells(), length(headings)); ++c) {
    const Heading unit = read_heading(row.cell(c));
    if (!unit.unit && !unit.senses.has(Sense::currency)) continue;
    const bool has_figure = unit.text.find_first_of("023456789") != std::string::npos;  // Not m1.
    const bool is_just_unit = is_bare_unit(unit) && !has_figure;
    if (may_be_length(headings[c]) && !is_just_unit) return;
    names_unit = true;
    if (!headings[c].unit) headings[c].unit = unit.unit;
  }
  if (names_unit) header = {std::move(row), header.line, std::move(headings)};
}

}  // namespace

std::optional<Header> find_header(const Source& source, const ReadOptions& options) {
  std::optional<Header> best;
  for (const char delimiter : {Table::no_delimiter, '\t', ';', ',', '|', ' '}) {
    std::optional<Header> found = Search(options).with(Table(source, delimiter));
    // Spaces are part of the headers where anything else divides them.
    if (found && delimiter == ' ' && best && best->line == found->line && best->headings.size() > 1)
      break;
    if (found && (!best || std::pair(found->line, found->headings.size()) >
                               std::pair(best->line, best->headings.size())))
      best = std::move(found);
  }
  if (best) take_units(*best);
  return best;
}

}  // namespace binflow
