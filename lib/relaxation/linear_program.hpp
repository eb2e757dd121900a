// The one place that knows Clp: a minimisation over non-negative columns that keeps its basis while
// rows and columns come and go.

#pragma once

#include <cstdint>
#include <limits>
#include <memory>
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
  /// Deletes by position. Those that stay keep their order.
  void erase(std::span<const int> rows, std::span<const int> columns);

  void bound_row(int row, double lower, double upper);
  /// An open column has no upper bound, so that the duals price it out.
  void open_column(int column, double cost);
  /// Fixes it to 0. It keeps its cost, so the basis stays dual feasible.
  void shut_column(int column);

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
  /// Over all solves.
  [[nodiscard]] std::int64_t pivots() const { return pivots_; }

 private:
  class BudgetHandler;

  void flush();

  std::unique_ptr<ClpSimplex> clp_;
  Budget* budget_ = nullptr;  ///< During a solve.
  std::int64_t pivot_work_ = 0;
  std::vector<int> new_starts_{0};
  std::vector<int> new_rows_;
  std::vector<double> new_values_;
  std::vector<double> new_costs_;
  std::int64_t pivots_ = 0;
};

}  // namespace binflow
