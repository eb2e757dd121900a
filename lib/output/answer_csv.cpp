// Writes an answer as a table for a spreadsheet. Each item of each pattern has a row, and the
// pieces that are not cut follow in rows with 0 bins.

#include <fmt/compile.h>

#include "lib/output/cutting_plan.hpp"

namespace binflow {
namespace {

/// Puts text into quotes. An apostrophe goes before text that a spreadsheet would run as a formula.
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

std::string answer_as_csv(const Instance& instance, const Solution& solution,
                          const WriteOptions& options) {
  require_positions(instance, solution.packing);
  const bool has_materials = !instance.materials.empty();
  const bool is_converted = instance.notation.is_converted;
  const std::vector<std::size_t> materials = material_of_items(instance);
  const auto sizes = [&](const std::vector<Size>& values) {
    return instance.subject == Subject::packing ? sizes_text(instance, values) : "";
  };
  std::string csv;
  if (options.csv_header) {
    csv = fmt::format("instance,pattern,bins,stock,capacity,item,label,size,count,waste{}{}\n",
                      has_materials ? ",material,material_bins,material_cost" : "",
                      is_converted ? ",unit,written" : "");
  }
  // A pattern's waste and a material's totals stand only in their first row, so that a spreadsheet
  // can add up those columns.
  std::string waste;
  std::string totals = ",";
  const std::string name = csv_text(instance.name);
  const auto add_row = [&](const std::string& bin_cells, std::size_t item, Count count) {
    csv += fmt::format(FMT_COMPILE("{},{},{},{},{},{},{}"), name, bin_cells, item,
                       csv_text(item_name(instance, item)), sizes(instance.items[item].size), count,
                       std::exchange(waste, {}));
    if (has_materials)
      csv += "," + csv_text(instance.materials[materials[item]].name) + "," +
             std::exchange(totals, ",");
    if (is_converted)
      csv += "," + csv_text(instance.notation.unit) + "," + csv_text(item_length(instance, item));
    csv += '\n';
  };
  for (Count pattern = 0; const PlanSection& section : sections_of(instance, solution.packing)) {
    totals = std::to_string(section.bars) + ",";
    if (has_materials && shows_costs(instance))
      totals += decimal_text(section.cost, instance.cost_places);
    for (const PackedBin& bin : section.patterns) {
      const StockType& type = instance.stock[bin.stock];
      const std::string bin_cells = fmt::format(FMT_COMPILE("{},{},{},{}"), ++pattern, bin.count,
                                                csv_text(type.label), sizes(type.capacity));
      waste = sizes(room_of(instance, bin));
      for (const auto& [item, count] : bin.items) add_row(bin_cells, item, count);
    }
  }
  if (!has_packing(solution)) return csv;
  for (const auto& [item, count] : unpacked_of(instance, solution.packing))
    add_row(",0,,", item, count);
  return csv;
}

}  // namespace binflow
