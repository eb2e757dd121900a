// Cut lists and stock lists as tables, and bare lists of sizes.

#include <algorithm>
#include <array>

#include "lib/io/limits.hpp"
#include "lib/io/reading.hpp"
#include "lib/io/table.hpp"

namespace binflow {
namespace {

constexpr int absent = -1;
constexpr auto npos = std::string_view::npos;

/// The rows of a table that has a size column, and what else its header names.
class SizeTable {
 public:
  SizeTable(Reading& reading, const std::string& size_column)
      : reading_(reading), table_(find(reading, size_column)) {
    if (table_.delimiter() == ';') reading.numbers.doubt_points();
    size_ = column(ColumnRole::size, "the size; choose one with --size-column");
    quantity = column(ColumnRole::quantity, "the quantity");
    reading.unit = table_.headings()[size_].unit;
    for (const ColumnRole role : {ColumnRole::id, ColumnRole::name, ColumnRole::label}) {
      if (const int found = column(role, "the label"); found != absent) label_ = found;
    }
    for (const Heading& heading : table_.headings()) {
      if (quantity == absent && heading.role == ColumnRole::other && !heading.text.empty()) {
        reading.note(line(),
                     "there is no quantity column, and " + excerpt(heading.text) + " is ignored");
        break;
      }
    }
  }

  [[nodiscard]] int column(ColumnRole role, const std::string& meaning) const {
    int found = absent;
    const std::vector<Heading>& headings = table_.headings();
    for (int c = 0; c < std::ssize(headings); ++c) {
      if (headings[c].role != role) continue;
      if (found != absent)
        table_.fail(excerpt(headings[found].text) + " and " + excerpt(headings[c].text) +
                    " could both be " + meaning);
      found = c;
    }
    return found;
  }

  bool advance() {
    while (table_.advance()) {
      if (is_passed_over()) continue;
      if (table_.cells() > table_.headings().size()) {
        table_.fail(
            "the row has more cells than the header; put quotes around a cell that holds the "
            "delimiter");
      }
      return true;
    }
    return false;
  }

  /// Without its unit, which must be the same throughout.
  [[nodiscard]] std::string_view size_text() {
    const std::string_view text = table_.cell(size_);
    const std::size_t end =
        text.find_last_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") + 1;
    if (end == text.size() || !looks_numeric(text)) return text;
    const std::string unit = lower_case(text.substr(end));
    if (reading_.unit.empty() && rows_read_ == 1) reading_.unit = unit;
    if (unit != reading_.unit)
      table_.fail("the size " + excerpt(text) + " has another unit than the sizes above");
    return trimmed(text.substr(0, end));
  }

  [[nodiscard]] std::string_view cell(int c) const { return table_.cell(c); }
  [[nodiscard]] std::string label() const { return std::string(table_.cell(label_)); }
  [[nodiscard]] std::size_t line() const { return table_.line(); }

  int quantity = absent;

 private:
  static Table find(const Reading& reading, const std::string& size_column) {
    std::optional<Table> table = Table::find(reading.source, size_column);
    if (!table && !size_column.empty()) table = Table::find(reading.source, {});
    if (!table)
      throw InputError(reading.source.file, 1,
                       "there is no header with a size, length, width or weight");
    return std::move(*table);
  }

  /// Comments and rows of totals. One that has a size could as well be an item.
  bool is_passed_over() {
    const bool has_size = looks_numeric(table_.cell(size_));
    const auto is_total = [&](int c) {
      const std::string text = lower_case(table_.cell(c).substr(0, 12));
      return text == "total" || text == "total:" || text == "totals" || text == "sum" ||
             text == "grand total";
    };
    if (table_.is_comment() && has_size) {
      table_.fail(
          "this could be a comment, or a label that starts with '#'; put quotes around the label, "
          "or delete the row");
    }
    if ((is_total(0) || is_total(label_)) && has_size)
      table_.fail("this looks like a row of totals; delete it, or give the item another label");
    const bool passed_over = table_.is_comment() || is_total(0) || is_total(label_);
    rows_read_ += passed_over ? 0 : 1;
    return passed_over;
  }

  Reading& reading_;
  Table table_;
  int size_ = absent;
  int label_ = absent;
  Count rows_read_ = 0;
};

/// Strips a currency sign, which must be the same throughout.
std::string_view without_currency(std::string_view text, std::string& currency) {
  for (const std::string_view sign : {"$", "\xE2\x82\xAC", "\xC2\xA3", "\xC2\xA5"}) {
    if ((!text.starts_with(sign) && !text.ends_with(sign)) ||
        (!currency.empty() && currency != sign))
      continue;
    currency = sign;
    return trimmed(
        text.substr(text.starts_with(sign) ? sign.size() : 0, text.size() - sign.size()));
  }
  return text;
}

/// A comma divides sizes where a blank follows it, or where it cannot be part of one number.
void split_at_commas(std::string_view word, const TextLines& lines, bool marks_decimals,
                     std::vector<std::string_view>& sizes) {
  while (word.ends_with(',')) word.remove_suffix(1);
  const std::size_t comma = word.find(',');
  if (comma == npos || marks_decimals) {
    if (!word.empty()) sizes.push_back(word);
    return;
  }
  const std::size_t first = sizes.size();
  bool may_be_grouped = true;
  for (std::size_t at = 0; at <= word.size() && std::ssize(sizes) <= max_rows;) {
    const std::size_t end = std::min(word.find(',', at), word.size());
    sizes.push_back(word.substr(at, end - at));
    may_be_grouped =
        may_be_grouped && (at == 0 || sizes.back().substr(0, sizes.back().find('.')).size() == 3);
    at = end + 1;
  }
  if (may_be_grouped || (sizes.size() == first + 2 && word.find('.') == npos)) {
    lines.fail("the comma in " + excerpt(word) +
               " could divide sizes, or be part of one; put a space after it, or give "
               "--decimal-mark comma");
  }
}

}  // namespace

std::vector<Instance> read_cut_list(Reading& reading) {
  SizeTable table(reading, reading.options.size_column);
  Instance instance;
  while (table.advance()) {
    const Size size = reading.numbers.size(table.size_text(), table.line(), "size");
    const Count demand =
        table.quantity == absent
            ? 1
            : reading.numbers.count(table.cell(table.quantity), table.line(), "quantity");
    reading.add(instance, {{size}, demand, table.label()}, table.line());
  }
  return only(std::move(instance));
}

std::vector<StockType> read_stock(Reading& reading) {
  SizeTable table(reading, reading.options.size_column);
  const int cost = table.column(ColumnRole::cost, "the cost");
  std::vector<StockType> stock;
  std::string currency;
  while (table.advance()) {
    if (std::ssize(stock) == max_stock_types)
      throw InputError(reading.source.file, table.line(), "there are more than 1000 stock types");
    const std::string_view length = table.size_text();
    if (cost != absent && table.cell(cost).empty())
      reading.note(table.line(), "there is no cost, so it is the length");
    const std::string_view price =
        table.cell(cost).empty() ? length : without_currency(table.cell(cost), currency);
    StockType type{{reading.numbers.size(length, table.line(), "length")},
                   reading.numbers.cost(price, table.line(), "cost"),
                   std::nullopt,
                   table.label()};
    if (const std::string_view quantity = table.cell(table.quantity);
        !quantity.empty() && lower_case(quantity) != "unlimited") {
      type.quantity = reading.numbers.count(quantity, table.line(), "quantity");
    }
    stock.push_back(std::move(type));
  }
  if (stock.empty()) throw InputError(reading.source.file, table.line(), "the table has no stock");
  return stock;
}

std::vector<Instance> read_size_list(Reading& reading) {
  TextLines lines(reading.source);
  Instance instance;
  std::vector<std::string_view> sizes;
  Count rows_of_two = 0;
  if (lines.advance() && !looks_numeric(lines.words()[0])) {
    reading.note(lines.line(), "this line is taken for a title: " + excerpt(lines.words()[0]));
    lines.advance();
  }
  if (lines.words().empty()) lines.fail("there are no sizes");
  do {
    sizes.clear();
    for (const std::string_view word : lines.words())
      split_at_commas(word, lines, reading.numbers.has_decimal_comma(), sizes);
    rows_of_two += sizes.size() == 2 ? 1 : 0;
    for (const std::string_view size : sizes)
      reading.add(instance, {{reading.numbers.size(size, lines.line(), "size")}}, lines.line());
  } while (lines.advance());
  if (rows_of_two > 0 && 2 * rows_of_two == std::ssize(instance.items) &&
      reading.options.format != Format::list) {
    lines.fail(
        "each row has two numbers, which could be a size and a quantity; add the header 'size "
        "quantity', or give --format list");
  }
  return only(std::move(instance));
}

}  // namespace binflow
