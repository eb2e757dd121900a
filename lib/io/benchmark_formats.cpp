// The formats of the benchmark libraries that announce a number of rows and then give them:
// BPPLIB's BPP and CSP, OR-Library's, VPSolver's .vbp, and that of bin packing with conflicts.

#include "lib/io/limits.hpp"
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

  /// Moves to each of the rows.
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

  [[nodiscard]] std::string text() const {
    return "line " + std::to_string(line) + " announces " + std::to_string(rows);
  }
};

Size read_size(Reading& reading, const TextLines& lines, std::size_t word,
               const char* meaning = "size") {
  return reading.numbers.size(lines.words()[word], lines.line(), meaning);
}

Count read_demand(Reading& reading, const TextLines& lines) {
  return reading.numbers.count(lines.words().back(), lines.line(), "demand");
}

}  // namespace

std::vector<Instance> read_bpp(Reading& reading) {
  TextLines lines = reading.numeric_lines();
  const Promise promise{read_count(lines, "number of items", max_rows), lines.line()};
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
    reading.add(instance, {{size}, columns == 1 ? 1 : read_demand(reading, lines)}, lines.line());
  });
  promise.expect_end(lines);
  return only(std::move(instance));
}

std::vector<Instance> read_orlib(Reading& reading) {
  constexpr Count max_instances = 100'000;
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

std::vector<Instance> read_vbp(Reading& reading) {
  TextLines lines = reading.numeric_lines();
  const auto dimensions =
      static_cast<std::size_t>(read_count(lines, "number of dimensions", max_dimensions));
  const auto read_sizes = [&](const char* meaning) {
    std::vector<Size> sizes(dimensions);
    for (std::size_t d = 0; d < dimensions; ++d) sizes[d] = read_size(reading, lines, d, meaning);
    return sizes;
  };
  expect_line(lines, dimensions,
              "a capacity for each of " + std::to_string(dimensions) + " dimensions");
  Instance instance{.stock = {{read_sizes("capacity")}}};
  expect_line(lines, 1, "the number of items");
  const Promise promise{lines.number(0, "number of items", max_rows), lines.line()};
  promise.for_each_row(lines, [&](Count /*row*/) {
    if (lines.words().size() != dimensions + 1) {
      lines.fail("expected " + std::to_string(dimensions) + " sizes and a demand, but found " +
                 std::to_string(lines.words().size()) + " values");
    }
    reading.add(instance, {read_sizes("size"), read_demand(reading, lines)}, lines.line());
  });
  promise.expect_end(lines);
  return only(std::move(instance));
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
