// Posts a packing with rules. Each resource gets Shaw's filtering, and the first also the one LP
// that prices them all. Where the domains split the packing into independent parts, each part has
// propagators and a total of its own. What that LP cannot price goes to the AssignmentPropagator.

#include <binflow/gecode.hpp>

#include <algorithm>
#include <vector>

#include "propagators/constraint/arguments.hpp"
#include "propagators/constraint/assignment_propagator.hpp"
#include "propagators/constraint/item_loads.hpp"
#include "propagators/constraint/objectives.hpp"
#include "propagators/constraint/pack_propagator.hpp"
#include "propagators/constraint/statement.hpp"

namespace binflow {
namespace {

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

/// Returns the independent parts, or else the whole packing as one. An item that is placed already
/// joins no bins, so it stays with its bin in the first part unless other items may enter there.
std::vector<IndependentPart> split_by_domains(const Parts& parts, const Term* priced) {
  const int items = parts.bin.size();
  std::vector<IndependentPart> split =
      independent_parts(items, parts.bins, [&](int item, const auto& visit) {
        for (Gecode::IntVarValues bin(parts.bin[item]); bin() && !parts.bin[item].assigned(); ++bin)
          visit(bin.val());
      });
  if (split.empty() || (priced != nullptr && !has_small_prices(*priced, parts.bins)))
    return {{positions_below(items), positions_below(parts.bins)}};
  for (const int item : std::exchange(split[0].items, {})) {
    const auto holds_bin = [&](const IndependentPart& part) {
      return std::ranges::binary_search(part.bins, parts.bin[item].min());
    };
    std::ranges::find_if(split, holds_bin)->items.push_back(item);
  }
  return split;
}

/// The LP prices the first resource. A further one has no LP of its own, but bounds the bins used.
void post_part(Home home, const Parts& parts, const Statement& statement,
               const std::vector<IntVarArgs>& loads, const IndependentPart& part, Settings settings,
               Bounded bounded) {
  const bool has_cost = settings.objective.kind == LoadPrices::Kind::priced;
  const std::optional<IntVar> used = has_cost ? parts.used : bounded.total;
  for (int r = 1; r < length(loads); ++r) {
    const bool bounds_used = used && (settings.parts == 1 || !has_cost);
    Settings further{settings.options, bounds_used ? LoadPrices::of_bins_used() : LoadPrices{}};
    further.is_further = true;
    PackPropagator::post(home, loads[r], parts.bin, statement.sizes[r], part, std::move(further),
                         {.total = bounds_used ? used : std::nullopt});
    bounded.further_loads << loads[r];
  }
  settings.objective.offset = 0;
  for (const int item : part.items)
    settings.objective.offset += Wide{settings.objective.slope} * statement.sizes[0][item];
  PackPropagator::post(home, loads[0], parts.bin, statement.sizes[0], part, std::move(settings),
                       bounded);
}

void post_resources(Home home, const std::shared_ptr<const Parts>& stated, Statement& statement,
                    const std::vector<IntVarArgs>& loads, const Objectives& objectives,
                    const Options& options) {
  GECODE_POST;
  const Parts& parts = *stated;
  const auto rules = std::make_shared<const Rules>(std::move(statement.rules));
  if (!rules->conflicts.empty() || !rules->colours.empty()) post_contents(home, parts.bin, rules);
  if (!is_plain(parts)) return post_item_loads(home, parts, loads, options);
  if (options.filter == Filter::gecode)
    return post_gecode_resources(home, parts.bin, statement, loads);

  const std::vector<IndependentPart> split = split_by_domains(parts, statement.priced);
  Bounded bounded{.total = objectives.priced};
  Settings settings{options, std::move(statement.objective), rules};
  settings.parts = length(split);
  settings.stated = stated;
  if (!bounded.total) {
    bounded.limit = objectives.largest ? objectives.largest : parts.last;
    if (bounded.limit) settings.limit = objectives.largest ? Limit::largest_load : Limit::last_bin;
  }
  if (split.size() == 1) {
    if (statement.shows_use && !settings.objective.class_costs.empty()) bounded.used = parts.used;
    return post_part(home, parts, statement, loads, split[0], std::move(settings), bounded);
  }
  const std::optional<IntVar> whole = bounded.total;
  IntVarArgs totals;
  for (const IndependentPart& part : split) {
    if (whole) {
      totals << bounded.total.emplace(home, Gecode::Int::Limits::min, Gecode::Int::Limits::max);
      objectives.post_sum(part, *bounded.total);
    }
    post_part(home, parts, statement, loads, part, settings, bounded);
  }
  if (whole) Gecode::linear(home, totals, Gecode::IRT_EQ, *whole);
}

}  // namespace

void binpacking(Home home, const BinPacking& packing, const Options& options) {
  options.validate();
  packing.mark_posted();
  GECODE_POST;
  const Parts& parts = packing.parts();
  Statement statement(parts);
  if (statement.is_impossible && parts.is_optional.empty()) return home.fail();
  for (int i = 0; i < parts.bin.size(); ++i) {
    Gecode::dom(home, parts.bin[i], first_bin_of(parts, i), parts.bins - 1);
    if (statement.leader[i] != i)
      Gecode::rel(home, parts.bin[i], Gecode::IRT_EQ, parts.bin[statement.leader[i]],
                  Gecode::IPL_DOM);
  }
  const std::vector<IntVarArgs> loads = make_loads(home, parts, statement);
  for (const IntVarArgs& load : loads) Gecode::rel(home, load, Gecode::IRT_GQ, 0);
  post_min_loads(home, parts);
  const Objectives objectives = post_objectives(home, parts, statement, loads);
  const auto stated = std::make_shared<const Parts>(parts);
  post_resources(home, stated, statement, loads, objectives, options);
  if (!suits_the_lp(parts, statement))
    AssignmentPropagator::post(home, stated, picked(loads, statement.origin), options);
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                const Options& options) {
  binflow::binpacking(home, BinPacking(load, bin, size), options);
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                Gecode::IntPropLevel level) {
  binflow::binpacking(home, BinPacking(load, bin, size), options_for(level));
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                const IntVar& used, const Options& options) {
  binflow::binpacking(home, BinPacking(load, bin, size).bins_used(used), options);
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                const IntArgs& price, const IntVar& cost, const Options& options) {
  binflow::binpacking(home, BinPacking(load, bin, size).cost(price, cost), options);
}

void stop_with(Home home, Gecode::Search::Stop& stop) {
  GECODE_POST;
  const auto meter = std::make_shared<Meter>();
  meter->should_stop = [&stop] { return stop.stop({}, Gecode::Search::Options::def); };
  attach_meter(home, meter);
}

}  // namespace binflow
