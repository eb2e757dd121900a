// Makes classic instances, and checks that any instance is valid.

#include <binflow/instance.hpp>

#include <array>

#include "lib/model/flaw.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

void require(bool holds, const char* key, const char* cause) {
  if (!holds) throw Flaw({key}, cause);
}

/// An entry of one of the instance's lists, which a message calls by a noun and its position.
struct ListEntry {
  const char* key;
  const char* noun;
  std::size_t position;

  void require(bool holds, const char* member, const char* cause) const {
    if (!holds)
      throw Flaw({key, position, member}, noun + (" " + std::to_string(position)) + " " + cause);
  }

  void require_sizes(const std::vector<Size>& sizes, std::size_t dimensions,
                     const char* member) const {
    require(sizes.size() == dimensions, member, "has the wrong number of dimensions");
    for (const Size size : sizes)
      require(size >= 0 && size <= max_size, member, "has a size outside 0..10^15");
  }
};

ListEntry item_entry(std::size_t item) {
  return {"items", "item", item};
}

ListEntry stock_entry(std::size_t type) {
  return {"stock", "stock type", type};
}

std::size_t dimensions_of(const Instance& instance) {
  return instance.stock.front().capacity.size();
}

void validate_tables(const Instance& instance) {
  const auto covers = [](const auto& table, const auto& list) {
    return table.empty() || table.size() == list.size();
  };
  require(covers(instance.item_costs, instance.items) && covers(instance.values, instance.items) &&
              covers(instance.item_sizes, instance.items) &&
              covers(instance.colours, instance.items) &&
              covers(instance.min_loads, instance.stock),
          "", "a table by item or by stock type must be empty, or have an entry for each");
  for (std::size_t i = 0; i < instance.item_costs.size(); ++i) {
    item_entry(i).require(covers(instance.item_costs[i], instance.stock), "costs",
                          "needs one cost for each stock type");
  }
  for (std::size_t i = 0; i < instance.item_sizes.size(); ++i) {
    item_entry(i).require(covers(instance.item_sizes[i], instance.stock), "sizes",
                          "needs one size for each stock type");
    for (const std::vector<Size>& size : instance.item_sizes[i])
      item_entry(i).require_sizes(size, dimensions_of(instance), "sizes");
  }
  for (std::size_t k = 0; k < instance.min_loads.size(); ++k) {
    stock_entry(k).require_sizes({instance.min_loads[k]}, 1, "min_load");
    stock_entry(k).require(dimensions_of(instance) > 0, "min_load", "needs sizes to have a load");
  }
}

void validate_stock(const Instance& instance) {
  Wide bins = 0;
  for (std::size_t k = 0; k < instance.stock.size(); ++k) {
    const StockType& type = instance.stock[k];
    const ListEntry entry = stock_entry(k);
    entry.require_sizes(type.capacity, dimensions_of(instance), "capacity");
    entry.require(instance.kerf <= 0 || type.capacity.size() != 1 ||
                      type.capacity[0] <= max_size - instance.kerf ||
                      (type.capacity[0] == max_size && instance.goal != Goal::cost),
                  "capacity", "is above 10^15 with the kerf");
    entry.require(type.cost >= 0, "cost", "has a negative cost");
    entry.require(type.quantity.value_or(0) >= 0, "quantity", "has a negative quantity");
    entry.require(type.quantity || !balances_loads(instance.goal), "",
                  "has no quantity, and a goal on loads needs a limited number of bins");
    entry.require(instance.goal != Goal::most_bins ||
                      (!instance.min_loads.empty() && instance.min_loads[k] > 0),
                  "min_load", "needs a minimum load above 0, as the goal is the most bins");
    bins += type.quantity.value_or(0);
  }
  require(!balances_loads(instance.goal) || (bins >= 1 && bins <= max_total_demand), "stock",
          "a goal on loads needs a number of bins in 1..10^15");
}

void validate_items(const Instance& instance) {
  Count pieces = 0;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    const Item& item = instance.items[i];
    const ListEntry entry = item_entry(i);
    entry.require_sizes(item.size, dimensions_of(instance), "size");
    entry.require(item.demand >= 0, "quantity", "has a negative demand");
    entry.require(item.demand <= max_total_demand - pieces, "quantity",
                  "takes the demand past 10^15");
    pieces += item.demand;
  }
}

void validate_rules(const Instance& instance) {
  const auto require_items = [&](const ListEntry& rule, const auto& items, bool are_single) {
    for (const std::size_t item : items) {
      rule.require(item < instance.items.size(), "", "names an item that does not exist");
      rule.require(!are_single || instance.items[item].demand == 1, "",
                   "names an item whose quantity is not 1");
    }
  };
  for (std::size_t c = 0; const auto& [first, second] : instance.conflicts)
    require_items({"conflicts", "conflict", c++}, std::array{first, second}, false);
  for (std::size_t c = 0; const auto& [first, second] : instance.before)
    require_items({"before", "'before' pair", c++}, std::array{first, second}, true);
  for (std::size_t c = 0; const std::vector<std::size_t>& group : instance.together)
    require_items({"together", "'together' list", c++}, group, true);
  for (const auto& [item, type] : instance.barred) {
    require(item < instance.items.size() && type < instance.stock.size(), "",
            "a barred pair names an item or a stock type that does not exist");
  }
  require(!instance.max_items || (*instance.max_items >= 1 && *instance.max_items <= max_size),
          "max_items", "the most items in a bin must be in 1..10^15");
  require(instance.max_colours.value_or(1) >= 1, "max_colours", "max_colours must be 1 or more");
  require(!instance.max_colours || !instance.colours.empty(), "max_colours",
          "max_colours is given, but no item has a colour");
  for (std::size_t i = 0; i < instance.colours.size(); ++i) {
    item_entry(i).require(instance.max_colours || instance.colours[i].empty(), "colour",
                          "has a colour, but max_colours is not given");
  }
}

/// Refuses the members that have no meaning beside each other.
void validate_combination(const Instance& instance) {
  const bool is_cost = instance.goal == Goal::cost;
  const char* const unpriced = instance.partial
                                   ? "has costs or a value, unlike in a partial packing"
                                   : "has costs or a value, but the goal is not the cost";
  require(is_cost || !instance.partial, "goal", "a partial packing goes with no other goal");
  for (std::size_t i = 0; i < instance.items.size() && (!is_cost || instance.partial); ++i) {
    item_entry(i).require(instance.item_costs.empty() || instance.item_costs[i].empty(), "costs",
                          unpriced);
    item_entry(i).require(instance.values.empty() || !instance.values[i], "value", unpriced);
    item_entry(i).require(!is_cost || instance.item_sizes.empty() || instance.item_sizes[i].empty(),
                          "sizes", "has sizes by stock type, unlike in a partial packing");
  }
  require(!prices_items(instance) || (is_cost && !instance.partial), "",
          "costs and values of items go with no other goal, and with no partial packing");
  require(!instance.keeps_leftover || !is_extended(instance), "",
          "the longest leftover is sought only with the plain goal and rules of a cut list");
  require(instance.materials.empty() || (instance.together.empty() && instance.before.empty()), "",
          "materials go with no items that are together or before each other");
  require(is_cost || dimensions_of(instance) > 0, "goal", "this goal needs items with sizes");
  require(!balances_loads(instance.goal) ||
              (instance.kerf == 0 && instance.trim == 0 && instance.materials.empty()),
          "kerf", "a goal on loads goes with no kerf, trim or materials");
}

/// A bin of any capacity must be able to hold all pieces.
void validate_total_size(const Instance& instance) {
  for (std::size_t k = 0; k < instance.stock.size(); ++k) {
    for (std::size_t d = 0; d < dimensions_of(instance); ++d) {
      if (instance.stock[k].capacity[d] < max_size) continue;
      Wide total = 2 * instance.trim;
      for (std::size_t i = 0; i < instance.items.size(); ++i) {
        total += Wide{size_in(instance, i, k)[d] + instance.kerf} * instance.items[i].demand;
        item_entry(i).require(total <= max_size, "",
                              "takes the sum of the sizes past 10^15, so the bins need a capacity");
      }
    }
  }
}

/// Bounds the absolute costs of any packing. No more bins are in use than there are pieces.
void validate_total_cost(const Instance& instance) {
  const auto magnitude = [](Wide cost) { return cost < 0 ? -cost : cost; };
  Wide total = 0;
  Count pieces = 0;
  for (std::size_t i = 0; i < instance.items.size(); ++i) {
    Wide dearest = instance.values.empty() ? 0 : magnitude(instance.values[i].value_or(0));
    for (std::size_t k = 0; k < instance.stock.size() && !instance.item_costs.empty(); ++k)
      dearest = std::max(dearest, magnitude(cost_in(instance, i, k)));
    total += dearest * instance.items[i].demand;
    pieces += instance.items[i].demand;
    item_entry(i).require(dearest <= max_size && total <= max_size, "",
                          "takes the sum of the costs and values past 10^15");
  }
  const auto cost_of = [&](std::size_t k) { return instance.stock[k].cost; };
  for (const std::size_t k : ranked_by(instance.stock.size(), cost_of)) {
    const Count bins = std::min(pieces, instance.stock[k].quantity.value_or(pieces));
    pieces -= bins;
    total += Wide{bins} * cost_of(k);
    stock_entry(k).require(cost_of(k) <= max_size && total <= max_size, "cost",
                           "can take the cost of a packing past 10^15");
  }
}

void validate_materials(const Instance& instance) {
  std::vector<bool> has_material(instance.items.size());
  std::vector<std::size_t> last_served(instance.stock.size(), instance.materials.size());
  for (std::size_t m = 0; m < instance.materials.size(); ++m) {
    const ListEntry material{"", "material", m};
    for (const std::size_t item : instance.materials[m].items) {
      material.require(item < has_material.size(), "", "names an item that does not exist");
      item_entry(item).require(!has_material[item], "", "has two materials");
      has_material[item] = true;
    }
    for (const std::size_t k : instance.materials[m].stock) {
      material.require(k < last_served.size(), "", "names a stock type that does not exist");
      material.require(last_served[k] != m, "", "names a stock type twice");
      stock_entry(k).require(last_served[k] == instance.materials.size() ||
                                 instance.stock[k].quantity.value_or(0) == 0,
                             "", "is limited, and serves two materials");
      last_served[k] = m;
    }
  }
  for (std::size_t i = 0; i < has_material.size() && !instance.materials.empty(); ++i)
    item_entry(i).require(has_material[i], "", "has no material");
}

}  // namespace

Instance make_instance(Size capacity, const std::vector<Size>& sizes) {
  Instance instance;
  instance.stock.push_back({.capacity = {capacity}});
  for (const Size size : sizes) instance.items.push_back({.size = {size}});
  return instance;
}

void validate(const Instance& instance) {
  require(!instance.stock.empty(), "stock", "the instance has no stock type");
  require(instance.goal >= Goal::cost && instance.goal <= Goal::most_bins, "goal",
          "there is no such goal");
  const bool is_linear = dimensions_of(instance) == 1;
  require(instance.kerf == 0 || (instance.kerf > 0 && instance.kerf <= max_size && is_linear),
          "kerf", "a kerf must be in 0..10^15, and needs sizes in one dimension");
  require(instance.trim >= 0 && instance.trim <= max_size, "", "a trim must be in 0..10^15");
  require(is_linear || (instance.trim == 0 && !instance.partial && !instance.keeps_leftover), "",
          "a trim, a partial packing and a leftover need sizes in one dimension");
  for (const int places : {instance.size_places, instance.cost_places})
    require(places >= 0 && places <= 15, "", "decimal places must be in 0..15");
  validate_tables(instance);
  validate_stock(instance);
  validate_items(instance);
  validate_rules(instance);
  validate_materials(instance);
  validate_combination(instance);
  if (instance.goal != Goal::cost) validate_total_size(instance);
  if (is_extended(instance) && minimises_cost(instance)) validate_total_cost(instance);
}

}  // namespace binflow
