// A linear program that minimises over non-negative columns, and keeps its basis while rows and
// columns come and go. This is the one place that knows Clp.

#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "lib/support/budget.hpp"

class ClpSimplex;

namespace binflow {

class LinearProgram {
 public:
  static constexpr double infinity = std::numeric_limits<double>::max();

  struct Coefficient {
    int row = 0;
    double value = 0;
  };
  enum class Method { primal, dual };

  LinearProgram();
  ~LinearProgram();
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;

  [[nodiscard]] int rows() const;
  [[nodiscard]] int columns() const;

  /// Appends rows that are empty and bounded to 0.
  void add_rows(int count);
  /// Appends an open column. Columns reach Clp in one batch, at the next call that needs them.
  void add_column(std::span<const Coefficient> coefficients, double cost);
  /// Deletes the rows and columns at these positions. Those that stay keep their order.
  void erase(std::span<const int> rows, std::span<const int> columns);

  void bound_row(int row, double lower, double upper);
  /// With a cost, the column is open: it has no upper bound, so that the duals price it out.
  /// Without one it is shut: it is fixed to 0 and keeps its old cost, so that the basis stays dual
  /// feasible.
  void set_column(int column, std::optional<double> cost);

  /// Sets the basis for the next solve. Clp mends one that is short or singular.
  void set_basis(const std::vector<bool>& basic_rows, const std::vector<bool>& basic_columns);

  /// Returns whether it reached the optimum. Values and duals can be read either way.
  bool solve(Method method, Budget& budget);

  [[nodiscard]] double objective() const;
  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const double> duals() const;
  [[nodiscard]] std::span<const double> reduced_costs() const;
  [[nodiscard]] bool is_basic(int column) const;
  [[nodiscard]] bool is_row_basic(int row) const;
  /// The number of pivots in all solves so far.
  [[nodiscard]] std::int64_t pivots() const { return pivots_; }

 private:
  class BudgetHandler;

  void flush();

  std::unique_ptr<ClpSimplex> clp_;
  Budget* budget_ = nullptr;  ///< The budget of the solve that is running.
  std::int64_t pivot_work_ = 0;
  std::vector<int> new_starts_{0};
  std::vector<int> new_rows_;
  std::vector<double> new_values_;
  std::vector<double> new_costs_;
  std::int64_t pivots_ = 0;
};

}  // namespace binflow
