// Posts a packing with rules. Each resource gets Shaw's filtering, and the first also the one LP
// that prices them all. Gecode's own constraints tie the objectives to the loads, and the
// propagator adds the bounds that those cannot see.

#include <binflow/gecode.hpp>

#include <algorithm>
#include <vector>

#include "propagators/constraint/arguments.hpp"
#include "propagators/constraint/pack_propagator.hpp"
#include "propagators/constraint/statement.hpp"

namespace binflow {
namespace {

using Gecode::BoolVarArgs;
using Gecode::Home;
using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;
using Parts = BinPacking::Parts;

/// By the statement's resources.
std::vector<IntVarArgs> make_loads(Home home, const Parts& parts, const Statement& statement) {
  std::vector<IntVarArgs> loads;
  for (const int origin : statement.origin) {
    const Parts::Resource& resource = parts.resources[origin];
    if (resource.load.size() == parts.bins) {
      loads.push_back(resource.load);
      continue;
    }
    loads.emplace_back(home, parts.bins, 0, resource.most);
    Gecode::rel(home, loads.back(), Gecode::IRT_GQ, resource.least);
  }
  return loads;
}

BoolVarArgs make_use_flags(Home home, const std::vector<IntVarArgs>& loads, bool first_shows_use) {
  BoolVarArgs in_use(home, loads[0].size(), 0, 1);
  for (int j = 0; j < in_use.size(); ++j) {
    const BoolVarArgs loaded =
        first_shows_use ? BoolVarArgs{in_use[j]} : BoolVarArgs(home, length(loads), 0, 1);
    for (int r = 0; r < loaded.size(); ++r)
      Gecode::rel(home, loads[r][j], Gecode::IRT_GR, 0, loaded[r]);
    if (!first_shows_use) Gecode::rel(home, Gecode::BOT_OR, loaded, in_use[j]);
  }
  return in_use;
}

void post_priced_loads(Home home, const Parts& parts) {
  const IntVarArgs& load = parts.resources[0].load;
  IntVarArgs paid;
  Gecode::IntSharedArray shared;
  for (int j = 0; j < parts.bins; ++j) {
    const std::vector<int>& table = parts.price_by_load[parts.price_by_load.size() > 1 ? j : 0];
    if (j == 0 || (parts.price_by_load.size() > 1 && table != parts.price_by_load[j - 1]))
      shared = Gecode::IntSharedArray(IntArgs(table));
    paid << IntVar(home, Gecode::Int::Limits::min, Gecode::Int::Limits::max);
    Gecode::dom(home, load[j], 0, length(table) - 1);
    Gecode::element(home, shared, load[j], paid[j]);
  }
  Gecode::linear(home, paid, Gecode::IRT_EQ, *parts.cost);
}

/// Gecode's weighted sums of Booleans are limited to `int`, and those of integers are not.
void post_priced_use(Home home, const Parts& parts, const BoolVarArgs& in_use) {
  const IntVarArgs copies(home, parts.bins, 0, 1);
  for (int j = 0; j < parts.bins; ++j) Gecode::channel(home, in_use[j], copies[j]);
  const IntArgs prices(parts.price_of_use.begin(), parts.price_of_use.end());
  Gecode::linear(home, prices, copies, Gecode::IRT_EQ, *parts.cost);
}

void post_maximum(Home home, const IntVarArgs& values, int of_none, const IntVar& maximum) {
  if (values.size() == 0) return Gecode::rel(home, maximum, Gecode::IRT_EQ, of_none);
  IntVarArgs all = values + maximum;
  Gecode::unshare(home, all, Gecode::IPL_DOM);
  Gecode::max(home, all.slice(0, 1, values.size()), all[values.size()]);
}

void post_objectives(Home home, const Parts& parts, const Statement& statement,
                     const std::vector<IntVarArgs>& loads) {
  const bool prices_use = parts.cost && parts.price_by_load.empty();
  if (parts.used || prices_use) {
    const BoolVarArgs in_use = make_use_flags(home, loads, statement.shows_use);
    if (parts.used) Gecode::dom(home, *parts.used, 0, parts.bins);
    if (parts.used) Gecode::linear(home, in_use, Gecode::IRT_EQ, *parts.used);
    if (prices_use) post_priced_use(home, parts, in_use);
  }
  if (!parts.price_by_load.empty()) post_priced_loads(home, parts);
  if (parts.last) post_maximum(home, parts.bin, -1, *parts.last);
  if (parts.largest) post_maximum(home, loads[0], 0, *parts.largest);
}

void post_gecode_resources(Home home, const IntVarArgs& bin, const Statement& statement,
                           const std::vector<IntVarArgs>& loads) {
  const int resources = length(loads);
  IntVarArgs all_loads(resources * loads[0].size());
  IntArgs all_sizes(resources * bin.size());
  IntArgs capacity = IntArgs::create(resources, 0, 0);
  for (int r = 0; r < resources; ++r) {
    check_sums_for_gecode(loads[r], {statement.sizes[r].begin(), statement.sizes[r].end()});
    for (int i = 0; i < bin.size(); ++i) all_sizes[i * resources + r] = statement.sizes[r][i];
    for (int j = 0; j < loads[r].size(); ++j) {
      all_loads[j * resources + r] = loads[r][j];
      capacity[r] = std::max(capacity[r], loads[r][j].max());
    }
  }
  if (resources == 1) return Gecode::binpacking(home, all_loads, bin, all_sizes);
  (void)Gecode::binpacking(home, resources, all_loads, bin, all_sizes, capacity);
}

/// A further resource has no LP of its own, but bounds the bins used.
void post_further_resource(Home home, const Parts& parts, const IntVarArgs& load,
                           const std::vector<int>& sizes, Options options) {
  Settings settings{std::move(options), parts.used ? LoadPrices::of_bins_used() : LoadPrices{}};
  settings.is_further = true;
  PackPropagator::post(home, load, parts.bin, sizes, std::move(settings), {.total = parts.used});
}

void post_resources(Home home, const Parts& parts, Statement statement,
                    const std::vector<IntVarArgs>& loads, const Options& options) {
  GECODE_POST;
  const auto rules = std::make_shared<const Rules>(std::move(statement.rules));
  if (!rules->conflicts.empty() || !rules->colours.empty()) post_contents(home, parts.bin, rules);
  if (options.filter == Filter::gecode)
    return post_gecode_resources(home, parts.bin, statement, loads);
  Bounded bounded{.total = parts.cost ? parts.cost : parts.used};
  Settings settings{options, std::move(statement.objective), rules};
  for (int r = 1; r < length(loads); ++r) {
    post_further_resource(home, parts, loads[r], statement.sizes[r], options);
    bounded.further_loads << loads[r];
  }
  if (parts.cost && statement.shows_use && !settings.objective.class_costs.empty())
    bounded.used = parts.used;
  if (!bounded.total) {
    bounded.limit = parts.largest ? parts.largest : parts.last;
    if (bounded.limit) settings.limit = parts.largest ? Limit::largest_load : Limit::last_bin;
  }
  PackPropagator::post(home, loads[0], parts.bin, statement.sizes[0], std::move(settings), bounded);
}

}  // namespace

void binpacking(Home home, const BinPacking& packing, const Options& options) {
  options.validate();
  GECODE_POST;
  const Parts& parts = packing.parts();
  Statement statement(parts);
  if (statement.is_impossible) return home.fail();
  for (int i = 0; i < parts.bin.size(); ++i) {
    Gecode::dom(home, parts.bin[i], 0, parts.bins - 1);
    if (statement.leader[i] != i)
      Gecode::rel(home, parts.bin[i], Gecode::IRT_EQ, parts.bin[statement.leader[i]],
                  Gecode::IPL_DOM);
  }
  const std::vector<IntVarArgs> loads = make_loads(home, parts, statement);
  for (const IntVarArgs& load : loads) Gecode::rel(home, load, Gecode::IRT_GQ, 0);
  post_objectives(home, parts, statement, loads);
  post_resources(home, parts, std::move(statement), loads, options);
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                const Options& options) {
  binflow::binpacking(home, BinPacking(load, bin, size), options);
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                Gecode::IntPropLevel /*level*/) {
  binflow::binpacking(home, BinPacking(load, bin, size));
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                const IntVar& used, const Options& options) {
  binflow::binpacking(home, BinPacking(load, bin, size).bins_used(used), options);
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                const IntArgs& price, const IntVar& cost, const Options& options) {
  binflow::binpacking(home, BinPacking(load, bin, size).cost(price, cost), options);
}

}  // namespace binflow
