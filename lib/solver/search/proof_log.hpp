// Writes the proof that docs/proofs.md describes. The threads of a search share one log.

#pragma once

#include <iosfwd>
#include <mutex>

#include "lib/bounds/quick_bound.hpp"

namespace binflow {

/// Prices by type, and by stock type a sum of them that no bin exceeds. With none, the node's limit
/// is plainly too low.
struct Reason {
  std::vector<std::int64_t> prices{};
  std::vector<std::int64_t> most_collected{};
};

void write_proof_head(std::ostream& out, const Instance& instance);
/// What follows is about this material.
void write_proof_part(std::ostream& out, std::size_t material);
/// What follows is about these of the material's stock types, and the items that fit no other.
void write_proof_section(std::ostream& out, std::span<const int> stock);
/// What follows is about this material, with the stock's costs and the values of `question`.
void write_proof_leave_out(std::ostream& out, std::size_t material, const Instance& question);
void write_proof_end(std::ostream& out);

/// The steps for one plain instance. Each closes the node that it names.
class ProofLog {
 public:
  using Node = std::int64_t;  ///< From 1.

  ProofLog(std::ostream& out, const Presolved& presolved);

  /// Opens a tree. Its `dominant` bins, each with its lead first, hold for costs up to `limit`.
  Node root(const Packing& dominant = {}, Count limit = 0);
  /// Gives up on a tree.
  void drop(Node root);

  // These return the node that has the pair joined, or more bins. The other one is next.
  Node pair(Node node, std::pair<int, int> types, int joined);
  Node split(Node node, int stock, Count fewer);

  void prices(Node node, Count limit, const Reason& reason);
  void cover(Node node, Count limit, const Reason& reason);
  void quick(const QuickBound& bound);
  void counts(Node node, Count limit, int row);

  // These state a row on the numbers of bins, and close no node. Rows are numbered from 0.
  void row(const Reason& reason);
  void volume_row(int dimension);

 private:
  void write(const char* word, const std::vector<std::int64_t>& numbers);
  Node open(int nodes);

  std::ostream& out_;
  std::mutex mutex_;
  Node last_ = 0;
};

}  // namespace binflow
