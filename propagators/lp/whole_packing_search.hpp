// Looks for a packing in whole bins by local search. Where bins hold many items under several
// resources or conflicts, pricing is slow, and this often meets the simple bound long before the
// LP.

#pragma once

#include "lib/heuristics/repacking.hpp"
#include "lib/relaxation/fractional_packing.hpp"

namespace binflow {

class WholePackingSearch {
 public:
  /// Whether it has one class of bins, with further resources or conflicts and no other rule.
  [[nodiscard]] static bool suits(const Problem& problem);

  explicit WholePackingSearch(const Problem& problem);

  /// Whether a problem that suits has the items of the first.
  [[nodiscard]] bool is_for(const Problem& problem) const;

  /// Goes on until it has done this much work in all. Returns whether it has a packing into few
  /// enough bins to meet the problem's least cost.
  bool catch_up(const Problem& problem, std::int64_t work);

  [[nodiscard]] FractionalPacking fractional() const;
  [[nodiscard]] std::int64_t work() const { return search_ ? search_->work() : 0; }

 private:
  std::vector<SizeGroup> groups_;
  std::optional<Presolved> presolved_;
  std::optional<Repacking> search_;
  std::optional<Packing> best_;
  bool is_started_ = false;
};

}  // namespace binflow
