#include "lib/io/order_rows.hpp"

#include <algorithm>
#include <cmath>

#include "lib/io/vocabulary.hpp"

namespace binflow {
namespace {

Header header_of(const Reading& reading) {
  ReadOptions options = reading.options;
  options.format = Format::table;
  std::optional<Header> header = find_header(reading.source, options);
  if (!header) {
    reading.fail(1,
                 "there is no header with a size, length, width or weight; name the column "
                 "with --size-column");
  }
  return std::move(*header);
}

/// Says whether a total matches a sum. The total may be in a larger unit, and rounded.
bool is_about(double total, double sum) {
  const auto factors = {1.0, 10.0, 12.0, 100.0, 1000.0};
  return std::ranges::any_of(
      factors, [&](double factor) { return std::abs(total * factor - sum) <= sum / 500; });
}

}  // namespace

OrderRows::OrderRows(Reading& reading, Origin origin)
    : reading_(reading),
      origin_(origin),
      header_(header_of(reading)),
      columns_(choose_columns(header_, origin, reading)) {
  if (header_.rows.delimiter() == ';') reading.numbers.doubt_points();
  if (std::ssize(columns_.materials) > max_material_columns)
    reading.fail(header_.line, "more than 16 columns tell materials apart; see --group-by");
  std::vector<Heading> headings;
  for (const int column : columns_.materials) headings.push_back(heading(column));
  reading.materials = MaterialCells(reading.source.file, std::move(headings));
}

bool OrderRows::advance() {
  Table& row = header_.rows;
  while (row.advance()) {
    if (is_passed_over()) continue;
    if (row.cells() > binflow::length(header_.headings)) {
      row.fail(
          "the row has more cells than the header; put quotes around a cell that holds the "
          "delimiter");
    }
    read_row();
    return true;
  }
  if (switched_off_ > 0)
    reading_.note(header_.line, "rows that are switched off: " + std::to_string(switched_off_));
  return false;
}

/// Says whether the row's numbers are the sums of those above.
bool OrderRows::adds_up() {
  const auto figure = [&](int column) -> std::optional<double> {
    const std::string_view text =
        column == columns_.quantity ? bare_count(cell(column)) : cell(column);
    if (!looks_like_length(text)) return std::nullopt;
    return exact_value(reading_.numbers, {text, line(), "total"}, split_length(text))
        .approximately();
  };
  const std::optional<double> length = figure(columns_.length);
  const std::optional<double> pieces = figure(columns_.quantity);
  const auto matches = [&](const Sums& sums) {
    return sums.rows > 0 && (length || pieces) && pieces.value_or(sums.pieces) == sums.pieces &&
           (!length || is_about(*length, sums.products) || is_about(*length, sums.lengths));
  };
  return matches(all_) || matches(section_);
}

/// Says whether the row is a comment, a rule, a repeated header or a row of totals.
bool OrderRows::is_passed_over() {
  const Table& row = header_.rows;
  const std::string_view length = cell(columns_.length);
  const bool has_length = looks_like_length(length);
  if (row.is_comment() && has_length) {
    row.fail(
        "this could be a comment, or a label that starts with '#'; put quotes around the "
        "label, or delete the row");
  }
  if (!has_length && (row.is_comment() || row.is_rule() || length == heading(columns_.length).text))
    return true;

  TotalWord word = TotalWord::absent;
  for (int c = 0; c < row.cells(); ++c) {
    if (c == 0 || c == columns_.label || !has_length) word = std::max(word, total_word_in(cell(c)));
  }
  // A row with no label could be a total too, if it alone has none.
  const bool stands_out =
      all_.rows > 1 && cell(columns_.label).empty() &&
      (!has_length || (labelled_ == all_.rows && !cell(columns_.quantity).empty()));
  if (word == TotalWord::absent && !stands_out) return false;
  if ((!has_length && word != TotalWord::absent) || adds_up()) {
    reading_.note(line(), "this is a row of totals");
    section_ = {};
    return true;
  }
  if (word != TotalWord::alone) return false;
  // The sums are right only once the decimal mark and the units are known.
  if (!reading_.doubted)
    reading_.doubted.emplace(
        reading_.source.file, line(),
        "this looks like a row of totals, but the rows above do not add up to it; "
        "delete it, or give the item another label");
  return true;
}

bool OrderRows::read_switch() const {
  if (columns_.enabled == Columns::absent) return true;
  const std::string_view text = cell(columns_.enabled);
  const std::optional<bool> says_yes = text.empty() ? columns_.blank_switch : switch_of(text);
  if (!says_yes) {
    header_.rows.fail(excerpt(text) + " under " + excerpt(heading(columns_.enabled).text) +
                      " is neither yes nor no");
  }
  return *says_yes != columns_.disables;
}

Unit OrderRows::row_unit() const {
  const Heading& lengths = heading(columns_.length);
  const bool is_overruled =
      origin_ == Origin::piece && !reading_.options.unit.empty() && !lengths.unit.is_length();
  Unit usual = is_overruled ? Unit{} : lengths.unit;
  const std::string_view text = cell(columns_.unit);
  if (text.empty()) return usual;
  Unit unit = unit_named(folded(text.substr(0, text.find('.'))));
  if (!unit.is_length()) header_.rows.fail(excerpt(text) + " is no unit of length");
  if (usual && usual != unit) {
    header_.rows.fail("the unit " + excerpt(text) + " is not that of the header " +
                      excerpt(lengths.text));
  }
  return unit;
}

void OrderRows::read_row() {
  material_.clear();
  for (const int column : columns_.materials) material_.push_back(cell(column));
  if (!material_.empty() || origin_ == Origin::stock)
    reading_.materials.add(position_++, material_, line());
  is_on_ = read_switch();
  labelled_ += is_on_ && !cell(columns_.label).empty() ? 1 : 0;
  length_ = {};
  quantity_ = 0;
  if (!is_on_) {
    ++switched_off_;
    return;
  }
  const bool is_stock = origin_ == Origin::stock;
  length_ = reading_.lengths.read(reading_.numbers,
                                  {cell(columns_.length), line(), is_stock ? "length" : "size"},
                                  origin_, row_unit());
  const std::string_view text = cell(columns_.quantity);
  if (is_stock && (text.empty() || senses_of(folded(text)).has(Sense::unlimited))) {
    quantity_.reset();
  } else if (columns_.quantity == Columns::absent) {
    quantity_ = 1;
  } else {
    quantity_ = reading_.numbers.count({bare_count(text), line(), "quantity"});
  }
  const double size = length_.value.approximately();
  const auto pieces = static_cast<double>(quantity_.value_or(0));
  for (Sums* sums : {&all_, &section_})
    *sums = {sums->rows + 1, sums->lengths + size, sums->pieces + pieces,
             sums->products + size * pieces};
}

}  // namespace binflow
