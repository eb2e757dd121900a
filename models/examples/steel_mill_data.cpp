#include "steel_mill_data.hpp"

#include <binflow/read.hpp>

#include <algorithm>
#include <charconv>
#include <fstream>
#include <map>
#include <sstream>

namespace example {
namespace {

using binflow::InputError;

struct Assignment {
  std::size_t line = 0;
  std::vector<int> values;
};

/// Brackets and commas only separate words, and `=` and `;` are words of their own.
std::istringstream words_of(const std::string& line) {
  std::string spaced;
  for (const char letter : line.substr(0, line.find('%'))) {
    if (letter == '=' || letter == ';') {
      spaced += {' ', letter, ' '};
    } else {
      spaced += std::string_view("[]{},").find(letter) == std::string_view::npos ? letter : ' ';
    }
  }
  return std::istringstream(spaced);
}

int read_value(const std::string& word, const std::string& file, std::size_t line) {
  constexpr int max_value = 100'000;
  int value = -1;
  const char* const end = word.data() + word.size();
  if (std::from_chars(word.data(), end, value).ptr != end || value < 0 || value > max_value)
    throw InputError(file, line, "the value '" + word + "' is not a whole number in 0..100000");
  return value;
}

/// Each statement is a name, `=`, whole numbers, and `;`.
std::map<std::string, Assignment> read_assignments(const std::string& file) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::ifstream input(file);
  if (!input) throw InputError(file, "it cannot be opened");
  std::map<std::string, Assignment> assignments;
  Assignment* current = nullptr;
  std::size_t number = 1;
  for (std::string line; std::getline(input, line); ++number) {
    if (line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
    std::istringstream words = words_of(line);
    for (std::string word; words >> word;) {
      if (word == ";") {
        current = nullptr;
      } else if (current == nullptr) {
        if (assignments.contains(word))
          throw InputError(file, number, "this name has a value already");
        current = &(assignments[word] = {number, {}});
      } else if (word != "=") {
        current->values.push_back(read_value(word, file, number));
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
  if (data.colour.size() != data.weight.size())
    throw InputError(file, found["ordCol"].line, "ordCol and ordSize differ in length");
  if (*std::max_element(data.weight.begin(), data.weight.end()) > data.slab_sizes.back())
    throw InputError(file, found["ordSize"].line, "an order is larger than the largest slab");
  return data;
}

}  // namespace example
