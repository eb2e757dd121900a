#include "steps.hpp"

#include <algorithm>
#include <numeric>

#include "cover.hpp"

namespace binflow::checker {
namespace {

/// The dual feasible functions of Martello and Toth, of Fekete and Schepers, and of Carlier,
/// Clautiaux and Moukrim.
Big rounded(std::int64_t family, Big k, Big capacity, Big size) {
  if (family == 0 && k == 0) return 2 * size > capacity ? 1 : 0;
  if (family == 0) return size < k ? 0 : size > capacity - k ? capacity : size;
  if (family == 1) return (k + 1) * size / capacity * ((k + 1) * size % capacity == 0 ? k : k + 1);
  if (2 * size == capacity) return capacity / k;
  return 2 * size < capacity ? 2 * (size / k) : 2 * (capacity / k - (capacity - size) / k);
}

}  // namespace

/// Whether the bins that the limit buys collect less than `total`, if one of stock type k collects
/// at most `most[k]`. The best are bought first, and the last one in part.
bool Step::cannot_collect(const std::vector<std::int64_t>& most, Big total) const {
  Big money = limit - node.fixed_bins;
  for (std::size_t k = 0; k < most.size(); ++k) {
    money -= Big{node.used[k].least} * part.stock[k].cost;
    total -= Big{node.used[k].least} * most[k];
    if (money < 0) return true;
    if (total <= 0) total = 0;
  }
  std::vector<std::size_t> offers;
  Count divisor = 0;
  for (std::size_t k = 0; k < most.size(); ++k) {
    if (node.used[k].least == node.used[k].most || part.stock[k].cost > money) continue;
    divisor = std::gcd(divisor, part.stock[k].cost);
    if (most[k] > 0) offers.push_back(k);
  }
  if (divisor > 0) money -= money % divisor;
  std::sort(offers.begin(), offers.end(), [&](std::size_t a, std::size_t b) {
    return Big{most[a]} * part.stock[b].cost > Big{most[b]} * part.stock[a].cost;
  });
  const bool are_alike = std::equal(most.begin() + 1, most.end(), most.begin());
  const Big all_money = money;
  for (auto k = offers.begin(); k != offers.end() && total > 0; ++k) {
    const Big cost = part.stock[*k].cost;
    Big bins = node.used[*k].most - node.used[*k].least;
    if (cost > 0) bins = std::min(bins, all_money / cost);
    // Where all collect as much, the cheapest bins are the most that can be had, and they are
    // whole.
    if (bins * cost > money)
      return (are_alike ? money / cost * most[*k] : money * most[*k] / cost) < total;
    money -= bins * cost;
    total -= bins * most[*k];
  }
  return total > 0;
}

void Step::needs_bins(Big bins) const {
  demand_that(cannot_collect(std::vector<std::int64_t>(part.stock.size(), 1), bins),
              "the limit buys enough bins for that bound");
}

Big Step::spare_room() const {
  return Big{limit - node.fixed_bins} * part.largest[0] - node.volume(0);
}

Size Step::least_load() const {
  if (!part.is_plain) return 0;
  return static_cast<Size>(std::clamp<Big>(part.largest[0] - spare_room(), 0, part.largest[0]));
}

std::pair<Prices, Big> Step::read_prices() const {
  Prices given;
  Big total = 0;
  while (!numbers.empty()) {
    const TypeName name = numbers.next("a type");
    const std::int64_t price = numbers.next("a price");
    demand_that(given.emplace(name, price).second, "a type has two prices");
    total += Big{price} * node.type(name).demand;
  }
  return {std::move(given), total};
}

std::size_t Step::read_dimension() const {
  return numbers.next("a dimension", 0, std::ssize(part.largest) - 1);
}

Row Step::read_volume() const {
  const std::size_t d = read_dimension();
  Row volume{{}, node.volume(d)};
  for (const Bins& bins : part.stock) volume.most.push_back(bins.capacity[d]);
  return volume;
}

Row Step::read_row() const {
  std::vector<std::int64_t> most(part.stock.size());
  for (std::int64_t& each : most) each = numbers.next("the most that a bin collects");
  const auto [given, total] = read_prices();
  for (std::size_t k = 0; k < most.size(); ++k) {
    const Range used = node.used[k];
    if (used.most == 0 || (used.least == 0 && part.stock[k].cost > limit)) continue;
    knapsack.search(
        {node, given, part.stock[k].capacity, least_load(), most[k]},
        [](const Contents&) { throw Refusal("a bin collects more than the line says"); });
  }
  return {std::move(most), total};
}

void Step::row() const {
  rows.push_back(read_row());
}

void Step::volume_row() const {
  rows.push_back(read_volume());
}

void Step::counts() const {
  const auto& [most, total] = rows[numbers.next("a row", 0, std::ssize(rows) - 1)];
  demand_that(cannot_collect(most, total), "the bins within the limit can satisfy that row");
}

void Step::prices() const {
  if (numbers.empty()) {
    return demand_that(cannot_collect(std::vector<std::int64_t>(part.stock.size()), 0) ||
                           (part.is_plain && spare_room() < 0),
                       "the limit is not plainly too low");
  }
  const auto [most, total] = read_row();
  demand_that(cannot_collect(most, total), "the bins within the limit can collect these prices");
}

void Step::cover() const {
  constexpr std::size_t most_entries = 1 << 23;
  constexpr Count most_bins = 1'000'000;
  demand_that(part.stock.size() == 1, "a cover needs one stock type");
  demand_that(limit - node.fixed_bins <= most_bins, "the cover has too many bins to check");
  const std::int64_t most = numbers.next("the most that a bin collects", 1);
  const std::pair<Prices, Big> given = read_prices();
  const Big gap = Big{limit - node.fixed_bins} * most - given.second;
  std::map<Contents, Big> losses;
  std::size_t entries = 0;
  const auto keep = [&](const Contents& contents) {
    Big loss = most;
    for (const auto& [name, count] : contents)
      loss -= given.first.contains(name) ? Big{given.first.at(name)} * count : 0;
    demand_that(loss >= 0, "a bin collects more than the line says");
    if (losses.emplace(contents, loss).second) entries += contents.size();
    demand_that(entries <= most_entries, "the cover has too many patterns to check");
  };
  const auto threshold = static_cast<std::int64_t>(std::clamp<Big>(most - gap - 1, -1, most));
  knapsack.search({node, given.first, part.largest, least_load(), threshold, false}, keep);
  demand_that(gap < 0 || !has_cover(node, losses, gap),
              "the patterns within the gap hold a packing");
}

void Step::volume() const {
  const auto [most, total] = read_volume();
  demand_that(cannot_collect(most, total), "the limit buys enough room");
}

void Step::rounding() const {
  constexpr std::int64_t most_parts = 1001;
  const std::size_t d = read_dimension();
  const Size capacity = part.largest[d];
  demand_that(capacity > 0, "the dimension has no room to round");
  const std::int64_t family = numbers.next("a family of functions", 0, 2);
  const Size k = numbers.next("the function's parameter", family == 0 ? 0 : 1,
                              family == 1 ? most_parts : capacity / 2);
  Big total = 0;
  for (const auto& [name, type] : node.types)
    total += rounded(family, k, capacity, type.piece->size[d]) * type.demand;
  const Big whole = rounded(family, k, capacity, capacity);
  needs_bins((total + whole - 1) / whole);
}

void Step::clique() const {
  std::set<TypeName> members;
  Big bins = 0;
  while (!numbers.empty()) {
    const TypeName name = numbers.next("a type");
    const Type& type = node.type(name);
    std::vector<Size> room = part.largest;
    for (std::size_t d = 0; d < room.size(); ++d) room[d] -= type.piece->size[d];
    for (const TypeName other : members) {
      demand_that(
          other != name && (node.clash(name, other) || !fits(node.type(other).piece->size, room)),
          "two types of the clique can share a bin");
    }
    members.insert(name);
    const Count each =
        copies_in(part.largest, type.piece->size, node.clash(name, name) ? 1 : type.demand);
    bins += (type.demand + each - 1) / each;
  }
  needs_bins(bins);
}

void Step::fix() const {
  demand_that(part.is_plain && node.apart.empty(), "dominance needs plain bin packing");
  const Count count = numbers.next("a number of bins", 1, max_total_demand);
  const TypeName lead = numbers.next("the lead");
  const Size room = part.largest[0] - node.type(lead).piece->size[0];
  std::vector<TypeName> bin{lead};
  std::vector<Size> partners(2);
  for (std::size_t p = 0; p < partners.size() && !numbers.empty(); ++p)
    partners[p] = node.type(bin.emplace_back(numbers.next("a partner"))).piece->size[0];
  const Size load = partners[0] + partners[1];
  demand_that(load <= room, "the bin is overfull");
  if (load < room || bin.size() == 3) {
    std::map<Size, Count> others;
    for (const auto& [name, type] : node.types)
      others[type.piece->size[0]] += type.demand - (name == lead ? 1 : 0);
    demand_that(load == room || fullest(others, room) <= load, "the lead has a fuller bin");
    for (const Size partner : partners) others.erase(partner);
    const Size harmless =
        std::max({partners[0], partners[1], least_load() - (part.largest[0] - room) - 1});
    demand_that(bin.size() < 3 || fullest(others, room) <= harmless,
                "the lead has a bin without these partners");
  }
  for (const TypeName name : bin) node.take(name, count);
  node.fixed_bins += count;
}

}  // namespace binflow::checker
