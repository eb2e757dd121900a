// Filters the bins of the items, and bounds a total, by the certificates of lib/assignment.
//
// A total has two sides. Its maximum limits its sum, and its minimum limits the negation of its
// sum. A filter takes one side as its objective, and the sides of the other totals as its limits.
// The prices start from those of the node above, and the LP's throttle decides which nodes get any.

#pragma once

#include "propagators/constraint/node_link.hpp"
#include "propagators/lp/settings.hpp"
#include "propagators/lp/throttle.hpp"

namespace binflow {

/// A sum that may not exceed the maximum of a total, or the negation of its minimum.
struct TotalSide {
  int total = 0;
  bool is_negated = false;

  [[nodiscard]] Count most(const AssignmentViews& views) const {
    return is_negated ? -views.totals[total].min() : views.totals[total].max();
  }
  friend bool operator==(const TotalSide&, const TotalSide&) = default;
};

/// What all filters of a packing start from.
struct PricedPacking {
  Model model{};            ///< It has no sums, and bars what the domains did at posting.
  std::vector<Sum> sums{};  ///< By total.
  std::vector<TotalSide> objectives{};  ///< The sides that have a filter.
  std::vector<TotalSide> limits{};      ///< The sides that limit the filters of other totals.
};

/// Holds a warm source of prices, so it serves one thread at a time. It assumes nothing about the
/// order in which it sees the nodes.
class PriceFilter {
 public:
  /// What a space remembers of the last visit on the way to its node.
  using Memory = std::shared_ptr<const assignment::Proposal>;

  struct Findings {
    bool is_refuted = false;
    Count bound = -infinite_cost;            ///< A lower bound on the side's sum.
    std::vector<PackingState::Pair> lost{};  ///< Each pair is an item and a value that it loses.
    std::optional<Advice> advice{};
  };

  PriceFilter(const Settings& settings, const PricedPacking& packing, TotalSide side);
  PriceFilter(const PriceFilter&) = delete;
  PriceFilter& operator=(const PriceFilter&) = delete;

  /// Tells the throttle of the other work on a node, and asks it whether the node gets a visit.
  [[nodiscard]] bool wants_node(const AssignmentViews& views, const LpTrail& trail,
                                std::int64_t other_work);
  /// Visits a node with open items, within about so much work.
  [[nodiscard]] Findings apply(AssignmentViews& views, const LpTrail& trail, Memory& memory,
                               std::int64_t allowance, Budget& budget, Statistics& statistics);

 private:
  [[nodiscard]] assignment::FlatModel flatten(const PricedPacking& packing);
  [[nodiscard]] bool is_throttled(const LpTrail& trail) const;
  [[nodiscard]] assignment::Estimate find_prices(Memory& memory, Budget& budget);
  [[nodiscard]] bool pose(NodeLink& link, Budget& budget);
  [[nodiscard]] Findings price(NodeLink& link, bool advises, Memory& memory, std::int64_t allowance,
                               Budget& budget);
  [[nodiscard]] Findings visit(AssignmentViews& views, bool advises, Memory& memory,
                               std::int64_t allowance, Budget& budget);

  const Settings& settings_;
  std::vector<TotalSide> sides_;  ///< By sum of the flat model.
  assignment::FlatModel model_;
  assignment::Certificate certificate_;
  std::unique_ptr<assignment::PriceSource> source_;
  Memory last_;  ///< It serves the spaces that have no prices yet.
  int thorough_visits_left_ = tuning::price_thorough_visits;
  std::int64_t later_visits_ = 0;  ///< The visits after the thorough ones.
  std::int64_t later_work_ = 0;
  Throttle throttle_;
  /// By item, what its domain was at the node that the throttle has spared.
  struct Domain {
    int min = 0;
    int max = 0;
    unsigned size = 0;
  };
  std::vector<Domain> spared_;
};

}  // namespace binflow
