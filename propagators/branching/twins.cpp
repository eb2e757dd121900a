// Finds the twins among the items and among the bins. Each gets a description of all that could set
// it apart, and those with equal descriptions are of one kind. Once a choice is refuted, the
// brancher refuses it for all twins too.

#include "propagators/branching/setup.hpp"

#include <map>

#include "lib/presolve/stock.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

/// Appends the ends of the domain's ranges, after their number.
void describe(const Gecode::IntVar& variable, std::vector<Count>& description) {
  const std::size_t start = description.size();
  description.push_back(0);
  for (Gecode::IntVarRanges range(variable); range(); ++range) {
    ++description[start];
    description.insert(description.end(), {range.min(), range.max()});
  }
}

/// Moving a bin's contents down may take the highest bin below what the model allows.
int first_bin_apart(const BinPacking::Parts& parts) {
  if (!parts.last || (parts.last->range() && parts.last->min() <= 0)) return parts.bins;
  return parts.last->range() ? parts.last->min() : 0;
}

}  // namespace

Twins::Twins(const BinPacking::Parts& parts, const Statement& statement) {
  const Gecode::IntVarArgs& bin = parts.bin;
  std::vector<char> has_company(bin.size());
  for (int i = 0; i < bin.size(); ++i) {
    if (statement.leader[i] != i) has_company[i] = has_company[statement.leader[i]] = 1;
  }
  std::map<std::vector<Count>, int> kinds;
  std::vector<int> restricted;  // One item of each kind that cannot go everywhere.
  for (int i = 0; i < bin.size(); ++i) {
    std::vector<Count> description = describe_by_bin(statement.model, i);
    std::ranges::copy(statement.rules.describe(i), std::back_inserter(description));
    description.insert(description.end(), {statement.sizes[0][i], has_company[i] != 0 ? i : -1});
    describe(bin[i], description);
    const auto [kind, is_new] = kinds.try_emplace(std::move(description), length(kinds));
    item_kind.push_back(kind->second);
    const int choices = static_cast<int>(bin[i].size()) - (bin[i].in(BinPacking::left_out) ? 1 : 0);
    if (is_new && choices < parts.bins) restricted.push_back(i);
  }
  kinds.clear();
  const std::vector<int> class_of_bin = classify_bin_types(statement.model);
  for (int j = 0; j < parts.bins; ++j) {
    std::vector<Count> description{class_of_bin[j], j >= first_bin_apart(parts) ? j : -1};
    for (const BinPacking::Parts::Resource& resource : parts.resources) {
      if (resource.load.size() > 0) describe(resource.load[j], description);
    }
    for (const int i : restricted) {
      if (!bin[i].in(j)) description.push_back(i);
    }
    bin_kind.push_back(kinds.try_emplace(std::move(description), length(kinds)).first->second);
  }
}

}  // namespace binflow
