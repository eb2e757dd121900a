// Shaw's NoSum test ("A Constraint for Bin Packing", CP 2004) finds loads that no subset of a bin's
// candidates adds up to.
//
// Set aside the s smallest candidates. A subset with at most k of the others weighs at most the k
// largest plus the s smallest. A subset with more weighs at least the k + 1 smallest of the others.
// No subset falls strictly between those two sums.
//
// Shaw runs the test twice for each item and bin. Here the pairs (k, s) of a bin are listed once,
// from prefix sums of both ends of its candidates. Few pairs could leave a gap whichever item is
// taken out, and only those are tried on single items, once per size. A bin that equals the one
// before it takes over its findings.

#pragma once

#include <vector>

#include "lib/support/budget.hpp"
#include "propagators/state/packing_state.hpp"

namespace binflow {

class NoSumFilter {
 public:
  /// Makes one pass over the bins that have changed. The load rules must be at their fixpoint. The
  /// pass changes no bin before it has looked at it, so items are placed at its end. It ends early
  /// if the budget runs out.
  void apply(PackingState& state, Budget& budget);

 private:
  struct Findings {
    std::int64_t min = 0;
    std::int64_t max = 0;
    std::vector<int> barred;  ///< The first candidate of each size that stays out.
    std::vector<int> needed;  ///< The first candidate of each size that goes in.
  };

  [[nodiscard]] bool repeats_last(const PackingState& state, int bin) const;
  void examine(const PackingState& state, int bin);
  void sum_ends(const PackingState& state, int bin);
  void check_loads(const PackingState::Bin& bin, int k, int s);
  void check_items(const PackingState& state, int bin, int k, int s);
  void enforce(PackingState& state, int bin);

  std::vector<std::int64_t> largest_;   ///< The sums of the 0, 1, 2, ... largest candidates.
  std::vector<std::int64_t> smallest_;  ///< The sums of the 0, 1, 2, ... smallest candidates.
  int most_set_aside_ = 0;
  Findings findings_;
  PackingState::Bin last_bin_;
  std::vector<PackingState::Word> last_candidates_;
  std::vector<std::pair<int, int>> to_place_;  ///< Items, each with the bin that needs it.
};

}  // namespace binflow
