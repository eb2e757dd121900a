// A local search for a packing into given bins. It takes over what it can of a known packing,
// spreads the other pieces over the bins, and then moves and swaps pieces until no bin overflows,
// holds a conflict or has too many colours. What stays violated at a local minimum weighs more from
// then on (Morris's breakout method). No piece ever enters a bin that it is barred from.

#pragma once

#include <limits>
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
  /// Starts to look for a packing into so many bins of each stock type. The given one may be empty.
  /// Returns false if some piece fits none of the bins.
  [[nodiscard]] bool start_with(const Packing& packing, std::span<const Count> counts);

  /// Goes on for about this much work. After a success it needs a new start.
  [[nodiscard]] std::optional<Packing> run(std::int64_t work);

  /// The work so far, in the units of Budget.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  static constexpr int nothing = -1;

  struct Bin {
    std::size_t stock = 0;
    std::vector<int> pieces{};  ///< The group of each piece.
    int strays = 0;             ///< The pieces whose colours are beyond the limit.
    double colour_weight = 1;
  };
  struct Move {
    double change = std::numeric_limits<double>::max();
    int ties = 0;
    int slot = nothing;  ///< In the violated bin.
    int to_bin = nothing;
    int other_slot = nothing;  ///< Of the piece that comes back, if one does.
  };

  [[nodiscard]] std::span<Size> room_of(int bin);
  [[nodiscard]] std::int64_t& clashes(int group, int bin);
  [[nodiscard]] std::int64_t pair_weight(int first, int second) const;
  [[nodiscard]] double overflow_change(int bin, int leaves, int enters);
  [[nodiscard]] int stray_colours(int bin, int leaves, int enters);
  [[nodiscard]] double change_in(int bin, int leaves, int enters);
  [[nodiscard]] bool admits(int bin, int group) const {
    return admitted_.empty() || admitted_[bins_[bin].stock * presolved_.groups() + group] != 0;
  }
  [[nodiscard]] bool is_violated(int bin);
  [[nodiscard]] int below(int count) { return static_cast<int>(random_() % count); }
  void list_bins(const Packing& packing);
  [[nodiscard]] Size load_of(const Bin& bin) const;
  void measure_bins();
  void put(int group, int bin);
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
  std::vector<Bin> bins_;
  /// By stock type and group, whether a piece may enter. It is empty if there is one stock type.
  std::vector<char> admitted_;
  std::vector<std::pair<int, int>> colours_;  ///< Scratch: each colour of a bin, and its pieces.
  std::vector<char> violated_;
  std::vector<Size> rooms_;      ///< By bin and dimension; negative where it overflows.
  std::vector<double> weights_;  ///< Likewise, per unit of overflow.
  std::vector<double> units_;    ///< By dimension, the weight at which a mean piece counts 1.
  std::vector<Size> no_size_;
  std::vector<int> pair_weights_;
  std::vector<std::int64_t> clashes_;  ///< By group and bin, the weight of its conflicts there.
};

}  // namespace binflow
