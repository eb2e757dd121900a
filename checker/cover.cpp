#include "cover.hpp"

#include <algorithm>

namespace binflow::checker {
namespace {

struct Column {
  std::vector<std::pair<std::size_t, Count>> pieces;  ///< By the type's position in the node.
  Big loss = 0;
};

struct Rest {
  std::vector<Count> demands;
  std::vector<const Column*> open;
  Big gap = 0;
};

}  // namespace

bool has_cover(const Node& node, const std::map<Contents, Big>& losses, Big gap) {
  constexpr std::size_t most_entries = 1 << 27;
  std::vector<Rest> stack{{{}, {}, gap}};
  std::map<TypeName, std::size_t> position;
  for (const auto& [name, type] : node.types) {
    position[name] = stack[0].demands.size();
    stack[0].demands.push_back(type.demand);
  }
  std::vector<Column> columns;
  for (const auto& [contents, loss] : losses) {
    columns.push_back({{}, loss});
    for (const auto& [name, count] : contents)
      columns.back().pieces.emplace_back(position[name], count);
  }
  for (const Column& column : columns) stack[0].open.push_back(&column);
  while (!stack.empty()) {
    demand_that(stack.size() * (columns.size() + position.size()) <= most_entries,
                "the cover is too large to check");
    Rest& rest = stack.back();
    std::erase_if(rest.open, [&](const Column* column) {
      const auto is_gone = [&](const auto& entry) {
        return entry.second > rest.demands[entry.first];
      };
      return column->loss > rest.gap ||
             std::any_of(column->pieces.begin(), column->pieces.end(), is_gone);
    });
    // By type, the number of its open patterns, and the position of one.
    std::vector<std::pair<std::size_t, std::size_t>> options(position.size());
    for (std::size_t c = 0; c < rest.open.size(); ++c) {
      for (const auto& [t, count] : rest.open[c]->pieces) options[t] = {options[t].first + 1, c};
    }
    std::optional<std::pair<std::size_t, std::size_t>> scarcest;
    for (std::size_t t = 0; t < options.size(); ++t) {
      if (rest.demands[t] > 0 && (!scarcest || options[t].first < scarcest->first))
        scarcest = options[t];
    }
    if (!scarcest) return true;
    if (scarcest->first == 0) {
      stack.pop_back();
      continue;
    }
    // Either the pattern is used once more, or never again.
    const Column& chosen = *rest.open[scarcest->second];
    if (scarcest->first > 1) {
      stack.push_back(Rest(rest));
      std::erase(stack[stack.size() - 2].open, &chosen);
    }
    for (const auto& [t, count] : chosen.pieces) stack.back().demands[t] -= count;
    stack.back().gap -= chosen.loss;
  }
  return false;
}

}  // namespace binflow::checker
