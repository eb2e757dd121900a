// Where few patterns can be in a packing, what is left is an exact cover with no pricing.
//
// Under any prices, let z be the most that a bin collects, and a pattern's *loss* what it collects
// less. The losses of a packing into K bins add up to at most the gap, K z less all prices. So no
// pattern with a greater loss can be in one, and any exact cover within the gap has at most K bins.
// The waste in a resource is such a loss, and the room to spare its gap.

#pragma once

#include "lib/relaxation/certificate.hpp"

namespace binflow {

/// A part of the search: some patterns taken, and some barred.
struct CoverNode {
  std::vector<int> demands;  ///< By group, the pieces left.
  std::vector<int> open;     ///< The patterns that may still be taken, in order.
  std::vector<int> taken{};
  boost::container::small_vector<Wide, 2> gaps{};  ///< What is left of each.

  /// For a node that is settled.
  [[nodiscard]] bool is_complete() const { return open.empty(); }
};

class ExactCover {
 public:
  /// Problems with more bins are not enumerated, since each step takes one.
  static constexpr Count max_bins = tuning::cover_bins;

  /// Lists the patterns within the gap that prices with hurdles leave, in a problem with one class
  /// that costs 1 a bin. Gives nothing if there are more than `most`, or the budget ends.
  [[nodiscard]] static std::optional<ExactCover> enumerate(const Problem& problem, Prices proposed,
                                                           std::size_t most, Budget& budget);

  /// The same with the sizes as prices, for a problem with one resource.
  [[nodiscard]] static std::optional<ExactCover> enumerate(const Problem& problem, std::size_t most,
                                                           Budget& budget);

  /// Some patterns of such a problem, with a gap for each resource.
  [[nodiscard]] static std::optional<ExactCover> of(const Problem& problem,
                                                    std::vector<Pattern> patterns);

  [[nodiscard]] int patterns() const { return length(patterns_); }
  [[nodiscard]] const Pattern& pattern(int p) const { return patterns_[p]; }
  [[nodiscard]] std::int64_t loss(int p, std::size_t gap) const {
    return losses_[p * root_.gaps.size() + gap];
  }
  [[nodiscard]] Count bins() const { return bins_; }
  /// Those that `enumerate` used.
  [[nodiscard]] const std::vector<std::int64_t>& prices() const { return prices_; }
  [[nodiscard]] std::int64_t most_collected() const { return most_collected_; }
  /// Not yet settled.
  [[nodiscard]] const CoverNode& root() const { return root_; }

  void take(CoverNode& node, int p) const;

  /// Drops the patterns that cannot be taken, and takes those that are a group's last. Returns
  /// false if a piece is left with none.
  bool settle(CoverNode& node, Budget& budget) const;

  /// By group, its open patterns.
  [[nodiscard]] std::vector<int> degrees(const CoverNode& node) const;

  [[nodiscard]] FractionalPacking packing_of(const CoverNode& node) const;

 private:
  /// With no patterns yet.
  [[nodiscard]] static std::optional<ExactCover> start(const Problem& problem);
  [[nodiscard]] bool can_take(const CoverNode& node, int p) const;

  std::vector<Pattern> patterns_;
  std::vector<std::int64_t> losses_;  ///< By pattern, then by gap.
  Count bins_ = 0;
  std::vector<std::int64_t> prices_;
  std::int64_t most_collected_ = 0;
  CoverNode root_;
};

/// Searches all of a cover, depth first, from the group with the fewest patterns.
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

}  // namespace binflow
