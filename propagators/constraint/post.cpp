// The one-dimensional forms of the constraint. The total of `used` and `cost` is tied to the loads
// by Gecode's own constraints, and the propagator adds the bounds that those cannot see.

#include <binflow/gecode.hpp>

#include <algorithm>
#include <vector>

#include "propagators/constraint/arguments.hpp"
#include "propagators/constraint/pack_propagator.hpp"

namespace binflow {
namespace {

using Gecode::Home;
using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;

void check_arguments(const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                     const Options& options) {
  check_unshared(load, bin);
  check_sizes(size, bin.size(), constraint_name);
  options.validate();
}

void post_packing(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                  Settings settings, const IntVar& total = {}) {
  GECODE_POST;
  if (settings.options.filter == Filter::gecode) {
    check_sums_for_gecode(load, size);
    return Gecode::binpacking(home, load, bin, size);
  }
  const std::vector<int> sizes(size.begin(), size.end());
  const bool weightless = std::all_of(sizes.begin(), sizes.end(), [](int s) { return s == 0; });
  for (Gecode::Int::IntView choice : bin) {
    GECODE_ME_FAIL(choice.gq(home, 0));
    GECODE_ME_FAIL(choice.le(home, load.size()));
  }
  for (Gecode::Int::IntView weight : load) {
    GECODE_ME_FAIL(weightless ? weight.eq(home, 0) : weight.gq(home, 0));
  }
  if (!weightless) PackPropagator::post(home, load, bin, sizes, std::move(settings), total);
}

}  // namespace

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                const Options& options) {
  check_arguments(load, bin, size, options);
  post_packing(home, load, bin, size, {options, {}});
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                Gecode::IntPropLevel /*level*/) {
  binflow::binpacking(home, load, bin, size, Options{});
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                const IntVar& used, const Options& options) {
  check_arguments(load, bin, size, options);
  GECODE_POST;
  const Gecode::BoolVarArgs in_use(home, load.size(), 0, 1);
  for (int j = 0; j < load.size(); ++j) Gecode::rel(home, load[j], Gecode::IRT_GR, 0, in_use[j]);
  Gecode::linear(home, in_use, Gecode::IRT_EQ, used);
  post_packing(home, load, bin, size, {options, {Objective::Kind::bins_used}}, used);
}

void binpacking(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                const IntArgs& price, const IntVar& cost, const Options& options) {
  check_arguments(load, bin, size, options);
  if (price.size() == 0) throw Gecode::Int::TooFewArguments(constraint_name);
  for (const int p : price) Gecode::Int::Limits::check(p, constraint_name);
  GECODE_POST;
  const Gecode::IntSharedArray table(price);
  const auto [cheapest, dearest] = std::minmax_element(price.begin(), price.end());
  const IntVarArgs paid(home, load.size(), *cheapest, *dearest);
  for (int j = 0; j < load.size(); ++j) {
    Gecode::dom(home, load[j], 0, price.size() - 1);
    Gecode::element(home, table, load[j], paid[j]);
  }
  Gecode::linear(home, paid, Gecode::IRT_EQ, cost);
  Objective objective{Objective::Kind::priced_loads, {price.begin(), price.end()}};
  post_packing(home, load, bin, size, {options, std::move(objective)}, cost);
}

}  // namespace binflow
