// The LP stage of the constraint (Cambazard and O'Sullivan, section 3), with filtering added. From
// cheap to dear, a node meets the plan inherited from above, the last prices, and Clp.

#pragma once

#include <binflow/options.hpp>

#include <memory>

#include "lib/engine/relaxation_lp.hpp"
#include "propagators/lp/lp_trail.hpp"
#include "propagators/lp/reducer.hpp"
#include "propagators/lp/throttle.hpp"

namespace binflow {

/// What the stage finds that a PackingState cannot hold.
struct LpFindings {
  std::int64_t cost_at_least = 0;  ///< Of the state's bins, if there is an objective.
  std::vector<LoadHole> holes;
};

/// Holds one warm LP, so it serves one thread at a time. It assumes nothing about the order in
/// which it sees the nodes.
class LpFilter {
 public:
  LpFilter(const Options& options, const Objective& objective,
           std::shared_ptr<const Catalogue> catalogue);

  /// Tells the throttle of `other_work`, and asks it whether this node gets a visit.
  [[nodiscard]] bool wants_node(std::int64_t other_work, const LpTrail& trail);

  /// Fails or filters a state with open items, whose loads are maintained.
  LpFindings apply(PackingState& state, const NodeFacts& facts, LpTrail& trail,
                   Statistics& statistics);

 private:
  [[nodiscard]] bool is_throttled(const LpTrail& trail) const;
  void visit(PackingState& state, const NodeFacts& facts, LpTrail& trail, LpFindings& findings,
             Statistics& statistics);
  LpResult solve(const Plan& start, Statistics& statistics);

  const Options& options_;
  std::shared_ptr<const Catalogue> catalogue_;
  Reducer reducer_;
  std::unique_ptr<RelaxationLp> lp_;
  Size lp_unit_ = 0;
  Certificate certificate_{Purpose::filtering};
  Prices last_prices_;
  Throttle throttle_;
  Budget budget_;
};

}  // namespace binflow
