// The steps that hold for the packings of a node that cost at most a limit. Each reads the rest of
// its line, and throws a Refusal unless it is sound. docs/proofs.md gives the reasons.

#pragma once

#include "knapsack.hpp"

namespace binflow::checker {

/// All pieces have prices that add up to `total`, and a bin of stock type k collects at most
/// `most[k]` of them.
struct Row {
  std::vector<std::int64_t> most;
  Big total = 0;
};

struct Step {
  const Part& part;
  Node& node;
  Count limit = 0;
  Numbers& numbers;
  Knapsack& knapsack;
  std::vector<Row>& rows;

  /// Takes dominant bins out of the node.
  void fix() const;

  // These show that there is no such packing.
  void prices() const;
  void cover() const;
  void volume() const;
  void rounding() const;
  void clique() const;
  void counts() const;

  // These add a row. The node must be the whole part.
  void row() const;
  void volume_row() const;

 private:
  [[nodiscard]] bool cannot_collect(const std::vector<std::int64_t>& most, Big total) const;
  void needs_bins(Big bins) const;
  /// For a plain part: what the bins within the limit hold beyond the pieces.
  [[nodiscard]] Big spare_room() const;
  [[nodiscard]] Size least_load() const;
  [[nodiscard]] std::pair<Prices, Big> read_prices() const;
  [[nodiscard]] std::size_t read_dimension() const;
  [[nodiscard]] Row read_volume() const;
  /// Reads what each stock type collects, and the prices, and checks them for the bins that can be
  /// used.
  [[nodiscard]] Row read_row() const;
};

}  // namespace binflow::checker
