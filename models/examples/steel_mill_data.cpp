#include "models/examples/steel_mill_data.hpp"

#include <binflow/read.hpp>

#include <algorithm>
#include <fstream>
#include <map>

#include "lib/io/text.hpp"

namespace example {
namespace {

using binflow::InputError;

struct Assignment {
  std::size_t line = 0;
  std::vector<int> values;
};

/// Each statement is a name, `=`, whole numbers, and `;`. Brackets and commas only separate words.
std::map<std::string, Assignment> read_assignments(const std::string& file) {
  constexpr int max_value = 100'000;
  std::ifstream input = binflow::open_input(file);
  std::vector<std::string> notes;
  const binflow::Source source = binflow::read_source(input, file, {}, notes);
  binflow::TextLines lines(source, {.comment = '%', .separators = "[]{},", .marks = "=;"});
  std::map<std::string, Assignment> assignments;
  Assignment* current = nullptr;
  while (lines.advance()) {
    for (std::size_t w = 0; w < lines.words().size(); ++w) {
      const std::string word(lines.words()[w]);
      if (word == ";") {
        current = nullptr;
      } else if (current == nullptr) {
        if (assignments.contains(word)) lines.fail("this name has a value already");
        current = &(assignments[word] = {lines.line(), {}});
      } else if (word != "=") {
        current->values.push_back(static_cast<int>(lines.number(w, "value", max_value)));
      }
    }
  }
  return assignments;
}

}  // namespace

SteelMillData read_steel_mill(const std::string& file) {
  std::map<std::string, Assignment> found = read_assignments(file);
  for (const std::string name : {"sizes", "ordSize", "ordCol"}) {
    if (found[name].values.empty()) throw InputError(file, "there are no values for " + name);
  }
  SteelMillData data{found["sizes"].values, found["ordSize"].values, found["ordCol"].values};
  data.slab_sizes.push_back(0);
  std::sort(data.slab_sizes.begin(), data.slab_sizes.end());
  if (data.colour.size() != data.weight.size()) {
    throw InputError(file, found["ordCol"].line, "ordCol and ordSize differ in length");
  }
  if (*std::max_element(data.weight.begin(), data.weight.end()) > data.slab_sizes.back()) {
    throw InputError(file, found["ordSize"].line, "an order is larger than the largest slab");
  }
  return data;
}

}  // namespace example
