// Inputs of the kinds on which packing constraints have gone wrong.

#include <numeric>
#include <stdexcept>

#include "test/propagators/model_spec.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

using Gecode::IntArgs;
using Gecode::IntSet;
using Gecode::IntVarArgs;
using Gecode::SS_FAILED;

/// The loads are the first variables, and the items' bins follow. Those default to every bin.
ModelSpec make_spec(const std::vector<int>& sizes, const std::vector<IntSet>& loads,
                    std::vector<IntSet> bins = {}) {
  ModelSpec spec{
      .domains = loads, .load = Values(loads.size()), .bin = Values(sizes.size()), .size = sizes};
  bins.resize(sizes.size(), IntSet(0, std::max<int>(1, static_cast<int>(loads.size())) - 1));
  spec.domains.insert(spec.domains.end(), bins.begin(), bins.end());
  std::iota(spec.load.begin(), spec.load.end(), 0);
  std::iota(spec.bin.begin(), spec.bin.end(), loads.size());
  return spec;
}

Solutions solutions_of(const ModelSpec& spec, const Options& options) {
  SpecModel model(spec);
  model.post(options);
  branch_best_fit(model, model.variables(spec.load), model.variables(spec.bin), spec.size_args());
  return all_solutions(model);
}

bool fails_at_root(const ModelSpec& spec, const Options& options = {}) {
  SpecModel model(spec);
  model.post(options);
  return model.status() == SS_FAILED;
}

std::vector<IntSet> bins_of(int count, int capacity) {
  return {static_cast<std::size_t>(count), IntSet(0, capacity)};
}

}  // namespace

TEST_CASE("Edge cases have the right solutions", "[cases]") {
  const Options options{GENERATE(Filter::shaw_lp, Filter::shaw, Filter::lp),
                        GENERATE(Relaxation::paths, Relaxation::arcflow, Relaxation::dpflow)};
  SECTION("sums past 32 bits") {
    const int size = GENERATE(1'000'000'000, int{Gecode::Int::Limits::max});
    const std::vector<IntSet> own{IntSet(0, 0), IntSet(1, 1), IntSet(2, 2)};
    CHECK(solutions_of(make_spec({size, size, size}, bins_of(3, size), own), options).size() == 1);
    CHECK(solutions_of(make_spec({size, size - 1, 2}, bins_of(3, size)), options).size() == 6);
  }
  SECTION("fixed before posting") {
    CHECK(fails_at_root(
        make_spec({2, 9}, {IntSet(0, 1), IntSet({0, 9, 11})}, {IntSet(0, 1), IntSet(0, 0)}),
        options));
  }
  SECTION("constant and repeated loads") {
    const ModelSpec spec{.domains = {IntSet(1, 1), IntSet(0, 0), IntSet(0, 2)},
                         .load = {0, 1, 1},
                         .bin = {2},
                         .size = {1}};
    CHECK(solutions_of(spec, options) == Solutions{{1, 0, 0}});
  }
  SECTION("one variable for two items") {
    const ModelSpec spec{.domains = {IntSet(0, 5), IntSet(0, 5), IntSet(0, 1)},
                         .load = {0, 1},
                         .bin = {2, 2},
                         .size = {2, 3}};
    CHECK(solutions_of(spec, options) == Solutions{{5, 0, 0}, {0, 5, 1}});
  }
  SECTION("nothing to pack") {
    CHECK(solutions_of(make_spec({}, bins_of(2, 5)), options) == Solutions{{0, 0}});
  }
  SECTION("no bins") {
    CHECK(fails_at_root(make_spec({1}, {}), options));
    CHECK(fails_at_root(make_spec({0}, {}), options));
  }
  SECTION("size 0") {
    const std::vector<IntSet> wide(3, IntSet(-5, 5));
    CHECK(solutions_of(make_spec({0, 0, 4}, bins_of(2, 4), wide), options).size() == 8);
  }
  SECTION("a bound that L1 misses") {
    CHECK(fails_at_root(make_spec({7, 7, 5, 5, 5}, bins_of(3, 11)), options));
  }
}

TEST_CASE("The LP reasons across bins", "[cases]") {
  const ModelSpec spec = make_spec({1, 2, 2}, {IntSet(0, 3), IntSet(0, 2)});
  SpecModel model(spec);
  model.post({});
  REQUIRE(model.status() != SS_FAILED);
  CHECK((model.x[2].assigned() && model.x[2].val() == 0));
}

TEST_CASE("A bound that L2 misses fails the root", "[cases]") {
  const ModelSpec spec = make_spec({32, 30, 24, 21, 19, 11, 10, 9, 8, 5, 3}, bins_of(5, 35));
  CHECK_FALSE(fails_at_root(spec, {.filter = Filter::gecode}));
  CHECK(fails_at_root(spec));
  const Relaxation kind = GENERATE(Relaxation::paths, Relaxation::arcflow, Relaxation::dpflow);
  CHECK(fails_at_root(spec, {Filter::lp, kind}));
}

TEST_CASE("The LP bounds the bins used and the cost at the root", "[cases]") {
  const Relaxation kind = GENERATE(Relaxation::paths, Relaxation::arcflow, Relaxation::dpflow);
  ModelSpec spec = make_spec({32, 30, 24, 21, 19, 11, 10, 9, 8, 5, 3}, bins_of(11, 35));
  spec.form = GENERATE(Form::used, Form::cost);
  spec.total = static_cast<int>(spec.domains.size());
  spec.domains.emplace_back(0, 1000);
  for (int load = 0; load <= 35; ++load) spec.price.push_back((35 - load) % 35);
  SpecModel model(spec);
  model.post({Filter::lp, kind});
  REQUIRE(model.status() != SS_FAILED);
  // Five bins would waste 3. The LP needs more than five.
  CHECK(model.x[spec.total].min() > (spec.form == Form::used ? 5 : 3));
}

TEST_CASE("Items that clash in any dimension get different bins", "[cases]") {
  const ModelSpec none;
  SpecModel model(none);
  const IntArgs size{6, 1, 5, 6, 1, 1, 5, 5};
  const IntVarArgs load(model, 6, 0, 20);
  const IntVarArgs bin(model, 4, 0, 2);
  const IntSet clique = binflow::binpacking(model, 2, load, bin, size, {10, 10}, Gecode::IPL_DEF);
  CHECK(clique == IntSet({0, 1, 3}));
  CHECK(load[5].max() == 10);
  Gecode::rel(model, IntVarArgs{bin[0], bin[1]}, Gecode::IRT_LQ, 1);
  REQUIRE(model.status() != SS_FAILED);
  CHECK(bin[3].min() == 2);
}

TEST_CASE("Misuse throws what Gecode throws", "[cases]") {
  using namespace Gecode::Int;
  const ModelSpec none;
  SpecModel home(none);
  const IntVarArgs load(home, 2, 0, 5);
  const IntVarArgs bin(home, 2, 0, 1);
  const Gecode::IntVar total(home, 0, 5);
  CHECK_THROWS_AS(binflow::binpacking(home, load, load, {1, 2}), ArgumentSame);
  CHECK_THROWS_AS(binflow::binpacking(home, load, bin, {1}, Gecode::IPL_DOM), ArgumentSizeMismatch);
  CHECK_THROWS_AS(binflow::binpacking(home, load, bin, {1, -2}), OutOfLimits);
  CHECK_THROWS_AS(binflow::binpacking(home, load, bin, {1, -2}, total), OutOfLimits);
  CHECK_THROWS_AS(binflow::binpacking(home, load, bin, {1, 2}, IntArgs(), total), TooFewArguments);
  CHECK_THROWS_AS(binflow::binpacking(home, load, bin, {1, 2}, {INT_MIN}, total), OutOfLimits);
  CHECK_THROWS_AS(binflow::binpacking(home, 1, load, load, {1, 2}, {5}), ArgumentSame);
  CHECK_THROWS_AS(binflow::binpacking(home, 2, load, bin, {1, 2}, {5, 5}), ArgumentSizeMismatch);
  CHECK_THROWS_AS(binflow::binpacking(home, 1, load, bin, {1, 2}, {5, 5}), ArgumentSizeMismatch);
  CHECK_THROWS_AS(binflow::binpacking(home, 1, load, bin, {1, 2}, {-5}), OutOfLimits);
  CHECK_THROWS_AS(binflow::binpacking(home, 0, load, bin, {}, {}), OutOfLimits);
  CHECK_THROWS_AS(branch_guided(home, load, bin, {1}), ArgumentSizeMismatch);
  CHECK_THROWS_AS(binflow::binpacking(home, load, bin, {1, 2}, {static_cast<Filter>(9)}),
                  std::invalid_argument);
  CHECK(Gecode::PropagatorGroup::all.size(home) == 0);
}

TEST_CASE("Gecode's own constraint is refused where its sums would overflow", "[cases]") {
  constexpr int billion = 1'000'000'000;
  const ModelSpec spec{.form = GENERATE(Form::plain, Form::vector),
                       .domains = {Gecode::IntSet(0, billion), Gecode::IntSet(0, billion),
                                   Gecode::IntSet(0, 1), Gecode::IntSet(0, 1)},
                       .load = {0, 1},
                       .bin = {2, 3},
                       .size = {billion, billion},
                       .capacity = {billion}};
  SpecModel model(spec);
  CHECK_THROWS_AS(model.post({.filter = Filter::gecode}), Gecode::Int::OutOfLimits);
}

}  // namespace binflow::test
