#include "lib/model/parts.hpp"

#include "lib/model/cutting_stock.hpp"

namespace binflow {
namespace {

Part make_part(const Instance& order, const Material& material) {
  Part part{{.name = material.name,
             .max_items = order.max_items,
             .binary = order.binary,
             .subject = order.subject,
             .kerf = order.kerf,
             .size_places = order.size_places,
             .cost_places = order.cost_places},
            material.items,
            {}};
  for (const std::size_t k : material.stock) {
    StockType type = order.stock[k];
    if (order.trim > 0 && (type.capacity[0] -= 2 * order.trim) < 0) continue;
    if (order.partial && type.quantity == 0) continue;
    part.instance.stock.push_back(std::move(type));
    part.stock.push_back(k);
  }
  for (const std::size_t i : material.items) {
    Item& item = part.instance.items.emplace_back(order.items[i]);
    if (order.partial && !fits_some_stock(part.instance, item)) item.demand = 0;
  }
  return part;
}

}  // namespace

bool is_plain(const Instance& instance) {
  return instance.materials.empty() && instance.trim == 0 && !instance.partial &&
         !instance.keeps_leftover;
}

std::int64_t Part::cost_unit(const Instance& order) const {
  return order.stock.size() > 1 && stock.size() == 1 ? instance.stock[0].cost : 1;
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
  return parts;
}

std::vector<Packing> by_material(const Instance& order, const Packing& packing) {
  const std::vector<std::size_t> material = material_of_items(order);
  std::vector<Packing> packings(std::max<std::size_t>(order.materials.size(), 1));
  for (const PackedBin& bin : packing) {
    if (!bin.items.empty()) packings[material[bin.items[0].item]].push_back(bin);
  }
  return packings;
}

std::optional<std::string> find_misfit(const Instance& order, const std::vector<Part>& parts) {
  for (const Part& part : parts) {
    if (const auto item = find_oversized(part.instance))
      return describe_oversized(order, part.items[*item]);
  }
  return std::nullopt;
}

}  // namespace binflow
