#include "lib/model/cutting_stock.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <stdexcept>

#include "lib/model/parts.hpp"

namespace binflow {

Wide total_size(const CuttingStock& problem) {
  Wide total = 0;
  for (const auto& [size, demand] : problem.groups) total += Wide{size} * demand;
  return total;
}

Count total_demand(const CuttingStock& problem) {
  Count pieces = 0;
  for (const SizeGroup& group : problem.groups) pieces += group.demand;
  return pieces;
}

bool is_cutting_stock(const Instance& instance) {
  const StockType& type = instance.stock.front();
  return instance.stock.size() == 1 && type.capacity.size() == 1 && !type.quantity &&
         instance.conflicts.empty() && !instance.max_items && !instance.binary &&
         is_plain(instance) && !is_extended(instance);
}

void require_cutting_stock(const Instance& instance) {
  validate(instance);
  if (!is_cutting_stock(instance)) {
    throw std::invalid_argument(
        "this needs plain bin packing: one dimension, one unlimited stock type and no other rule");
  }
}

bool fits_some_stock(const Instance& instance, std::size_t item) {
  for (std::size_t k = 0; k < instance.stock.size(); ++k) {
    if (std::ranges::equal(size_in(instance, item, k), instance.stock[k].capacity,
                           std::less_equal<>()))
      return true;
  }
  return false;
}

std::optional<std::size_t> find_oversized(const Instance& instance) {
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    if (instance.items[i].demand > 0 && !may_leave_out(instance, i) &&
        !fits_some_stock(instance, i))
      return i;
  }
  return std::nullopt;
}

std::string describe_oversized(const Instance& instance, std::size_t item) {
  const auto text = [&](const std::vector<Size>& sizes) {
    std::string joined;
    for (const Size size : sizes)
      joined += (joined.empty() ? "" : " x ") + decimal_text(size, instance.size_places);
    return joined;
  };
  const std::string& label = instance.items[item].label;
  const std::string name =
      "item " + std::to_string(item) + (label.empty() ? "" : " (" + label + ")");
  if (!instance.item_sizes.empty() && !instance.item_sizes[item].empty())
    return name + " fits no stock type, with the size that it has there";
  return name + " has size " + text(instance.items[item].size) +
         (instance.stock.size() > 1
              ? std::string(", which fits no stock type") +
                    (instance.materials.empty() ? "" : " of its material")
              : ", more than the capacity " + text(instance.stock[0].capacity)) +
         (instance.trim > 0 ? " less a trim of " + text({instance.trim}) + " at each end" : "");
}

CuttingStock in_lowest_terms(CuttingStock problem) {
  Size divisor = 0;
  for (const SizeGroup& group : problem.groups) divisor = std::gcd(divisor, group.size);
  if (divisor <= 1) return problem;
  for (SizeGroup& group : problem.groups) group.size /= divisor;
  problem.capacity /= divisor;
  return problem;
}

}  // namespace binflow
