// Reads VPSolver's .vbp files. Such a file is a stream of numbers in which line breaks mean
// nothing, followed by directives such as $BINARY{1};.

#include <algorithm>

#include "lib/io/reading.hpp"

namespace binflow {
namespace {

/// A cursor over the words of all lines.
class Words {
 public:
  explicit Words(TextLines lines) : lines_(std::move(lines)) {}

  [[nodiscard]] bool at_end() {
    if (next_ == lines_.words().size() && next_ > 0) {
      next_ = 0;
      lines_.advance();
    }
    return lines_.words().empty();
  }
  [[nodiscard]] std::string_view peek() { return at_end() ? "" : lines_.words()[next_]; }

  std::string_view take(const std::string& meaning) {
    if (at_end()) fail("the file ends before " + meaning);
    return lines_.words()[next_++];
  }

  Count count(const char* meaning, Count most) {
    (void)take(std::string("the ") + meaning);
    return lines_.number(next_ - 1, meaning, most);
  }

  void expect(std::string_view word) {
    if (const std::string_view found = take(excerpt(word)); found != word)
      fail("expected " + excerpt(word) + ", but found " + excerpt(found));
  }

  /// Takes "$INSTANCE{" if the numbers are wrapped in it, and says whether they are.
  bool take_opening() {
    if (peek() != "$") return false;
    for (const char* word : {"$", "INSTANCE", "{"}) expect(word);
    return true;
  }

  [[nodiscard]] std::size_t line() const { return lines_.line(); }
  [[noreturn]] void fail(const std::string& cause) const { lines_.fail(cause); }

 private:
  TextLines lines_;
  std::size_t next_ = 0;
};

/// Returns a cursor on the first directive or number. Any lines before that are a title.
Words words_from_start(const Source& source, bool has_commas) {
  TextLines lines(source, {.separators = has_commas ? ";\"," : ";\"", .marks = "${}"});
  lines.advance_to([](std::string_view word) { return looks_numeric(word) || word == "$"; });
  return Words(std::move(lines));
}

void read_directive(Words& words, Instance& instance, Reading& reading) {
  const std::string name(words.take("the name of a directive"));
  words.expect("{");
  std::string value;
  for (std::string_view word; (word = words.take("'}'")) != "}";) value += word;
  const auto require = [&](bool holds, const char* cause) {
    if (!holds) words.fail(excerpt("$" + name + "{" + value + "}") + " " + cause);
  };
  if (name == "BINARY") {
    require(value == "0" || value == "1", "must hold 0 or 1");
    instance.binary = value == "1";
  } else if (name == "VTYPE") {
    require(value == "I",
            "asks for no packing in whole numbers; for the LP's value, delete it and run binflow "
            "bounds");
  } else if (name == "CTYPE") {
    // A surplus can always be taken out again, so "at least" and "exactly" have the same optimum.
    require(has_only(value, ">=*,"), "may hold only >, = and *");
  } else {
    const auto known = {"METHOD", "RELAX", "SORT", "IDS"};
    require(std::ranges::find(known, name) != known.end(), "is no known directive");
    reading.note(words.line(), "$" + name + " only steers VPSolver, and is ignored");
  }
}

/// Says whether the numbers are exactly those of VPSolver's .mvp format, which has bin types, and
/// items with several forms.
bool has_multiple_choice_shape(const Source& source) try {
  Words words = words_from_start(source, false);
  const auto skip = [&](Count numbers) {
    for (; numbers > 0; --numbers) {
      if (!looks_numeric(words.take("a number"))) words.fail("");
    }
  };
  words.take_opening();
  const Count dimensions = words.count("dimensions", max_dimensions);
  const Count types = words.count("bin types", max_stock_types);
  skip(types * (dimensions + 2));
  const Count items = words.count("items", max_rows);
  for (Count item = 0; item < items; ++item) skip(1 + dimensions * words.count("forms", max_rows));
  return dimensions > 0 && types > 0 && items > 0 && !looks_numeric(words.peek());
} catch (const InputError&) {
  return false;
}

}  // namespace

bool has_vbp_directives(const Source& source) {
  for (const std::string_view name :
       {"$INSTANCE{", "$BINARY{", "$VTYPE{", "$CTYPE{", "$METHOD{", "$RELAX{"}) {
    if (source.text.find(name) != std::string::npos) return true;
  }
  return false;
}

void refuse_multiple_choice(const Source& source) {
  if (!source.file.ends_with(".mvp") && !has_multiple_choice_shape(source)) return;
  throw InputError(
      source.file,
      "this is a multiple-choice vector packing file (VPSolver's .mvp), in which an "
      "item has several forms; that is not supported. JSON can state several bin types");
}

std::vector<Instance> read_vbp(Reading& reading) {
  const bool has_commas =
      !has_vbp_directives(reading.source) && trimmed(reading.numeric_lines().text()).ends_with(',');
  Words words = words_from_start(reading.source, has_commas);
  const bool is_wrapped = words.take_opening();
  const Count dimensions = words.count("number of dimensions", max_dimensions);
  if (dimensions == 0) words.fail("there must be at least one dimension");
  const auto read_sizes = [&](const char* meaning, const std::string& content) {
    std::vector<Size> sizes(dimensions);
    for (Size& size : sizes) {
      const std::string_view text = words.take(content);
      size = reading.numbers.size({text, words.line(), meaning});
    }
    return sizes;
  };
  Instance instance{.stock = {{read_sizes("capacity", "a capacity for each dimension")}}};
  const Count items = words.count("number of items", max_rows);
  const std::string promise = announcement(words.line(), items);
  const std::string row =
      std::to_string(dimensions) + " sizes and a demand for each item, of which " + promise;
  for (Count item = 0; item < items; ++item) {
    std::vector<Size> sizes = read_sizes("size", row);
    const std::string_view demand = words.take(row);
    reading.add(instance,
                {std::move(sizes), reading.numbers.count({demand, words.line(), "demand"})},
                words.line());
  }
  if (looks_numeric(words.peek())) words.fail("there are more items here, but " + promise);
  if (is_wrapped) words.expect("}");
  while (!words.at_end()) {
    words.expect("$");
    read_directive(words, instance, reading);
  }
  return only(std::move(instance));
}

}  // namespace binflow
