#include "lib/relaxation/linear_program.hpp"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <algorithm>

#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {

/// Clp's own time limit counts the processor time of all threads, so the budget is asked instead.
class LinearProgram::BudgetHandler : public ClpEventHandler {
 public:
  explicit BudgetHandler(const LinearProgram& owner) : owner_(&owner) {}

  int event(Event which) override {
    constexpr int carry_on = -1;
    constexpr int stop = 0;
    if (which != endOfIteration) return carry_on;
    owner_->budget_->spend(owner_->pivot_work_);
    return owner_->budget_->is_signalled() ? stop : carry_on;
  }

  [[nodiscard]] ClpEventHandler* clone() const override { return new BudgetHandler(*this); }

 private:
  const LinearProgram* owner_;
};

LinearProgram::LinearProgram() : clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->scaling(0);
  clp_->setPrimalTolerance(tuning::lp_primal_tolerance);
  clp_->setDualTolerance(tuning::lp_dual_tolerance);
  constexpr unsigned skip_matrix_checks = 128;
  clp_->setSpecialOptions(clp_->specialOptions() | skip_matrix_checks);
  clp_->factorization()->setPersistenceFlag(1);  // Keeps its arrays from one solve to the next.
  const BudgetHandler handler(*this);
  clp_->passInEventHandler(&handler);
}

LinearProgram::~LinearProgram() = default;

int LinearProgram::rows() const {
  return clp_->numberRows();
}

int LinearProgram::columns() const {
  return clp_->numberColumns() + length(new_costs_);
}

void LinearProgram::add_rows(int count) {
  if (count == 0) return;
  const std::vector<double> zeros(count);
  const std::vector<CoinBigIndex> starts(count + 1);
  const int no_column = 0;
  clp_->addRows(count, zeros.data(), zeros.data(), starts.data(), &no_column, zeros.data());
}

void LinearProgram::add_column(std::span<const Coefficient> coefficients, double cost) {
  for (const auto& [row, value] : coefficients) {
    new_rows_.push_back(row);
    new_values_.push_back(value);
  }
  new_starts_.push_back(length(new_rows_));
  new_costs_.push_back(cost);
}

void LinearProgram::flush() {
  if (new_costs_.empty()) return;
  clp_->addColumns(length(new_costs_), nullptr, nullptr, new_costs_.data(), new_starts_.data(),
                   new_rows_.data(), new_values_.data());
  new_starts_.resize(1);
  new_rows_.clear();
  new_values_.clear();
  new_costs_.clear();
}

void LinearProgram::erase(std::span<const int> rows, std::span<const int> columns) {
  flush();
  if (!columns.empty()) clp_->deleteColumns(length(columns), columns.data());
  if (!rows.empty()) clp_->deleteRows(length(rows), rows.data());
}

void LinearProgram::bound_row(int row, double lower, double upper) {
  clp_->setRowBounds(row, lower, upper);
}

void LinearProgram::set_column(int column, std::optional<double> cost) {
  flush();
  clp_->setColumnUpper(column, cost ? infinity : 0);
  if (cost) clp_->setObjectiveCoefficient(column, *cost);
}

void LinearProgram::set_basis(const std::vector<bool>& basic_rows,
                              const std::vector<bool>& basic_columns) {
  flush();
  if (!clp_->statusExists()) clp_->createStatus();
  for (int r = 0; r < rows(); ++r) {
    const bool has_lower = clp_->rowLower()[r] > -infinity;
    const auto at_bound = has_lower ? ClpSimplex::atLowerBound : ClpSimplex::atUpperBound;
    clp_->setRowStatus(r, basic_rows[r] ? ClpSimplex::basic : at_bound);
  }
  for (int c = 0; c < columns(); ++c) {
    clp_->setColumnStatus(c, basic_columns[c] ? ClpSimplex::basic : ClpSimplex::atLowerBound);
    clp_->primalColumnSolution()[c] = 0;
  }
}

bool LinearProgram::solve(Method method, Budget& budget) {
  flush();
  pivot_work_ = 500 + 20 * std::int64_t{rows()} + 4 * std::int64_t{columns()};
  const std::int64_t max_pivots = budget.work_left() / pivot_work_;
  budget_ = &budget;
  clp_->setMaximumIterations(static_cast<int>(std::clamp<std::int64_t>(max_pivots, 1, 1 << 30)));
  constexpr int always_perturb = 50;  // Packing LPs are highly degenerate.
  clp_->setPerturbation(always_perturb);
  // Clp's initialSolve is avoided, since it installs a signal handler and writes to a static.
  if (method == Method::dual) {
    clp_->dual();
  } else {
    clp_->primal();
  }
  pivots_ += clp_->numberIterations();
  // Clp copies the model and factorises at each call.
  budget.spend(40'000 + 15 * pivot_work_);
  return clp_->isProvenOptimal();
}

double LinearProgram::objective() const {
  return clp_->objectiveValue();
}

std::span<const double> LinearProgram::values() const {
  return {clp_->primalColumnSolution(), static_cast<std::size_t>(clp_->numberColumns())};
}

std::span<const double> LinearProgram::duals() const {
  return {clp_->dualRowSolution(), static_cast<std::size_t>(rows())};
}

std::span<const double> LinearProgram::reduced_costs() const {
  return {clp_->dualColumnSolution(), static_cast<std::size_t>(clp_->numberColumns())};
}

bool LinearProgram::is_basic(int column) const {
  return clp_->statusExists() && column < clp_->numberColumns() &&
         clp_->getColumnStatus(column) == ClpSimplex::basic;
}

bool LinearProgram::is_row_basic(int row) const {
  return !clp_->statusExists() || clp_->getRowStatus(row) == ClpSimplex::basic;
}

}  // namespace binflow
