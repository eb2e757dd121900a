// The analysis runs its stages in this order. It restates the constraints as a Network, finds the
// items and bins, then the resources, the rules and the goal. Each stage only draws conclusions, so
// one that misses something costs speed and never a solution.

#include "models/flatzinc/analysis/positions.hpp"
#include "models/flatzinc/analysis/stages.hpp"

namespace binflow::flatzinc {
namespace {

/// Variables that propagation fixes would look like open terms of a sum, so if there are any, the
/// model is read again with what is then known.
Network settled_network(const FlatModel& model) {
  Network network(model.calls, model.domains);
  const Prober prober(network);

  bool is_news = false;
  for (int v = 0; v < network.model_variables && !is_news; ++v)
    is_news = prober.root(v).is_fixed() && !model.domains[v].is_fixed();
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

/// Returns the variable if it belongs to the FlatZinc, and nothing if the analysis made it up.
std::optional<int> own_variable(const Network& network, int variable) {
  return variable < network.model_variables ? std::optional(variable) : std::nullopt;
}

void list_items(const Network& network, const Assignment& assignment, Finding& finding) {
  finding.form = assignment.form;
  finding.model.supply.assign(assignment.bins, 1);
  finding.model.demand.assign(assignment.items.size(), 1);
  finding.first_value = assignment.first_value;
  for (int item = 0; const int variable : assignment.items) {
    finding.items.push_back({own_variable(network, variable), {}, assignment.domains[item++]});
    if (assignment.form != Finding::Form::matrix) continue;
    const std::map<int, int>& flags = network.literals.at(variable);
    finding.items.back().flags.assign(flags.begin(), flags.end());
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

/// Whether no size and no load of a measure can exceed `most`, and no load can be negative.
bool stays_within(const Measure& measure, std::int64_t most, const Prober& prober) {
  const auto is_within = [&](int load) {
    return prober.root(load).min >= 0 && prober.root(load).max <= most;
  };
  return std::ranges::max(measure.size) <= most && std::ranges::all_of(measure.loads, is_within);
}

/// Makes resources of the measures that restrict or cost something. The goal refers to the measure
/// at position `first`, which becomes the first resource.
void list_resources(const Network& network, const std::vector<Measure>& measures, int first,
                    const Prober& prober, Finding& finding) {
  std::vector<Resource>& resources = finding.model.resources;
  for (int m = 0; m < length(measures); ++m) {
    const Measure& measure = measures[m];
    const bool is_wanted = m == first || measure.call >= 0;
    if (!is_wanted && !is_binding(measure, prober)) continue;
    // If items are counted and no bin holds two of them, they are simply apart.
    if (!is_wanted && stays_within(measure, 1, prober)) {
      std::vector<int> items;
      for (int item = 0; item < length(measure.size); ++item) {
        if (measure.size[item] > 0) items.push_back(item);
      }
      finding.keep_apart(std::move(items));
      continue;
    }
    if (m != first && resources.size() >= tuning::flatzinc::most_resources) continue;
    const int place = m == first ? 0 : length(resources);
    Resource& resource = *resources.insert(resources.begin() + place, Resource{measure.size});
    std::vector<Finding::Load>& loads = *finding.loads.emplace(finding.loads.begin() + place);
    for (int bin = 0; const int load : measure.loads) {
      const auto [min, max] = prober.root(load);
      resource.least_load.push_back(min);
      resource.capacity.push_back(max);
      loads.push_back({own_variable(network, load), max < measure.possible[bin++]});
    }
    if (measure.call >= 0) finding.calls.push_back(measure.call);
  }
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
  if (std::erase_if(measures,
                    [&](const Measure& m) { return !stays_within(m, max_integer, prober); }) > 0)
    finding.notes.emplace_back("a load could be above 2^31");

  list_items(network, *assignment, finding);
  const Implications implications(network, *assignment, measures, prober);
  Analysis analysis{network, *assignment, measures, implications, prober, finding};
  find_pair_rules(analysis);
  find_precedences(analysis);
  find_colours(analysis);
  std::optional<FoundGoal> goal;
  if (model.objective) {
    analysis.objective = {network.alias(*model.objective), model.maximises ? -1 : 1};
    for (const auto find : {find_maximum, find_sum, find_rising_use}) {
      if (!goal) goal = find(analysis);
    }
    if (goal) finding.model.objective = {goal->constant, {std::move(goal->term)}};
  }
  list_resources(network, measures, goal ? goal->measure : -1, prober, finding);
  if (!finding.exists()) return finding;
  restore_fixed_items(finding, goal ? goal->hidden_load : std::vector<Size>());
  if (model.objective && !goal)
    finding.notes.emplace_back(
        "the objective is no sum over the bins, highest bin or largest load");
  return finding;
}

}  // namespace binflow::flatzinc
