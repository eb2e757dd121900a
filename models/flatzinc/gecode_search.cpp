// Runs Gecode's search, where the model or the flags prescribe it or no packing was found. With one
// thread that is the search of fzn-gecode itself, node for node. With several it runs in binflow's
// engines, because Gecode's parallel ones can lose part of the tree.

#include <binflow/engines.hpp>

#include <csignal>
#include <ostream>
#include <streambuf>
#include <string>
#include <utility>

#include "models/flatzinc/relaxed/node_stop.hpp"
#include "models/flatzinc/run.hpp"

namespace binflow::flatzinc {
namespace {

/// Gecode's FlatZinc search tells what it finds only by printing. So it prints every solution into
/// this buffer, which turns the lines into reports to the Output.
class Reporter final : public std::streambuf {
 public:
  explicit Reporter(Output& output) : output_(output) {}

 private:
  int_type overflow(int_type next) override {
    if (next == traits_type::eof()) return traits_type::not_eof(next);
    line_ += traits_type::to_char_type(next);
    if (next == '\n') take_line();
    return next;
  }

  void take_line() {
    if (line_ == end_of_solution) {
      output_.add_solution(std::exchange(block_, {}));
    } else if (line_ == end_of_statistics) {
      output_.set_search_statistics(std::exchange(block_, {}));
    } else if (line_ == end_of_search || line_ == unsatisfiable) {
      output_.set_exhausted();
    } else if (line_ != unknown) {
      block_ += line_;
    }
    line_.clear();
  }

  Output& output_;
  std::string line_;
  std::string block_;
};

using AnyEngine = Gecode::Search::Base<FlatZincSpace>;

template <template <class> class Engine>
std::unique_ptr<AnyEngine> start_engine(FlatZincSpace& space, const Flags& flags,
                                        Gecode::Search::Options options) {
  if (flags.restart() == Gecode::RM_NONE)
    return std::make_unique<Engine<FlatZincSpace>>(&space, options);
  // A neighbourhood search relies on a restart before its first node.
  options.cutoff = Gecode::Search::Cutoff::append(Gecode::Search::Cutoff::constant(0), 1,
                                                  Gecode::Driver::createCutoff(flags));
  options.nogoods_limit = flags.nogoods() ? flags.nogoods_limit() : 0;
  return std::make_unique<Gecode::RBS<FlatZincSpace, Engine>>(&space, options);
}

void run_threaded_search(FlatZincSpace& space, const Run& run) {
  const Flags& flags = run.flags;
  Output& output = run.output;
  Gecode::StatusStatistics root;
  (void)space.status(root);
  output.add_statistic("variables",
                       std::to_string(space.iv.size() + space.bv.size() + space.sv.size()));
  output.add_statistic("propagators", std::to_string(Gecode::PropagatorGroup::all.size(space)));
  space.step = flags.step();
  NodeStop limits(run.settings.stop);
  if (flags.node() > 0) limits.most_nodes = flags.node();
  if (flags.fail() > 0) limits.most_failures = flags.fail();
  const bool satisfies = space.method() == FlatZincSpace::SAT;
  const std::unique_ptr<AnyEngine> engine =
      (satisfies ? start_engine<SafeDFS> : start_engine<SafeBAB>)(space, flags,
                                                                  run.engine_options(limits));
  const int usual = satisfies && !flags.allSolutions() ? 1 : 0;
  const std::int64_t wanted = flags.solutions() >= 0 ? flags.solutions() : usual;
  for (std::int64_t found = 0; wanted == 0 || found < wanted; ++found) {
    const std::unique_ptr<FlatZincSpace> solution(engine->next());
    if (!solution && !engine->stopped()) output.set_exhausted();
    if (!solution) break;
    run.report_solution(*solution);
  }
  Gecode::Search::Statistics counts = engine->statistics();
  counts.propagate += root.propagate;
  run.report_counts(counts);
}

}  // namespace

void run_gecode_search(FlatZincSpace& space, const Run& run, Gecode::Support::Timer& timer) {
  if (run.flags.threads() != 1) return run_threaded_search(space, run);
  run.flags.allSolutions(true);
  Reporter reporter(run.output);
  std::ostream lines(&reporter);
  // Otherwise the stream would swallow an exhausted heap, and with it a solution.
  lines.exceptions(std::ios::badbit);
  // Gecode forgets a request that comes before the root is propagated. The watchdog does not.
  const std::stop_callback pass_on(run.settings.stop,
                                   [] { Gecode::Driver::CombinedStop::interrupt(SIGINT); });
  space.run(lines, run.printer, run.flags, timer);
}

}  // namespace binflow::flatzinc
