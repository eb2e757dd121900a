// Checks a bound's prices with a knapsack that shares nothing with the solver's. The bound holds if
// one bin fewer cannot collect the prices of all items.
//
// The knapsack keeps a list of the weights reached and their best values (Nemhauser and Ullmann).
// It takes the densest items first, and drops the entries that can no longer pass the limit.

#include <binflow/verify.hpp>

#include <algorithm>
#include <iterator>
#include <map>

#include "lib/model/cutting_stock.hpp"
#include "lib/model/parts.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

/// All the pieces that have one size and one price.
struct Lot {
  Size size = 0;
  std::int64_t price = 0;
  Count copies = 0;
};

struct Contents {
  Size weight = 0;
  Wide value = 0;
};

/// Asks whether any contents that weigh `least_weight..capacity` are worth more than `limit`.
struct Question {
  Size capacity = 0;
  Size least_weight = 0;
  Wide limit = 0;
};

std::vector<Lot> densest_first(const Instance& instance, std::span<const std::int64_t> prices) {
  std::map<std::pair<Size, std::int64_t>, Count> merged;
  for (std::size_t i = 0; i < prices.size(); ++i) {
    const Item& item = instance.items[i];
    const Size size = item.size[0] + instance.kerf;
    if (size > 0 && item.demand > 0) merged[{size, prices[i]}] += item.demand;
  }
  std::vector<Lot> lots;
  lots.reserve(merged.size());
  for (const auto& [kind, copies] : merged) lots.push_back({kind.first, kind.second, copies});
  std::ranges::stable_sort(lots, [](const Lot& a, const Lot& b) {
    return Wide{a.price} * b.size > Wide{b.price} * a.size;
  });
  return lots;
}

/// Whether the contents stay within the limit even if the room left is filled as densely as `lot`.
bool is_hopeless(const Contents& contents, const Lot& lot, const Question& question) {
  Wide needed = 0;
  if (contents.value > question.limit) return false;
  return __builtin_mul_overflow(question.limit - contents.value, Wide{lot.size}, &needed) ||
         Wide{question.capacity - contents.weight} * lot.price <= needed;
}

/// Whether all contents of at least the least weight are within the limit.
Proof check(const std::vector<Lot>& lots, const Question& question) {
  std::vector<Contents> list{{0, 0}};
  std::vector<Contents> grown;
  std::vector<Contents> merged;
  for (const Lot& lot : lots) {
    Count left = std::min(lot.copies, question.capacity / lot.size);
    for (Count bundle = 1; left > 0; left -= bundle, bundle *= 2) {
      bundle = std::min(bundle, left);
      grown.clear();
      for (const auto& [weight, value] : list) {
        if (weight + bundle * lot.size > question.capacity) break;
        grown.push_back({weight + bundle * lot.size, value + Wide{bundle} * lot.price});
      }
      merged.clear();
      std::ranges::merge(
          list, grown, std::back_inserter(merged), [](const Contents& a, const Contents& b) {
            return a.weight < b.weight || (a.weight == b.weight && a.value > b.value);
          });
      list.clear();
      for (const Contents& next : merged) {
        if (next.weight >= question.least_weight && next.value > question.limit)
          return Proof::fails;
        const bool beaten = !list.empty() && list.back().value >= next.value &&
                            list.back().weight >= std::min(next.weight, question.least_weight);
        if (!beaten && !is_hopeless(next, lot, question)) list.push_back(next);
      }
      if (list.size() > tuning::verify_entries) return Proof::too_large;
    }
  }
  return Proof::holds;
}

Proof verify_plain(const Instance& instance, std::span<const std::int64_t> prices, Count bins) {
  const auto is_wanted = [](const Item& item) { return item.demand > 0; };
  if (bins <= 0) return Proof::holds;
  if (bins == 1)
    return std::ranges::any_of(instance.items, is_wanted) ? Proof::holds : Proof::fails;
  const Size capacity = instance.stock[0].capacity[0] + instance.kerf;
  const std::vector<Lot> lots = densest_first(instance, prices);
  Wide spare = Wide{bins - 1} * capacity;
  Wide total = 0;
  for (const auto& [size, price, copies] : lots) {
    spare -= Wide{size} * copies;
    total += Wide{price} * copies;
  }
  if (spare < 0) return Proof::holds;
  if (total == 0) return Proof::fails;
  // Most proofs do not need the limit on waste, and the list stays much shorter without it.
  Question question{capacity, 0, (total - 1) / (bins - 1)};
  const Proof without_waste_limit = check(lots, question);
  if (without_waste_limit == Proof::holds || spare >= capacity) return without_waste_limit;
  question.least_weight = capacity - static_cast<Size>(spare);
  return check(lots, question);
}

/// Finds by bisection how many bins the prices prove for each material.
Proof verify_parts(const Instance& order, std::span<const std::int64_t> prices, Count bins) {
  Proof failure = Proof::fails;
  for (const Part& part : parts_of(order)) {
    if (part.stock.empty()) continue;
    require_cutting_stock(part.instance);
    std::vector<std::int64_t> own;
    own.reserve(part.items.size());
    for (const std::size_t item : part.items) own.push_back(prices[item]);
    Count proved = 0;
    for (Count most = bins, tried = bins; proved < most; tried = most - (most - proved) / 2) {
      const Proof proof = verify_plain(part.instance, own, tried);
      if (proof == Proof::too_large) failure = proof;
      if (proof == Proof::holds) proved = tried;
      if (proof != Proof::holds) most = tried - 1;
    }
    bins -= proved;
  }
  return bins <= 0 ? Proof::holds : failure;
}

}  // namespace

Proof verify_bound(const Instance& instance, std::span<const std::int64_t> prices, Count bins) {
  const bool has_parts = !is_plain(instance) && !is_extended(instance) &&
                         instance.stock.size() == 1 && !instance.stock[0].quantity;
  (has_parts ? validate : require_cutting_stock)(instance);
  const auto out_of_range = [](std::int64_t price) { return price < 0 || price > max_price; };
  if (prices.size() != instance.items.size() || std::ranges::any_of(prices, out_of_range))
    return Proof::fails;
  return (has_parts ? verify_parts : verify_plain)(instance, prices, bins);
}

}  // namespace binflow
