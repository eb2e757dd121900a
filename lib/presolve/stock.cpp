#include "lib/presolve/stock.hpp"

#include <algorithm>
#include <numeric>
#include <stdexcept>

#include "lib/model/load_prices.hpp"

namespace binflow {

struct Stock::LoadSteps {
  LoadPrices prices{};
  bool needs_empty_step = false;  ///< Whether a bin in use may have no load in the first resource.
};

Stock::Stock(const Model& model, bool merges)
    : pieces_(model.pieces()), constant_(model.objective.constant) {
  LoadSteps steps;
  const LoadCost* const by_load = model.objective.find<LoadCost>();
  const UseCost* const by_use = model.objective.find<UseCost>();
  bool has_weightless = false;
  Size total_size = 0;
  for (int item = 0; item < model.items(); ++item) {
    if (model.demand[item] == 0) continue;
    has_weightless = has_weightless || model.is_weightless(item);
    if (by_load == nullptr) continue;
    total_size += model.demand[item] * model.resources[0].size[item];
    steps.needs_empty_step = steps.needs_empty_step || model.resources[0].size[item] == 0;
  }
  if (by_load != nullptr) steps.prices = LoadPrices::of_loads(by_load->price, total_size);
  constant_ += steps.prices.offset;

  class_of_type = merges ? classify_bin_types(model) : positions_below(model.types());
  members_ = types_by_class(model, class_of_type);
  for (const std::vector<PackedItem>& members : members_) add_class(model, members, steps);

  // The first term of each kind is priced, if it can be. Any other counts at its least value.
  const LastBin* const last = stock.size() == 1 ? model.objective.find<LastBin>() : nullptr;
  if (last != nullptr) last_bin_ = last->value;
  for (const Term& term : model.objective.terms) {
    const void* const which =
        std::visit([](const auto& kind) -> const void* { return &kind; }, term);
    if (which == by_use || which == by_load || which == last) continue;
    constant_ += least_value(model, term);
    is_exact = false;
  }
  ignores_weightless = has_weightless && by_use != nullptr && by_use->needs_load;
  is_exact = is_exact && !ignores_weightless;

  if (stock.size() == 1) {
    cost_unit = std::exchange(stock[0].cost, 1);
    least_cost_ = pieces_ > 0 && !ignores_weightless ? 1 : 0;
    most_cost_ = stock[0].quantity.value_or(max_total_demand);
    if (merges && most_cost_ > 0) stock[0].quantity.reset();
    return;
  }
  Count divisor = 0;
  for (const StockType& type : stock) divisor = std::gcd(divisor, type.cost);
  cost_unit = std::max<Count>(divisor, 1);
  for (StockType& type : stock) {
    if (Wide{type.cost} * pieces_ > max_total_demand) {
      throw std::invalid_argument(
          "a bin of the dearest stock for each piece would cost more than 10^15");
    }
    type.cost /= cost_unit;
  }
}

void Stock::add_class(const Model& model, const std::vector<PackedItem>& members,
                      const LoadSteps& steps) {
  const auto type = static_cast<int>(members[0].item);
  StockType whole{{}, 0, model.supply[type]};
  for (const Resource& resource : model.resources)
    whole.capacity.push_back(resource.capacity[type]);
  Count supply = 0;
  for (const PackedItem& member : members)
    supply = std::min(supply + member.count, max_total_demand);
  if (members.size() > 1) whole.quantity = supply;
  if (const auto* const use = model.objective.find<UseCost>()) whole.cost = use->price[type];
  const std::vector<PriceStep>& table = steps.prices.tables[steps.prices.table_of(type)];
  constant_ += Wide{supply} * steps.prices.unit * table[0].cost;

  // The steps go from the highest down, and each is kept if it is cheaper than those above it.
  const std::size_t first = stock.size();
  const PriceStep* step =
      steps.prices.step_of(type, whole.capacity.empty() ? 0 : whole.capacity[0]);
  for (std::ptrdiff_t s = step - table.data(); s >= 0; --s) {
    StockType part = whole;
    part.cost += steps.prices.unit * (table[s].cost - table[0].cost);
    if (stock.size() > first) {
      if (s == 0 && !steps.needs_empty_step) break;
      is_exact = is_exact && part.cost <= stock.back().cost;
      if (part.cost >= stock.back().cost) continue;
      part.capacity[0] = table[s].high;
      shares_supply = shares_supply || supply < pieces_;
    }
    stock.push_back(std::move(part));
    class_of_stock.push_back(class_of_type[type]);
  }
  // The searches take no negative cost, so they assume that every bin earns what one can.
  if (const Count earned = -stock.back().cost; earned > 0) {
    constant_ -= Wide{earned} * std::min(supply, pieces_);
    for (std::size_t k = first; k < stock.size(); ++k) stock[k].cost += earned;
    is_exact = false;
  }
}

Count Stock::objective_of(Count cost) const {
  cost = std::max(cost, least_cost_);
  if (cost > most_cost_) return infinite_cost;
  const Wide objective =
      constant_ + Wide{cost_unit} * cost + (last_bin_.empty() ? 0 : last_bin_[cost]);
  return static_cast<Count>(std::min<Wide>(objective, infinite_cost));
}

Count Stock::cost_within(Count objective, Count most) const {
  const auto is_above = [&](Count cost) { return objective_of(cost) > objective; };
  return first_where<Count>(1, most + 1, is_above) - 1;
}

std::optional<Packing> Stock::with_bin_types(Packing packing) const {
  return with_types(std::move(packing), members_, class_of_stock);
}

}  // namespace binflow
