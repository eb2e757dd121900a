// A mixed integer program as plain data, and the interface of whatever solves it. The library
// builds such models without linking a solver.

#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lib/support/budget.hpp"

namespace binflow {

/// A minimisation over non-negative columns.
struct MipModel {
  static constexpr double infinity = std::numeric_limits<double>::max();

  struct Entry {
    int row = 0;
    double value = 0;
  };
  struct Row {
    double lower = -infinity;
    double upper = infinity;
    std::string name{};
    bool may_wait = false;  ///< A solution that violates this row is still of use.
  };
  struct Column {
    double cost = 0;
    double upper = infinity;
    std::vector<Entry> entries{};
    std::string name{};
    bool is_secondary = false;  ///< With priorities, the solver branches on such a column last.
  };

  std::vector<Row> rows;
  std::vector<Column> columns;  ///< Every column takes whole numbers only.
};

struct MipLimits {
  int nodes = std::numeric_limits<int>::max();
  Budget::Signal interrupt{};
};

struct MipSettings {
  bool cuts = true;
  std::uint64_t seed = 0;
  Budget::Signal interrupt{};
  bool lazy_rows = false;   ///< Whether rows that may wait are added only once violated.
  bool priorities = false;  ///< Whether to branch on the secondary columns last.
};

/// What a running solver reports whenever it has a better bound or solution.
struct MipReport {
  std::optional<double> bound;
  std::uint64_t nodes = 0;
  std::span<const double> values;  ///< A better solution, or empty.
  bool finished = false;           ///< Whether the solver holds that solution to be optimal.
};

struct MipRun {
  /// With `finished`, the solver holds its last solution to be optimal.
  enum class End { finished, infeasible, interrupted, gave_up, crashed, out_of_memory };

  End end = End::interrupted;
  std::string fault{};  ///< For the last three ends, what happened.
};

class MipSolver {
 public:
  virtual ~MipSolver() = default;

  /// Runs the full solver in a process of its own. An interrupt ends it at once.
  [[nodiscard]] virtual MipRun solve_apart(
      const MipModel& model, const MipSettings& settings,
      const std::function<void(const MipReport&)>& listener) const = 0;

  /// Runs plain branch and bound in this process, for small models that come often. It returns the
  /// best solution found. That rests on floating point, so the caller must check it.
  [[nodiscard]] virtual std::optional<std::vector<double>> solve(const MipModel& model,
                                                                 const MipLimits& limits) const = 0;
};

}  // namespace binflow
