#include "part.hpp"

#include <algorithm>
#include <numeric>

namespace binflow::checker {
namespace {

/// Puts the costs in lowest terms. With one stock type, a bin costs 1.
void divide_costs(Part& part) {
  Count divisor = 0;
  for (const Bins& bins : part.stock) divisor = std::gcd(divisor, bins.cost);
  part.cost_unit *= divisor;
  for (Bins& bins : part.stock)
    bins.cost = part.stock.size() == 1 ? 1 : bins.cost / std::max<Count>(divisor, 1);
}

/// With the kerf added to every size and to every capacity, n pieces pay for n - 1 cuts.
Part part_of(const Instance& instance, const Material& material) {
  Part part;
  for (std::size_t i = 0; i < material.items.size(); ++i) {
    const Item& given = instance.items[material.items[i]];
    Wanted item{given.size, given.demand};
    if (instance.kerf > 0) item.size[0] += instance.kerf;
    if (instance.max_items) item.size.push_back(1);
    if (instance.binary && item.demand > 1) item.rivals.insert(i);
    part.pieces += item.demand;
    if (item.demand > 0) part.items.emplace(i, std::move(item));
  }
  bool is_limited = false;
  for (const std::size_t k : material.stock) {
    const StockType& type = instance.stock[k];
    Bins bins{type.capacity, instance.stock.size() == 1 ? 1 : type.cost,
              std::min(part.pieces, type.quantity.value_or(part.pieces))};
    if (instance.trim > 0 && (bins.capacity[0] -= 2 * instance.trim) < 0) continue;
    if (instance.kerf > 0) bins.capacity[0] += instance.kerf;
    if (instance.max_items) bins.capacity.push_back(*instance.max_items);
    is_limited = is_limited || type.quantity;
    part.stock.push_back(std::move(bins));
  }
  divide_costs(part);
  part.is_plain = part.stock.size() == 1 && part.stock[0].capacity.size() == 1 && !is_limited &&
                  !instance.max_items && !instance.binary;
  return part;
}

/// Where all sizes have a common divisor, a bin holds just what it holds in units of that.
void measure(Part& part) {
  Size divisor = 0;
  for (const auto& [i, item] : part.items)
    divisor = part.is_plain ? std::gcd(divisor, item.size[0]) : 1;
  if (divisor > 1) {
    for (auto& [i, item] : part.items) item.size[0] /= divisor;
    part.stock[0].capacity[0] /= divisor;
  }
  for (const Bins& bins : part.stock) {
    part.largest.resize(bins.capacity.size());
    for (std::size_t d = 0; d < part.largest.size(); ++d)
      part.largest[d] = std::max(part.largest[d], bins.capacity[d]);
  }
}

}  // namespace

std::vector<Part> parts_of(const Instance& instance) {
  std::vector<Material> materials = instance.materials;
  if (materials.empty()) {
    Material& all = materials.emplace_back();
    for (std::size_t i = 0; i < instance.items.size(); ++i) all.items.push_back(i);
    for (std::size_t k = 0; k < instance.stock.size(); ++k) all.stock.push_back(k);
  }
  std::vector<Part> parts;
  std::vector<std::size_t> home(instance.items.size());
  std::vector<std::size_t> place(instance.items.size());
  for (const Material& material : materials) {
    for (std::size_t i = 0; i < material.items.size(); ++i) {
      home[material.items[i]] = parts.size();
      place[material.items[i]] = i;
    }
    parts.push_back(part_of(instance, material));
  }
  for (const auto& [one, other] : instance.conflicts) {
    if (home[one] != home[other]) continue;
    Part& part = parts[home[one]];
    const std::size_t first = place[one];
    const std::size_t second = place[other];
    part.is_plain = false;
    if (!part.items.contains(first) || !part.items.contains(second)) continue;
    part.items.at(first).rivals.insert(second);
    part.items.at(second).rivals.insert(first);
  }
  std::for_each(parts.begin(), parts.end(), measure);
  return parts;
}

Part section_of(const Part& whole, const std::vector<std::size_t>& stock) {
  Part section{.cost_unit = whole.cost_unit};
  std::vector<Bins> others;
  for (const std::size_t k : stock) section.stock.push_back(whole.stock[k]);
  for (std::size_t k = 0; k < whole.stock.size(); ++k) {
    if (std::find(stock.begin(), stock.end(), k) == stock.end()) others.push_back(whole.stock[k]);
  }
  for (const auto& [i, item] : whole.items) {
    const auto takes = [&size = item.size](const Bins& bins) { return fits(size, bins.capacity); };
    if (std::any_of(others.begin(), others.end(), takes)) continue;
    section.items.emplace(i, item);
    section.pieces += item.demand;
  }
  for (Bins& bins : section.stock) bins.on_hand = std::min(bins.on_hand, section.pieces);
  divide_costs(section);
  measure(section);
  return section;
}

bool Part::has_misfit() const {
  return std::any_of(items.begin(), items.end(), [&](const auto& item) {
    return std::none_of(stock.begin(), stock.end(),
                        [&](const Bins& bins) { return fits(item.second.size, bins.capacity); });
  });
}

Big Part::max_cost() const {
  Count dearest = 0;
  for (const Bins& bins : stock) dearest = std::max(dearest, bins.cost);
  return Big{dearest} * pieces;
}

bool fits(const std::vector<Size>& size, const std::vector<Size>& room) {
  return std::equal(size.begin(), size.end(), room.begin(), std::less_equal<>());
}

Count copies_in(const std::vector<Size>& room, const std::vector<Size>& size, Count wanted) {
  for (std::size_t d = 0; d < room.size(); ++d) {
    if (size[d] > 0) wanted = std::min(wanted, room[d] / size[d]);
  }
  return wanted;
}

}  // namespace binflow::checker
