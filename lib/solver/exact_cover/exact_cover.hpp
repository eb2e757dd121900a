// Where few patterns can be in a packing, they can all be listed. What is left is an exact cover,
// which needs no pricing: choose patterns that together hold each piece just once.
//
// Under any prices, let z be the most that a bin collects. A pattern's *loss* is the amount by
// which it falls short of z. The losses of a packing into K bins add up to at most the gap, which
// is K z less the prices of all pieces. So no pattern with a greater loss can be in such a packing,
// and any exact cover within the gap has at most K bins. The waste in a resource is such a loss,
// and the room to spare is its gap.

#pragma once

#include "lib/relaxation/certificate.hpp"

namespace binflow {

/// A node of the search, at which some patterns are taken and some are barred.
struct CoverNode {
  std::vector<int> demands;  ///< By group, the pieces left.
  std::vector<int> open;     ///< The patterns that may still be taken, in order.
  std::vector<int> taken{};
  boost::container::small_vector<Wide, 2> gaps{};  ///< What the losses so far leave of each gap.

  /// Whether the node is a cover. It must be settled.
  [[nodiscard]] bool is_complete() const { return open.empty(); }
};

class ExactCover {
 public:
  /// Lists the patterns within the gap that the prices leave. The prices must have thresholds, and
  /// the problem one class that costs 1 a bin. Returns nothing if there are more than `most`
  /// patterns, or if the budget runs out.
  [[nodiscard]] static std::optional<ExactCover> enumerate(const Problem& problem, Prices proposed,
                                                           std::size_t most, Budget& budget);

  /// Lists the patterns with the sizes as prices, for a problem with one resource.
  [[nodiscard]] static std::optional<ExactCover> enumerate(const Problem& problem, std::size_t most,
                                                           Budget& budget);

  /// Makes a cover of the given patterns of such a problem, with a gap for each resource.
  [[nodiscard]] static std::optional<ExactCover> of(const Problem& problem,
                                                    std::vector<Pattern> patterns);

  [[nodiscard]] int patterns() const { return length(patterns_); }
  [[nodiscard]] const Pattern& pattern(int p) const { return patterns_[p]; }
  [[nodiscard]] std::int64_t loss(int p, std::size_t gap) const {
    return losses_[p * root_.gaps.size() + gap];
  }
  [[nodiscard]] Count bins() const { return bins_; }
  /// The prices that `enumerate` used, and the most that a bin collects of them.
  [[nodiscard]] const std::vector<std::int64_t>& prices() const { return prices_; }
  [[nodiscard]] std::int64_t most_collected() const { return most_collected_; }
  /// The node at which nothing is taken. It is not yet settled.
  [[nodiscard]] const CoverNode& root() const { return root_; }

  void take(CoverNode& node, int p) const;

  /// Drops the patterns that cannot be taken, and takes those that are a group's last. Returns
  /// false if a piece is left with none.
  bool settle(CoverNode& node, Budget& budget) const;

  [[nodiscard]] FractionalPacking packing_of(const CoverNode& node) const;

 private:
  /// Makes a cover that has no patterns yet, unless the problem is too large.
  [[nodiscard]] static std::optional<ExactCover> start(const Problem& problem);
  [[nodiscard]] bool can_take(const CoverNode& node, int p) const;

  std::vector<Pattern> patterns_;
  std::vector<std::int64_t> losses_;  ///< The losses by pattern, then by gap.
  Count bins_ = 0;
  std::vector<std::int64_t> prices_;
  std::int64_t most_collected_ = 0;
  CoverNode root_;
};

/// Searches all of a cover, depth first. It branches on the group with the fewest patterns, as in
/// Knuth's "Dancing Links".
class CoverSearch {
 public:
  explicit CoverSearch(const ExactCover& cover) : cover_(cover), stack_{cover.root()} {}

  /// Goes on until it has a cover, has shown that there is none, or the budget runs out.
  [[nodiscard]] std::optional<FractionalPacking> run(Budget& budget);
  [[nodiscard]] bool is_exhausted() const { return stack_.empty(); }

 private:
  const ExactCover& cover_;
  std::vector<CoverNode> stack_;
};

/// Looks for a cover. Where the nodes have `patterns` patterns open, the beam keeps `effort /
/// patterns` of them, and at least one. Its memory is some 200 bytes for each unit of effort.
[[nodiscard]] std::optional<FractionalPacking> cover_by_beam(const ExactCover& cover,
                                                             std::int64_t effort, Budget& budget);

}  // namespace binflow
