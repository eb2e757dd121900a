// The answer as a plan to take to the saw.

#include <fmt/format.h>

#include <algorithm>

#include "lib/io/encoding.hpp"
#include "lib/io/numbers.hpp"
#include "lib/model/parts.hpp"
#include "models/cli/answer.hpp"
#include "models/cli/cutting_plan.hpp"
#include "models/cli/wording.hpp"

namespace binflow::cli {
namespace {

using Row = std::vector<std::string>;

/// All columns but the last go to the right, and one with no text under its header is left out.
std::string aligned(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (std::size_t r = 1; r < rows.size(); ++r) {
    for (std::size_t c = 0; c < widths.size(); ++c) {
      if (!rows[r][c].empty())
        widths[c] = std::max({widths[c], letters_in(rows[r][c]), letters_in(rows[0][c])});
    }
  }
  std::string text;
  for (const Row& row : rows) {
    for (std::size_t c = 0; c < widths.size(); ++c) {
      if (widths[c] == 0) continue;
      text.append(2 + (c + 1 < widths.size() ? widths[c] - letters_in(row[c]) : 0), ' ') += row[c];
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  return text;
}

std::string shopping_list(const Instance& instance, const std::vector<PlanSection>& sections) {
  const bool has_costs = shows_costs(instance);
  const auto cost = [&](Count amount) {
    return has_costs ? decimal_text(amount, instance.cost_places) : "";
  };
  std::vector<Row> rows{{"bars", "length", "cost", "stock"}};
  Count bars = 0;
  Count total = 0;
  for (const PlanSection& section : sections) {
    for (const auto& [k, count] : section.bars_by_stock) {
      const StockType& type = instance.stock[k];
      const char* const comma = section.material.empty() || type.label.empty() ? "" : ", ";
      rows.push_back({fmt::to_string(count), stock_length(instance, k),
                      cost(has_costs ? count * type.cost : 0),
                      printable(section.material + comma + type.label)});
    }
    bars += section.bars;
    total += has_costs ? section.cost : 0;
  }
  if (rows.size() > 2) rows.push_back({fmt::to_string(bars), "in all", cost(total), ""});
  return "\nStock needed\n" + aligned(rows);
}

std::string cuts_of(const Instance& instance, const PlanSection& section, std::size_t most_rows) {
  constexpr std::size_t width = 70;
  std::vector<Row> rows{{"bars", "stock", "leftover", "cuts, in order"}};
  for (std::size_t p = 0; p < std::min(section.patterns.size(), most_rows); ++p) {
    const PackedBin& bin = section.patterns[p];
    const std::string& label = instance.stock[bin.stock].label;
    const bool names_stock = section.bars_by_stock.size() > 1;
    Row row{fmt::to_string(bin.count),
            names_stock ? stock_length(instance, bin.stock) +
                              (label.empty() ? "" : " [" + printable(label) + "]")
                        : "",
            length_text(instance, leftover_of(instance, bin)), ""};
    std::vector<std::string> lines = cut_lines(instance, bin.items, width);
    if (lines.size() > most_rows)
      lines.erase(lines.begin() + static_cast<std::ptrdiff_t>(most_rows), lines.end() - 1)[0] =
          "...";
    for (std::string& line : lines) {
      row.back() = std::move(line);
      rows.push_back(std::exchange(row, Row(row.size())));
    }
  }
  return aligned(rows);
}

std::string pieces_left(const Instance& instance, const Packing& packing, std::size_t most_rows) {
  const std::vector<PackedItem> unpacked = unpacked_of(instance, packing);
  if (unpacked.empty()) return "";
  const std::vector<std::size_t> materials = material_of_items(instance);
  std::vector<Row> rows{{"pieces", "length", "material", "label"}};
  for (std::size_t u = 0; u < std::min(unpacked.size(), most_rows); ++u) {
    const auto [item, count] = unpacked[u];
    rows.push_back(
        {fmt::to_string(count), item_length(instance, item),
         instance.materials.empty() ? "" : printable(material_name(instance, materials[item])),
         printable(instance.items[item].label)});
  }
  return "\nNot cut\n" + aligned(rows) + rows_left_out(unpacked.size(), most_rows);
}

}  // namespace

std::string answer_as_plan(const Instance& instance, const Solution& solution,
                           std::size_t most_rows) {
  const Packing patterns = as_patterns(instance, solution.packing);
  const std::vector<PlanSection> sections = sections_of(instance, patterns);
  std::string text = allowances_text(instance);
  if (!text.empty()) text += '\n';
  if (!sections.empty()) text += shopping_list(instance, sections);
  std::size_t rows = most_rows;
  for (const PlanSection& section : sections) {
    if (rows == 0) break;
    text += "\n" + (instance.materials.empty() ? "Cuts" : heading_of(instance, section)) + "\n" +
            cuts_of(instance, section, rows);
    rows -= std::min(rows, section.patterns.size());
  }
  return text + rows_left_out(patterns.size(), most_rows) +
         pieces_left(instance, solution.packing, most_rows);
}

}  // namespace binflow::cli
