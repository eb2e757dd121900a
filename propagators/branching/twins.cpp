#include "propagators/branching/twins.hpp"

#include <map>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

/// The ends of the domain's ranges, after their number.
std::vector<int> describe(const Gecode::IntVar& variable) {
  std::vector<int> description{0};
  for (Gecode::IntVarRanges range(variable); range(); ++range) {
    ++description[0];
    description.insert(description.end(), {range.min(), range.max()});
  }
  return description;
}

}  // namespace

Twins::Twins(const Gecode::IntVarArgs& load, const Gecode::IntVarArgs& bin,
             const Gecode::IntArgs& size) {
  std::map<std::vector<int>, int> kinds;
  std::vector<int> restricted;  // One item of each kind that cannot go everywhere.
  for (int i = 0; i < bin.size(); ++i) {
    std::vector<int> description = describe(bin[i]);
    description.push_back(size[i]);
    const auto [kind, is_new] = kinds.try_emplace(std::move(description), length(kinds));
    item_kind.push_back(kind->second);
    if (is_new && static_cast<int>(bin[i].size()) < load.size()) restricted.push_back(i);
  }
  kinds.clear();
  for (int j = 0; j < load.size(); ++j) {
    std::vector<int> description = describe(load[j]);
    for (const int i : restricted) {
      if (!bin[i].in(j)) description.push_back(i);
    }
    bin_kind.push_back(kinds.try_emplace(std::move(description), length(kinds)).first->second);
  }
}

}  // namespace binflow
