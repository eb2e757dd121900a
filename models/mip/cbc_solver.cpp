#include <binflow/cbc.hpp>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <OsiClpSolverInterface.hpp>
#include <mutex>

#include "lib/mip/mip_model.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

class InterruptHandler final : public CbcEventHandler {
 public:
  explicit InterruptHandler(const Interrupt& interrupt) : interrupt_(&interrupt) {}

  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    return which == node && (*interrupt_)() ? stop : noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new InterruptHandler(*this); }

 private:
  const Interrupt* interrupt_;
};

void load(const MipModel& model, OsiClpSolverInterface& solver) {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> values;
  std::vector<double> costs;
  std::vector<double> uppers;
  for (const MipModel::Column& column : model.columns) {
    for (const auto& [row, value] : column.entries) {
      rows.push_back(row);
      values.push_back(value);
    }
    starts.push_back(length(rows));
    costs.push_back(column.cost);
    uppers.push_back(column.upper);
  }
  std::vector<double> row_lowers;
  std::vector<double> row_uppers;
  for (const MipModel::Row& row : model.rows) {
    row_lowers.push_back(row.lower);
    row_uppers.push_back(row.upper);
  }
  solver.loadProblem(length(model.columns), length(model.rows), starts.data(), rows.data(),
                     values.data(), nullptr, uppers.data(), costs.data(), row_lowers.data(),
                     row_uppers.data());
  for (int c = 0; c < length(model.columns); ++c) solver.setInteger(c);
}

class CbcSolver final : public MipSolver {
 public:
  [[nodiscard]] std::optional<std::vector<double>> solve(const MipModel& model,
                                                         const MipLimits& limits) const override {
    if (model.columns.empty()) return std::nullopt;
    const std::scoped_lock lock(mutex_);
    OsiClpSolverInterface relaxation;
    relaxation.messageHandler()->setLogLevel(0);
    ClpSolve without_signal_handler;
    without_signal_handler.setSpecialOption(2, 1);
    relaxation.setSolveOptions(without_signal_handler);
    load(model, relaxation);

    CbcModel search(relaxation);
    search.setLogLevel(0);
    search.setMaximumNodes(limits.nodes);
    search.setNumberStrong(0);
    search.setNumberBeforeTrust(0);
    const InterruptHandler handler(limits.interrupt);
    if (limits.interrupt) search.passInEventHandler(&handler);
    search.branchAndBound();
    const double* const best = search.bestSolution();
    if (best == nullptr) return std::nullopt;
    return std::vector<double>(best, best + model.columns.size());
  }

 private:
  mutable std::mutex mutex_;  ///< Cbc is not safe to run in two threads.
};

}  // namespace

std::shared_ptr<const MipSolver> make_cbc_solver() {
  return std::make_shared<const CbcSolver>();
}

}  // namespace binflow
