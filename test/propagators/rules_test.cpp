// Packings with rules and objectives, against a plain decomposition.

#include <binflow/minimize.hpp>

#include <algorithm>

#include "test/propagators/model_spec.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;
using Search = Gecode::Search::Options;

constexpr unsigned objectives =
    cost_by_load | cost_by_bin | cost_of_use | bins_used | last_bin | largest_load;

/// Keeps each item among the even or the odd bins, which makes two independent parts.
void split_into_zones(ModelSpec& spec) {
  for (const int v : spec.bin) {
    IntArgs kept;
    for (Gecode::IntSetValues bin(spec.domains[v]); bin(); ++bin) {
      if ((bin.val() - spec.planted[v]) % 2 == 0) kept << bin.val();
    }
    spec.domains[v] = Gecode::IntSet(kept);
  }
}

/// With an objective whose domain is wide. If `is_regular`, bins and items mostly have twins.
ModelSpec random_problem(Random& random, bool is_regular) {
  const bool huge = random.one_in(15);
  Shape shape{.items = 7,
              .bins = 4,
              .largest_size = huge ? 80'000'000 : random.pick<int>({4, 12}),
              .repeats = !is_regular,
              .features = random_features(random)};
  if (huge || (shape.features & objectives) == 0) shape.features |= bins_used << random.below(3);
  ModelSpec spec = random_spec(random, Form::rules, shape);
  const bool has_floor = spec.total == spec.rules.last && random.one_in(3);
  spec.domains[spec.total] =
      Gecode::IntSet(has_floor ? 1 : Gecode::Int::Limits::min, Gecode::Int::Limits::max);
  if (!is_regular) {
    if (random.one_in(3)) split_into_zones(spec);
    return spec;
  }
  for (const int v : spec.bin) spec.domains[v] = Gecode::IntSet(0, spec.bins() - 1);
  const int d = spec.dimensions();
  for (int at = 0; at < std::ssize(spec.load); ++at) {
    int most = 0;
    for (int j = 0; j < spec.bins(); ++j)
      most = std::max(most, spec.planted[spec.load[j * d + at % d]]);
    spec.domains[spec.load[at]] = Gecode::IntSet(0, most);
  }
  return spec;
}

void post_all(SpecModel& model, const ModelSpec& spec, Random& random, BranchingRules rules = {}) {
  Options options = random_options(random);
  if (std::any_of(spec.size.begin(), spec.size.end(), [](int size) { return size > 1000; }))
    options.relaxation = Relaxation::paths;
  model.post(options);
  branch_to_minimize(model, state_packing(spec, model.x), model.x[spec.total], rules);
  model.branch_on_all();
}

template <class Engine>
void require_optimum(const ModelSpec& spec, Engine&& engine, const Solutions& expected) {
  const Solutions found = drain(engine);
  REQUIRE(least_total(spec, found) == least_total(spec, expected));
  for (const Values& values : found) REQUIRE(expected.contains(values));
}

void check_engines(int seed, int threads) {
  CAPTURE(seed);
  Random random(seed);
  const ModelSpec spec = random_problem(random, false);
  const Solutions expected = solutions_by_decomposition(spec);
  SpecModel model(spec);
  post_all(model, spec, random);
  Search search;
  search.threads = threads;
  search.c_d = random.between(1, 8);
  require_optimum(spec, Minimize<SpecModel>(&model, search, random.below(3)), expected);
  REQUIRE(all_solutions(model, search) == expected);
  require_optimum(spec, SafeBAB<SpecModel>(&model, search), expected);
  if (model.failed() || threads > 1) return;  // Gecode would leak the cutoff of a failed model.
  search.assets = 2;
  require_optimum(spec, Gecode::PBS<SpecModel, Gecode::BAB>(&model, search), expected);
  search.cutoff = Gecode::Search::Cutoff::luby(1);
  search.nogoods_limit = 64;
  require_optimum(spec, Gecode::RBS<SpecModel, Gecode::BAB>(&model, search), expected);
}

/// Six items of size 1 and four bins of 10, so that only a rule can call for more than one bin.
struct Loose : Gecode::Space {
  Loose() = default;
  Loose(Loose& other) : Space(other) {}
  Space* copy() override { return new Loose(*this); }

  int root_bound() {
    binflow::binpacking(*this, packing, {.effort = Effort::full});
    REQUIRE(status() != Gecode::SS_FAILED);
    return total.min();
  }

  IntVarArgs load = IntVarArgs(*this, 4, 0, 10);
  IntVarArgs bin = IntVarArgs(*this, 6, 0, 3);
  IntVar total{*this, -100, 100};
  BinPacking packing{load, bin, IntArgs::create(6, 1, 0)};
};

}  // namespace

TEST_CASE("Every engine finds the solutions and the optimum of a model with rules", "[rules]") {
  for (int seed = 0; seed < seeds(1000); ++seed) check_engines(seed, 1);
}

// LDS needs the same tree in each probe, which guided branching does not give.
TEST_CASE("LDS finds a solution of a model with rules", "[lds]") {
  for (int seed = 0; seed < seeds(1000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = random_problem(random, false);
    const Solutions expected = solutions_by_decomposition(spec);
    SpecModel model(spec);
    model.post({});
    model.branch_on_all();
    Search search;
    search.d_l = 40;
    const std::unique_ptr<SpecModel> any(Gecode::lds(&model, search));
    REQUIRE((any ? expected.contains(any->values()) : expected.empty()));
  }
}

TEST_CASE("Threads find the solutions and the optimum of a model with rules", "[threads]") {
  for (int seed = 0; seed < seeds(40); ++seed) check_engines(seed, 3);
}

TEST_CASE("Skipping twins keeps the optimum under any rules", "[rules]") {
  for (int seed = 0; seed < seeds(1000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = random_problem(random, !random.one_in(4));
    if (!spec.side.empty() || std::set(spec.bin.begin(), spec.bin.end()).size() < spec.bin.size() ||
        std::set(spec.load.begin(), spec.load.end()).size() < spec.load.size()) {
      continue;
    }
    SpecModel model(spec);
    post_all(model, spec, random,
             {.symmetry = random.one_in(2), .dominance = true, .empty_bin_symmetry = true});
    const Solutions expected = solutions_by_decomposition(spec);
    require_optimum(spec, Minimize<SpecModel>(&model), expected);
    require_optimum(spec, Gecode::BAB<SpecModel>(&model), expected);
  }
}

TEST_CASE("Minimize goes on after each stop, and its bound stays true", "[rules]") {
  struct Often : Gecode::Search::Stop {
    bool stop(const Gecode::Search::Statistics& /*counts*/, const Search& /*options*/) override {
      return ++calls % period == 0 && (period *= 2) > 0;
    }
    int calls = 0;
    int period = 3;
  };
  for (int seed = 0; seed < seeds(200); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = random_problem(random, true);
    const int optimum = least_total(spec, solutions_by_decomposition(spec));
    SpecModel model(spec);
    post_all(model, spec, random);
    Often often;
    Search search;
    search.stop = &often;
    Minimize<SpecModel> engine(&model, search);
    Solutions found;
    do {
      found.merge(drain(engine));
      REQUIRE(engine.lower_bound() <= optimum);
    } while (engine.stopped());
    REQUIRE(least_total(spec, found) == optimum);
    REQUIRE(engine.lower_bound() == optimum);
  }
}

TEST_CASE("The bound knows each rule, under each objective", "[rules]") {
  Loose model;
  BinPacking& packing = model.packing;
  const int rule = GENERATE(0, 1, 2, 3, 4);
  const auto another = [&](BinPacking& to, const IntArgs& size) -> BinPacking& {
    return to.resource(IntVarArgs(model, 4, 0, 10), size);
  };
  // Each of these calls for three bins, which no resource shows alone.
  if (rule == 0) packing.colours({0, 1, 2, 3, 4, 4}, 2);
  if (rule == 1) packing.apart({0, 1}).apart({1, 2}).apart({2, 3}).apart({3, 4}).apart({4, 0});
  if (rule == 2)
    packing.apart({0, 1}).apart({2, 3}).apart({4, 5}).together({1, 2}).together({3, 4}).together(
        {5, 0});
  if (rule == 3)
    another(another(another(packing, {6, 6, 0, 0, 0, 0}), {0, 6, 6, 0, 0, 0}), {6, 0, 6, 0, 0, 0});
  if (rule == 4) another(packing, {10, 1, 1, 1, 1, 1}).items_per_bin(0, 3);
  const int objective = GENERATE(0, 1, 2, 3);
  CAPTURE(rule, objective);
  if (objective == 0) packing.bins_used(model.total);
  if (objective == 1) packing.last_bin(model.total);
  if (objective == 2) packing.cost({0, 1, 1, 1, 1, 1, 1}, model.total);
  if (objective == 3) packing.cost_of_use({1, 1, 1, 1}, model.total);
  CHECK(model.root_bound() == (objective == 1 ? 2 : 3));
}

TEST_CASE("The bound knows the least items in a bin, and the largest load", "[rules]") {
  Loose model;
  // One bin would cost least, but each must hold an item.
  model.packing.items_per_bin(1, 6).cost({0, 3, 3, 2, 2, 2, 1}, model.total);
  CHECK(model.root_bound() == 11);

  Loose other;
  other.packing = BinPacking(other.load, other.bin, {4, 4, 4, 4, 4, 1}).largest_load(other.total);
  CHECK(other.root_bound() == 8);
}

TEST_CASE("The bound of each independent part is rounded up by itself", "[rules]") {
  Loose model;
  // Each half has five items of size 4, which the LP puts into two and a half bins.
  const IntVarArgs bin = IntVarArgs(model, 10, 0, 7);
  for (int item = 0; item < bin.size(); ++item)
    Gecode::dom(model, bin[item], item % 2 * 4, item % 2 * 4 + 3);
  model.packing = BinPacking(IntVarArgs(model, 8, 0, 11), bin, IntArgs::create(10, 4, 0))
                      .cost_of_use(IntArgs::create(8, 3, 0), model.total);
  CHECK(model.root_bound() == 18);
}

TEST_CASE("A long table of prices gives each packing its total", "[rules]") {
  for (int seed = 0; seed < seeds(60); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const int capacity = random.between(300, 3000);
    ModelSpec spec{.form = Form::cost};
    for (int item = 0; item < 4; ++item) {
      spec.size.push_back(random.between(0, capacity / 2));
      spec.bin.push_back(item);
      spec.domains.push_back(seed % 2 == 0 ? Gecode::IntSet(0, 3)
                                           : Gecode::IntSet(item / 2 * 2, item / 2 * 2 + 1));
    }
    spec.load = {4, 5, 6, 7};
    spec.domains.insert(spec.domains.end(), 4, Gecode::IntSet(0, capacity + 100));
    spec.total = 8;
    spec.domains.emplace_back(-100'000, 100'000);
    for (int load = 0, slope = random.between(-2, 1), step = 0; load <= capacity; ++load) {
      if (load == 1 || random.one_in(capacity / 3)) step += random.between(-200, 900);
      spec.price.push_back(step + slope * load);
    }
    SpecModel model(spec);
    model.post({});
    REQUIRE(all_solutions(model) == solutions_by_decomposition(spec));
  }
}

TEST_CASE("An exception names the member and the value", "[rules]") {
  Loose model;
  CHECK_THROWS_WITH(model.packing.apart({0, 6}),
                    Catch::Matchers::StartsWith("BinPacking::apart: item 6 is not in 0..5"));
  CHECK_THROWS_WITH(model.packing.resource(model.load, {1}),
                    Catch::Matchers::StartsWith("BinPacking::resource: size has 1 entries, not 6"));
}

TEST_CASE("Branching on what was not posted throws", "[rules]") {
  Loose model;
  model.packing.bins_used(model.total);
  CHECK_THROWS_AS(branch_to_minimize(model, model.packing, model.total), std::invalid_argument);
  binflow::binpacking(model, model.packing);
  CHECK_NOTHROW(branch_to_minimize(model, model.packing, model.total));
  model.packing.apart({0, 1});
  CHECK_THROWS_AS(branch_to_minimize(model, model.packing, model.total), std::invalid_argument);
  CHECK_THROWS_AS(binflow::branch(model, model.packing), std::invalid_argument);
}

TEST_CASE("Minimize takes no bound from a rule that only the brancher was told", "[rules]") {
  Loose model;
  binflow::binpacking(model, model.load, model.bin, IntArgs::create(6, 1, 0), model.total);
  branch_to_minimize(model, model.packing.apart({0, 1, 2}).bins_used(model.total), model.total);
  Minimizer engine(&model);
  while (const std::unique_ptr<Gecode::Space> solution{engine.next()}) continue;
  CHECK(engine.lower_bound() == 1);
}

TEST_CASE("The basic propagation level leaves out the LP", "[rules]") {
  const auto level = GENERATE(Gecode::IPL_BASIC, Gecode::IPL_ADVANCED, Gecode::IPL_DEF);
  Loose model;
  binflow::binpacking(model, IntVarArgs(model, 5, 0, 35), IntVarArgs(model, 11, 0, 4),
                      {32, 30, 24, 21, 19, 11, 10, 9, 8, 5, 3}, level);
  CHECK((model.status() == Gecode::SS_FAILED) == (level != Gecode::IPL_BASIC));
}

TEST_CASE("Misuse of a packing with rules throws", "[rules]") {
  using namespace Gecode::Int;
  Loose model;
  BinPacking& packing = model.packing;
  CHECK_THROWS_AS(packing.resource(model.load, {1}), ArgumentSizeMismatch);
  CHECK_THROWS_AS(packing.items_per_bin(model.load.slice(1)), ArgumentSizeMismatch);
  CHECK_THROWS_AS(packing.items_per_bin(model.bin.slice(2)), ArgumentSame);
  CHECK_THROWS_AS(packing.items_per_bin(-1, 2), OutOfLimits);
  CHECK_THROWS_AS(packing.apart({0, 6}), OutOfLimits);
  CHECK_THROWS_AS(packing.together({-1}), OutOfLimits);
  CHECK_THROWS_AS(packing.colours({0, 1}, 1), ArgumentSizeMismatch);
  CHECK_THROWS_AS(packing.cost(IntArgs(), model.total), TooFewArguments);
  CHECK_THROWS_AS(packing.cost_by_bin({{0, 1}}, model.total), ArgumentSizeMismatch);
  CHECK_THROWS_AS(packing.cost_of_use({1, 1, 1, Limits::max + 1}, model.total), OutOfLimits);
  CHECK_THROWS_AS(packing.cost({0}, model.total).cost({0}, model.total), IllegalOperation);
  CHECK_THROWS_AS(Minimizer(&model), std::invalid_argument);
}

}  // namespace binflow::test
