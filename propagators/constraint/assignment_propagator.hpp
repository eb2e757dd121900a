// The propagator for what the LP over patterns cannot price: costs by item, sizes by bin, items
// that may be left out, balance, and sums of several terms. Other constraints enforce all of these,
// so it only adds what prices show (price_filter.hpp). It waits in Gecode's last queue.
//
// A model may minimise, maximise or limit any total, so both sides of each are priced, and the
// throttle soon silences those that do not matter. A brancher that knows the objective says so.
// That side alone is then priced, at every node, and the brancher follows its advice.

#pragma once

#include "propagators/constraint/posted.hpp"
#include "propagators/constraint/price_filter.hpp"
#include "propagators/constraint/trail_handle.hpp"
#include "propagators/constraint/workspace.hpp"

namespace binflow {

class AssignmentPropagator final : public Gecode::Propagator {
 public:
  /// `loads` goes by the stated resources.
  static void post(Gecode::Home home, std::shared_ptr<const BinPacking::Parts> stated,
                   const std::vector<Gecode::IntVarArgs>& loads, const Options& options);

  /// Tells the propagator of this packing which side of a total the search is after, and returns
  /// the trail with its advice. The trail does not exist if that side cannot be priced.
  static TrailHandle aim(Gecode::Space& home, const BinPacking::Parts& parts, TotalSide goal);

  // The functions of posted.hpp call these.
  bool restyle(Gecode::Space& home, const SearchStyle& style);
  void attach(const std::shared_ptr<Meter>& meter) { meter_ = meter; }
  [[nodiscard]] const Settings& settings() const { return *settings_; }

  Gecode::Actor* copy(Gecode::Space& home) override;
  [[nodiscard]] Gecode::PropCost cost(const Gecode::Space& home,
                                      const Gecode::ModEventDelta& events) const override;
  void reschedule(Gecode::Space& home) override;
  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& events) override;
  std::size_t dispose(Gecode::Space& home) override;

 private:
  AssignmentPropagator(Gecode::Home home, Settings settings, PricedPacking packing,
                       const AssignmentViews& views);
  AssignmentPropagator(Gecode::Space& home, AssignmentPropagator& original);

  [[nodiscard]] bool needs_second_look() const;
  Gecode::ExecStatus filter(Gecode::Space& home, int side, Workspace& workspace);

  std::shared_ptr<const Settings> settings_;
  std::shared_ptr<const PricedPacking> packing_;
  std::shared_ptr<WorkspacePool> pool_;
  std::shared_ptr<Meter> meter_;
  AssignmentViews views_;
  TrailHandle trail_;
  std::array<PriceFilter::Memory, tuning::price_most_sides> prices_;  ///< By objective.
  int first_side_ = 0;  ///< The objectives from this one on are priced.
  int end_side_ = 0;    ///< Those from this one on are not.
  /// Whether the last run changed a domain, so that the next one is at the same node.
  bool has_pruned_ = false;
  std::int64_t node_work_ = 0;
};

}  // namespace binflow
