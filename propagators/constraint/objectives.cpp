#include "propagators/constraint/objectives.hpp"

#include <algorithm>

namespace binflow {
namespace {

using Gecode::BoolVarArgs;
using Gecode::Home;
using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;
using Parts = BinPacking::Parts;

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

template <class Arguments>
Arguments chosen(const Arguments& all, const std::vector<int>& positions) {
  Arguments some;
  for (const int position : positions) some << all[position];
  return some;
}

PostSum sum_of_load_prices(Home home, const Parts& parts) {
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
  return [home, paid](const IndependentPart& part, const IntVar& total) {
    Gecode::linear(home, chosen(paid, part.bins), Gecode::IRT_EQ, total);
  };
}

/// Whether the tables are long, have few steps once their slope is out, and have small numbers.
bool has_few_steps(const Parts& parts, const Statement& statement) {
  const LoadPrices& prices = statement.objective;
  const auto is_small = [](Wide number) {
    return std::max(number, -number) <= Gecode::Int::Limits::max;
  };
  const auto is_short = [&](const std::vector<PriceStep>& steps) {
    return steps.back().high >= tuning::price_loads_per_step * std::ssize(steps) &&
           std::ranges::all_of(steps, [&](const PriceStep& step) {
             return is_small(Wide{step.cost} * prices.unit);
           });
  };
  return parts.bins > 0 && is_small(prices.offset) && std::ranges::all_of(prices.tables, is_short);
}

/// An `element` takes time for each load, which is slow in a fine unit. So here a variable chooses
/// the step of the table. The slope adds a constant, as the loads add up to the sizes.
PostSum sum_of_steps(Home home, const Parts& parts, const Statement& statement) {
  const LoadPrices& prices = statement.objective;
  IntVarArgs paid;
  for (int j = 0; j < parts.bins; ++j) {
    IntArgs lows;
    IntArgs highs;
    IntArgs costs;
    for (const PriceStep& step : prices.tables[prices.table_of(j)]) {
      lows << (highs.size() == 0 ? 0 : highs[highs.size() - 1] + 1);
      highs << static_cast<int>(step.high);
      costs << static_cast<int>(step.cost * prices.unit);
    }
    const IntVar step(home, 0, costs.size() - 1);
    const auto entry_of = [&](const IntArgs& table) {
      IntVar entry(home, Gecode::Int::Limits::min, Gecode::Int::Limits::max);
      Gecode::element(home, table, step, entry);
      return entry;
    };
    Gecode::rel(home, parts.resources[0].load[j], Gecode::IRT_GQ, entry_of(lows));
    Gecode::rel(home, parts.resources[0].load[j], Gecode::IRT_LQ, entry_of(highs));
    paid << entry_of(costs);
  }
  return [home, paid, slope = prices.slope, size = statement.sizes[0]](const IndependentPart& part,
                                                                       const IntVar& total) {
    std::int64_t offset = 0;
    for (const int item : part.items) offset += slope * size[item];
    Gecode::linear(home, IntArgs{1} + IntArgs::create(length(part.bins), -1, 0),
                   total + chosen(paid, part.bins), Gecode::IRT_EQ, static_cast<int>(offset));
  };
}

/// Gecode's weighted sums of Booleans are limited to `int`, and those of integers are not.
PostSum sum_of_use_prices(Home home, const Parts& parts, const BoolVarArgs& in_use) {
  const IntVarArgs copies(home, parts.bins, 0, 1);
  for (int j = 0; j < parts.bins; ++j) Gecode::channel(home, in_use[j], copies[j]);
  const IntArgs prices(parts.price_of_use.begin(), parts.price_of_use.end());
  return [home, prices, copies](const IndependentPart& part, const IntVar& total) {
    Gecode::linear(home, chosen(prices, part.bins), chosen(copies, part.bins), Gecode::IRT_EQ,
                   total);
  };
}

void post_maximum(Home home, const IntVarArgs& values, int of_none, const IntVar& maximum) {
  if (values.size() == 0) return Gecode::rel(home, maximum, Gecode::IRT_EQ, of_none);
  IntVarArgs all = values + maximum;
  Gecode::unshare(home, all, Gecode::IPL_DOM);
  Gecode::max(home, all.slice(0, 1, values.size()), all[values.size()]);
}

}  // namespace

PostSum post_objectives(Home home, const Parts& parts, const Statement& statement,
                        const std::vector<IntVarArgs>& loads) {
  const IndependentPart whole{positions_below(parts.bin.size()), positions_below(parts.bins)};
  const bool prices_use = parts.cost && parts.price_by_load.empty();
  PostSum post_sum;
  if (parts.used || prices_use) {
    const BoolVarArgs in_use = make_use_flags(home, loads, statement.shows_use);
    post_sum = [home, in_use](const IndependentPart& part, const IntVar& total) {
      Gecode::dom(home, total, 0, length(part.bins));
      Gecode::linear(home, chosen(in_use, part.bins), Gecode::IRT_EQ, total);
    };
    if (parts.used) post_sum(whole, *parts.used);
    if (prices_use) post_sum = sum_of_use_prices(home, parts, in_use);
  }
  if (!parts.price_by_load.empty())
    post_sum = has_few_steps(parts, statement) ? sum_of_steps(home, parts, statement)
                                               : sum_of_load_prices(home, parts);
  if (parts.cost) post_sum(whole, *parts.cost);
  if (parts.last) post_maximum(home, parts.bin, -1, *parts.last);
  if (parts.largest) post_maximum(home, loads[0], 0, *parts.largest);
  return post_sum;
}

}  // namespace binflow
