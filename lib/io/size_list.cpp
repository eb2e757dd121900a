// Reads a bare list of sizes with no header. The sizes stand on lines of their own, or are divided
// by blanks or commas.

#include <algorithm>

#include "lib/io/reading.hpp"

namespace binflow {
namespace {

constexpr auto npos = std::string_view::npos;

/// Returns the whole line if it is one length with a unit or a fraction, and otherwise nothing.
std::string_view marked_length(const TextLines& lines) {
  const std::vector<std::string_view>& words = lines.words();
  const char* end = words.back().data() + words.back().size();
  // A quote that is not opened marks inches.
  const std::string_view line(words.front().data(), end);
  if (*end == '"' && std::ranges::count(lines.text(), '"') == 1) ++end;
  const LengthText parts = split_length({line.data(), end});
  const bool is_marked = parts.unit || !parts.denominator.empty();
  return is_marked && has_only(parts.number, "0123456789.,") ? std::string_view(line.data(), end)
                                                             : std::string_view();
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

std::vector<Instance> read_size_list(Reading& reading) {
  TextLines lines(reading.source);
  Instance instance{.notation = {.is_cut_list = true}};
  std::vector<std::string_view> sizes;
  Count rows_of_two = 0;
  if (lines.advance() && !looks_like_length(lines.words()[0])) {
    reading.note(lines.line(), "this line is taken for a title: " + excerpt(lines.words()[0]));
    lines.advance();
  }
  if (lines.words().empty()) lines.fail("there are no sizes");
  do {
    sizes.clear();
    if (const std::string_view whole = marked_length(lines); !whole.empty()) {
      sizes.push_back(whole);
    } else {
      for (const std::string_view word : lines.words())
        split_at_commas(word, lines, reading.numbers.has_decimal_comma(), sizes);
    }
    rows_of_two += sizes.size() == 2 ? 1 : 0;
    for (const std::string_view size : sizes) {
      if (sizes.size() > 1 && has_any_of(size, "/'") && split_length(size).number != size)
        lines.fail("put each length with feet or a fraction on a line of its own");
      const Unit unit = split_length(size).unit;
      if (unit && !unit_named(unit.name))
        lines.fail("the size " + excerpt(size) + " is not a number");
      const Length length =
          reading.lengths.read(reading.numbers, {size, lines.line(), "size"}, Origin::piece);
      keep_written(instance.notation.item_lengths, instance.items.size(), length);
      reading.add(instance, {{length.size}}, lines.line());
    }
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
