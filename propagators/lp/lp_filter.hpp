// The LP stage of the constraint (Cambazard and O'Sullivan, section 3), with filtering added. It
// tries three things at a node, the cheapest first: the fractional packing inherited from above,
// the last prices, and Clp.
//
// Under a limit that is an objective, such as the largest load, the node is tried at the limit's
// lower bound, and each refutation raises that bound.

#pragma once

#include <array>
#include <memory>

#include "lib/relaxation/relaxation_lp.hpp"
#include "propagators/lp/footprint.hpp"
#include "propagators/lp/lp_trail.hpp"
#include "propagators/lp/reducer.hpp"
#include "propagators/lp/throttle.hpp"
#include "propagators/lp/whole_packing_search.hpp"

namespace binflow {

/// What the stage finds that a PackingState cannot hold.
struct LpFindings {
  std::optional<std::int64_t> cost_at_least;  ///< A lower bound on the cost of the state's bins.
  std::int64_t limit_at_least = 0;
  std::vector<LoadHole> holes;
  std::int64_t work = 0;  ///< What the visit took.
};

/// Holds warm LPs, so it serves one thread at a time. It assumes nothing about the order in which
/// it sees the nodes.
class LpFilter {
 public:
  /// While `is_interrupted` says so, the stage gives up.
  LpFilter(const Settings& settings, std::shared_ptr<const Catalogue> catalogue,
           Budget::Signal is_interrupted);
  LpFilter(const LpFilter&) = delete;
  LpFilter& operator=(const LpFilter&) = delete;

  /// Tells the throttle of the other work on a node, and asks it whether the node gets a visit.
  [[nodiscard]] bool wants_node(const PackingState& state, const LpTrail& trail);

  /// Fails or filters a state with open items, whose loads are maintained, within so much work.
  LpFindings apply(PackingState& state, const NodeFacts& facts, LpTrail& trail,
                   std::int64_t allowance, Statistics& statistics);

 private:
  /// What became of the reduced problem.
  struct Verdict {
    std::uint64_t Statistics::*refuted_by = nullptr;
    FractionalPacking fractional{};
    bool is_priced = false;  ///< Whether the certificate is evaluated on it.
    bool is_solved = false;  ///< Whether Clp ran.
    std::int64_t cost_bound = 0;
  };
  /// An LP's rows stay the same for as long as the unit and the number of side rows do.
  struct WarmLp {
    std::unique_ptr<RelaxationLp> lp;
    Size unit = 0;
  };

  [[nodiscard]] bool filters(const LpTrail& trail) const;
  [[nodiscard]] bool should_stop();
  [[nodiscard]] bool finds_whole_packing();
  RelaxationLp& warm_lp(Statistics& statistics);
  void solve(Verdict& verdict, Statistics& statistics);
  Verdict judge(const PackingState& state, const LpTrail& trail, Statistics& statistics);
  void record(FractionalPacking fractional, LpTrail& trail) const;
  /// Returns the counter of the stage that refutes the node, if one does.
  std::uint64_t Statistics::*visit(PackingState& state, const NodeFacts& facts, LpTrail& trail,
                                   LpFindings& findings, Statistics& statistics);

  const Settings& settings_;
  std::shared_ptr<const Catalogue> catalogue_;
  Budget::Signal is_interrupted_;
  Reducer reducer_;
  std::array<WarmLp, 2> lps_;  ///< One LP without side rows, and one with them.
  Certificate certificate_{Purpose::filtering};
  Prices last_prices_;
  std::unique_ptr<WholePackingSearch> whole_search_;
  bool shares_time_ = false;  ///< Whether the search for a whole packing suits the node at hand.
  std::int64_t unshared_work_ = 0;  ///< The work for which that search has earned none.
  Throttle throttle_;
  Footprint spared_;
  Budget budget_{[this] { return should_stop(); }};
};

}  // namespace binflow
