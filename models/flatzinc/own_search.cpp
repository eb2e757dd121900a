// This is the search where binflow may choose it. It is the portfolio of binflow::Minimize, with
// the finding's relaxed solvers.

#include "models/flatzinc/relaxed/node_stop.hpp"
#include "models/flatzinc/run.hpp"
#include "propagators/search/portfolio.hpp"

namespace binflow::flatzinc {

void run_own_search(FlatZincSpace& space, const Finding& finding, const Run& run) {
  NodeStop stop(run.settings.stop);
  if (run.flags.node() > 0) stop.most_nodes = run.flags.node();
  if (run.flags.fail() > 0) stop.most_failures = run.flags.fail();
  Portfolio portfolio(space, run.engine_options(stop), run.settings.seed,
                      &PackingHandle::objective);
  Arena& arena = portfolio.arena();
  if (arena.is_open()) {
    StatedPacking stated = stated_packing(finding);
    const Model relaxed = relaxed_model(stated);
    portfolio.add_solvers(std::move(stated), relaxed,
                          make_relaxed_solvers(relaxed, finding.apart_sets, run.settings));
  }
  int solutions = 0;
  while (const SpacePointer solution = portfolio.next()) {
    run.report_solution(*solution);
    if (++solutions == run.flags.solutions()) break;
  }
  // One solution of a satisfaction problem leaves the others unsearched.
  if (arena.lower() >= arena.upper() && (solutions == 0 || space.method() != FlatZincSpace::SAT))
    run.output.set_exhausted();
  run.report_counts(arena.statistics());
}

}  // namespace binflow::flatzinc
