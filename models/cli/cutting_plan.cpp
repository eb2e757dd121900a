#include "models/cli/cutting_plan.hpp"

#include <fmt/format.h>

#include <numeric>

#include "lib/io/encoding.hpp"
#include "lib/io/length_text.hpp"
#include "lib/model/parts.hpp"
#include "models/cli/wording.hpp"

namespace binflow::cli {
namespace {

std::string with_unit(const Instance& instance, std::string number) {
  const Notation& notation = instance.notation;
  return notation.is_converted && !notation.unit.empty() ? number + " " + notation.unit : number;
}

std::string as_written(const Instance& instance, const std::vector<std::string>& texts,
                       std::size_t position, Size size) {
  if (position >= texts.size() || texts[position].empty())
    return with_unit(instance, decimal_text(size, instance.size_places));
  const std::string text = printable(texts[position]);
  return split_length(text).unit ? text : with_unit(instance, text);
}

}  // namespace

std::vector<PlanSection> sections_of(const Instance& instance, const Packing& packing) {
  std::vector<PlanSection> sections;
  std::vector<Packing> packings = by_material(instance, packing);
  for (std::size_t m = 0; m < packings.size(); ++m) {
    if (packings[m].empty()) continue;
    PlanSection section{instance.materials.empty() ? "" : material_name(instance, m),
                        std::move(packings[m])};
    Wide cost = 0;
    for (const PackedBin& bin : section.patterns) {
      section.bars_by_stock[bin.stock] += bin.count;
      section.bars += bin.count;
      cost += Wide{bin.count} * instance.stock[bin.stock].cost;
    }
    section.cost = static_cast<Count>(cost);
    sections.push_back(std::move(section));
  }
  return sections;
}

bool shows_costs(const Instance& instance) {
  if (instance.stock.size() > 1) return true;
  // The cost of a single type is no objective, so nothing has kept its total in range.
  Wide pieces = 0;
  for (const Item& item : instance.items) pieces += item.demand;
  return instance.notation.has_prices && pieces * instance.stock[0].cost <= max_total_demand;
}

std::string heading_of(const Instance& instance, const PlanSection& section) {
  return fmt::format(
      "{}: {}{}", printable(section.material), counted(section.bars, "bar"),
      shows_costs(instance) ? ", cost " + decimal_text(section.cost, instance.cost_places) : "");
}

std::string item_length(const Instance& instance, std::size_t item) {
  return as_written(instance, instance.notation.item_lengths, item, instance.items[item].size[0]);
}

std::string stock_length(const Instance& instance, std::size_t stock) {
  return as_written(instance, instance.notation.stock_lengths, stock,
                    instance.stock[stock].capacity[0]);
}

std::string length_text(const Instance& instance, Size length) {
  constexpr Size finest = 64;
  const auto one = static_cast<Size>(power_of_ten(instance.size_places));
  const Size common = std::gcd(length % one, one);
  if (!instance.notation.has_fractions || common == one || finest % (one / common) != 0)
    return with_unit(instance, decimal_text(length, instance.size_places));
  return with_unit(instance,
                   fmt::format("{}{}/{}", length < one ? "" : fmt::format("{} ", length / one),
                               length % one / common, one / common));
}

std::string cut_text(const Instance& instance, const PackedItem& cut) {
  const std::string& label = instance.items[cut.item].label;
  return item_length(instance, cut.item) + (label.empty() ? "" : " [" + printable(label) + "]") +
         (cut.count == 1 ? "" : fmt::format(" x{}", cut.count));
}

std::vector<std::string> cut_lines(const Instance& instance, const std::vector<PackedItem>& cuts,
                                   std::size_t width) {
  std::vector<std::string> lines;
  for (const PackedItem& cut : cuts) {
    const std::string text = cut_text(instance, cut) + (&cut == &cuts.back() ? "" : ",");
    if (lines.empty() || lines.back().size() + text.size() >= width) {
      lines.push_back(text);
    } else {
      lines.back() += " " + text;
    }
  }
  return lines;
}

std::string allowances_text(const Instance& instance) {
  std::vector<std::string> facts;
  const Notation& notation = instance.notation;
  if (!notation.unit.empty() && !notation.is_converted)
    facts.push_back("lengths in " + printable(notation.unit));
  if (instance.kerf > 0)
    facts.push_back("kerf " + length_text(instance, instance.kerf) + " at each cut");
  if (instance.trim > 0)
    facts.push_back("trim " + length_text(instance, instance.trim) + " at each end");
  return fmt::to_string(fmt::join(facts, "; "));
}

}  // namespace binflow::cli
