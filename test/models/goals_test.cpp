// Goals, costs by item, values and rules in any combination, against brute force.

#include <binflow/solve.hpp>
#include <binflow/write.hpp>

#include <algorithm>

#include "test/support/extended_instance.hpp"

namespace binflow::test {
namespace {

Packing one_by_one(const Packing& packing) {
  Packing bins;
  for (const PackedBin& entry : packing) {
    PackedBin bin{1, {}, entry.stock};
    for (const auto& [item, count] : entry.items) bin.items.insert(bin.items.end(), count, {item});
    bins.insert(bins.end(), entry.count, bin);
  }
  return bins;
}

/// Checks all that a solution claims, whether or not it is finished.
void check_claims(const Instance& instance, const Solution& solution,
                  const std::optional<Standing>& best) {
  const Count sign = is_maximised(instance.goal) ? -1 : 1;
  if (solution.status == Status::infeasible) REQUIRE(!best);
  if (!best) REQUIRE(!has_packing(solution));
  if (!best) return;
  REQUIRE(solution.upper_bound.has_value() == (sign < 0));
  REQUIRE(sign * solution.upper_bound.value_or(solution.lower_bound) <= std::get<2>(*best));
  if (instance.goal == Goal::spread) REQUIRE(solution.lower_bound >= 0);
  if (!has_packing(solution)) return;
  const Packing bins = one_by_one(solution.packing);
  const Judge judge(instance, bins);
  REQUIRE(judge.is_valid());
  REQUIRE(std::get<2>(judge.standing()) == sign * solution.objective);
  if (solution.status == Status::optimal) REQUIRE(judge.standing() == best);
}

}  // namespace

TEST_CASE("Every goal and rule of an instance agrees with brute force", "[goals]") {
  std::stop_source stop;
  stop.request_stop();
  for (int seed = 0; seed < seeds(1500); ++seed) {
    CAPTURE(seed);
    const Instance instance = RandomGoals(seed).instance;
    const std::optional<Standing> best = EveryPlacement(instance).best;
    std::vector<Count> bounds;
    const auto note_bound = [&](const Progress& now) {
      bounds.push_back(now.upper_bound ? -*now.upper_bound : now.lower_bound);
    };
    const Solution solution = solve(instance, {.on_progress = note_bound});
    CAPTURE(answer_as_table(instance, solution), answer_as_csv(instance, solution), solution.note);
    check_claims(instance, solution, best);
    check_claims(instance, solve(instance, {.cancel = stop.get_token()}), best);
    if (best && !instance.partial && !bounds.empty())
      REQUIRE(std::ranges::max(bounds) <= std::get<2>(*best));
    // With numbers this large, the tie-break of a partial packing may pass its range.
    const bool has_huge_tie = solution.note.ends_with("not proved at least cost") &&
                              instance.stock[0].capacity[0] > 1'000'000'000;
    if (!has_huge_tie) REQUIRE(solution.status == (best ? Status::optimal : Status::infeasible));
    if (instance.stock[0].capacity.size() == 1 && best)
      REQUIRE(answer_as_svg(instance, solution).ends_with("</svg>\n"));
  }
}

TEST_CASE("A table of an instance must fit its items and stock", "[goals]") {
  using Change = void (*)(Instance&);
  const std::vector<std::pair<Change, std::string>> cases{
      {[](Instance& bad) { bad.values = {1}; }, "an entry for each"},
      {[](Instance& bad) {
         bad.item_costs = {{1, 2}, {}};
       },
       "item 0 needs one cost for each"},
      {[](Instance& bad) {
         bad.item_sizes = {{}, {{1, 1}}};
       },
       "item 1 has the wrong number of"},
      {[](Instance& bad) {
         bad.item_sizes = {{{-1}}, {}};
       },
       "item 0 has a size outside"},
      {[](Instance& bad) {
         bad.values = {INT64_MIN, 0};
       },
       "item 0 takes the sum of the costs"},
      {[](Instance& bad) { bad.min_loads = {-1}; }, "stock type 0 has a size outside"},
      {[](Instance& bad) {
         bad.barred = {{0, 1}};
       },
       "does not exist"},
      {[](Instance& bad) {
         bad.together = {{0, 2}};
       },
       "does not exist"},
      {[](Instance& bad) {
         bad.before = {{2, 0}};
       },
       "does not exist"},
      {[](Instance& bad) { bad.goal = static_cast<Goal>(5); }, "goal"}};
  for (const auto& [change, cause] : cases) {
    Instance instance = make_instance(10, {4, 7});
    change(instance);
    CAPTURE(cause);
    try {
      static_cast<void>(solve(instance));
      FAIL("it was solved");
    } catch (const std::invalid_argument& error) {
      CHECK(std::string(error.what()).find(cause) != std::string::npos);
    }
  }
}

}  // namespace binflow::test
