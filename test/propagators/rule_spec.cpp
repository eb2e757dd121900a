#include "test/propagators/rule_spec.hpp"

#include <map>

#include "lib/support/numbers.hpp"
#include "test/propagators/model_spec.hpp"

namespace binflow::test {
namespace {

using namespace Gecode;

IntArgs as_args(const std::vector<int>& values) {
  return {values.begin(), values.end()};
}

/// What the objectives and rules come to. The cost is absent if a load has no price.
struct Measures {
  std::optional<long long> cost = 0;
  int used = 0;
  int last = -1;
  int largest = 0;
  int most_colours = 0;
  int fewest_items = Int::Limits::max;
  int most_items = 0;
};

Measures measure(const ModelSpec& spec, const Values& values) {
  const RuleSpec& rules = spec.rules;
  const int d = spec.dimensions();
  Measures all;
  for (int j = 0; j < spec.bins(); ++j) {
    int items = 0;
    std::set<int> colours;
    for (int i = 0; i < length(spec.bin); ++i) {
      if (values[spec.bin[i]] != j) continue;
      ++items;
      if (!rules.colour.empty() && rules.colour[i] >= 0) colours.insert(rules.colour[i]);
    }
    bool is_used = rules.items_per_bin && items > 0;
    for (int k = 0; k < d; ++k) is_used = is_used || values[spec.load[j * d + k]] > 0;
    const int load = values[spec.load[j * d]];
    all = {all.cost,
           all.used + (is_used ? 1 : 0),
           items > 0 ? j : all.last,
           std::max(all.largest, load),
           std::max(all.most_colours, length(colours)),
           std::min(all.fewest_items, items),
           std::max(all.most_items, items)};
    if (is_used && !rules.price_of_use.empty()) *all.cost += rules.price_of_use[j];
    if (rules.price_by_load.empty() || !all.cost) continue;
    const std::vector<int>& table = rules.price_by_load[j % rules.price_by_load.size()];
    all.cost = load < length(table) ? std::optional(*all.cost + table[load]) : std::nullopt;
  }
  return all;
}

/// For waste on a few sizes, in rising steps, or at random.
std::vector<int> random_table(Random& random, int longest) {
  std::vector<int> table(longest + random.between(1, 3));
  const int step = random.between(2, 7);
  const int shape = random.below(4);
  const int scale = random.pick<int>({1, 1, 3, 1'000'000});
  for (int load = 0; load < length(table); ++load) {
    const int size = (load + step - 1) / step * step;
    table[load] = scale * (shape == 0 ? random.between(-4, 9) : shape == 1 ? size : size - load);
  }
  return table;
}

void add_pairs(Random& random, ModelSpec& spec, bool together) {
  for (int sets = spec.bin.empty() ? 0 : random.between(1, together ? 2 : 6); sets > 0; --sets) {
    std::vector<int> items{random.below(spec.bin.size())};
    for (int tries = random.between(1, 4); tries > 0; --tries) {
      const int item = random.below(spec.bin.size());
      const auto shares = [&](int other) {
        return spec.planted[spec.bin[other]] == spec.planted[spec.bin[item]];
      };
      if (std::any_of(items.begin(), items.end(), shares) == together || random.one_in(40))
        items.push_back(item);
    }
    (together ? spec.rules.together : spec.rules.apart).push_back(items);
  }
}

void add_objective(Random& random, ModelSpec& spec, std::optional<int>& variable, long long value) {
  const auto planted = static_cast<int>(value);
  variable = length(spec.domains);
  if (spec.total == 0 || random.one_in(2)) spec.total = *variable;
  spec.domains.emplace_back(planted - random.below(3), planted + random.below(3));
  spec.planted.push_back(planted);
}

/// A variable that is the sum of these.
IntVar sum_of(Space& home, const BoolVarArgs& terms) {
  IntVar sum(home, 0, terms.size());
  linear(home, terms, IRT_EQ, sum);
  return sum;
}

BoolVar is_above_zero(Space& home, const IntVar& value) {
  BoolVar is_above(home, 0, 1);
  rel(home, value, IRT_GR, 0, is_above);
  return is_above;
}

void post_greatest(Space& home, const IntVarArgs& values, int of_none, const IntVar& greatest) {
  const IntVar fresh(home, Int::Limits::min, Int::Limits::max);
  max(home, values + IntVar(home, of_none, of_none), fresh);
  rel(home, fresh, IRT_EQ, greatest);
}

/// Returns whether the bin is in use.
BoolVar decompose_bin(Space& home, const ModelSpec& spec, const IntVarArray& x, int j) {
  const RuleSpec& rules = spec.rules;
  const BoolVarArgs inside(home, length(spec.bin), 0, 1);
  std::map<int, BoolVarArgs> by_colour;
  for (int i = 0; i < inside.size(); ++i) {
    rel(home, x[spec.bin[i]], IRT_EQ, j, inside[i]);
    if (rules.most_colours && rules.colour[i] >= 0) by_colour[rules.colour[i]] << inside[i];
  }
  BoolVarArgs colours;
  for (const auto& [colour, items] : by_colour) colours << is_above_zero(home, sum_of(home, items));
  if (rules.most_colours) linear(home, colours, IRT_LQ, *rules.most_colours);
  BoolVarArgs loaded;
  for (int k = 0; k < spec.dimensions(); ++k)
    loaded << is_above_zero(home, x[spec.load[j * spec.dimensions() + k]]);
  if (rules.items_per_bin) {
    const IntVar items = sum_of(home, inside);
    dom(home, items, rules.items_per_bin->first, rules.items_per_bin->second);
    loaded << is_above_zero(home, items);
  }
  return is_above_zero(home, sum_of(home, loaded));
}

}  // namespace

unsigned random_features(Random& random) {
  return static_cast<unsigned>(random.below(1U << feature_count) &
                               random.below(1U << feature_count));
}

void add_rules(Random& random, ModelSpec& spec, unsigned features) {
  RuleSpec& rules = spec.rules;
  const auto has = [&](Feature feature) { return (features & feature) != 0; };
  if (has(items_apart)) add_pairs(random, spec, false);
  if (has(items_together)) add_pairs(random, spec, true);
  while (has(colour_limit) && rules.colour.size() < spec.bin.size())
    rules.colour.push_back(random.pick<int>({-1, 0, 1, 2, 3, 5, 1'000'000'000}));
  Measures planted = measure(spec, spec.planted);
  if (has(colour_limit))
    rules.most_colours = std::max(0, planted.most_colours - (random.one_in(4) ? 1 : 0));
  if (has(count_range)) {
    rules.items_per_bin = {random.one_in(2) ? planted.fewest_items : 0,
                           planted.most_items + random.below(2)};
  }
  if (has(cost_of_use)) {
    const int scale = random.pick<int>({1, 1, 20'000'000});
    while (length(rules.price_of_use) < spec.bins())
      rules.price_of_use.push_back(scale * random.pick<int>({-1, 0, 2, 2, 3, 3}));
  } else if ((has(cost_by_load) || has(cost_by_bin)) && planted.largest < 200) {
    rules.price_by_load.push_back(random_table(random, planted.largest));
    while (has(cost_by_bin) && length(rules.price_by_load) < spec.bins()) {
      rules.price_by_load.push_back(random.one_in(2) ? rules.price_by_load[0]
                                                     : random_table(random, planted.largest));
    }
  }
  planted = measure(spec, spec.planted);
  if (!rules.price_of_use.empty() || !rules.price_by_load.empty())
    add_objective(random, spec, rules.cost, *planted.cost);
  if (has(bins_used)) add_objective(random, spec, rules.used, planted.used);
  if (has(last_bin)) add_objective(random, spec, rules.last, planted.last);
  if (has(largest_load)) add_objective(random, spec, rules.largest, planted.largest);
}

bool keeps_rules(const ModelSpec& spec, const Values& values) {
  const RuleSpec& rules = spec.rules;
  const auto bins_of = [&](const std::vector<int>& items) {
    std::set<int> bins;
    for (const int item : items) bins.insert(values[spec.bin[item]]);
    return bins.size();
  };
  for (const std::vector<int>& items : rules.apart) {
    if (bins_of(items) < items.size()) return false;
  }
  for (const std::vector<int>& items : rules.together) {
    if (bins_of(items) > 1) return false;
  }
  const Measures all = measure(spec, values);
  const auto is = [&](std::optional<int> variable, std::optional<long long> value) {
    return !variable || values[*variable] == value;
  };
  const auto [least, most] = rules.items_per_bin.value_or(std::pair(0, all.most_items));
  return all.fewest_items >= least && all.most_items <= most &&
         all.most_colours <= rules.most_colours.value_or(0) && is(rules.cost, all.cost) &&
         is(rules.used, all.used) && is(rules.last, all.last) && is(rules.largest, all.largest);
}

BinPacking state_packing(const ModelSpec& spec, const IntVarArray& x) {
  const RuleSpec& rules = spec.rules;
  const int d = spec.dimensions();
  IntVarArgs bin;
  for (const int v : spec.bin) bin << x[v];
  std::vector<IntVarArgs> loads(d);
  std::vector<IntArgs> sizes(d);
  for (int at = 0; at < length(spec.load); ++at) loads[at % d] << x[spec.load[at]];
  for (int at = 0; at < length(spec.size); ++at) sizes[at % d] << spec.size[at];
  BinPacking packing(loads[0], bin, sizes[0]);
  for (int k = 1; k < d - (rules.last_resource_counts ? 1 : 0); ++k)
    packing.resource(loads[k], sizes[k]);
  if (rules.last_resource_counts) packing.items_per_bin(loads.back());
  if (rules.items_per_bin)
    packing.items_per_bin(rules.items_per_bin->first, rules.items_per_bin->second);
  for (const std::vector<int>& items : rules.apart) packing.apart(as_args(items));
  for (const std::vector<int>& items : rules.together) packing.together(as_args(items));
  if (rules.most_colours) packing.colours(as_args(rules.colour), *rules.most_colours);
  if (rules.price_by_load.size() == 1) packing.cost(rules.price_by_load[0], x[*rules.cost]);
  if (rules.price_by_load.size() > 1)
    packing.cost_by_bin({rules.price_by_load.begin(), rules.price_by_load.end()}, x[*rules.cost]);
  if (!rules.price_of_use.empty()) packing.cost_of_use(rules.price_of_use, x[*rules.cost]);
  if (rules.used) packing.bins_used(x[*rules.used]);
  if (rules.last) packing.last_bin(x[*rules.last]);
  if (rules.largest) packing.largest_load(x[*rules.largest]);
  return packing;
}

void decompose_rules(Space& home, const ModelSpec& spec, const IntVarArray& x) {
  const RuleSpec& rules = spec.rules;
  for (const auto* sets : {&rules.apart, &rules.together}) {
    for (const std::vector<int>& items : *sets) {
      for (std::size_t a = 0; a < items.size(); ++a) {
        for (std::size_t b = 0; b < a; ++b)
          rel(home, x[spec.bin[items[a]]], sets == &rules.apart ? IRT_NQ : IRT_EQ,
              x[spec.bin[items[b]]]);
      }
    }
  }
  BoolVarArgs in_use;
  IntVarArgs loads;
  const IntVarArgs paid(home, spec.bins(), Int::Limits::min, Int::Limits::max);
  for (int j = 0; j < spec.bins(); ++j) {
    in_use << decompose_bin(home, spec, x, j);
    loads << x[spec.load[j * spec.dimensions()]];
    if (!rules.price_by_load.empty()) {
      element(home, IntArgs(rules.price_by_load[j % rules.price_by_load.size()]), loads[j],
              paid[j]);
    } else {
      const int price = rules.price_of_use.empty() ? 0 : rules.price_of_use[j];
      element(home, IntArgs{0, price}, sum_of(home, {in_use[j]}), paid[j]);
    }
  }
  IntVarArgs bins;
  for (const int v : spec.bin) bins << x[v];
  if (rules.cost) linear(home, paid, IRT_EQ, x[*rules.cost]);
  if (rules.used) rel(home, sum_of(home, in_use), IRT_EQ, x[*rules.used]);
  if (rules.last) post_greatest(home, bins, -1, x[*rules.last]);
  if (rules.largest) post_greatest(home, loads, 0, x[*rules.largest]);
}

}  // namespace binflow::test
