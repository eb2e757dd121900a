// The stages of the analysis, in order. Each only draws conclusions, so one that misses something
// costs speed and never a solution.

#include "models/flatzinc/analysis/fixed_items.hpp"
#include "models/flatzinc/analysis/goal.hpp"
#include "models/flatzinc/analysis/positions.hpp"
#include "models/flatzinc/analysis/rules.hpp"

namespace binflow::flatzinc {
namespace {

/// Variables that propagation fixes would look like open terms of a sum, so if there are any, the
/// model is read again with what is then known.
Network settled_network(const FlatModel& model) {
  Network network(model.calls, model.domains);
  const Prober prober(network);
  const auto is_settled = [&](int v) { return prober.root(v).min == prober.root(v).max; };
  bool is_news = false;
  for (int v = 0; v < network.model_variables && !is_news; ++v)
    is_news = is_settled(v) && !model.domains[v].is_fixed();
  if (!is_news || prober.is_refuted()) return network;
  std::vector<Domain> domains = model.domains;
  for (int v = 0; v < network.model_variables; ++v)
    domains[v].keep_within(prober.root(v).min, prober.root(v).max);
  for (const auto& [v, literals] : network.literals) {
    for (const auto& [value, flag] : literals) {
      if (v < network.model_variables && prober.root(flag).max == 0 && !domains[v].is_fixed())
        domains[v].remove(value);
    }
  }
  return {model.calls, std::move(domains)};
}

/// Those that the model has, as opposed to the analysis.
std::optional<int> own_variable(const Network& network, int variable) {
  return variable < network.model_variables ? std::optional(variable) : std::nullopt;
}

void list_items(const Network& network, const Assignment& assignment, Finding& finding) {
  finding.form = assignment.form;
  finding.bins = assignment.bins;
  finding.first_value = assignment.first_value;
  for (const int variable : assignment.items) {
    Finding::Item item{own_variable(network, variable), {}, network.domains[variable]};
    item.bins.min -= assignment.first_value;
    item.bins.max -= assignment.first_value;
    for (auto& [low, high] : item.bins.gaps) {
      low -= assignment.first_value;
      high -= assignment.first_value;
    }
    if (assignment.form == Finding::Form::matrix)
      item.flags.assign(network.literals.at(variable).begin(), network.literals.at(variable).end());
    finding.items.push_back(std::move(item));
  }
}

/// Whether the model restricts some load.
bool is_binding(const Measure& measure, const Prober& prober) {
  for (int bin = 0; bin < length(measure.loads); ++bin) {
    const auto [min, max] = prober.root(measure.loads[bin]);
    if (min > 0 || max < measure.possible[bin]) return true;
  }
  return false;
}

bool fits_gecode(const Measure& measure, const Prober& prober) {
  return std::all_of(measure.size.begin(), measure.size.end(),
                     [](auto size) { return size <= max_integer; }) &&
         std::all_of(measure.loads.begin(), measure.loads.end(), [&](int load) {
           return prober.root(load).max <= max_integer && prober.root(load).min >= 0;
         });
}

/// Counted items of which no bin holds two are apart.
bool keeps_apart(const Measure& measure, const Prober& prober) {
  return std::all_of(measure.size.begin(), measure.size.end(),
                     [](auto size) { return size <= 1; }) &&
         std::all_of(measure.loads.begin(), measure.loads.end(),
                     [&](int load) { return prober.root(load).max <= 1; });
}

/// Keeps the measures that restrict or cost something, the goal's first. `first` is its position.
void list_resources(const Network& network, const std::vector<Measure>& measures, int first,
                    const Prober& prober, Finding& finding) {
  constexpr std::size_t most_resources = 32;
  for (int m = 0; m < length(measures); ++m) {
    const Measure& measure = measures[m];
    const bool is_wanted = m == first || measure.call >= 0;
    if (!is_wanted && !is_binding(measure, prober)) continue;
    if (!is_wanted && keeps_apart(measure, prober)) {
      std::vector<int>& items = finding.apart.emplace_back();
      for (int item = 0; item < length(measure.size); ++item) {
        if (measure.size[item] > 0) items.push_back(item);
      }
      continue;
    }
    if (m != first && finding.resources.size() >= most_resources) continue;
    Finding::Resource resource{{measure.size.begin(), measure.size.end()}, {}};
    for (int bin = 0; const int load : measure.loads) {
      const auto [min, max] = prober.root(load);
      resource.loads.push_back({static_cast<int>(min), static_cast<int>(max),
                                own_variable(network, load), max < measure.possible[bin++]});
      resource.widest = std::max(resource.widest, static_cast<int>(max));
    }
    finding.resources.insert(m == first ? finding.resources.begin() : finding.resources.end(),
                             std::move(resource));
    if (measure.call >= 0) finding.calls.push_back(measure.call);
  }
}

/// A bin with an item has a load in each measure that weighs all items.
std::vector<std::vector<Assumption>> list_use(const Implications& implications,
                                              const std::vector<Measure>& measures) {
  std::vector<std::vector<Assumption>> when_used = implications.when_used;
  for (const Measure& measure : measures) {
    if (!measure.weighs_all()) break;
    for (int bin = 0; bin < length(when_used); ++bin)
      when_used[bin].insert(when_used[bin].begin(), {measure.loads[bin], {1, max_integer}});
  }
  return when_used;
}

}  // namespace

Finding analyse(const FlatModel& model) {
  Finding finding;
  Network network = settled_network(model);
  std::optional<Assignment> assignment = find_assignment(network, finding.notes);
  if (!assignment) return finding;
  expand_elements(network, *assignment);
  std::vector<Measure> measures = find_measures(network, *assignment, finding.notes);
  if (measures.empty()) return finding;
  Prober prober(network);
  if (prober.is_refuted()) return finding;
  if (std::erase_if(measures, [&](const Measure& m) { return !fits_gecode(m, prober); }) > 0)
    finding.notes.emplace_back("a load could be above 2^31");

  list_items(network, *assignment, finding);
  const Implications implications(network, *assignment, prober);
  find_pair_rules(network, *assignment, prober, implications, finding);
  find_precedences(network, *assignment, finding);
  find_colours(network, *assignment, prober, implications, finding);
  std::optional<FoundGoal> goal;
  if (model.objective) {
    const GoalSearch search{network,
                            *assignment,
                            measures,
                            prober,
                            list_use(implications, measures),
                            {network.alias(*model.objective), model.maximises ? -1 : 1},
                            finding.notes};
    for (const auto find : {find_maximum, find_sum, find_rising_use}) {
      if (!goal) goal = find(search);
    }
    if (goal) finding.goal = std::move(goal->goal);
  }
  list_resources(network, measures, goal ? goal->measure : -1, prober, finding);
  if (finding.exists()) restore_fixed_items(finding);
  if (finding.exists() && model.objective && !goal)
    finding.notes.emplace_back(
        "the objective is no sum over the bins, highest bin or largest load");
  return finding;
}

}  // namespace binflow::flatzinc
