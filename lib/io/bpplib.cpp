// BPPLIB's two formats. Both begin with a line that counts the rows and a line with the capacity.
// A BPP row is a size; a CSP row is a size and a demand.

#include <binflow/read.hpp>

#include "lib/io/text.hpp"

namespace binflow {
namespace {

constexpr Count max_rows = 10'000'000;

std::int64_t read_header(TextLines& lines, const char* meaning, std::int64_t most) {
  if (!lines.advance()) lines.fail(std::string("the file ends before the ") + meaning);
  const std::int64_t value = lines.number(0, meaning, most);
  if (lines.words().size() > 1) {
    lines.fail(std::string("the ") + meaning + " must stand alone on its line");
  }
  return value;
}

Item read_row(const TextLines& lines, std::size_t columns) {
  const std::size_t found = lines.words().size();
  const Size size = lines.number(0, "size", max_size);
  if (found > 2) {
    lines.fail("expected a size, or a size and a demand, but found " + std::to_string(found) +
               " values");
  }
  if (found != columns) {
    lines.fail(columns == 1 ? "expected a size alone, as in the first row"
                            : "expected a size and a demand, as in the first row");
  }
  return {.size = {size}, .demand = columns == 1 ? 1 : lines.number(1, "demand", max_total_demand)};
}

}  // namespace

Instance read_instance(std::istream& input, const std::string& name) {
  TextLines lines(input, name);
  const Count rows = read_header(lines, "number of items", max_rows);
  const std::string promise =
      "line " + std::to_string(lines.line()) + " announces " + std::to_string(rows);
  Instance instance = make_instance(read_header(lines, "capacity", max_size), {});
  instance.name = name;
  std::size_t columns = 0;
  Count pieces = 0;
  while (lines.advance()) {
    if (columns == 0) columns = lines.words().size();
    instance.items.push_back(read_row(lines, columns));
    if (std::ssize(instance.items) > rows) lines.fail("one item too many: " + promise);
    pieces += instance.items.back().demand;
    if (pieces > max_total_demand) lines.fail("the demands add up to more than 10^15");
  }
  if (std::ssize(instance.items) < rows) {
    lines.fail("the file ends after " + std::to_string(instance.items.size()) + " items, but " +
               promise);
  }
  return instance;
}

Instance read_instance(const std::filesystem::path& file) {
  std::ifstream input = open_input(file);
  Instance instance = read_instance(input, file.string());
  instance.name = file.stem().string();
  return instance;
}

}  // namespace binflow
