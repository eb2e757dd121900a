// Items that may enter only some bins can split a packing into parts that share no bin. Each part
// is then best bounded and searched alone. Together, each bound would be rounded up only once, and
// a search would refute the choices in one part again for every choice in the others.

#pragma once

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <vector>

#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

struct IndependentPart {
  std::vector<int> items{};  ///< In increasing order, as are the bins.
  std::vector<int> bins{};
};

/// Returns the parts, or none if there are fewer than two. `for_each_bin(item, visit)` calls
/// `visit` with the bins that an item may enter. Items with no such bin, and bins that no item may
/// enter, join the first part. Beyond `tuning::most_parts`, parts are merged.
template <class ForEachBin>
[[nodiscard]] std::vector<IndependentPart> independent_parts(int items, int bins,
                                                             ForEachBin for_each_bin) {
  boost::disjoint_sets_with_storage<> sets(bins);
  std::vector<int> first_bin(items, -1);
  for (int item = 0, apart = bins; item < items; ++item) {
    if (apart <= 1) return {};
    for_each_bin(item, [&](int bin) {
      if (first_bin[item] < 0) first_bin[item] = bin;
      if (sets.find_set(bin) == sets.find_set(first_bin[item])) return;
      sets.union_set(bin, first_bin[item]);
      --apart;
    });
  }
  std::vector<IndependentPart> parts(tuning::most_parts);
  std::vector<int> part_of_set(bins, -1);
  int found = 0;
  for (int item = 0; item < items; ++item) {
    int first = 0;
    int& part = first_bin[item] < 0 ? first : part_of_set[sets.find_set(first_bin[item])];
    if (part < 0) part = found++ % tuning::most_parts;
    parts[part].items.push_back(item);
  }
  for (int bin = 0; bin < bins; ++bin)
    parts[std::max(part_of_set[sets.find_set(bin)], 0)].bins.push_back(bin);
  parts.resize(found < 2 ? 0 : std::min(found, tuning::most_parts));
  return parts;
}

}  // namespace binflow
