// Dominance under a waste cap: Martello and Toth's criterion, for packings in which no bin wastes
// more than all the bins have to spare.
//
// Take a lead piece and two partners b >= c, which may be absent. Suppose that no pieces that fit
// beside the lead weigh more than b + c, and that all that fill its bin to within the cap either
// include a piece of size b or c, or weigh at most b. Then a swap turns any packing into one with
// the bin {lead, b, c}. The other ways to fill the lead's bin are that bin's *alternatives*.
//
// One table counts the sets of pieces by their weight, modulo 2^64. It can leave out any piece, so
// it counts a bin's alternatives in a few steps. Those counts only nominate a bin, and subset sums
// confirm it.

#pragma once

#include <optional>
#include <span>

#include "lib/knapsack/pattern.hpp"
#include "lib/knapsack/subset_sums.hpp"
#include "lib/model/cutting_stock.hpp"
#include "lib/relaxation/fractional_packing.hpp"
#include "lib/support/budget.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

/// A pattern for `count` bins, and the number of alternatives that it does not dominate.
struct LeadBin {
  Pattern pattern;  ///< Its first piece is the lead.
  Count count = 0;
  std::uint64_t alternatives = 0;

  friend bool operator==(const LeadBin&, const LeadBin&) = default;
};

/// What there is to guess where every bin has alternatives.
struct Outlook {
  /// The bins of the lead whose best bin has the fewest alternatives, the best first. The list is
  /// empty if all have many, or if some piece seems to have no bin at all.
  std::vector<LeadBin> bins{};
  int orphans = 0;  ///< How many sizes above half the capacity have no bin of up to three pieces.
};

class Dominance {
 public:
  /// Estimates the work of building the table.
  [[nodiscard]] static std::int64_t work_to_start(const CuttingStock& problem);

  /// Prepares for packings into at most `bins` bins. Demands may be 0. If `budget` runs out here,
  /// nothing is ever found.
  Dominance(CuttingStock problem, Count bins, Budget& budget);

  /// Fixes bins without alternatives for as long as there are any. If they are `confirmed`, the
  /// rest fits the other bins whenever the whole did. Otherwise that is only very likely.
  void reduce(bool confirmed);

  [[nodiscard]] Outlook outlook();

  /// Fixes a bin. Its pieces must be left, and its waste must be within the cap.
  void fix(const LeadBin& bin);
  /// Undoes all but the first `kept` entries of `fixed()`.
  void undo(std::size_t kept);

  [[nodiscard]] const std::vector<LeadBin>& fixed() const { return fixed_; }
  [[nodiscard]] const CuttingStock& rest() const { return rest_; }
  [[nodiscard]] Count bins_left() const { return bins_; }

 private:
  /// A group of which a count uses only `kept` pieces.
  struct Limit {
    int group = 0;
    Count kept = 0;
  };

  [[nodiscard]] Size size_of(int group) const { return rest_.groups[group].size; }
  [[nodiscard]] Count demand_of(int group) const { return rest_.groups[group].demand; }
  /// The least weight that may stand beside the lead.
  [[nodiscard]] Size least_beside(int lead) const;
  [[nodiscard]] bool can_lead(int group) const;
  /// The weight of the fewest pieces of a group that are more than there are, or than can matter.
  [[nodiscard]] Size period(int group, Count pieces) const;
  void move_pieces(const LeadBin& bin, int sign);
  void recount(int group, Count before, Count after);
  [[nodiscard]] std::uint64_t sets_up_to(Size weight, std::span<const Limit> limits);
  [[nodiscard]] std::optional<Size> fullest_beside(int lead);
  /// Calls `visit` with the fullest bins of the lead that have up to three pieces, until it returns
  /// true. Returns false if the lead seems to have no bin at all.
  template <class Visit>
  bool for_each_bin(int lead, Visit visit);
  [[nodiscard]] std::optional<LeadBin> bin_of(int lead, std::span<const int> partners) const;
  [[nodiscard]] bool confirms(const LeadBin& bin);

  CuttingStock rest_;
  Count bins_;
  Wide spare_;
  Budget& budget_;
  std::vector<std::uint64_t> table_;  ///< By weight, the number of sets that weigh no more.
  std::vector<int> group_of_;         ///< The group that has each size, or -1.
  std::vector<LeadBin> fixed_;
  SubsetSums sums_;
};

struct GuessResult {
  /// The packing, if one was found. Its amounts are whole, and it includes the bins fixed before.
  std::optional<FractionalPacking> fractional;
  bool is_exhausted = true;  ///< Whether a wider beam would try no more.
};

/// Looks for a packing with a beam of `width` guesses. It leaves `dominance` as it was.
[[nodiscard]] GuessResult pack_by_guessing(Dominance& dominance, std::size_t width, Budget& budget);

}  // namespace binflow
