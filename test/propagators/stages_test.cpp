// The filtering stages, each on plain data.

#include "propagators/lp/reducer.hpp"
#include "propagators/lp/throttle.hpp"
#include "propagators/shaw/bin_bound.hpp"
#include "propagators/shaw/loads.hpp"
#include "propagators/shaw/no_sum.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

/// With the sizes in decreasing order, positions are ids.
PackingState make_state(const std::vector<int>& sizes,
                        const std::vector<std::pair<int, int>>& loads) {
  PackingState state(sizes, length(loads));
  for (int bin = 0; bin < length(loads); ++bin) {
    state.raise_min(bin, loads[bin].first);
    state.lower_max(bin, loads[bin].second);
  }
  return state;
}

PackingState after_no_sum(PackingState state) {
  apply_load_rules(state);
  Budget budget;
  NoSumFilter().apply(state, budget);
  return state;
}

}  // namespace

TEST_CASE("The load rules eliminate, commit and keep loads coherent", "[stages]") {
  PackingState state = make_state({9, 4, 3}, {{0, 8}, {0, 20}, {0, 20}});
  apply_load_rules(state);
  CHECK_FALSE(state.may_enter(0, 0));
  CHECK(state.bins()[0].max == 7);

  state.raise_min(1, 8);
  PackingState without_commitment = state;
  maintain_loads(without_commitment);
  CHECK(without_commitment.open_items() == 3);
  apply_load_rules(state);
  CHECK(state.bins()[1].packed == 9);

  PackingState coherent = make_state({3, 3, 3, 3}, {{0, 7}, {0, 8}});
  apply_load_rules(coherent);
  CHECK((coherent.bins()[0].min == 4 && coherent.bins()[1].min == 5));
}

TEST_CASE("NoSum tightens loads, bars items and commits them", "[stages]") {
  const PackingState loads = after_no_sum(make_state({10, 10, 10, 1}, {{2, 19}, {0, 31}, {0, 31}}));
  CHECK((loads.bins()[0].min == 10 && loads.bins()[0].max == 11));

  const PackingState barred = after_no_sum(make_state({7, 5, 5}, {{10, 10}, {0, 17}, {0, 17}}));
  CHECK_FALSE(barred.may_enter(0, 0));

  const PackingState needed = after_no_sum(make_state({8, 8, 8, 1}, {{9, 9}, {0, 25}, {0, 25}}));
  CHECK(needed.bins()[0].packed == 1);

  CHECK(after_no_sum(make_state({10, 10, 10, 1}, {{12, 19}, {0, 31}, {0, 31}})).failed());
}

TEST_CASE("The bin bound sees partly filled bins", "[stages]") {
  BinBound bound;
  PackingState state = make_state({6, 6, 6}, {{0, 10}, {0, 10}, {0, 10}});
  CHECK_FALSE(bound.refutes(state));
  CHECK(bound.bins_used(state) == 3);
  state.lower_max(0, 5);
  CHECK(bound.refutes(state));
}

TEST_CASE("Compaction keeps the open part of a state", "[stages]") {
  PackingState state = make_state({5, 4, 3, 2}, {{0, 5}, {0, 9}, {0, 9}, {0, 2}});
  state.place(0, 0);
  state.place(1, 1);
  maintain_loads(state);
  state.log() = {};
  state.compact();
  REQUIRE((state.items().size() == 2 && state.bins().size() == 3));
  CHECK((state.items()[0].id == 2 && state.bins()[0].id == 1 && state.bins()[0].packed == 4));
  CHECK((!state.may_enter(0, 2) && state.may_enter(1, 2)));
}

TEST_CASE("The reduced problem has classes, and a small table for any capacity", "[stages]") {
  constexpr int billion = 1'000'000'000;
  const int odd = GENERATE(0, 1);
  PackingState state = make_state({billion / 2 + odd, billion / 4, billion / 4},
                                  {{0, billion}, {0, billion / 2 + odd}, {0, billion}});
  const Catalogue catalogue(state, {}, 3);
  const Settings plain;
  Reducer reducer(catalogue, plain);
  REQUIRE(reducer.reduce(state, {}, 0));
  const Problem& problem = reducer.problem();
  REQUIRE((problem.groups.size() == 2 && problem.classes.size() == 2));
  CHECK((problem.groups[1].demand == 2 && problem.classes[1].bins == 2));
  CHECK(problem.max_room() <= (odd == 0 ? 4 : 1 << 17));
}

TEST_CASE("The throttle pays the LP for the search that it saves", "[stages]") {
  // Every other visit refutes a node, below which the search would take `subtree` more nodes.
  const auto visits = [](bool refutes, int subtree) {
    Throttle throttle(1'000'000);
    int count = 0;
    for (int node = 0, left_below = 0; node < 100'000; ++node) {
      if (throttle.is_on_trial() && left_below-- == 0) throttle.end_trial();
      throttle.earn(1'000);
      if (!throttle.admits()) continue;
      const bool fails = ++count % 2 == 0 && refutes;
      if (fails && throttle.spares_node()) left_below = subtree;
      throttle.settle(100'000, fails ? Throttle::Yield::failure : Throttle::Yield::nothing);
    }
    return count;
  };
  CHECK(visits(false, 0) >= 10);
  CHECK(visits(false, 0) <= 200);
  CHECK(visits(true, 2) <= 400);
  CHECK(visits(true, 2000) >= 50'000);
}

}  // namespace binflow::test
