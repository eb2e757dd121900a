// Gives the bins of a relaxed packing the numbers that a model's own symmetry breaking may ask for.

#pragma once

#include "models/flatzinc/relaxed/relaxed_solver.hpp"

namespace binflow::flatzinc {

class Labeller {
 public:
  /// `relaxed` is the loosened `finding`. Both must outlive it.
  Labeller(const Finding& finding, const Finding& relaxed);

  /// The number of ways that `label` knows.
  [[nodiscard]] int ways() const;

  /// Sorts the bins of each type by their first items, their loads or their counts, one way or the
  /// other, and equal items by their bins. Nothing if that breaks what has been found.
  [[nodiscard]] std::optional<std::vector<int>> label(const Proposal& proposal, int way) const;

 private:
  [[nodiscard]] std::vector<std::int64_t> keys(const std::vector<int>& bin_of_item,
                                               int order) const;
  [[nodiscard]] std::vector<int> pin_bins(const std::vector<int>& bin_of_item,
                                          const std::vector<std::int64_t>& key) const;
  void sort_bins(std::vector<int>& bin_of_item, int way) const;
  void sort_twins(std::vector<int>& bin_of_item) const;

  const Finding& finding_;
  std::vector<int> type_of_bin_;
  std::vector<std::vector<int>> bins_of_type_;
  std::vector<char> is_open_;            ///< By bin, whether it admits an item.
  std::vector<int> fixed_;               ///< The items with one bin, which keeps its number.
  std::vector<std::vector<int>> twins_;  ///< Items that nothing found tells apart, in their order.
  std::vector<int> by_size_;             ///< The items, the largest first.
};

}  // namespace binflow::flatzinc
