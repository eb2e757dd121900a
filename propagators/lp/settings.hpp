// The settings of one propagator, which all of its stages and clones share. They are fixed when the
// constraint is posted.

#pragma once

#include <binflow/bin_packing.hpp>
#include <binflow/options.hpp>

#include <memory>

#include "lib/model/load_prices.hpp"
#include "propagators/lp/lp_trail.hpp"
#include "propagators/state/rules.hpp"

namespace binflow {

/// What one propagator was posted with.
struct Settings {
  Options options{};
  LoadPrices objective{};
  std::shared_ptr<const Rules> rules = std::make_shared<const Rules>();
  Limit limit = Limit::none;  ///< There is a limit only where there is no objective.
  bool is_further = false;    ///< Whether another propagator's LP prices this resource.
  int parts = 1;  ///< The number of independent parts, each with a propagator of its own.
  /// What was posted. Its variables belong to the first space, and serve only to be compared.
  std::shared_ptr<const BinPacking::Parts> stated{};

  [[nodiscard]] bool uses_shaw() const { return options.filter != Filter::lp; }
  [[nodiscard]] bool uses_lp() const { return options.filter != Filter::shaw && !is_further; }
  [[nodiscard]] bool has_total() const { return objective.kind != LoadPrices::Kind::none; }
  [[nodiscard]] bool throttles(const LpTrail& trail) const {
    return options.effort == Effort::adaptive && !trail.guides_search;
  }
  [[nodiscard]] bool has_interrupt() const {
    return options.monitor && options.monitor->interrupt();
  }
};

}  // namespace binflow
