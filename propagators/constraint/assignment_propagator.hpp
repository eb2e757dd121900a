// The propagator for what the LP over patterns cannot price: costs by item, sizes by bin, items
// that may be left out, balance, and sums of several terms. Other constraints enforce all of these.

#pragma once

#include <binflow/bin_packing.hpp>
#include <binflow/options.hpp>

#include <memory>

#include "propagators/constraint/posted.hpp"

namespace binflow {

class AssignmentPropagator final : public Gecode::Propagator {
 public:
  /// `loads` goes by the stated resources.
  static void post(Gecode::Home home, std::shared_ptr<const BinPacking::Parts> stated,
                   const std::vector<Gecode::IntVarArgs>& loads, const Options& options);

  bool restyle(Gecode::Space& /*home*/, const SearchStyle& /*style*/) { return false; }
  void attach(const std::shared_ptr<Meter>& /*meter*/) {}
  [[nodiscard]] const Settings& settings() const { return *settings_; }

  Gecode::Actor* copy(Gecode::Space& home) override;
  [[nodiscard]] Gecode::PropCost cost(const Gecode::Space& home,
                                      const Gecode::ModEventDelta& events) const override;
  void reschedule(Gecode::Space& home) override;
  Gecode::ExecStatus propagate(Gecode::Space& home, const Gecode::ModEventDelta& events) override;
  std::size_t dispose(Gecode::Space& home) override;

 private:
  using Views = Gecode::ViewArray<Gecode::Int::IntView>;

  AssignmentPropagator(Gecode::Home home, Settings settings);
  AssignmentPropagator(Gecode::Space& home, AssignmentPropagator& original);

  std::shared_ptr<const Settings> settings_;
  Views bins_;
};

}  // namespace binflow
