// Splits pieces evenly among identical bins. It starts with the largest piece first, each into the
// emptiest bin (Graham 1969). Then it takes a full bin and an empty one at a time, and divides
// their pieces anew. For that, Karmarkar and Karp's differencing (1982) shrinks the pieces to a few
// small numbers, and those are split exactly by meeting in the middle (Horowitz and Sahni 1974).

#pragma once

#include "lib/model/model.hpp"
#include "lib/support/budget.hpp"
#include "lib/support/dice.hpp"

namespace binflow {

class Balancer {
 public:
  /// Whether the Model asks for nothing but even loads in identical bins, and is not too large.
  [[nodiscard]] static bool suits(const Model& model);

  /// Takes a Model that suits, and makes the greedy packing.
  Balancer(const Model& model, std::uint64_t seed, Budget& budget);

  /// Gives the bins that are furthest from the mean a turn each. Returns false if the budget is
  /// spent, or if another round would be of no use.
  bool improve(Budget& budget);

  /// Whether no packing could have more even loads.
  [[nodiscard]] bool is_even() const;
  /// The least load of the bins that do not have a large piece to themselves.
  [[nodiscard]] Size least_load() const;
  /// It may exceed the capacity.
  [[nodiscard]] Packing packing() const;

 private:
  struct Piece {
    Size size = 0;
    std::size_t item = 0;
  };
  struct Bin {
    Size load = 0;  ///< This leaves out the pieces that all bins have in common.
    std::vector<Piece> pieces{};
  };

  bool divide_anew(Bin& first, Bin& second, Budget& budget);

  const Model& model_;
  Dice dice_;
  Packing giants_;  ///< A piece that is larger than the mean load has a bin to itself.
  std::vector<PackedItem> common_;  ///< Each of the other bins holds these, out of large demands.
  std::vector<Bin> bins_;
  Size unit_ = 0;   ///< It divides all sizes in `bins_`.
  int effort_ = 0;  ///< The number of rounds that were in vain. Each doubles the work on a pair.
};

}  // namespace binflow
