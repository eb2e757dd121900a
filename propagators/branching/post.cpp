// The posting functions of the branchers.

#include "propagators/branching/post.hpp"

#include <algorithm>
#include <stdexcept>
#include <string_view>
#include <typeinfo>

#include "propagators/branching/decision.hpp"
#include "propagators/branching/packing_handle.hpp"
#include "propagators/constraint/arguments.hpp"
#include "propagators/constraint/pack_propagator.hpp"

namespace binflow {
namespace {

using Gecode::Home;
using Gecode::IntArgs;
using Gecode::IntVarArgs;
using Parts = BinPacking::Parts;

template <class Measure>
std::vector<int> largest_first(const std::vector<Measure>& measure) {
  return ranked_by(length(measure), [&](int item) { return measure[item]; });
}

void post_for_one_resource(Home home, const IntVarArgs& load, const IntVarArgs& bin,
                           const IntArgs& size, BranchingRules rules, bool guided) {
  check_sizes(size, bin.size(), guided ? "binflow::branch_guided" : "binflow::branch_best_fit");
  Gecode::dom(home, bin, 0, load.size() - 1);
  if (home.failed()) return;
  const Parts parts{load.size(), bin, {{load, {size.begin(), size.end()}}}};
  const Statement statement(parts);
  Setup setup{statement.sizes, largest_first(statement.sizes[0]), rules, {parts, statement}};
  post_pack_branchers(home, load, bin, std::move(setup), guided);
}

/// Returns each item's share of a bin. That is the mean of its shares of the resources and of the
/// part of all items that it conflicts with.
std::vector<double> shares_of_a_bin(const Parts& parts, const Statement& statement) {
  std::vector<double> share(parts.bin.size());
  const std::vector<std::vector<int>>& conflicts = statement.rules.conflicts;
  const double terms = length(statement.sizes) + (conflicts.empty() ? 0 : 1);
  for (int r = 0; r < length(statement.sizes); ++r) {
    const Parts::Resource& resource = parts.resources[statement.origin[r]];
    double room = std::max(resource.most, 1);
    for (const Gecode::IntVar& load : resource.load) room = std::max<double>(room, load.max());
    for (int i = 0; i < length(share); ++i)
      share[i] += std::min(statement.sizes[r][i] / room, 1.0) / terms;
  }
  for (int i = 0; i < length(conflicts); ++i)
    share[i] += length(conflicts[i]) / terms / length(share);
  return share;
}

/// Whether a packing constraint is posted, be it Gecode's own, or has nothing left to decide.
bool has_constraint(Home home, const Parts& parts) {
  for (Gecode::Propagators all(home, Gecode::PropagatorGroup::all); all(); ++all) {
    // Gecode does not export the type of its propagator, so that is known only by its name.
    const Gecode::Propagator& found = all.propagator();
    if (std::string_view(typeid(found).name()).find("BinPacking") != std::string_view::npos)
      return true;
  }
  const auto is_settled = [](const Gecode::IntVar& bin, int size) {
    return bin.assigned() || size == 0;
  };
  return !PackPropagator::settings_in(home).empty() ||
         std::ranges::equal(parts.bin, parts.resources[0].size, is_settled);
}

void post_for_rules(Home home, const BinPacking& packing, BranchingRules rules,
                    const Gecode::IntVar* objective, bool guided = true) {
  const Parts& parts = packing.parts();
  const std::string function =
      objective != nullptr ? "binflow::branch_to_minimize" : "binflow::branch";
  if (packing.has_unposted_rules())
    throw std::invalid_argument(function + ": a rule was added after the packing had been posted");
  if (objective != nullptr && !home.failed() && !has_constraint(home, parts))
    throw std::invalid_argument(function + ": post the packing with binflow::binpacking first");
  Gecode::dom(home, parts.bin, 0, parts.bins - 1);
  if (home.failed()) return;
  Statement statement(parts);
  std::vector<double> share = shares_of_a_bin(parts, statement);
  rules.dominance = false;
  Setup setup{statement.sizes, largest_first(share), rules, {parts, statement}};
  // The loads at hand are those of the first resource that was given.
  std::swap(setup.sizes[0], setup.sizes[statement.origin[0]]);
  setup.completes_bins = true;
  setup.share = std::move(share);
  setup.sizes_say_all = statement.rules.conflicts.empty() && statement.rules.colours.empty();
  setup.prefers_low_bins = parts.last.has_value();
  setup.spreads = parts.largest && !parts.cost && !parts.used;
  setup.objective = std::move(statement.objective);
  // Any filter but the default is there to be compared, so the constraint has to do the work.
  const auto enforces = [&](const Settings* posted) {
    return posted->stated && posted->options.filter == Filter::shaw_lp &&
           state_the_same(*posted->stated, parts);
  };
  if (objective != nullptr && std::ranges::any_of(PackPropagator::settings_in(home), enforces))
    setup.model = model_of(parts);
  auto shared =
      post_pack_branchers(home, parts.resources[0].load, parts.bin, std::move(setup), guided);
  if (objective == nullptr) return;
  Gecode::branch(home, *objective, Gecode::INT_VAL_SPLIT_MIN());
  (void)new (home) PackingHandle(home, parts, *objective, std::move(shared));
}

}  // namespace

void branch_best_fit(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                     BranchingRules rules) {
  post_for_one_resource(home, load, bin, size, rules, false);
}

void branch_guided(Home home, const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size,
                   BranchingRules rules) {
  post_for_one_resource(home, load, bin, size, rules, true);
}

void branch(Home home, const BinPacking& packing, BranchingRules rules) {
  post_for_rules(home, packing, rules, nullptr);
}

void branch_to_minimize(Home home, const BinPacking& packing, const Gecode::IntVar& objective,
                        BranchingRules rules) {
  post_for_rules(home, packing, rules, &objective);
}

void branch_to_minimize_unguided(Home home, const BinPacking& packing,
                                 const Gecode::IntVar& objective, BranchingRules rules) {
  post_for_rules(home, packing, rules, &objective, false);
}

}  // namespace binflow
