// The answer as a table for a terminal.

#include <fmt/format.h>

#include <algorithm>

#include "lib/io/encoding.hpp"
#include "lib/model/parts.hpp"
#include "models/cli/answer.hpp"
#include "models/cli/wording.hpp"

namespace binflow::cli {
namespace {

std::string contents_text(const Instance& instance, const PackedBin& bin, std::size_t most_items) {
  std::vector<std::string> parts;
  for (const auto& [item, count] : bin.items) {
    if (parts.size() == most_items) {
      parts.push_back(fmt::format("and {} more", bin.items.size() - most_items));
      break;
    }
    std::string part = printable(item_name(instance, item));
    if (instance.subject == Subject::packing) {
      const std::vector<Size>& size = instance.items[item].size;
      if (part.empty() && !instance.conflicts.empty()) part = fmt::format("item {}", item);
      const std::string sizes = fmt::format(fmt::runtime(size.size() == 1 ? "{}" : "({})"),
                                            sizes_text(instance, size, " "));
      part = part.empty() ? sizes : fmt::format("{} [{}]", sizes, part);
    }
    parts.push_back(count == 1 ? part : fmt::format("{} x{}", part, count));
  }
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string pattern_rows(const Instance& instance, const Packing& patterns, std::size_t most_rows) {
  const bool is_packing = instance.subject == Subject::packing;
  const bool names_stock = instance.stock.size() > 1;
  std::string rows = is_packing
                         ? fmt::format("\n{:>8} {}{:>8}  sizes\n", "bins",
                                       names_stock ? fmt::format("{:>16} ", "stock") : "", "waste")
                     : instance.subject == Subject::colouring ? "\n  colour  vertices\n"
                                                              : "\n  period  meetings\n";
  Count first = 1;
  for (std::size_t p = 0; p < std::min(patterns.size(), most_rows); ++p) {
    const PackedBin& bin = patterns[p];
    const StockType& type = instance.stock[bin.stock];
    if (is_packing) {
      rows += fmt::format("{:>8} ", bin.count);
      const std::string label = type.label.empty() ? "" : " [" + printable(type.label) + "]";
      if (names_stock) rows += fmt::format("{:>16} ", sizes_text(instance, type.capacity) + label);
      rows += fmt::format("{:>8}", sizes_text(instance, room_of(instance, bin), " "));
    } else {
      rows +=
          fmt::format("{:>8}", bin.count == 1 ? fmt::to_string(first)
                                              : fmt::format("{}-{}", first, first + bin.count - 1));
    }
    rows += "  " + contents_text(instance, bin, most_rows) + '\n';
    first += bin.count;
  }
  return rows + rows_left_out(patterns.size(), most_rows);
}

}  // namespace

std::string answer_as_table(const Instance& instance, const Solution& solution,
                            std::size_t most_rows) {
  std::string text = verdict(instance, solution) + '\n';
  if (!has_packing(solution)) return text;
  const SolveStatistics& statistics = solution.statistics;
  text +=
      fmt::format("{:.3f} s, {}, {}, {}\n", statistics.seconds, counted(statistics.nodes, "node"),
                  counted(statistics.backtracks, "backtrack"),
                  counted(statistics.propagation.lp_solves, "LP solve"));
  if (instance.notation.is_cut_list || !is_plain(instance))
    return text + answer_as_plan(instance, solution, most_rows);
  if (solution.packing.empty()) return text;
  return text + pattern_rows(instance, as_patterns(instance, solution.packing), most_rows);
}

}  // namespace binflow::cli
