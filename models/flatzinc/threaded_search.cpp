#include "models/flatzinc/threaded_search.hpp"

#include <binflow/engines.hpp>

#include "models/flatzinc/node_stop.hpp"
#include "models/flatzinc/reporting.hpp"

namespace binflow::flatzinc {
namespace {

using Gecode::FlatZinc::FlatZincSpace;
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

}  // namespace

void run_threaded_search(FlatZincSpace& space, const Gecode::FlatZinc::Printer& printer,
                         const Flags& flags, std::stop_token stop, Output& output) {
  report_start(space, flags, output);
  Gecode::StatusStatistics root;
  (void)space.status(root);
  output.add_statistic("variables",
                       std::to_string(space.iv.size() + space.bv.size() + space.sv.size()));
  output.add_statistic("propagators", std::to_string(Gecode::PropagatorGroup::all.size(space)));
  space.step = flags.step();
  NodeStop limits(std::move(stop));
  if (flags.node() > 0) limits.most_nodes = flags.node();
  if (flags.fail() > 0) limits.most_failures = flags.fail();
  Gecode::Search::Options options;
  options.threads = flags.threads();
  options.c_d = flags.c_d();
  options.a_d = flags.a_d();
  options.stop = &limits;
  const bool satisfies = space.method() == FlatZincSpace::SAT;
  const std::unique_ptr<AnyEngine> engine =
      (satisfies ? start_engine<SafeDFS> : start_engine<SafeBAB>)(space, flags, options);
  const int usual = satisfies && !flags.allSolutions() ? 1 : 0;
  const std::int64_t wanted = flags.solutions() >= 0 ? flags.solutions() : usual;
  for (std::int64_t found = 0; wanted == 0 || found < wanted; ++found) {
    const std::unique_ptr<FlatZincSpace> solution(engine->next());
    if (!solution && !engine->stopped()) output.set_exhausted();
    if (!solution) break;
    report_solution(*solution, printer, output);
  }
  Gecode::Search::Statistics counts = engine->statistics();
  counts.propagate += root.propagate;
  report_counts(counts, output);
}

}  // namespace binflow::flatzinc
