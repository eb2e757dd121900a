// The constraint and the branchers under each of Gecode's search engines.

#include <algorithm>

#include "test/propagators/model_spec.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

using Search = Gecode::Search::Options;

constexpr Shape shape{.items = 8, .bins = 4};

void post_with_brancher(SpecModel& model, const ModelSpec& spec, Random& random,
                        BranchingRules rules = {}) {
  model.post(random_options(random));
  const auto branch = random.one_in(2) ? branch_guided : branch_best_fit;
  branch(model, model.variables(spec.load), model.variables(spec.bin), spec.size, rules);
  model.branch_on_all();
}

ModelSpec optimisation_spec(Random& random) {
  ModelSpec spec = random_spec(random, random.one_in(2) ? Form::used : Form::cost, shape);
  spec.total = static_cast<int>(spec.domains.size());
  spec.domains.emplace_back(-100, 100);
  return spec;
}

Search with_restarts() {
  Search search;
  search.cutoff = Gecode::Search::Cutoff::luby(1);
  search.nogoods_limit = 64;
  return search;
}

}  // namespace

TEST_CASE("Any recomputation distance gives all solutions", "[engines]") {
  for (int seed = 0; seed < seeds(400); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = random_spec(random, static_cast<Form>(seed % 3), shape);
    SpecModel model(spec);
    post_with_brancher(model, spec, random);
    Search search;
    search.c_d = random.pick<unsigned>({1, 2, 5, 1000});
    search.a_d = random.pick<unsigned>({1, 2, 1000});
    REQUIRE(all_solutions(model, search) == solutions_by_decomposition(spec));
  }
}

TEST_CASE("Limited discrepancy search finds a solution if there is one", "[engines]") {
  for (int seed = 0; seed < seeds(200); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = random_spec(random, static_cast<Form>(seed % 3), shape);
    SpecModel model(spec);
    post_with_brancher(model, spec, random);
    Search search;
    search.d_l = 40;
    Gecode::LDS<SpecModel> engine(&model, search);
    const std::unique_ptr<SpecModel> solution(engine.next());
    const Solutions expected = solutions_by_decomposition(spec);
    REQUIRE((solution ? expected.contains(solution->values()) : expected.empty()));
  }
}

TEST_CASE("Branch and bound, also with restarts and no-goods, finds the optimum", "[engines]") {
  for (int seed = 0; seed < seeds(400); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = optimisation_spec(random);
    const int optimum = least_total(spec, solutions_by_decomposition(spec));
    SpecModel model(spec);
    post_with_brancher(model, spec, random);
    Gecode::BAB<SpecModel> plain(&model);
    REQUIRE(least_total(spec, drain(plain)) == optimum);
    if (model.failed()) continue;  // Gecode would leak the cutoff.
    Gecode::RBS<SpecModel, Gecode::BAB> restarting(&model, with_restarts());
    REQUIRE(least_total(spec, drain(restarting)) == optimum);
  }
}

TEST_CASE("Threads share one constraint", "[threads]") {
  for (int seed = 0; seed < seeds(40); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = optimisation_spec(random);
    const Solutions expected = solutions_by_decomposition(spec);
    SpecModel model(spec);
    post_with_brancher(model, spec, random);
    Search search;
    search.threads = 3;
    REQUIRE(all_solutions(model, search) == expected);
    SafeBAB<SpecModel> engine(&model, search);
    REQUIRE(least_total(spec, drain(engine)) == least_total(spec, expected));
    if (model.failed()) continue;  // Gecode would leak the cutoff.
    search.cutoff = Gecode::Search::Cutoff::luby(1);
    Gecode::RBS<SpecModel, SafeBAB> restarting(&model, search);
    REQUIRE(least_total(spec, drain(restarting)) == least_total(spec, expected));
  }
}

TEST_CASE("A portfolio finds the optimum", "[threads]") {
  for (int seed = 0; seed < seeds(40); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = optimisation_spec(random);
    SpecModel model(spec);
    model.post(random_options(random));
    Search search;
    search.assets = 2;
    search.threads = 1 + seed % 2;
    Gecode::PBS<SpecModel, Gecode::BAB> engine(&model, search);
    REQUIRE(least_total(spec, drain(engine)) ==
            least_total(spec, solutions_by_decomposition(spec)));
  }
}

TEST_CASE("Two constraints in one model keep their LPs apart", "[engines]") {
  for (int seed = 0; seed < seeds(200); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = random_spec(random, Form::plain, shape);
    // The second counts the items in each bin, and allows at most two.
    Solutions expected = solutions_by_decomposition(spec);
    std::erase_if(expected, [&](const Values& values) {
      Values counts(spec.load.size());
      return std::any_of(spec.bin.begin(), spec.bin.end(),
                         [&](int b) { return ++counts[values[b]] > 2; });
    });
    SpecModel model(spec);
    const Gecode::IntVarArgs counts(model, static_cast<int>(spec.load.size()), 0, 2);
    binflow::binpacking(model, counts, model.variables(spec.bin), Values(spec.bin.size(), 1));
    post_with_brancher(model, spec, random);
    REQUIRE(all_solutions(model) == expected);
  }
}

TEST_CASE("The symmetry rule keeps a solution of any single packing", "[engines]") {
  for (int seed = 0; seed < seeds(1000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = random_spec(
        random, Form::plain, {.items = 7, .bins = 4, .largest_size = 5, .repeats = false});
    SpecModel model(spec);
    post_with_brancher(model, spec, random, {.symmetry = true});
    const Solutions kept = all_solutions(model);
    const Solutions all = solutions_by_decomposition(spec);
    REQUIRE(kept.empty() == all.empty());
    REQUIRE(std::includes(all.begin(), all.end(), kept.begin(), kept.end()));
  }
}

TEST_CASE("The empty-bin rule keeps a solution under side constraints", "[engines]") {
  for (int seed = 0; seed < seeds(1000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    ModelSpec spec = random_spec(random, Form::plain, {.items = 7, .bins = 4, .repeats = false});
    for (int pairs = random.below(8); pairs > 0; --pairs) {
      const int item = random.below(spec.bin.size() - 1);
      spec.side.push_back({spec.bin[item], Gecode::IRT_NQ,
                           spec.bin[random.between<int>(item + 1, spec.bin.size() - 1)]});
    }
    SpecModel model(spec);
    post_with_brancher(model, spec, random, {.empty_bin_symmetry = true});
    REQUIRE(all_solutions(model).empty() == solutions_by_decomposition(spec).empty());
  }
}

TEST_CASE("An archived choice commits as the original does", "[engines]") {
  const ModelSpec spec{.domains = std::vector(7, Gecode::IntSet(0, 9)),
                       .load = {0, 1, 2},
                       .bin = {3, 4, 5, 6},
                       .size = {4, 4, 3, 3}};
  SpecModel model(spec);
  Gecode::rel(model, model.x[2], Gecode::IRT_LQ, 7);
  model.post({});
  branch_best_fit(model, model.variables(spec.load), model.variables(spec.bin), spec.size, {true});
  REQUIRE(model.status() == Gecode::SS_BRANCH);
  Gecode::Archive archive;
  std::unique_ptr<const Gecode::Choice>(model.choice())->archive(archive);
  const std::unique_ptr<const Gecode::Choice> restored(model.choice(archive));
  model.commit(*restored, 1);
  CHECK((model.x[3].max() == 1 && model.x[4].max() == 1 && model.x[5].max() == 2));
}

TEST_CASE("A throttled search repeats exactly, and an interrupted one loses nothing", "[engines]") {
  for (int seed = 0; seed < seeds(30); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const ModelSpec spec = random_spec(random, Form::used, {.items = 9, .bins = 4});
    const auto run = [&](const std::shared_ptr<Monitor>& monitor) {
      SpecModel model(spec);
      model.post({.monitor = monitor});
      const Solutions solutions = all_solutions(model);
      const Statistics counts = monitor->statistics();
      return std::pair(solutions,
                       std::vector{counts.lp_pivots, counts.lp_throttled, counts.pruned_by_lp});
    };
    const auto first = run(std::make_shared<Monitor>());
    REQUIRE(first == run(std::make_shared<Monitor>()));
    REQUIRE(first.first == run(std::make_shared<Monitor>([] { return true; })).first);
  }
}

}  // namespace binflow::test
