// The answer as a table for a spreadsheet.

#include <fmt/format.h>

#include "lib/io/encoding.hpp"
#include "lib/io/numbers.hpp"
#include "lib/model/parts.hpp"
#include "models/cli/answer.hpp"
#include "models/cli/cutting_plan.hpp"
#include "models/cli/wording.hpp"

namespace binflow::cli {
namespace {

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

class CsvRows {
 public:
  explicit CsvRows(const Instance& instance)
      : instance_(instance), materials_(material_of_items(instance)) {}

  void add(const PlanSection& section) {
    if (!instance_.materials.empty())
      totals_ = fmt::format(
          "{},{}", section.bars,
          shows_costs(instance_) ? decimal_text(section.cost, instance_.cost_places) : "");
    for (const PackedBin& bin : section.patterns) {
      const StockType& type = instance_.stock[bin.stock];
      const std::string start = fmt::format("{},{},{},{}", ++pattern_, bin.count,
                                            csv_text(type.label), sizes(type.capacity));
      std::string waste = sizes(room_of(instance_, bin));
      for (const PackedItem& entry : bin.items) add(start, entry, std::exchange(waste, {}));
    }
  }

  /// `start` has the cells from the pattern to the capacity.
  void add(const std::string& start, const PackedItem& entry, const std::string& waste) {
    const auto [item, count] = entry;
    text += fmt::format("{},{},{},{},{},{},{}", csv_text(instance_.name), start, item,
                        csv_text(item_name(instance_, item)), sizes(instance_.items[item].size),
                        count, waste);
    if (!instance_.materials.empty())
      text += "," + csv_text(instance_.materials[materials_[item]].name) + "," +
              std::exchange(totals_, ",");
    if (instance_.notation.is_converted)
      text +=
          "," + csv_text(instance_.notation.unit) + "," + csv_text(item_length(instance_, item));
    text += '\n';
  }

  std::string text;

 private:
  [[nodiscard]] std::string sizes(const std::vector<Size>& values) const {
    return instance_.subject == Subject::packing ? sizes_text(instance_, values) : "";
  }

  const Instance& instance_;
  std::vector<std::size_t> materials_;
  std::string totals_ = ",";  ///< A material's, until its first row has them.
  Count pattern_ = 0;
};

}  // namespace

std::string csv_header(const Instance& instance) {
  return fmt::format("instance,pattern,bins,stock,capacity,item,label,size,count,waste{}{}\n",
                     instance.materials.empty() ? "" : ",material,material_bins,material_cost",
                     instance.notation.is_converted ? ",unit,written" : "");
}

std::string answer_as_csv(const Instance& instance, const Solution& solution) {
  CsvRows rows(instance);
  for (const PlanSection& section : sections_of(instance, solution.packing)) rows.add(section);
  if (has_packing(solution)) {
    for (const PackedItem& entry : unpacked_of(instance, solution.packing))
      rows.add(",0,,", entry, "");
  }
  return std::move(rows.text);
}

}  // namespace binflow::cli
