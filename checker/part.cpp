#include "part.hpp"

#include <algorithm>
#include <numeric>

namespace binflow::checker {
namespace {

bool fits_any(const Wanted& item, const std::vector<Bins>& stock) {
  return std::any_of(stock.begin(), stock.end(),
                     [&](const Bins& bins) { return fits(item.size, bins.capacity); });
}

/// Puts the costs in lowest terms. With one stock type, a bin costs 1.
void divide_costs(Part& part) {
  Count divisor = 0;
  for (const Bins& bins : part.stock) divisor = std::gcd(divisor, bins.cost);
  part.cost_unit *= divisor;
  for (Bins& bins : part.stock)
    bins.cost = part.stock.size() == 1 ? 1 : bins.cost / std::max<Count>(divisor, 1);
}

Part part_of(const Instance& instance, const Material& material) {
  Part part{material};
  std::erase_if(part.material.stock, [&](std::size_t k) {
    const StockType& type = instance.stock[k];
    return (instance.trim > 0 && type.capacity[0] < 2 * instance.trim) ||
           (instance.partial && type.quantity == 0);
  });
  bool is_limited = false;
  for (const std::size_t k : part.material.stock) {
    const StockType& type = instance.stock[k];
    part.stock.push_back({room_given(instance, type), instance.stock.size() == 1 ? 1 : type.cost,
                          type.quantity.value_or(max_total_demand)});
    is_limited = is_limited || type.quantity;
  }
  for (std::size_t i = 0; i < material.items.size(); ++i) {
    const Item& given = instance.items[material.items[i]];
    Wanted item{room_taken(instance, given.size), given.demand};
    if (instance.partial && !is_extended(instance) && !fits_any(item, part.stock)) continue;
    if (instance.binary && item.demand > 1) item.rivals.insert(i);
    part.pieces += item.demand;
    if (item.demand > 0) part.items.emplace(i, std::move(item));
  }
  for (Bins& bins : part.stock) bins.on_hand = std::min(bins.on_hand, part.pieces);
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
  for (const auto& [item, type] : instance.barred) {
    Part& part = parts[home[item]];
    const std::vector<std::size_t>& stock = part.material.stock;
    const auto found = std::find(stock.begin(), stock.end(), type);
    if (found != stock.end() && part.items.contains(place[item]))
      part.items.at(place[item]).barred.insert(found - stock.begin());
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
    if (fits_any(item, others)) continue;
    section.items.emplace(i, item);
    section.pieces += item.demand;
  }
  for (Bins& bins : section.stock) bins.on_hand = std::min(bins.on_hand, section.pieces);
  divide_costs(section);
  measure(section);
  return section;
}

bool Part::has_misfit() const {
  return std::any_of(items.begin(), items.end(),
                     [&](const auto& item) { return !fits_any(item.second, stock); });
}

Big Part::max_cost() const {
  Count dearest = 0;
  for (const Bins& bins : stock) dearest = std::max(dearest, bins.cost);
  return Big{dearest} * pieces;
}

/// With the kerf added to every size and to every capacity, n pieces pay for n - 1 cuts.
std::vector<Size> room_taken(const Instance& instance, std::vector<Size> size) {
  if (instance.kerf > 0) size[0] += instance.kerf;
  if (instance.max_items) size.push_back(1);
  return size;
}

std::vector<Size> room_given(const Instance& instance, const StockType& type) {
  std::vector<Size> capacity = type.capacity;
  if (instance.kerf > 0 || instance.trim > 0) capacity[0] += instance.kerf - 2 * instance.trim;
  if (instance.max_items) capacity.push_back(*instance.max_items);
  return capacity;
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

Size fullest(const std::map<Size, Count>& pieces, Size room) {
  std::vector<Size> bundles;
  for (auto [size, left] : pieces) {
    left = std::min(left, room / size);
    for (Count count = 1; left > 0; left -= count, count *= 2) {
      count = std::min(count, left);
      bundles.push_back(count * size);
    }
  }
  std::sort(bundles.begin(), bundles.end());
  if (bundles.size() < 2 || bundles[0] + bundles[1] > room)
    return bundles.empty() ? 0 : bundles.back();
  demand_that(room <= most_fullest_room, "the room beside the lead is too large to check");
  std::vector<std::uint64_t> sums(room / 64 + 1);  // A bit for each.
  sums[0] = 1;
  for (const Size size : bundles) {
    for (Size from = (room - size) / 64; from >= 0; --from) {
      const std::uint64_t word = sums[from];
      const Size to = from + size / 64;
      sums[to] |= word << size % 64;
      if (size % 64 > 0 && to < room / 64) sums[to + 1] |= word >> (64 - size % 64);
    }
  }
  while ((sums[room / 64] >> room % 64 & 1) == 0) --room;
  return room;
}

}  // namespace binflow::checker
