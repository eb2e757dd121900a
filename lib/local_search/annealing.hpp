// Simulated annealing on a Layout. Most moves shift a piece to another bin, and send up to two of
// that bin's pieces back or onward. A piece tends to try the bins that it has been in lately. Now
// and then a bin is emptied, or two bins trade their contents, and some moves repair the damage
// before the whole is judged. The search cools in cycles, each longer than the last.

#pragma once

#include "lib/local_search/layout.hpp"
#include "lib/support/budget.hpp"
#include "lib/support/dice.hpp"

namespace binflow {

class Annealing {
 public:
  /// Returns how many bins of each kind a search from this packing needs, or nothing if the Model
  /// is too large for one, or has a piece that fits nowhere.
  [[nodiscard]] static std::optional<std::vector<Count>> bins_for(const assignment::FlatModel& flat,
                                                                  const Packing& start);

  Annealing(const assignment::FlatModel& flat, const std::vector<Count>& bins, std::uint64_t seed);

  /// Starts a cycle from a packing of the groups, which need not be valid or complete. From here
  /// on, only packings below `upper` count.
  void start_cycle(const Packing& packing, Count upper);
  /// Tries about one move for each piece, and says whether the cycle goes on.
  bool sweep(Budget& budget);

  /// Returns the best packing since the last call, if it is better than all before.
  [[nodiscard]] std::optional<Packing> take_best();
  [[nodiscard]] Packing packing() const { return layout_.packing_of(layout_.places()); }

 private:
  void move(int piece, int to);
  bool settle(std::size_t mark, double most_energy);
  int suggest(int piece);
  int cheapest_bin(int piece);
  void try_move(int piece, int to, double allowance);
  void try_upheaval(double allowance);
  void conclude();
  void check();
  void aim();

  const assignment::FlatSum& cost_;
  Layout layout_;
  Dice dice_;
  std::vector<std::pair<int, int>> trail_;  ///< The pieces of the move in hand, and their old bins.
  std::vector<std::array<int, 4>> recent_;  ///< By piece, some bins that it has been in.
  std::vector<int> best_;                   ///< It is empty unless there is news.
  std::pair<Size, Size> extremes_{0, infinite_cost};  ///< Those of the best packing.
  Count upper_ = infinite_cost;
  bool has_window_;
  double sweeps_;  ///< The length of this cycle.
  double done_ = 0;
  std::int64_t upheaval_credit_ = 0;
};

}  // namespace binflow
