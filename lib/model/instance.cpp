// Makes classic instances, and checks that any instance is valid.

#include <binflow/instance.hpp>

#include <stdexcept>

namespace binflow {
namespace {

void require(bool holds, const char* subject, std::size_t position, const char* cause) {
  if (!holds) throw std::invalid_argument(subject + (" " + std::to_string(position)) + " " + cause);
}

void validate_sizes(const std::vector<Size>& sizes, std::size_t dimensions, const char* subject,
                    std::size_t position) {
  require(sizes.size() == dimensions, subject, position, "has the wrong number of dimensions");
  for (const Size size : sizes)
    require(size >= 0 && size <= max_size, subject, position, "has a size outside 0..10^15");
}

void validate_materials(const Instance& instance) {
  std::vector<bool> has_material(instance.items.size());
  std::vector<std::size_t> last_served(instance.stock.size(), instance.materials.size());
  for (std::size_t m = 0; m < instance.materials.size(); ++m) {
    for (const std::size_t item : instance.materials[m].items) {
      require(item < has_material.size(), "material", m, "names an item that does not exist");
      require(!has_material[item], "item", item, "has two materials");
      has_material[item] = true;
    }
    for (const std::size_t k : instance.materials[m].stock) {
      require(k < last_served.size(), "material", m, "names a stock type that does not exist");
      require(last_served[k] != m, "material", m, "names a stock type twice");
      require(last_served[k] == instance.materials.size() ||
                  instance.stock[k].quantity.value_or(0) == 0,
              "stock type", k, "is limited, and serves two materials");
      last_served[k] = m;
    }
  }
  for (std::size_t i = 0; i < has_material.size() && !instance.materials.empty(); ++i)
    require(has_material[i], "item", i, "has no material");
}

}  // namespace

Instance make_instance(Size capacity, const std::vector<Size>& sizes) {
  Instance instance;
  instance.stock.push_back({.capacity = {capacity}});
  for (const Size size : sizes) instance.items.push_back({.size = {size}});
  return instance;
}

void validate(const Instance& instance) {
  if (instance.stock.empty()) throw std::invalid_argument("the instance has no stock type");
  const std::size_t dimensions = instance.stock.front().capacity.size();
  for (std::size_t k = 0; k < instance.stock.size(); ++k) {
    const StockType& type = instance.stock[k];
    validate_sizes(type.capacity, dimensions, "stock type", k);
    require(instance.kerf <= 0 || dimensions != 1 || type.capacity[0] <= max_size - instance.kerf,
            "stock type", k, "is above 10^15 with the kerf");
    require(type.cost >= 0, "stock type", k, "has a negative cost");
    require(type.quantity.value_or(0) >= 0, "stock type", k, "has a negative quantity");
  }
  if (instance.max_items && (*instance.max_items < 1 || *instance.max_items > max_total_demand))
    throw std::invalid_argument("the most items in a bin must be in 1..10^15");
  if (instance.kerf < 0 || instance.kerf > max_size || (instance.kerf > 0 && dimensions != 1))
    throw std::invalid_argument("a kerf must be in 0..10^15, and needs sizes in one dimension");
  if (instance.trim < 0 || instance.trim > max_size)
    throw std::invalid_argument("a trim must be in 0..10^15");
  if ((instance.trim > 0 || instance.partial || instance.keeps_leftover) && dimensions != 1)
    throw std::invalid_argument(
        "a trim, a partial packing and a leftover need sizes in one dimension");
  validate_materials(instance);
  for (const int places : {instance.size_places, instance.cost_places}) {
    if (places < 0 || places > 15) throw std::invalid_argument("decimal places must be in 0..15");
  }
  Count pieces = 0;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Item& item = instance.items[i];
    validate_sizes(item.size, dimensions, "item", i);
    require(item.demand >= 0, "item", i, "has a negative demand");
    require(item.demand <= max_total_demand - pieces, "item", i, "takes the demand past 10^15");
    pieces += item.demand;
  }
  for (std::size_t c = 0; c < instance.conflicts.size(); ++c) {
    const auto [first, second] = instance.conflicts[c];
    require(first < instance.items.size() && second < instance.items.size(), "conflict", c,
            "names an item that does not exist");
  }
}

}  // namespace binflow
