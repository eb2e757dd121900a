// Materials, a trim, a short stock and the longest leftover, against brute force.

#include <binflow/solve.hpp>
#include <binflow/verify.hpp>

#include <algorithm>
#include <tuple>

#include "test/support/catch.hpp"
#include "test/support/random.hpp"

namespace binflow::test {
namespace {

/// Better is less: the pieces that fit and are left out if all of them can be packed, then the
/// length left out, the cost, and the longest room negated.
using Merit = std::tuple<bool, Size, Count, Size>;

/// Puts each piece of one material into each open bar, into each kind of new bar, and nowhere.
class EveryPlan {
 public:
  EveryPlan(const Instance& order, const Material& material) : order_(order), material_(material) {
    for (const std::size_t item : material.items)
      pieces_.insert(pieces_.end(), order.items[item].demand, item);
    place(0);
  }

  [[nodiscard]] Merit merit_of(const Packing& packing) const {
    std::vector<Count> left(order_.items.size());
    for (const std::size_t item : pieces_) ++left[item];
    auto [lacks, length, cost, room] = Merit{false, 0, 0, 0};
    for (const PackedBin& bin : packing) {
      if (std::find(pieces_.begin(), pieces_.end(), bin.items.at(0).item) == pieces_.end())
        continue;
      for (const auto& [item, count] : bin.items) left[item] -= count * bin.count;
      cost += bin.count * (order_.stock.size() == 1 ? 1 : order_.stock[bin.stock].cost);
      room = std::max(room, room_in(bin));
    }
    for (const std::size_t item : material_.items) {
      const auto holds = [&](std::size_t k) {
        return order_.stock[k].quantity != 0 && room_in({1, {{item}}, k}) >= 0;
      };
      lacks = lacks || (left[item] > 0 &&
                        std::any_of(material_.stock.begin(), material_.stock.end(), holds));
      length += left[item] * order_.items[item].size[0];
    }
    return {lacks, length, cost, order_.keeps_leftover ? -room : 0};
  }

  std::optional<Merit> best;

 private:
  [[nodiscard]] Size room_in(const PackedBin& bin) const {
    Size room = order_.stock[bin.stock].capacity[0] - 2 * order_.trim + order_.kerf;
    for (const auto& [item, count] : bin.items)
      room -= count * (order_.items[item].size[0] + order_.kerf);
    return room;
  }

  void try_bar(std::size_t b, std::size_t next) {
    bars_[b].items.push_back({pieces_[next]});
    if (room_in(bars_[b]) >= 0 && std::ssize(bars_[b].items) <= order_.max_items.value_or(99))
      place(next + 1);
    bars_[b].items.pop_back();
  }

  void place(std::size_t next) {
    if (next == pieces_.size()) {
      best = std::min(merit_of(bars_), best.value_or(Merit{true, max_size * 99, 0, 0}));
      return;
    }
    if (order_.partial) place(next + 1);
    for (std::size_t b = 0; b < bars_.size(); ++b) try_bar(b, next);
    for (const std::size_t k : material_.stock) {
      const auto used = std::count_if(bars_.begin(), bars_.end(),
                                      [&](const PackedBin& bar) { return bar.stock == k; });
      if (used == order_.stock[k].quantity) continue;
      bars_.push_back({1, {}, k});
      try_bar(bars_.size() - 1, next);
      bars_.pop_back();
    }
  }

  const Instance& order_;
  const Material& material_;
  std::vector<std::size_t> pieces_;
  Packing bars_;
};

Instance random_order(Random& random) {
  const Size scale = random.one_in(3) ? 10 + random.of_any_magnitude(10'000'000'000'000)
                                      : random.pick<Size>({10, 60, 6000});
  Instance order{.kerf = random.one_in(2) ? random.between<Size>(0, scale / 10) : 0,
                 .materials = std::vector<Material>(random.one_in(3) ? 2 : 1),
                 .trim = random.one_in(2) ? random.between<Size>(0, scale / 8) : 0,
                 .partial = random.one_in(2),
                 .keeps_leftover = random.one_in(2)};
  if (random.one_in(6)) order.max_items = random.between(1, 3);
  // The cost is a tie-break of a partial packing, which multiplies the two ranges.
  const Count dearest = order.partial ? std::min<Count>(50, 1'000'000'000'000 / scale + 1)
                                      : random.of_any_magnitude(10'000'000'000'000);
  for (int k = random.between(1, 3); k > 0; --k) {
    StockType type{{random.between(scale / 5, scale)}, random.between<Count>(0, dearest)};
    if (!random.one_in(order.partial ? 5 : 2)) type.quantity = random.between(0, 3);
    const int owner = random.below(order.materials.size());
    for (int m = 0; m < std::ssize(order.materials); ++m) {
      if (m == owner || (!type.quantity && !random.one_in(3)))
        order.materials[m].stock.push_back(order.stock.size());
    }
    order.stock.push_back(type);
  }
  for (Count pieces = random.between(1, 7); pieces > 0; pieces -= order.items.back().demand) {
    order.materials[random.below(order.materials.size())].items.push_back(order.items.size());
    order.items.push_back({{random.between<Size>(0, scale / random.between(2, 3))},
                           random.between<Count>(0, std::min<Count>(pieces, 3))});
  }
  return order;
}

}  // namespace

TEST_CASE("What a workshop asks for agrees with brute force", "[workshop]") {
  for (int seed = 0; seed < seeds(2000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance order = random_order(random);
    const std::vector<Material> materials = order.materials;
    if (materials.size() == 1) order.materials.clear();
    const Solution solution =
        solve(order, {.method = random.one_in(4) ? Method::bp : Method::automatic});
    bool is_feasible = true;
    for (const Material& material : materials) {
      const EveryPlan plans(order, material);
      is_feasible = is_feasible && plans.best;
      if (solution.status != Status::optimal) continue;
      REQUIRE(plans.best.has_value());
      auto [lacks, length, cost, room] = plans.merit_of(solution.packing);
      REQUIRE(Merit{lacks, length, cost, room} == plans.best);
    }
    CAPTURE(solution.note);
    REQUIRE(solution.status == (is_feasible ? Status::optimal : Status::infeasible));
    if (!is_feasible) continue;
    REQUIRE(!find_fault(order, solution.packing));
    REQUIRE(solution.lower_bound == objective_of(order, solution.packing));
    if (solution.prices.empty() || order.stock[0].quantity || order.max_items) continue;
    REQUIRE(verify_bound(order, solution.prices, solution.lower_bound) == Proof::holds);
    REQUIRE(verify_bound(order, solution.prices, solution.lower_bound + 1) == Proof::fails);
  }
}

TEST_CASE("An order that is called off claims nothing unproved", "[workshop]") {
  std::stop_source stop;
  stop.request_stop();
  for (int seed = 0; seed < seeds(500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance order = random_order(random);
    const Solution early = solve(order, {.cancel = stop.get_token()});
    for (const Material& material : order.materials) {
      const EveryPlan plans(order, material);
      if (early.status == Status::optimal) REQUIRE(plans.merit_of(early.packing) == plans.best);
    }
    if (early.status == Status::infeasible) REQUIRE(solve(order).status == Status::infeasible);
  }
}

TEST_CASE("The checker knows materials and the trim", "[workshop]") {
  Instance order = make_instance(10, {4, 4});
  order.stock.push_back(order.stock[0]);
  const Packing together{{1, {{0}, {1}}}};
  order.trim = 1;
  CHECK(!find_fault(order, together));
  order.kerf = 1;
  CHECK(find_fault(order, together) == "bin entry 0 is overfull");
  order.kerf = 0;
  order.materials = {{"oak", {0}, {0}}, {"ash", {1}, {1}}};
  CHECK(find_fault(order, together) == "bin entry 0 mixes materials");
  CHECK(find_fault(order, {{1, {{0}}}, {1, {{1}}}}) ==
        "bin entry 1 uses the stock of another material");
  order.materials[1].stock = {0};
  order.stock[0].quantity = 5;
  CHECK_THROWS_WITH(validate(order), "stock type 0 is limited, and serves two materials");
  order.materials.pop_back();
  CHECK_THROWS_WITH(validate(order), "item 1 has no material");
}

}  // namespace binflow::test
