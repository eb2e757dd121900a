#include "lib/model/parts.hpp"

#include "lib/model/cutting_stock.hpp"
#include "lib/model/model.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

Part make_part(const Instance& order, const Material& material) {
  Part part{{}, material.items, material.stock};
  std::erase_if(part.stock, [&](std::size_t k) {
    return (order.trim > 0 && order.stock[k].capacity[0] < 2 * order.trim) ||
           (order.partial && order.stock[k].quantity == 0);
  });
  Instance& plain = part.instance = {.name = material.name,
                                     .items = picked(order.items, part.items),
                                     .stock = picked(order.stock, part.stock),
                                     .max_items = order.max_items,
                                     .binary = order.binary,
                                     .subject = order.subject,
                                     .kerf = order.kerf,
                                     .size_places = order.size_places,
                                     .cost_places = order.cost_places,
                                     .goal = order.goal,
                                     .item_costs = picked(order.item_costs, part.items),
                                     .item_sizes = picked(order.item_sizes, part.items),
                                     .values = picked(order.values, part.items),
                                     .colours = picked(order.colours, part.items),
                                     .min_loads = picked(order.min_loads, part.stock),
                                     .max_colours = order.max_colours,
                                     .together = order.together,
                                     .before = order.before};
  for (auto& row : plain.item_costs) row = picked(row, part.stock);
  for (auto& row : plain.item_sizes) row = picked(row, part.stock);
  for (StockType& type : plain.stock) {
    if (order.trim > 0 && (order.goal == Goal::cost || type.capacity[0] < max_size))
      type.capacity[0] -= 2 * order.trim;
  }
  for (std::size_t i = 0; i < plain.items.size() && order.partial && !is_extended(order); ++i) {
    if (!fits_some_stock(plain, i)) plain.items[i].demand = 0;
  }
  return part;
}

}  // namespace

bool is_plain(const Instance& instance) {
  return instance.materials.empty() && instance.trim == 0 && !instance.partial &&
         !instance.keeps_leftover;
}

std::string extension_of(const Instance& instance) {
  if (instance.goal != Goal::cost) return "a goal other than the cost";
  if (!instance.item_costs.empty()) return "costs by item";
  if (!instance.item_sizes.empty()) return "sizes by stock type";
  if (!instance.values.empty()) return "items with a value";
  if (!instance.colours.empty()) return "items with a colour";
  if (!instance.min_loads.empty()) return "minimum loads";
  if (!instance.barred.empty()) return "items that are barred from a stock type";
  return instance.together.empty() ? "items that go before others" : "items that go together";
}

Count Part::least_objective() const {
  if (!is_extended(instance)) return 0;
  if (stock.empty()) return objective_of(instance, {});
  const Model model = model_of(instance);
  return std::max(least_value(model, model.objective), objective_floor(instance));
}

std::int64_t Part::cost_unit(const Instance& order) const {
  return minimises_cost(order) && !prices_items(order) && stock.size() == 1 ? instance.stock[0].cost
                                                                            : 1;
}

void Part::lift(const Packing& packing, Packing& whole) const {
  for (PackedBin bin : packing) {
    bin.stock = stock[bin.stock];
    for (PackedItem& entry : bin.items) entry.item = items[entry.item];
    whole.push_back(std::move(bin));
  }
}

std::vector<std::size_t> material_of_items(const Instance& order) {
  std::vector<std::size_t> materials(order.items.size());
  for (std::size_t m = 0; m < order.materials.size(); ++m) {
    for (const std::size_t item : order.materials[m].items) materials[item] = m;
  }
  return materials;
}

std::vector<Part> parts_of(const Instance& order) {
  std::vector<Part> parts;
  for (const Material& material : order.materials) parts.push_back(make_part(order, material));
  if (parts.empty())
    parts.push_back(make_part(
        order, {{}, positions_below(order.items.size()), positions_below(order.stock.size())}));
  const std::vector<std::size_t> material = material_of_items(order);
  std::vector<std::size_t> place(order.items.size());
  for (const Part& part : parts) {
    for (std::size_t i = 0; i < part.items.size(); ++i) place[part.items[i]] = i;
  }
  for (const auto& [first, second] : order.conflicts) {
    if (material[first] == material[second])
      parts[material[first]].instance.conflicts.emplace_back(place[first], place[second]);
  }
  for (const auto& [item, type] : order.barred) {
    Part& part = parts[material[item]];
    if (const auto found = std::ranges::find(part.stock, type); found != part.stock.end())
      part.instance.barred.emplace_back(place[item], found - part.stock.begin());
  }
  return parts;
}

std::vector<Packing> by_material(const Instance& order, const Packing& packing) {
  const std::vector<std::size_t> material = material_of_items(order);
  std::vector<Packing> packings(std::max<std::size_t>(order.materials.size(), 1));
  for (const PackedBin& bin : packing) {
    if (!bin.items.empty()) packings[material[bin.items[0].item]].push_back(bin);
    if (bin.items.empty() && balances_loads(order.goal)) packings[0].push_back(bin);
  }
  return packings;
}

std::optional<std::string> find_misfit(const Instance& order, const std::vector<Part>& parts) {
  for (const Part& part : parts) {
    if (const auto item = order.partial ? std::nullopt : find_oversized(part.instance))
      return describe_oversized(order, part.items[*item]);
  }
  return std::nullopt;
}

}  // namespace binflow
