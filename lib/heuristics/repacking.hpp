// A local search for instances with one stock type. It empties a bin, spreads its pieces over the
// others, and moves and swaps pieces until nothing overflows or conflicts. What stays violated at a
// local minimum weighs more from then on (Morris's breakout method).

#pragma once

#include <optional>
#include <random>

#include "lib/presolve/presolved.hpp"

namespace binflow {

class Repacking {
 public:
  /// Whether the problem is small enough. The search stores each piece, and each pair of groups.
  [[nodiscard]] static bool suits(const Presolved& presolved);

  Repacking(const Presolved& presolved, std::uint64_t seed)
      : presolved_(presolved), random_(seed) {}

  /// Starts to look for a packing with one bin fewer than this one, which has at least two.
  void start_below(const Packing& packing);

  /// Goes on for about this much work. After a success it needs a new start.
  [[nodiscard]] std::optional<Packing> run(std::int64_t work);

  /// The work so far, in the units of Budget.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  static constexpr int nothing = -1;

  struct Move {
    double change = 0;
    int ties = 0;
    int slot = nothing;  ///< In the violated bin.
    int to_bin = nothing;
    int other_slot = nothing;  ///< Of the piece that comes back, if one does.
  };

  [[nodiscard]] std::span<Size> room_of(int bin);
  [[nodiscard]] std::int64_t& clashes(int group, int bin);
  [[nodiscard]] std::int64_t pair_weight(int first, int second) const;
  [[nodiscard]] double overflow_change(int bin, int leaves, int enters);
  [[nodiscard]] bool is_violated(int bin);
  [[nodiscard]] int below(int count) { return static_cast<int>(random_() % count); }
  void shift(int group, int bin, int copies);
  void consider(Move& best, Move move);
  void consider_moves(int bin, int slot, Move& best);
  void apply(int bin, const Move& move);
  void add_weight(int bin);
  [[nodiscard]] Packing packing() const;

  const Presolved& presolved_;
  std::mt19937_64 random_;
  std::int64_t work_ = 0;
  std::int64_t steps_ = 0;
  std::vector<std::vector<int>> bins_;  ///< The group of each piece.
  std::vector<char> violated_;
  std::vector<Size> rooms_;      ///< By bin and dimension; negative where it overflows.
  std::vector<double> weights_;  ///< Likewise, per unit of overflow.
  std::vector<double> units_;    ///< By dimension, the weight at which a mean piece counts 1.
  std::vector<Size> no_size_;
  std::vector<int> pair_weights_;
  std::vector<std::int64_t> clashes_;  ///< By group and bin, the weight of its conflicts there.
};

}  // namespace binflow
