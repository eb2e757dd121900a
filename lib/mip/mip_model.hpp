// A mixed integer program as plain data, and the interface of whatever solves it. The library
// builds such models without linking a solver.

#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "lib/support/interrupt.hpp"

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
  };
  struct Column {
    double cost = 0;
    double upper = infinity;
    std::vector<Entry> entries{};
  };

  std::vector<Row> rows;
  std::vector<Column> columns;  ///< All integer.
};

struct MipLimits {
  int nodes = std::numeric_limits<int>::max();
  Interrupt interrupt{};
};

class MipSolver {
 public:
  virtual ~MipSolver() = default;

  /// The best solution found, by floating point. The caller checks it.
  [[nodiscard]] virtual std::optional<std::vector<double>> solve(const MipModel& model,
                                                                 const MipLimits& limits) const = 0;
};

}  // namespace binflow
