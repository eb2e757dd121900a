// The checks that Gecode makes of its own propagators: on every assignment of small domains, in
// every order of posting, assigning, cloning and disabling, the verdict is the plain predicate's.

#include <algorithm>

#include "test/propagators/model_spec.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

using Gecode::PropagatorGroup;
using Gecode::SS_FAILED;

std::vector<Values> all_assignments(const ModelSpec& spec) {
  std::vector<Values> assignments{{}};
  for (const Gecode::IntSet& domain : spec.domains) {
    std::vector<Values> longer;
    for (const Values& start : assignments) {
      for (Gecode::IntSetValues value(domain); value(); ++value) {
        longer.emplace_back(start).push_back(value.val());
      }
    }
    assignments = std::move(longer);
  }
  return assignments;
}

class Harness {
 public:
  Harness(const ModelSpec& spec, const Options& options, const Values& values, Random& random)
      : spec_(spec), options_(options), values_(values), random_(random) {}

  void check() {
    const int all = static_cast<int>(values_.size());
    for (const int before_posting : {0, random_.below(all), all}) {
      CAPTURE(before_posting);
      SpecModel model(spec_);
      assign(model, before_posting);
      model.post(options_);
      finish(model);
    }
    check_clone();
    check_disabled();
    check_pruning();
  }

 private:
  void assign(SpecModel& model, int variables) const {
    for (int v = 0; v < variables; ++v) Gecode::rel(model, model.x[v], Gecode::IRT_EQ, values_[v]);
  }

  void finish(SpecModel& model) const {
    assign(model, model.x.size());
    REQUIRE((model.status() != SS_FAILED) == spec_.holds(values_));
    if (!model.failed()) REQUIRE(PropagatorGroup::all.size(model) == 0);
  }

  void check_clone() const {
    auto model = std::make_unique<SpecModel>(spec_);
    model->post(options_);
    if (model->status() != SS_FAILED) model = model->cloned();
    finish(*model);
  }

  void check_disabled() {
    auto model = std::make_unique<SpecModel>(spec_);
    PropagatorGroup group;
    model->post(options_, group);
    if (random_.one_in(2)) (void)model->status();
    group.disable(*model);
    assign(*model, random_.below(values_.size() + 1));
    if (model->status() != SS_FAILED) model = model->cloned();
    group.enable(*model);
    (void)model->status();
    finish(*model);
  }

  void check_pruning() {
    auto model = std::make_unique<SpecModel>(spec_);
    model->post(options_);
    while (!model->failed() && !model->x.assigned()) {
      const int v = random_.below(values_.size());
      const int other = random_.between(model->x[v].min(), model->x[v].max());
      if (other == values_[v]) {
        Gecode::rel(*model, model->x[v], random_.one_in(2) ? Gecode::IRT_LQ : Gecode::IRT_GQ,
                    other);
      } else {
        Gecode::rel(*model, model->x[v], Gecode::IRT_NQ, other);
      }
      if (random_.one_in(2) && model->status() != SS_FAILED) {
        check_fixpoint(*model);
        model = model->cloned();
      }
    }
    finish(*model);
  }

  static std::vector<unsigned> sizes_of(const SpecModel& model) {
    std::vector<unsigned> sizes;
    for (const Gecode::IntVar& variable : model.x) sizes.push_back(variable.size());
    return sizes;
  }

  /// The promises of docs/gecode.md. A second copy of the LP may find other prices, and remove
  /// more.
  void check_fixpoint(const SpecModel& model) const {
    const auto is_unchanged = [&](SpecModel& other) {
      return other.status() != SS_FAILED && sizes_of(other) == sizes_of(model);
    };
    // Gecode simplifies a sum of prices when it is posted, and so can make a second one stronger.
    if (options_.filter != Filter::lp && spec_.form != Form::cost && !spec_.rules.cost) {
      const std::unique_ptr<SpecModel> posted_again = model.cloned();
      posted_again->post({.filter = Filter::shaw});
      REQUIRE(is_unchanged(*posted_again));
    }
    if (options_.effort == Effort::full) {
      const std::unique_ptr<SpecModel> woken = model.cloned();
      PropagatorGroup::all.disable(*woken);
      PropagatorGroup::all.enable(*woken);
      REQUIRE(is_unchanged(*woken));
    }
  }

  const ModelSpec& spec_;
  const Options& options_;
  const Values& values_;
  Random& random_;
};

/// Returns false if the model has too many assignments to try.
bool check_all_assignments(Random& random, Form form, unsigned features) {
  const ModelSpec spec =
      random_spec(random, form, {.items = 3, .bins = 3, .largest_size = 3, .features = features});
  double combinations = 1;
  for (const Gecode::IntSet& domain : spec.domains) combinations *= domain.size();
  if (combinations > 1500) return false;
  const Options options = random_options(random);
  Solutions expected;
  for (const Values& values : all_assignments(spec)) {
    CAPTURE(values);
    if (spec.holds(values)) expected.insert(values);
    Harness(spec, options, values, random).check();
  }
  SpecModel model(spec);
  model.post(options);
  REQUIRE(all_solutions(model) == expected);
  return true;
}

}  // namespace

TEST_CASE("Every form agrees with its predicate on every assignment", "[harness]") {
  const Form form = GENERATE(Form::plain, Form::used, Form::cost, Form::vector);
  for (int seed = 0, checked = 0; checked < seeds(60); ++seed) {
    CAPTURE(form, seed);
    Random random(seed);
    if (check_all_assignments(random, form, 0)) ++checked;
  }
}

TEST_CASE("Each rule and objective, and mixes of them, agree with their predicates", "[harness]") {
  for (int feature = 0; feature <= feature_count; ++feature) {
    const bool mixes = feature == feature_count;
    for (int seed = 0, checked = 0; checked < seeds(mixes ? 100 : 12); ++seed) {
      CAPTURE(feature, seed);
      Random random(seed);
      if (check_all_assignments(random, Form::rules,
                                mixes ? random_features(random) : 1U << feature))
        ++checked;
    }
  }
}

}  // namespace binflow::test
