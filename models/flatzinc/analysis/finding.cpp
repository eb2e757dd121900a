#include "models/flatzinc/analysis/finding.hpp"

namespace binflow::flatzinc {
namespace {

std::string counted(std::size_t count, const std::string& one, const std::string& several) {
  return std::to_string(count) + ' ' + (count == 1 ? one : several);
}

}  // namespace

std::string Finding::describe_packing() const {
  if (!exists()) return "none";
  const char* const source = form == Form::global ? "a packing constraint"
                             : form == Form::sums ? "sums over the items of each bin"
                                                  : "a 0/1 matrix";
  return counted(items.size(), "item", "items") + ", " + counted(bins, "bin", "bins") + ", from " +
         source;
}

std::string Finding::describe_rules() const {
  std::string rules;
  const auto add = [&](bool holds, const std::string& rule) {
    if (holds && exists()) rules += (rules.empty() ? "" : ", ") + rule;
  };
  const auto counts_items = [](const Resource& resource) {
    return std::all_of(resource.size.begin(), resource.size.end(),
                       [](int size) { return size == 1; });
  };
  const auto counts =
      static_cast<std::size_t>(std::count_if(resources.begin(), resources.end(), counts_items));
  add(resources.size() - counts > 1, counted(resources.size() - counts, "resource", "resources"));
  add(counts > 0 && resources.size() > 1, "items per bin");
  add(!apart.empty(), counted(apart.size(), "set of items apart", "sets of items apart"));
  add(!together.empty(), counted(together.size(), "pair together", "pairs together"));
  add(!colour.empty(), "at most " + counted(most_colours, "colour", "colours"));
  add(!before.empty(), counted(before.size(), "precedence", "precedences"));
  return rules.empty() ? "none" : rules;
}

std::string Finding::describe_goal() const {
  if (!exists() || goal.kind == Goal::Kind::none) return "none";
  if (goal.kind == Goal::Kind::cost_by_load) return "cost by load";
  if (goal.kind == Goal::Kind::last_bin) return "highest bin";
  if (goal.kind == Goal::Kind::largest_load) return "largest load";
  const auto is_usual = [&](int price) { return price == goal.by_bin[0] && price > 0; };
  return std::all_of(goal.by_bin.begin(), goal.by_bin.end(), is_usual) ? "bins used"
                                                                       : "cost of use";
}

}  // namespace binflow::flatzinc
