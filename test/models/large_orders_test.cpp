// Large numbers and large orders: the right answers, and stopping when asked.

#include <binflow/cbc.hpp>

#include "lib/solve/steps.hpp"
#include "lib/solver/branch_and_price/node_solver.hpp"
#include "test/support/catch.hpp"
#include "test/support/random.hpp"

namespace binflow::test {
namespace {

void require_optimum(const Instance& instance, Count optimum) {
  const Solution solution = solve(instance, {.method = GENERATE(Method::automatic, Method::bp)});
  CHECK(solution.status == Status::optimal);
  CHECK(solution.objective == optimum);
}

enum class Kind { many_sizes, stock_types, item_limit, dimensions, conflicts };

Instance large_order(Kind kind) {
  Random random(1);
  const int dimensions = kind == Kind::dimensions ? 10 : 1;
  Instance instance{
      .stock = {{std::vector<Size>(dimensions, kind == Kind::item_limit ? 300'000 : 60'000)}}};
  if (kind == Kind::stock_types) instance.stock = {{{600'000}, 7}, {{1'200'000}, 13}};
  if (kind == Kind::item_limit) instance.max_items = 19;
  for (std::size_t row = 0; row < (kind == Kind::conflicts ? 600 : 5000); ++row) {
    Item item{std::vector<Size>(dimensions), random.between(1, 200)};
    for (Size& size : item.size)
      size = random.between(kind == Kind::many_sizes ? 12'000 : 1000, 30'000);
    instance.items.push_back(item);
    for (std::size_t other = 0; other < row && kind == Kind::conflicts; ++other) {
      if (random.one_in(2)) instance.conflicts.emplace_back(other, row);
    }
  }
  return instance;
}

}  // namespace

TEST_CASE("Very many tiny pieces are not proved to need too many bins", "[huge]") {
  Instance instance{.items = {{{510}, 6}, {{270}, 6}, {{260}, 6}, {{230}, 12}},
                    .stock = {{{1000}}}};
  while (instance.items.size() < 19'004) {
    for (std::size_t large = 0; large < 4; ++large)
      instance.conflicts.emplace_back(large, instance.items.size());
    instance.items.push_back({{1}, 1000});
  }
  require_optimum(instance, 19'009);
}

TEST_CASE("Large demands with several stock types are proved", "[large-orders]") {
  require_optimum({.items = {{{2000}, 9269}, {{2250}, 84'156}, {{800}, 6583}},
                   .stock = {{{2400}, 2400}, {{4200}, 4200}, {{4800}, 4800}}},
                  225'779'400);
}

TEST_CASE("Large demands of size 0 with several stock types are proved", "[large-orders]") {
  require_optimum(
      {.items = {{{1}, 10'001}, {{0}, 10'001}}, .stock = {{{4}, 10}, {{2}, 3}, {{4}, 6}}}, 15'003);
}

TEST_CASE("Free stock beside dear stock is proved", "[large-orders]") {
  require_optimum({.items = {{{0}}, {{4}, 2}, {{1}}},
                   .stock = {{{5}, 239'241'269}, {{2}, 100'000'000}, {{3}, 0}}},
                  478'482'538);
}

TEST_CASE("Large costs are proved", "[large-orders]") {
  require_optimum(
      {.items = {{{1}, 3}, {{0}, 4}}, .stock = {{{5}, 125'000'000}, {{3}, 117'116'781}}, .kerf = 1},
      242'116'781);
}

TEST_CASE("Every method stops when told, with a packing and a bound", "[huge]") {
  const Kind kind = GENERATE(Kind::many_sizes, Kind::stock_types, Kind::item_limit,
                             Kind::dimensions, Kind::conflicts);
  const Instance instance = large_order(kind);
  for (const Method method : {Method::automatic, Method::bp}) {
    for (const int granted : {0, 60}) {
      CAPTURE(kind, method, granted);
      int calls = 0;
      const Solution solution =
          solve_until(instance, {.method = method}, [&] { return ++calls > granted; });
      CHECK((granted > 0 ? has_packing(solution) : solution.status == Status::feasible));
      CHECK(solution.lower_bound > 0);
      CHECK(calls - granted < 300);
    }
  }
}

TEST_CASE("Column generation asks the budget at short intervals", "[large-orders]") {
  const Kind kind = GENERATE(Kind::stock_types, Kind::item_limit, Kind::conflicts);
  CAPTURE(kind);
  const Presolved presolved(large_order(kind));
  std::int64_t last = 0;
  std::int64_t longest = 0;
  const std::int64_t enough = std::int64_t{seeds(100)} * 5'000'000;
  Incumbent best(presolved, [&](std::int64_t) { return last > enough; });
  NodeSolver lp(ItemTypes{presolved}, best);
  lp.share_time_with(
      [&](std::int64_t work) { longest = std::max(longest, work - std::exchange(last, work)); });
  CHECK(lp.solve(Subproblem(presolved), presolved.max_cost(), {}).outcome ==
        NodeLp::Outcome::stopped);
  CHECK(longest < 10 * Budget::stride);
  CHECK(lp.work() < enough + 10 * Budget::stride);
}

}  // namespace binflow::test
