// The answer as a table for a terminal, and as one for a spreadsheet.

#include <fmt/format.h>

#include <algorithm>

#include "lib/io/encoding.hpp"
#include "models/cli/answer.hpp"
#include "models/cli/wording.hpp"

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

/// Vertices and items in conflict count from 1, as in their files.
std::string item_name(const Instance& instance, std::size_t item) {
  if (instance.subject == Subject::timetable) return meeting_text(instance.items[item]);
  if (instance.subject == Subject::colouring) return std::to_string(item + 1);
  return instance.items[item].label;
}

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
      rows += fmt::format("{:>8}", sizes_text(instance, waste_of(instance, bin), " "));
    } else {
      rows +=
          fmt::format("{:>8}", bin.count == 1 ? fmt::to_string(first)
                                              : fmt::format("{}-{}", first, first + bin.count - 1));
    }
    rows += "  " + contents_text(instance, bin, most_rows) + '\n';
    first += bin.count;
  }
  if (patterns.size() <= most_rows) return rows;
  return rows +
         fmt::format(
             "... and {} more. For all, use --csv or --json, or send the output to a file.\n",
             patterns.size() - most_rows);
}

/// In quotes, and after an apostrophe if a spreadsheet would take it for a formula.
std::string csv_text(const std::string& text) {
  std::string cell = printable(text);
  if (cell.empty()) return cell;
  const std::size_t first = cell.find_first_not_of(' ');
  if (first != std::string::npos &&
      std::string_view("=+-@").find(cell[first]) != std::string_view::npos)
    cell.insert(0, "'");
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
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
  if (solution.packing.empty()) return text;
  return text + pattern_rows(instance, as_patterns(instance, solution.packing), most_rows);
}

std::string answer_as_csv(const Instance& instance, const Solution& solution) {
  const bool has_sizes = instance.subject == Subject::packing;
  const auto sizes = [&](const std::vector<Size>& values) {
    return has_sizes ? sizes_text(instance, values) : "";
  };
  std::string csv;
  for (int pattern = 1; const PackedBin& bin : solution.packing) {
    const StockType& type = instance.stock[bin.stock];
    const std::string start = fmt::format("{},{},{},{},{}", csv_text(instance.name), pattern++,
                                          bin.count, csv_text(type.label), sizes(type.capacity));
    std::string waste = sizes(waste_of(instance, bin));
    for (const auto& [item, count] : bin.items) {
      csv += fmt::format("{},{},{},{},{},{}\n", start, item, csv_text(item_name(instance, item)),
                         sizes(instance.items[item].size), count, std::exchange(waste, {}));
    }
  }
  return csv;
}

}  // namespace binflow::cli
