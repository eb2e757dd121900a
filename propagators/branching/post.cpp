// The posting functions of the branchers.

#include "propagators/branching/post.hpp"

#include <algorithm>
#include <stdexcept>
#include <string_view>
#include <typeinfo>

#include "propagators/branching/decision.hpp"
#include "propagators/branching/packing_handle.hpp"
#include "propagators/constraint/arguments.hpp"
#include "propagators/constraint/assignment_propagator.hpp"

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
  return !settings_in(home).empty() ||
         std::ranges::equal(parts.bin, parts.resources[0].size, is_settled);
}

Gecode::IntVar negation_of(Home home, const Gecode::IntVar& variable) {
  Gecode::IntVar negation(home, -variable.max(), -variable.min());
  Gecode::linear(home, IntVarArgs{variable, negation}, Gecode::IRT_EQ, 0);
  return negation;
}

/// What a search is after. With no objective, it still prefers a low total.
struct Aim {
  const char* function = "binflow::branch";
  const Gecode::IntVar* objective = nullptr;
  bool maximizes = false;
  bool is_guided = true;
};

/// Returns the position of the total that is the objective, or else of the one that the objective
/// most likely depends on. There may be no such total.
int position_of_goal(const Parts& parts, const IntVarArgs& totals, const Aim& aim) {
  for (int t = 0; t < totals.size() && aim.objective != nullptr; ++t) {
    if (totals[t].varimp() == aim.objective->varimp()) return t;
  }
  return parts.cost || parts.sums.empty() ? 0 : totals.size() - length(parts.sums);
}

/// Gives the setup its Model, and returns the variable that equals that Model's objective.
Gecode::IntVar state_goal(Home home, const Parts& parts, const Aim& aim, Setup& setup) {
  Model& model = setup.model = model_of(parts);
  const IntVarArgs totals = totals_of(parts);
  const int goal = position_of_goal(parts, totals, aim);
  Gecode::IntVar total(home, 0, 0);
  for (int t = 0; SumLimit & limit : std::exchange(model.limits, {})) {
    const Gecode::IntVar& variable = totals[t];
    // The last bin has no negation, and a limit on it shows in the items' domains.
    const bool is_last = limit.sum.find<LastBin>() != nullptr;
    if (t++ == goal && !(is_last && aim.maximizes)) {
      model.objective = aim.maximizes ? negated(limit.sum) : limit.sum;
      total = aim.maximizes ? negation_of(home, variable) : variable;
    } else if (!is_last) {
      setup.floors.push_back({negated(limit.sum), -variable.min()});
      model.limits.push_back(std::move(limit));
    }
  }
  return total;
}

/// Optional items come last, and those that cost most to leave out for their size lead them.
void put_optional_items_last(Setup& setup) {
  const Model& model = setup.model;
  const OmissionCost* const omission = model.objective.find<OmissionCost>();
  std::ranges::stable_sort(setup.order, std::greater{}, [&](int item) {
    if (!model.is_optional(item)) return std::numeric_limits<double>::infinity();
    return omission != nullptr && setup.share[item] > 0 ? omission->price[item] / setup.share[item]
                                                        : 0;
  });
}

Setup setup_for(const Parts& parts, const Aim& aim, BranchingRules rules) {
  Statement statement(parts);
  std::vector<double> share = shares_of_a_bin(parts, statement);
  rules.dominance = false;
  Setup setup{statement.sizes, largest_first(share), rules, {parts, statement}};
  // The loads at hand are those of the first resource that was given.
  std::swap(setup.sizes[0], setup.sizes[statement.origin[0]]);
  setup.completes_bins = true;
  setup.share = std::move(share);
  setup.sizes_say_all = statement.rules.conflicts.empty() && statement.rules.colours.empty() &&
                        is_plain(parts) && parts.min_load.empty();
  setup.prefers_low_bins = parts.last.has_value();
  setup.objective = std::move(statement.objective);
  setup.maximizes = aim.maximizes;
  setup.follows_costs = aim.maximizes || !suits_the_lp(parts, statement);
  return setup;
}

void post_for_rules(Home home, const BinPacking& packing, BranchingRules rules, const Aim& aim) {
  const Parts& parts = packing.parts();
  const std::string function = aim.function;
  if (packing.has_unposted_rules())
    throw std::invalid_argument(function + ": a rule was added after the packing had been posted");
  if (aim.objective != nullptr && !home.failed() && !has_constraint(home, parts))
    throw std::invalid_argument(function + ": post the packing with binflow::binpacking first");
  for (int i = 0; i < parts.bin.size(); ++i)
    Gecode::dom(home, parts.bin[i], first_bin_of(parts, i), parts.bins - 1);
  if (home.failed()) return;
  Setup setup = setup_for(parts, aim, rules);
  const Gecode::IntVar total = state_goal(home, parts, aim, setup);
  const auto* const largest = setup.model.objective.find<LargestLoad>();
  const auto* const least = setup.model.objective.find<LeastLoad>();
  setup.spreads =
      (largest != nullptr && largest->weight > 0) || (least != nullptr && least->weight < 0);
  put_optional_items_last(setup);
  // Any filter but the default is there to be compared, so the constraint has to do the work.
  setup.is_enforced = std::ranges::any_of(settings_in(home), [&](const Settings* posted) {
    return posted->stated && posted->options.filter == Filter::shaw_lp &&
           state_the_same(*posted->stated, parts);
  });
  TrailHandle adviser;
  if (aim.objective != nullptr && aim.is_guided) {
    const int goal = position_of_goal(parts, totals_of(parts), aim);
    adviser = AssignmentPropagator::aim(home, parts, {goal, aim.maximizes});
  }
  auto shared = post_pack_branchers(home, parts.resources[0].load, parts.bin, std::move(setup),
                                    aim.is_guided, adviser);
  if (aim.objective == nullptr) return;
  const Gecode::IntVar lowered = aim.maximizes ? negation_of(home, *aim.objective) : *aim.objective;
  Gecode::branch(home, lowered, Gecode::INT_VAL_SPLIT_MIN());
  if (!home.failed())
    (void)new (home) PackingHandle(home, parts, lowered, total, std::move(shared));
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
  post_for_rules(home, packing, rules, {});
}

void branch_to_minimize(Home home, const BinPacking& packing, const Gecode::IntVar& objective,
                        BranchingRules rules) {
  post_for_rules(home, packing, rules, {"binflow::branch_to_minimize", &objective});
}

void branch_to_maximize(Home home, const BinPacking& packing, const Gecode::IntVar& objective,
                        BranchingRules rules) {
  post_for_rules(home, packing, rules, {"binflow::branch_to_maximize", &objective, true});
}

void branch_to_minimize_unguided(Home home, const BinPacking& packing,
                                 const Gecode::IntVar& objective, BranchingRules rules) {
  post_for_rules(home, packing, rules, {"binflow::branch_to_minimize", &objective, false, false});
}

}  // namespace binflow
