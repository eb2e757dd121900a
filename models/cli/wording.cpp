#include "models/cli/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "lib/io/encoding.hpp"
#include "lib/io/numbers.hpp"

namespace binflow::cli {

const char* name_of(Status status) {
  constexpr std::array names{"optimal", "feasible", "infeasible", "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string counted(std::uint64_t number, const char* noun) {
  return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

std::string sizes_text(const Instance& instance, const std::vector<Size>& sizes,
                       const char* separator) {
  std::string text;
  for (const Size size : sizes)
    (text += text.empty() ? "" : separator) += decimal_text(size, instance.size_places);
  return text;
}

std::string objective_text(const Instance& instance, Count objective) {
  return decimal_text(objective, instance.stock.size() > 1 ? instance.cost_places : 0);
}

std::string verdict(const Instance& instance, const Solution& solution) {
  constexpr std::array nouns{"bin", "colour", "period"};
  constexpr std::size_t most_dimensions_shown = 4;
  std::string text = fmt::format("{}: {}", printable(instance.name), name_of(solution.status));
  if (!has_packing(solution)) return text;
  const std::string bins =
      counted(bin_count(solution.packing), nouns.at(static_cast<std::size_t>(instance.subject)));
  const std::vector<Size>& capacity = instance.stock[0].capacity;
  if (instance.stock.size() > 1) {
    text += fmt::format(", cost {} in {}", objective_text(instance, solution.objective), bins);
  } else if (instance.subject == Subject::packing && !capacity.empty() &&
             capacity.size() <= most_dimensions_shown) {
    text += fmt::format(", {} of capacity {}", bins, sizes_text(instance, capacity));
  } else {
    text += ", " + bins;
  }
  if (solution.status == Status::optimal) return text;
  const double gap = static_cast<double>(solution.objective - solution.lower_bound) /
                     static_cast<double>(solution.objective);
  return text + fmt::format("; at least {} {} needed (gap {:.2g}%)",
                            objective_text(instance, solution.lower_bound),
                            instance.stock.size() > 1 ? "is" : "are", std::min(100 * gap, 99.0));
}

std::vector<Size> waste_of(const Instance& instance, const PackedBin& bin) {
  std::vector<Size> waste = instance.stock[bin.stock].capacity;
  for (std::size_t d = 0; d < waste.size(); ++d) {
    if (!bin.items.empty()) waste[d] += instance.kerf;
    for (const auto& [item, count] : bin.items)
      waste[d] -= count * (instance.items[item].size[d] + instance.kerf);
  }
  return waste;
}

Packing as_patterns(const Instance& instance, const Packing& packing) {
  const std::vector<Item>& items = instance.items;
  // Vertices and meetings are told apart by their positions, and conflicts make any item so.
  const bool merges =
      instance.subject == Subject::packing && instance.conflicts.empty() && !instance.binary;
  const auto comes_first = [&](std::size_t a, std::size_t b) {
    return std::tie(items[b].size, items[a].label) < std::tie(items[a].size, items[b].label);
  };
  std::vector<std::size_t> order(items.size());
  std::iota(order.begin(), order.end(), 0);
  if (instance.subject == Subject::packing)
    std::stable_sort(order.begin(), order.end(), comes_first);
  std::vector<std::size_t> rank(items.size());
  for (std::size_t r = 0; r < order.size(); ++r) {
    rank[order[r]] =
        merges && r > 0 && !comes_first(order[r - 1], order[r]) ? rank[order[r - 1]] : r;
  }

  std::map<std::pair<std::size_t, std::map<std::size_t, Count>>, Count> bins;
  for (const PackedBin& bin : packing) {
    std::map<std::size_t, Count> contents;
    for (const auto& [item, count] : bin.items) contents[rank[item]] += count;
    bins[{bin.stock, std::move(contents)}] += bin.count;
  }
  Packing patterns;
  for (const auto& [kind, count] : bins) {
    patterns.push_back({count, {}, kind.first});
    for (const auto& [item_rank, copies] : kind.second)
      patterns.back().items.push_back({order[item_rank], copies});
  }
  return patterns;
}

}  // namespace binflow::cli
