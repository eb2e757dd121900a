// The options of the constraint, and the statistics that it gathers.

#pragma once

#include <binflow/relaxation.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>

namespace binflow {

/// The reasoning behind the constraint. All give the same solutions.
enum class Filter {
  shaw_lp,  ///< Shaw's filtering, then the LP.
  shaw,     ///< Shaw's filtering alone.
  lp,       ///< The LP, with only the bookkeeping that ties loads to items.
  gecode,   ///< Gecode's own propagator, as a baseline.
};

enum class Effort {
  adaptive,  ///< The LP backs off while it proves nothing.
  full,      ///< The LP is consulted at every node.
};

/// Counts over all the constraints, spaces and threads that share a Monitor.
struct Statistics {
  std::uint64_t lp_solves = 0;     ///< Nodes at which Clp ran.
  std::uint64_t lp_pivots = 0;     ///< Simplex iterations.
  std::uint64_t lp_avoided = 0;    ///< Nodes at which a fractional packing was at hand without Clp.
  std::uint64_t lp_throttled = 0;  ///< Nodes at which the LP backed off.
  std::uint64_t lp_fallbacks = 0;  ///< Flow graphs that were too large, and replaced by `paths`.

  std::uint64_t failed_by_loads = 0;        ///< Load maintenance, coherence and single items.
  std::uint64_t failed_by_no_sum = 0;       ///< Shaw's NoSum test.
  std::uint64_t failed_by_bound = 0;        ///< L2 and dual feasible functions.
  std::uint64_t failed_by_last_prices = 0;  ///< A certificate from prices found earlier.
  std::uint64_t failed_by_lp = 0;           ///< A certificate from new prices.

  std::uint64_t pruned_by_shaw = 0;  ///< Item-bin pairs ruled out without the LP.
  std::uint64_t pruned_by_lp = 0;    ///< Item-bin pairs ruled out by certificates.

  Statistics& operator+=(const Statistics& other);
};

/// The caller's link to constraints at work. Its members may be called from any thread.
class Monitor {
 public:
  Monitor() = default;

  /// Gecode's stop objects are asked only between nodes. `interrupt` is asked during propagation,
  /// from the threads that search. While it returns true the LP and the dearer rules give up, which
  /// loses no solution.
  explicit Monitor(std::function<bool()> interrupt) : interrupt_(std::move(interrupt)) {}

  [[nodiscard]] Statistics statistics() const;

  /// Adds to the statistics. The constraints call this.
  void record(const Statistics& more);

  [[nodiscard]] const std::function<bool()>& interrupt() const { return interrupt_; }

 private:
  std::function<bool()> interrupt_;
  mutable std::mutex mutex_;
  Statistics statistics_;
};

struct Options {
  Filter filter = Filter::shaw_lp;
  Relaxation relaxation = Relaxation::paths;
  /// Whether certificates also prune domains. Otherwise they only fail nodes and bound costs.
  bool lp_filtering = true;
  Effort effort = Effort::adaptive;
  LayerOrder layer_order = LayerOrder::decreasing;  ///< For Relaxation::dpflow.
  std::shared_ptr<Monitor> monitor{};               ///< Optional.

  /// Throws std::invalid_argument, naming the member, if one is not a value of its enumeration.
  void validate() const;
};

}  // namespace binflow
