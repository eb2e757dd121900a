#include "lib/output/cutting_plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "lib/support/numbers.hpp"

namespace binflow {

Packing as_patterns(const Instance& instance, const Packing& packing) {
  const std::vector<Item>& items = instance.items;
  // Items that look alike are not merged where their positions tell them apart. That is so for
  // vertices and meetings, and under rules that name single items.
  const bool merges =
      instance.subject == Subject::packing && !names_items(instance) && !instance.binary;
  const std::vector<std::size_t> material = material_of_items(instance);
  const auto comes_first = [&](std::size_t a, std::size_t b) {
    return std::tie(material[a], items[b].size, items[a].label) <
           std::tie(material[b], items[a].size, items[b].label);
  };
  std::vector<std::size_t> order = positions_below(items.size());
  if (instance.subject == Subject::packing) std::ranges::stable_sort(order, comes_first);
  std::vector<std::size_t> rank(items.size());
  for (std::size_t r = 0; r < order.size(); ++r) {
    rank[order[r]] =
        merges && r > 0 && !comes_first(order[r - 1], order[r]) ? rank[order[r - 1]] : r;
  }

  using Contents = std::vector<std::pair<std::size_t, Count>>;
  std::map<std::tuple<std::size_t, std::size_t, Contents>, Count> bins;
  for (std::size_t b = 0; b < packing.size(); ++b) {
    std::map<std::size_t, Count> contents;
    for (const auto& [item, count] : packing[b].items) contents[rank[item]] += count;
    const std::size_t place = instance.before.empty() ? 0 : b;
    bins[{packing[b].stock, place, {contents.begin(), contents.end()}}] += packing[b].count;
  }
  Packing patterns;
  for (const auto& [kind, count] : bins) {
    patterns.push_back({count, {}, std::get<0>(kind)});
    for (const auto& [item_rank, copies] : std::get<Contents>(kind))
      patterns.back().items.push_back({order[item_rank], copies});
  }
  return patterns;
}

void add_empty_bins(const Instance& instance, Packing& patterns) {
  if (!balances_loads(instance.goal)) return;
  std::vector<Count> used(instance.stock.size());
  for (const PackedBin& bin : patterns) used[bin.stock] += bin.count;
  for (std::size_t k = 0; k < used.size(); ++k) {
    if (const Count empty = instance.stock[k].quantity.value_or(0) - used[k]; empty > 0)
      patterns.push_back({empty, {}, k});
  }
  std::ranges::stable_sort(patterns, {}, &PackedBin::stock);
}

Count cost_of(const Instance& instance, const PackedBin& bin) {
  Count cost = instance.stock[bin.stock].cost;
  for (const auto& [item, count] : bin.items) cost += count * cost_in(instance, item, bin.stock);
  return cost;
}

bool speaks_of_loads(const Instance& instance) {
  return is_extended(instance) && (instance.goal != Goal::cost || !instance.notation.is_cut_list);
}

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
      cost += Wide{bin.count} * cost_of(instance, bin);
    }
    section.cost = static_cast<Count>(cost);
    sections.push_back(std::move(section));
  }
  return sections;
}

bool shows_costs(const Instance& instance) {
  if (minimises_cost(instance) || instance.goal != Goal::cost) return minimises_cost(instance);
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

std::vector<std::string> cut_lines(const Instance& instance, const std::vector<PackedItem>& cuts,
                                   std::optional<std::size_t> stock, std::size_t width) {
  std::vector<std::string> lines;
  for (const PackedItem& cut : cuts) {
    const std::string text =
        piece_length(instance, cut.item, stock) + bracketed(item_tag(instance, cut.item)) +
        (cut.count == 1 ? "" : fmt::format(" x{}", cut.count)) + (&cut == &cuts.back() ? "" : ",");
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

}  // namespace binflow
