#include "test/propagators/model_spec.hpp"

#include <numeric>

#include "lib/support/numbers.hpp"

namespace binflow::test {
namespace {

using Gecode::IntSet;

std::vector<long long> loads_of(const ModelSpec& spec, const Values& values) {
  const int d = spec.dimensions();
  std::vector<long long> loads(spec.load.size());
  for (int i = 0; i < length(spec.bin); ++i) {
    for (int k = 0; k < d; ++k) loads.at(values[spec.bin[i]] * d + k) += spec.size[i * d + k];
  }
  return loads;
}

long long total_of(const ModelSpec& spec, const std::vector<long long>& loads) {
  long long total = 0;
  for (const long long load : loads) {
    total += spec.form == Form::cost ? spec.price.at(load) : std::min(load, 1LL);
  }
  return total;
}

int add_variable(ModelSpec& spec, const IntSet& domain, long long planted) {
  spec.domains.push_back(domain);
  spec.planted.push_back(static_cast<int>(planted));
  return length(spec.domains) - 1;
}

/// An earlier variable of `among` that has this planted value, now and then.
int maybe_repeat(Random& random, const ModelSpec& spec, const std::vector<int>& among, int value) {
  if (among.empty() || !random.one_in(5)) return -1;
  const int other = random.pick(among);
  return spec.planted[other] == value ? other : -1;
}

void add_items(Random& random, ModelSpec& spec, const Shape& shape, int bins) {
  const int smallest = random.one_in(4) ? 0 : random.between(1, 1 + shape.largest_size / 3);
  const int factor = random.one_in(6) && shape.largest_size < 1000 ? 3 : 1;
  const bool bars = random.one_in(2);
  for (int items = random.between(shape.items / 2, shape.items), i = 0; i < items; ++i) {
    for (int k = 0; k < spec.dimensions(); ++k) {
      spec.size.push_back(factor * random.between(smallest, shape.largest_size));
    }
    if (spec.rules.last_resource_counts) spec.size.back() = 1;
    const int home = random.one_in(2) ? i % bins : random.below(bins);
    Gecode::IntArgs allowed{home};
    if (shape.repeats && random.one_in(9)) allowed << (random.one_in(2) ? -1 : bins);
    for (int j = 0; j < bins; ++j) {
      if (!bars || !random.one_in(4)) allowed << j;
    }
    const int repeated = shape.repeats ? maybe_repeat(random, spec, spec.bin, home) : -1;
    spec.bin.push_back(repeated >= 0 ? repeated : add_variable(spec, IntSet(allowed), home));
  }
}

void add_loads(Random& random, ModelSpec& spec, const Shape& shape,
               const std::vector<long long>& loads) {
  const int style = random.below(5);
  const int fullest = static_cast<int>(*std::max_element(loads.begin(), loads.end()));
  const int spread = random.one_in(2) ? 1 : 1 + shape.largest_size / 4;
  for (int j = 0; j < length(loads); ++j) {
    const auto load = static_cast<int>(loads[j]);
    const int high =
        style == 0 ? fullest : load + random.between(random.one_in(20) ? -1 : 0, spread);
    const int low = style <= 2 ? -1 : std::min(high, load - random.between(0, 2 * spread));
    std::vector<std::pair<int, int>> ranges{{low, high}};
    if (style % 2 == 0 && style > 0 && high - low >= 2) {
      const int from = random.between(low + 1, high - 1);
      const int to = std::min(high - 1, from + random.between(0, spread));
      if (load < from || load > to) ranges = {{low, from - 1}, {to + 1, high}};
    }
    const std::vector<int> earlier(spec.load.begin(), spec.load.begin() + j);
    const int repeated = shape.repeats ? maybe_repeat(random, spec, earlier, load) : -1;
    spec.load[j] =
        repeated >= 0 ? repeated : add_variable(spec, IntSet(std::as_const(ranges)), load);
  }
}

void add_total(Random& random, ModelSpec& spec, const Shape& shape,
               const std::vector<long long>& loads) {
  if (spec.form == Form::cost) {
    spec.price.resize(*std::max_element(loads.begin(), loads.end()) + random.between(1, 3));
    const int step = random.between(1, 6);
    for (int v = 0; v < length(spec.price); ++v) {
      spec.price[v] = step == 1 ? random.between(-4, 9) : (step - v % step) % step;
    }
  }
  const auto total = static_cast<int>(total_of(spec, loads));
  const IntSet domain(total - random.below(4), total + (random.one_in(2) ? 0 : random.below(4)));
  std::vector<int> all(spec.domains.size());
  std::iota(all.begin(), all.end(), 0);
  const int repeated = shape.repeats ? maybe_repeat(random, spec, all, total) : -1;
  spec.total = repeated >= 0 ? repeated : add_variable(spec, domain, total);
}

}  // namespace

bool ModelSpec::holds(const Values& values) const {
  const int bins = length(load) / dimensions();
  for (const int b : bin) {
    if (values[b] < 0 || values[b] >= bins) return false;
  }
  const std::vector<long long> loads = loads_of(*this, values);
  for (int j = 0; j < length(loads); ++j) {
    if (loads[j] != values[load[j]]) return false;
    if (form == Form::vector && loads[j] > capacity[j % dimensions()]) return false;
    if (form == Form::cost && loads[j] >= length(price)) return false;
  }
  for (const auto& [left, type, right] : side) {
    if (type == Gecode::IRT_NQ ? values[left] == values[right] : values[left] > values[right]) {
      return false;
    }
  }
  if (form == Form::rules) return keeps_rules(*this, values);
  return form == Form::plain || form == Form::vector || total_of(*this, loads) == values[total];
}

ModelSpec random_spec(Random& random, Form form, Shape shape) {
  ModelSpec spec{.form = form};
  if (form == Form::vector) spec.capacity.resize(random.between(1, shape.items > 3 ? 3 : 2));
  if (form == Form::rules) {
    spec.rules.last_resource_counts = (shape.features & count_variables) != 0;
    spec.capacity.resize((shape.features & resources) != 0 ? random.between(2, 3) : 1);
    if (spec.rules.last_resource_counts) spec.capacity.emplace_back();
  }
  const int bins = random.between((shape.bins + 1) / 2, shape.bins);
  add_items(random, spec, shape, bins);
  spec.load.resize(static_cast<std::size_t>(bins) * spec.dimensions());
  const std::vector<long long> loads = loads_of(spec, spec.planted);
  add_loads(random, spec, shape, loads);
  for (int j = 0; j < length(loads) && form == Form::vector; ++j) {
    int& capacity = spec.capacity[j % spec.dimensions()];
    capacity = std::max(capacity, static_cast<int>(loads[j]));
  }
  if (form == Form::used || form == Form::cost) add_total(random, spec, shape, loads);
  if (form == Form::rules) add_rules(random, spec, shape.features);
  while (shape.repeats && !spec.bin.empty() && random.one_in(3)) {
    const std::vector<int>& among = random.one_in(3) ? spec.load : spec.bin;
    spec.side.push_back({random.pick(among), random.one_in(2) ? Gecode::IRT_NQ : Gecode::IRT_LQ,
                         random.pick(among)});
  }
  return spec;
}

Options random_options(Random& random) {
  return {
      .filter = random.pick<Filter>({Filter::shaw_lp, Filter::shaw_lp, Filter::lp, Filter::shaw}),
      .relaxation = static_cast<Relaxation>(random.below(3)),
      .lp_filtering = !random.one_in(4),
      .effort = random.one_in(3) ? Effort::adaptive : Effort::full,
      .layer_order = static_cast<LayerOrder>(random.below(2))};
}

SpecModel::SpecModel(const ModelSpec& spec) : x(*this, length(spec.domains)), spec_(spec) {
  for (int v = 0; v < x.size(); ++v) x[v] = Gecode::IntVar(*this, spec.domains[v]);
}

SpecModel::SpecModel(SpecModel& original) : Space(original), spec_(original.spec_) {
  x.update(*this, original.x);
}

void SpecModel::constrain(const Gecode::Space& best) {
  const int bound = static_cast<const SpecModel&>(best).x[spec_.total].val();
  Gecode::rel(*this, x[spec_.total], Gecode::IRT_LE, bound);
}

bool SpecModel::slave(const Gecode::MetaInfo& info) {
  if (info.type() == Gecode::MetaInfo::PORTFOLIO && spec_.form == Form::rules) {
    binflow::branch(*this, state_packing(spec_, x));
    branch_on_all();
  } else if (info.type() == Gecode::MetaInfo::PORTFOLIO) {
    const auto branch = info.asset() == 0 ? branch_guided : branch_best_fit;
    branch(*this, variables(spec_.load), variables(spec_.bin), spec_.size, {});
    branch_on_all();
  }
  return true;
}

void SpecModel::post_side_constraints() {
  for (const auto& [left, type, right] : spec_.side) Gecode::rel(*this, x[left], type, x[right]);
}

void SpecModel::post(const Options& options, Gecode::PropagatorGroup group) {
  const Gecode::Home home = group(*this);
  const Gecode::IntVarArgs load = variables(spec_.load);
  const Gecode::IntVarArgs bin = variables(spec_.bin);
  const Gecode::IntArgs size = spec_.size_args();
  switch (spec_.form) {
    case Form::plain:
      binflow::binpacking(home, load, bin, size, options);
      break;
    case Form::used:
      binflow::binpacking(home, load, bin, size, x[spec_.total], options);
      break;
    case Form::cost:
      binflow::binpacking(home, load, bin, size, spec_.price, x[spec_.total], options);
      break;
    case Form::vector:
      binflow::binpacking(home, spec_.dimensions(), load, bin, size, spec_.capacity, options);
      break;
    case Form::rules:
      binflow::binpacking(home, state_packing(spec_, x), options);
      break;
  }
  post_side_constraints();
}

void SpecModel::post_decomposition() {
  using namespace Gecode;
  const int d = spec_.dimensions();
  const IntVarArgs load = variables(spec_.load);
  const IntVarArgs bin = variables(spec_.bin);
  dom(*this, bin, 0, load.size() / d - 1);
  for (int j = 0; j < load.size(); ++j) {
    const BoolVarArgs inside(*this, bin.size(), 0, 1);
    IntArgs size;
    for (int i = 0; i < bin.size(); ++i) {
      rel(*this, bin[i], IRT_EQ, j / d, inside[i]);
      size << spec_.size[i * d + j % d];
    }
    // Gecode's sums over Boolean variables are limited to int; those over integers are not.
    const IntVarArgs copies(*this, bin.size(), 0, 1);
    for (int i = 0; i < bin.size(); ++i) channel(*this, inside[i], copies[i]);
    linear(*this, size, copies, IRT_EQ, load[j]);
    if (spec_.form == Form::vector) rel(*this, load[j], IRT_LQ, spec_.capacity[j % d]);
  }
  if (spec_.form == Form::used || spec_.form == Form::cost) {
    const IntVarArgs paid(*this, load.size(), Int::Limits::min, Int::Limits::max);
    for (int j = 0; j < load.size(); ++j) {
      if (spec_.form == Form::cost) element(*this, IntArgs(spec_.price), load[j], paid[j]);
      if (spec_.form == Form::used) min(*this, load[j], IntVar(*this, 1, 1), paid[j]);
    }
    linear(*this, paid, IRT_EQ, x[spec_.total]);
  }
  if (spec_.form == Form::rules) decompose_rules(*this, spec_, x);
  post_side_constraints();
}

Gecode::IntVarArgs SpecModel::variables(const std::vector<int>& positions) const {
  Gecode::IntVarArgs chosen;
  for (const int v : positions) chosen << x[v];
  return chosen;
}

Values SpecModel::values() const {
  Values values;
  for (const Gecode::IntVar& variable : x) values.push_back(variable.val());
  return values;
}

std::unique_ptr<SpecModel> SpecModel::cloned() const {
  return std::unique_ptr<SpecModel>(static_cast<SpecModel*>(clone()));
}

void SpecModel::branch_on_all() {
  Gecode::branch(*this, x, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_SPLIT_MIN());
}

Solutions all_solutions(SpecModel& model, const Gecode::Search::Options& options) {
  model.branch_on_all();
  SafeDFS<SpecModel> engine(&model, options);
  return drain(engine);
}

Solutions solutions_by_decomposition(const ModelSpec& spec) {
  SpecModel model(spec);
  model.post_decomposition();
  return all_solutions(model);
}

int least_total(const ModelSpec& spec, const Solutions& solutions) {
  int least = Gecode::Int::Limits::max + 1;
  for (const Values& values : solutions) least = std::min(least, values[spec.total]);
  return least;
}

}  // namespace binflow::test
