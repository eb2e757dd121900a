// What a packing asks of a bin's contents, beyond its load in the resource that the propagator's
// state follows. Items go by their ids.

#pragma once

#include <span>
#include <vector>

namespace binflow {

struct Rules {
  int further_resources = 0;
  std::vector<int> sizes{};  ///< The sizes by item, then by further resource.
  /// Whether a further resource had a minimum load when the constraint was posted.
  bool has_needs = false;
  std::vector<std::vector<int>> conflicts{};  ///< Each item's conflicts in order, or empty.
  std::vector<std::vector<int>> colours{};    ///< Each item's colours in order, from 0, or empty.
  int most_colours = 0;

  [[nodiscard]] bool exist() const {
    return further_resources > 0 || !conflicts.empty() || !colours.empty();
  }
  [[nodiscard]] std::span<const int> sizes_of(int item) const {
    const auto width = static_cast<std::size_t>(further_resources);
    return std::span(sizes).subspan(item * width, width);
  }

  /// Returns numbers that are the same for two items if and only if no rule tells them apart.
  [[nodiscard]] std::vector<int> describe(int item) const {
    std::vector<int> description(sizes_of(item).begin(), sizes_of(item).end());
    for (const auto* lists : {&conflicts, &colours}) {
      if (lists->empty()) continue;
      description.insert(description.end(), (*lists)[item].begin(), (*lists)[item].end());
      description.push_back(-1);
    }
    return description;
  }
};

}  // namespace binflow
