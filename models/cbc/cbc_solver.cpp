// Cbc as a MipSolver. A full solve runs in a child process, which reports each bound and solution
// as it finds it, so that a deadline is hard and a crash loses nothing. Small models are solved in
// this process, by plain branch and bound.

#include <binflow/cbc.hpp>

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <CbcSolver.hpp>
#include <CglStored.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <mutex>

#include "lib/mip/mip_model.hpp"
#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"
#include "models/cbc/child_process.hpp"

namespace binflow {
namespace {

/// Cbc has static state, so one thread of a process may be inside it. The lock is not held if the
/// wait for it was interrupted.
std::unique_lock<std::timed_mutex> lock_cbc(const Budget::Signal& interrupt) {
  constexpr std::chrono::milliseconds patience{tuning::cbc_poll_milliseconds};
  static std::timed_mutex mutex;
  std::unique_lock lock(mutex, std::defer_lock);
  // The thread sanitizer does not see a lock that is taken by the steady clock.
  while (!lock.try_lock_until(std::chrono::system_clock::now() + patience)) {
    if (interrupt && interrupt()) break;
  }
  return lock;
}

class InterruptHandler final : public CbcEventHandler {
 public:
  explicit InterruptHandler(const Budget::Signal& interrupt) : interrupt_(&interrupt) {}

  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    return which == node && (*interrupt_)() ? stop : noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new InterruptHandler(*this); }

 private:
  const Budget::Signal* interrupt_;
};

void load(const MipModel& model, OsiClpSolverInterface& solver) {
  std::vector<CoinBigIndex> starts{0};
  std::vector<int> rows;
  std::vector<double> values;
  for (const MipModel::Column& column : model.columns) {
    for (const auto& [row, value] : column.entries) {
      rows.push_back(row);
      values.push_back(value);
    }
    starts.push_back(length(rows));
  }
  CoinPackedMatrix matrix;
  matrix.copyOf(true, length(model.rows), length(model.columns), length(rows), values.data(),
                rows.data(), starts.data(), nullptr);
  const auto each = [](const auto& entries, auto member) {
    std::vector<double> list(entries.size());
    std::ranges::transform(entries, list.begin(), member);
    return list;
  };
  // Without lower bounds, the columns are non-negative.
  solver.loadProblem(matrix, nullptr, each(model.columns, &MipModel::Column::upper).data(),
                     each(model.columns, &MipModel::Column::cost).data(),
                     each(model.rows, &MipModel::Row::lower).data(),
                     each(model.rows, &MipModel::Row::upper).data());
  for (int c = 0; c < length(model.columns); ++c) solver.setInteger(c);
}

/// Takes the rows that may wait out of the LP, and keeps them as cuts.
void set_rows_aside(const MipModel& model, OsiClpSolverInterface& solver, CglStored& store) {
  std::vector<int> rows;
  for (int r = 0; r < length(model.rows); ++r) {
    if (!model.rows[r].may_wait) continue;
    const CoinShallowPackedVector row = solver.getMatrixByRow()->getVector(r);
    store.addCut(model.rows[r].lower, model.rows[r].upper, row.getNumElements(), row.getIndices(),
                 row.getElements());
    rows.push_back(r);
  }
  solver.deleteRows(length(rows), rows.data());
}

/// The settings that Cbc's command line cannot express.
struct Guidance {
  CglStored lazy_rows;
  /// Each column's priority, where the lowest goes first. It may be empty.
  std::vector<int> priorities;

  void give_to(CbcModel& search) {
    if (!priorities.empty()) search.passInPriorities(priorities.data(), false);
    if (lazy_rows.sizeRowCuts() == 0) return;
    constexpr int at_every_node = 1;
    // The rows are not added until none is violated, since Cbc drops slack cuts in each round and
    // would go round for ever.
    search.addCutGenerator(&lazy_rows, at_every_node, "lazy rows");
  }
};

/// The fields that open a message from the child. A solution may follow.
enum Field { bound_field, nodes_field, finished_field, fields };

/// Cbc would move the rest of its search into a presolved sub-model, whose solutions come back only
/// when that search ends. A run that is stopped would lose them all.
void stay_in_the_full_model(CbcModel& search) {
  constexpr int restart_after_some_nodes = 512;
  constexpr int restart_after_the_root = 32768;
  search.setSpecialOptions(search.specialOptions() &
                           ~(restart_after_some_nodes | restart_after_the_root));
}

/// Sends each better bound and solution at once, since the child may be killed without notice.
class Reporter final : public CbcEventHandler {
 public:
  Reporter(const Messenger& send, int columns, Guidance& guidance)
      : send_(&send), columns_(columns), guidance_(&guidance) {}

  /// Cbc's callback between its stages can reach the guidance only through this handler.
  [[nodiscard]] Guidance& guidance() const { return *guidance_; }

  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    // Heuristics search smaller models, whose bounds say nothing about this one.
    if (model_->parentModel() != nullptr || model_->getNumCols() != columns_) return noAction;
    stay_in_the_full_model(*model_);
    if (which == node) report(*model_, model_->getBestPossibleObjValue(), false);
    if (which == solution || which == heuristicSolution) report(*model_, NAN, false);
    return noAction;
  }
  [[nodiscard]] CbcEventHandler* clone() const override { return new Reporter(*this); }

  void report(const CbcModel& search, double bound, bool finished) {
    std::vector<double> message{bound, static_cast<double>(search.getNodeCount()),
                                finished ? 1.0 : 0.0};
    const double* const values = search.bestSolution();
    if (values != nullptr && search.getObjValue() < sent_objective_) {
      sent_objective_ = search.getObjValue();
      message.insert(message.end(), values, values + columns_);
    }
    (*send_)(message);
  }

 private:
  const Messenger* send_;
  int columns_;
  Guidance* guidance_;
  double sent_objective_ = MipModel::infinity;
};

int after_stage(CbcModel* search, int stage) {
  constexpr int root_lp = 1;
  constexpr int all_but_the_tree = 3;
  auto* const reporter = dynamic_cast<Reporter*>(search->getEventHandler());
  if (stage == all_but_the_tree && reporter != nullptr) reporter->guidance().give_to(*search);
  if (stage == root_lp && reporter != nullptr && search->solver()->isProvenOptimal())
    reporter->report(*search, search->solver()->getObjValue(), false);
  return 0;
}

void run_full_solver(const MipModel& model, const MipSettings& settings, const Messenger& send) {
  OsiClpSolverInterface relaxation;
  load(model, relaxation);
  Guidance guidance;
  if (settings.lazy_rows) set_rows_aside(model, relaxation, guidance.lazy_rows);
  for (const MipModel::Column& column : model.columns) {
    if (settings.priorities) guidance.priorities.push_back(column.is_secondary ? 2 : 1);
  }
  CbcModel search(relaxation);
  CbcSolverUsefulData state;
  CbcMain0(search, state);
  Reporter reporter(send, length(model.columns), guidance);
  search.passInEventHandler(&reporter);
  // Preprocessing would put the solutions found on the way in terms of another model.
  std::vector<const char*> words{"cbc", "-log", "0", "-preprocess", "off"};
  if (!settings.cuts) words.insert(words.end(), {"-cuts", "off"});
  const std::string seed = std::to_string(1 + settings.seed % 1'000'000'007);
  if (settings.seed != 0) {
    // The first seeds the heuristics, and the second Clp, which decides the root's vertex.
    words.insert(words.end(), {"-randomCbcSeed", seed.c_str(), "-randomSeed", seed.c_str()});
  }
  words.insert(words.end(), {"-solve", "-quit"});
  CbcMain1(length(words), words.data(), search, after_stage, state);
  const bool finished = search.isProvenOptimal() && search.bestSolution() != nullptr;
  const double no_optimum = search.isProvenInfeasible() ? INFINITY : NAN;
  reporter.report(search, finished ? search.getObjValue() : no_optimum, finished);
}

class CoinCbc final : public MipSolver {
 public:
  [[nodiscard]] MipRun solve_apart(
      const MipModel& model, const MipSettings& settings,
      const std::function<void(const MipReport&)>& listener) const override {
    using End = MipRun::End;
    std::unique_lock lock = lock_cbc(settings.interrupt);
    if (!lock) return {End::interrupted};
    std::optional<End> verdict;
    const auto receive = [&](Message message) {
      const double bound = message[bound_field];
      const bool finished = message[finished_field] != 0;
      if (finished) verdict = End::finished;
      if (bound == INFINITY) verdict = End::infeasible;
      listener({std::abs(bound) < 1e30 ? std::optional(bound) : std::nullopt,
                static_cast<std::uint64_t>(message[nodes_field]), message.subspan(fields),
                finished});
    };
    const auto work = [&](const Messenger& send) { run_full_solver(model, settings, send); };
    const ChildEnd child = run_in_child(work, receive, settings.interrupt, std::move(lock));
    if (!child.fault.empty())
      return {child.is_out_of_memory ? End::out_of_memory : End::crashed, "Cbc " + child.fault};
    if (verdict) return {*verdict};
    if (settings.interrupt && settings.interrupt()) return {End::interrupted};
    return {End::gave_up, "Cbc gave up without an optimum"};
  }

  [[nodiscard]] std::optional<std::vector<double>> solve(const MipModel& model,
                                                         const MipLimits& limits) const override {
    if (model.columns.empty()) return std::nullopt;
    const std::unique_lock lock = lock_cbc(limits.interrupt);
    if (!lock) return std::nullopt;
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
};

}  // namespace

std::shared_ptr<const MipSolver> make_cbc_solver() {
  return std::make_shared<const CoinCbc>();
}

}  // namespace binflow
