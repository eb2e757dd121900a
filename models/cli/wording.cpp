#include "models/cli/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "lib/io/encoding.hpp"
#include "lib/io/numbers.hpp"
#include "lib/model/parts.hpp"
#include "models/cli/cutting_plan.hpp"

namespace binflow::cli {
namespace {

/// Its dimensions are the venues, the classes and the teachers.
std::string meeting_text(const Item& meeting) {
  const auto third = std::ssize(meeting.size) / 3;
  const auto number = [&](int part) {
    const auto first = meeting.size.begin() + part * third;
    return 1 + (std::find(first, first + third, 1) - first);
  };
  return fmt::format("class {} with teacher {} in venue {}", number(1), number(2), number(0));
}

}  // namespace

std::string item_name(const Instance& instance, std::size_t item) {
  if (instance.subject == Subject::timetable) return meeting_text(instance.items[item]);
  if (instance.subject == Subject::colouring) return std::to_string(item + 1);
  return instance.items[item].label;
}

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
    text += fmt::format(
        ", {} of capacity {}", bins,
        capacity.size() == 1 ? stock_length(instance, 0) : sizes_text(instance, capacity));
  } else {
    text += ", " + bins;
  }
  Count unpacked = 0;
  for (const PackedItem& entry :
       instance.partial ? unpacked_of(instance, solution.packing) : std::vector<PackedItem>{})
    unpacked += entry.count;
  if (unpacked > 0) text += "; " + counted(unpacked, "piece") + " not cut";
  if (instance.keeps_leftover)
    text +=
        "; longest leftover " + length_text(instance, longest_leftover(instance, solution.packing));
  if (solution.objective == solution.lower_bound || unpacked > 0) return text;
  const double gap = static_cast<double>(solution.objective - solution.lower_bound) /
                     static_cast<double>(solution.objective);
  return text + fmt::format("; at least {} {} needed (gap {:.2g}%)",
                            objective_text(instance, solution.lower_bound),
                            instance.stock.size() > 1 ? "is" : "are", std::min(100 * gap, 99.0));
}

std::string material_name(const Instance& instance, std::size_t material) {
  const std::string& name = instance.materials[material].name;
  return name.empty() ? "(no material)" : name;
}

std::size_t letters_in(std::string_view text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

std::string rows_left_out(std::size_t rows, std::size_t most_rows) {
  if (rows <= most_rows) return "";
  return fmt::format(
      "... and {} more. For all, use --csv or --json, or send the output to a file.\n",
      rows - most_rows);
}

Packing as_patterns(const Instance& instance, const Packing& packing) {
  const std::vector<Item>& items = instance.items;
  // Vertices and meetings are told apart by their positions, and conflicts make any item so.
  const bool merges =
      instance.subject == Subject::packing && instance.conflicts.empty() && !instance.binary;
  const std::vector<std::size_t> material = material_of_items(instance);
  const auto comes_first = [&](std::size_t a, std::size_t b) {
    return std::tie(material[a], items[b].size, items[a].label) <
           std::tie(material[b], items[a].size, items[b].label);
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
