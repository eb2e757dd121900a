#include <algorithm>

#include "test/propagators/model_spec.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

using Gecode::SS_FAILED;

/// Tries every choice of bins, from which the loads and the total follow.
Solutions brute_force(const ModelSpec& spec) {
  Solutions solutions;
  const int bins = static_cast<int>(spec.load.size());
  for (Values choice(spec.bin.size());;) {
    Values values(spec.domains.size());
    for (std::size_t i = 0; i < choice.size(); ++i) {
      values[spec.bin[i]] = choice[i];
      values[spec.load[choice[i]]] += spec.size[i];
    }
    bool inside = true;
    for (std::size_t v = 0; v < values.size(); ++v)
      inside = inside && spec.domains[v].in(values[v]);
    if (inside) solutions.insert(values);
    auto digit = choice.begin();
    for (; digit != choice.end() && ++*digit == bins; ++digit) *digit = 0;
    if (digit == choice.end()) return solutions;
  }
}

/// Narrows the domains step by step toward the planted solution, which must survive each step.
void require_planted_survives(Random& random, const ModelSpec& spec, const Options& options) {
  auto model = std::make_unique<SpecModel>(spec);
  model->post(options);
  REQUIRE(model->status() != SS_FAILED);
  while (!model->x.assigned()) {
    const int v = random.below(spec.planted.size());
    if (model->x[v].assigned()) continue;
    const auto relation = random.pick<Gecode::IntRelType>(
        {Gecode::IRT_EQ, Gecode::IRT_EQ, Gecode::IRT_LQ, Gecode::IRT_GQ});
    Gecode::rel(*model, model->x[v], relation, spec.planted[v]);
    REQUIRE(model->status() != SS_FAILED);
    if (random.one_in(4)) model = model->cloned();
  }
  REQUIRE(model->values() == spec.planted);
}

bool has_planted_solution(const ModelSpec& spec) {
  for (std::size_t v = 0; v < spec.planted.size(); ++v) {
    if (!spec.domains[v].in(spec.planted[v])) return false;
  }
  return spec.holds(spec.planted);
}

}  // namespace

TEST_CASE("Every filter and relaxation has the solutions of brute force", "[brute-force]") {
  const Filter filter = GENERATE(Filter::shaw_lp, Filter::shaw, Filter::lp, Filter::gecode);
  const Relaxation kind = GENERATE(Relaxation::paths, Relaxation::arcflow, Relaxation::dpflow);
  for (int seed = 0; seed < seeds(200); ++seed) {
    CAPTURE(filter, kind, seed);
    Random random(seed);
    const ModelSpec spec =
        random_spec(random, Form::plain, {.items = 7, .bins = 4, .repeats = false});
    SpecModel model(spec);
    model.post({filter, kind, seed % 4 > 0, Effort::full});
    REQUIRE(all_solutions(model) == brute_force(spec));
  }
}

TEST_CASE("Random models have the solutions of a plain decomposition", "[decomposition]") {
  const auto monitor = std::make_shared<Monitor>();
  for (int seed = 0; seed < seeds(10'000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto form = static_cast<Form>(seed % 4);
    const bool huge = form != Form::cost && random.one_in(12);
    const ModelSpec spec =
        random_spec(random, form, {.items = 7, .bins = 4, .largest_size = huge ? 250'000'000 : 12});
    Options options = random_options(random);
    options.monitor = monitor;
    if (huge) options.relaxation = Relaxation::paths;
    SpecModel model(spec);
    model.post(options);
    if (!huge && random.one_in(3)) {
      Gecode::branch(model, model.x[random.pick(spec.load)], Gecode::INT_VAL_SPLIT_MAX());
    }
    Gecode::Search::Options search;
    search.c_d = random.between(1, 8);
    REQUIRE(all_solutions(model, search) == solutions_by_decomposition(spec));
  }
  // The models must reach the stages that they are meant to test.
  const Statistics reached = monitor->statistics();
  for (const std::uint64_t count :
       {reached.lp_solves, reached.lp_avoided, reached.failed_by_loads, reached.failed_by_no_sum,
        reached.failed_by_lp, reached.pruned_by_shaw, reached.pruned_by_lp}) {
    CHECK(count > 0);
  }
}

TEST_CASE("A planted solution of a large model survives", "[planted]") {
  for (int seed = 0, checked = 0; checked < seeds(120); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto form = static_cast<Form>(std::min(random.below(8), 4));
    const bool huge = form != Form::cost && random.one_in(5);
    const int items = random.one_in(5) && !huge ? 150 : 24;
    const ModelSpec spec = random_spec(random, form,
                                       {.items = items,
                                        .bins = items / 3,
                                        .largest_size = huge ? 90'000'000 : 40,
                                        .repeats = false,
                                        .features = random_features(random)});
    if (!has_planted_solution(spec)) continue;
    ++checked;
    Options options = random_options(random);
    if (items > 100 || huge) options.relaxation = Relaxation::paths;
    require_planted_survives(random, spec, options);
  }
}

TEST_CASE("Root domains are never larger than Gecode's", "[strength]") {
  const Filter filter = GENERATE(Filter::shaw, Filter::shaw_lp);
  int smaller = 0;
  for (int seed = 0; seed < seeds(filter == Filter::shaw ? 30'000 : 2'000); ++seed) {
    CAPTURE(filter, seed);
    Random random(seed);
    const int items = random.pick<int>({5, 8, 12, 20, seed % 50 == 0 ? 140 : 6});
    ModelSpec spec = random_spec(random, seed % 8 == 1 && items < 20 ? Form::vector : Form::plain,
                                 {.items = items,
                                  .bins = items / random.between(2, 4),
                                  .largest_size = random.pick<int>({8, 30, 100}),
                                  .repeats = false});
    // Away from the planted packing, the model often has no solution.
    if (random.one_in(2)) spec.size[random.below(spec.size.size())] += random.below(3);
    SpecModel ours(spec);
    ours.post({.filter = filter});
    SpecModel theirs(spec);
    theirs.post({.filter = Filter::gecode});
    if (ours.status() == SS_FAILED) {
      smaller += theirs.status() != SS_FAILED ? 1 : 0;
      continue;
    }
    REQUIRE(theirs.status() != SS_FAILED);
    for (int v = 0; v < ours.x.size(); ++v) {
      Gecode::IntVarRanges inner(ours.x[v]);
      Gecode::IntVarRanges outer(theirs.x[v]);
      REQUIRE(Gecode::Iter::Ranges::subset(inner, outer));
      smaller += ours.x[v].size() < theirs.x[v].size() ? 1 : 0;
    }
  }
  if (filter == Filter::shaw_lp) CHECK(smaller > 0);
}

}  // namespace binflow::test
