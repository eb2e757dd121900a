// Solves a whole instance.

#pragma once

#include <binflow/instance.hpp>
#include <binflow/options.hpp>
#include <binflow/packing.hpp>

#include <cstdint>
#include <optional>
#include <string>

namespace binflow {

enum class Method {
  automatic,  ///< binflow's choice. It ignores SolveOptions::cp.
  cp,         ///< Constraint programming, for one number of bins after the other.
};

enum class Branching { best_fit, guided };

struct CpOptions {
  Filter filter = Filter::shaw_lp;
  Relaxation relaxation = Relaxation::paths;
  LayerOrder layer_order = LayerOrder::decreasing;
  bool lp_filtering = true;
  Branching branching = Branching::best_fit;
};

struct SolveOptions {
  Method method = Method::automatic;
  CpOptions cp{};
  std::optional<double> time_limit{};  ///< In seconds of wall time; 0 or more.
  int threads = 1;                     ///< In 1..256.
  std::uint64_t seed = 0;              ///< For the methods that make random choices.
};

enum class Status {
  optimal,
  feasible,  ///< There is a packing, which is not proved best.
  infeasible,
  unknown,  ///< No packing was found within the limits.
};

struct SolveStatistics {
  double seconds = 0;
  std::uint64_t nodes = 0;
  std::uint64_t backtracks = 0;  ///< Failed nodes.
  Statistics propagation{};
};

struct Solution {
  Status status = Status::unknown;
  Packing packing{};  ///< Has passed `find_fault` if the status is optimal or feasible.
  Count objective = 0;
  Count lower_bound = 0;
  /// Why the instance is infeasible, or why the method could not work as asked. Mostly empty.
  std::string note{};
  SolveStatistics statistics{};
};

/// Minimises the number of bins. Throws std::invalid_argument for invalid options, and unless the
/// instance is valid and has one dimension, one unlimited stock type and no conflicts.
[[nodiscard]] Solution solve(const Instance& instance, const SolveOptions& options = {});

}  // namespace binflow
