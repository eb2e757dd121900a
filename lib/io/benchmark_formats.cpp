// Reads the formats of the benchmark libraries, which announce a number of rows and then give them.
// These are BPPLIB's BPP and CSP, with one instance or several under names, OR-Library's format,
// and that of bin packing with conflicts.

#include "lib/io/reading.hpp"

namespace binflow {
namespace {

/// Moves to the next line, which must hold this many words.
void expect_line(TextLines& lines, std::size_t words, const std::string& content) {
  if (!lines.advance()) lines.fail("the file ends before " + content);
  if (lines.words().size() != words) {
    lines.fail("expected " + content + ", but found " + std::to_string(lines.words().size()) +
               " values");
  }
}

Count read_count(const TextLines& lines, const char* meaning, Count most) {
  const Count count = lines.number(0, meaning, most);
  if (lines.words().size() > 1)
    lines.fail(std::string("the ") + meaning + " must stand alone on its line");
  return count;
}

/// How many rows a line has announced.
struct Promise {
  Count rows = 0;
  std::size_t line = 0;
  const char* noun = "items";

  /// Moves to each of the rows, and calls `action` there with its position.
  template <class Action>
  void for_each_row(TextLines& lines, Action action) const {
    for (Count row = 0; row < rows; ++row) {
      if (!lines.advance())
        lines.fail("the file ends after " + std::to_string(row) + " " + noun + ", but " + text());
      action(row);
    }
  }

  void expect_end(TextLines& lines) const {
    if (lines.advance()) lines.fail(std::string("there are more ") + noun + " here, but " + text());
  }

  [[nodiscard]] std::string text() const { return announcement(line, rows); }
};

Size read_size(Reading& reading, const TextLines& lines, std::size_t word,
               const char* meaning = "size") {
  return reading.numbers.size({lines.words()[word], lines.line(), meaning});
}

/// Reads a capacity, and then the rows of a BPP or a CSP file.
Instance read_rows(Reading& reading, TextLines& lines, const Promise& promise) {
  expect_line(lines, 1, "the capacity");
  Instance instance = make_instance(read_size(reading, lines, 0, "capacity"), {});
  std::size_t columns = 0;
  promise.for_each_row(lines, [&](Count row) {
    const std::size_t found = lines.words().size();
    if (row == 0) columns = found;
    if (found == 1 && lines.words()[0].find(',') != std::string_view::npos &&
        !reading.numbers.has_decimal_comma()) {
      lines.fail("the comma in " + excerpt(lines.words()[0]) +
                 " could mark decimals, thousands or a demand; put a space before a demand, or "
                 "give --decimal-mark comma");
    }
    const Size size = read_size(reading, lines, 0);
    if (found > 2)
      lines.fail("expected a size, or a size and a demand, but found " + std::to_string(found) +
                 " values");
    if (found != columns) {
      lines.fail(columns == 1 ? "expected a size alone, as in the first row"
                              : "expected a size and a demand, as in the first row");
    }
    reading.add(
        instance,
        {{size},
         columns == 1 ? 1 : reading.numbers.count({lines.words().back(), lines.line(), "demand"})},
        lines.line());
  });
  return instance;
}

std::optional<std::string_view> quoted_name(const TextLines& lines) {
  const std::string_view text = trimmed(lines.text());
  if (text.size() < 2 || !text.starts_with('\'') || !text.ends_with('\'')) return std::nullopt;
  return trimmed(text.substr(1, text.size() - 2));
}

std::vector<Instance> read_named(Reading& reading) {
  TextLines lines(reading.source);
  std::vector<Instance> instances;
  for (bool has_name = lines.advance(); has_name;) {
    const std::optional<std::string_view> name = quoted_name(lines);
    if (!name) lines.fail("expected the name of an instance in quotes");
    if (std::ssize(instances) == max_instances) lines.fail("there are more than 100000 instances");
    expect_line(lines, 1, "the number of items");
    const Promise promise{lines.number(0, "number of items", max_rows), lines.line()};
    instances.push_back(read_rows(reading, lines, promise));
    instances.back().name = *name;
    has_name = lines.advance();
    if (has_name && !quoted_name(lines))
      lines.fail("there are more items here, but " + promise.text());
  }
  return instances;
}

}  // namespace

bool has_named_instances(const Source& source) {
  TextLines lines(source);
  if (!lines.advance() || !quoted_name(lines)) return false;
  for (int line = 0; line < 2; ++line) {
    if (!lines.advance() || lines.words().size() != 1 || !looks_numeric(lines.words()[0]))
      return false;
  }
  return true;
}

std::vector<Instance> read_bpp(Reading& reading) {
  if (has_named_instances(reading.source)) return read_named(reading);
  TextLines lines = reading.numeric_lines();
  const Promise promise{read_count(lines, "number of items", max_rows), lines.line()};
  Instance instance = read_rows(reading, lines, promise);
  promise.expect_end(lines);
  return only(std::move(instance));
}

std::vector<Instance> read_orlib(Reading& reading) {
  TextLines lines = reading.numeric_lines();
  const Promise problems{read_count(lines, "number of instances", max_instances), lines.line(),
                         "instances"};
  if (problems.rows == 0) lines.fail("the file announces no instances");
  std::vector<Instance> instances;
  problems.for_each_row(lines, [&](Count /*row*/) {
    const std::string name(lines.words().front().begin(), lines.words().back().end());
    if (looks_numeric(name))
      lines.fail("expected the name of an instance, but found " + excerpt(name));
    expect_line(lines, 3, "the capacity, the number of items and the best known value");
    Instance& instance =
        instances.emplace_back(make_instance(read_size(reading, lines, 0, "capacity"), {}));
    instance.name = name;
    Promise{lines.number(1, "number of items", max_rows), lines.line()}.for_each_row(
        lines, [&](Count /*row*/) {
          const Size size = read_size(reading, lines, 0);
          if (lines.words().size() > 1) lines.fail("expected a size alone");
          reading.add(instance, {{size}}, lines.line());
        });
  });
  problems.expect_end(lines);
  return instances;
}

std::vector<Instance> read_conflicts(Reading& reading) {
  TextLines lines = reading.numeric_lines();
  if (lines.words().size() != 2) lines.fail("expected the number of items and the capacity");
  const Promise promise{lines.number(0, "number of items", max_rows), lines.line()};
  Instance instance = make_instance(read_size(reading, lines, 1, "capacity"), {});
  promise.for_each_row(lines, [&](Count row) {
    if (lines.words().size() < 2 || lines.words()[0] != std::to_string(row + 1)) {
      lines.fail("expected the number " + std::to_string(row + 1) +
                 ", a size and the items in conflict; for a list of sizes, give --capacity");
    }
    reading.add(instance, {{read_size(reading, lines, 1)}}, lines.line());
    for (std::size_t word = 2; word < lines.words().size(); ++word) {
      const Count other = lines.number(word, "item in conflict", promise.rows);
      if (other == 0 || other == row + 1)
        lines.fail("an item cannot be in conflict with item 0 or with itself");
      reading.add_conflict(instance, row, other - 1, lines.line());
    }
  });
  promise.expect_end(lines);
  return only(std::move(instance));
}

}  // namespace binflow
