// The steps that hold for the packings of a node that cost at most a limit. Each reads the rest of
// its line, and throws a Refusal unless it is sound. docs/proofs.md gives the reasons.

#pragma once

#include "knapsack.hpp"

namespace binflow::checker {

struct Step {
  const Part& part;
  Node& node;
  Count limit = 0;
  Numbers& numbers;
  Knapsack& knapsack;

  /// Takes dominant bins out of the node.
  void fix() const;

  // These show that there is no such packing.
  void prices() const;
  void cover() const;
  void volume() const;
  void rounding() const;
  void clique() const;

 private:
  [[nodiscard]] bool cannot_collect(const std::vector<std::int64_t>& most, Big total) const;
  void needs_bins(Big bins) const;
  /// For a plain part: what the bins within the limit hold beyond the pieces.
  [[nodiscard]] Big spare_room() const;
  [[nodiscard]] Size least_load() const;
  [[nodiscard]] std::pair<Prices, Big> read_prices() const;
  [[nodiscard]] std::size_t read_dimension() const;
};

}  // namespace binflow::checker
