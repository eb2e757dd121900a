// With `--partial` an answer claims to cut the most length, and with `--keep-leftover` to leave the
// longest leftover. This file checks as much of those claims as can be checked without a search.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "lib/support/numbers.hpp"
#include "models/cli/answer_checks.hpp"

namespace binflow::cli {
namespace {

/// Returns the longest piece that could still be cut from the bins or the unused stock of a
/// material, or -1 if there is none.
Size longest_gap(const Instance& order, const Part& part, const Packing& bins) {
  const bool has_rules = order.max_items || order.binary || !order.conflicts.empty();
  std::map<std::size_t, Count> used;
  Size longest = -1;
  for (const PackedBin& bin : bins) {
    used[bin.stock] += bin.count;
    if (!has_rules) longest = std::max(longest, room_of(order, bin)[0] - order.kerf);
  }
  for (std::size_t k = 0; k < part.stock.size(); ++k) {
    const StockType& type = part.instance.stock[k];
    if (!type.quantity || used[part.stock[k]] < *type.quantity)
      longest = std::max(longest, type.capacity[0]);
  }
  return longest;
}

/// Says whether the longest leftover is plainly the longest possible. With one stock type, no bin
/// can have more room than all have together, or more than the shortest piece leaves.
bool has_longest_leftover(const Instance& order, const Part& part, const Packing& bins) {
  if (bins.empty()) return true;
  if (part.stock.size() > 1) return false;
  Wide spare = 0;
  Size longest = 0;
  for (const PackedBin& bin : bins) {
    spare += Wide{bin.count} * room_of(order, bin)[0];
    longest = std::max(longest, room_of(order, bin)[0]);
  }
  Size shortest = max_size;
  for (const Item& item : part.instance.items)
    shortest = item.demand > 0 ? std::min(shortest, item.size[0]) : shortest;
  return longest == spare || longest == part.instance.stock[0].capacity[0] - shortest;
}

}  // namespace

Goals check_goals(const Instance& order, const std::vector<Part>& parts, const Packing& packing,
                  bool is_called_optimal) {
  Goals goals{std::vector<bool>(parts.size())};
  if (!order.partial && !order.keeps_leftover) return goals;
  std::vector<Count> left(order.items.size());
  for (const auto& [item, count] : unpacked_of(order, packing)) left[item] = count;
  const std::vector<Packing> bins = by_material(order, packing);
  bool is_longest = true;
  for (std::size_t p = 0; p < parts.size(); ++p) {
    const Size gap = longest_gap(order, parts[p], bins[p]);
    for (std::size_t i = 0; i < parts[p].items.size(); ++i) {
      const Item& item = parts[p].instance.items[i];
      if (left[parts[p].items[i]] == 0 || item.demand == 0) continue;
      goals.is_short[p] = true;
      require(!is_called_optimal || item.size[0] > gap || item.size[0] == 0,
              fmt::format("it is called optimal, but there is room for a piece of item {}",
                          parts[p].items[i]));
    }
    is_longest = is_longest && has_longest_leftover(order, parts[p], bins[p]);
  }
  const bool is_short = std::ranges::count(goals.is_short, true) > 0;
  if (order.partial) {
    goals.report +=
        is_short ? "That no more length can be packed was not checked: it rests on a search.\n"
                 : "Every piece that fits a bin is packed.\n";
  }
  is_longest = is_longest && !is_short;
  if (order.keeps_leftover) {
    goals.report += fmt::format(
        "The longest leftover is {}. {}\n", length_text(order, longest_leftover(order, packing)),
        is_longest ? "With so many bins, none can be longer."
                   : "That none can be longer was not checked: it rests on a search.");
  }
  goals.are_proved = !is_short && (is_longest || !order.keeps_leftover);
  return goals;
}

}  // namespace binflow::cli
