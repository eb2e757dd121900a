// Gives the Solver the two methods that it cannot run by itself: constraint programming in Gecode,
// and an integer program.

#include "lib/solver/techniques.hpp"
#include "models/cp/packing_model.hpp"
#include "models/mip/formulation.hpp"

namespace binflow {

void run_paper_method(const Presolved& presolved, const SolveOptions& options, Incumbent& best) {
  if (options.method == Method::cp)
    return solve_by_cp(presolved, options.cp, options.threads, best);
  try {
    best.add({.model = solve_by_mip(
                  presolved, options, [&] { return best.is_interrupted(); }, best)});
  } catch (const ModelTooLarge& refusal) {
    best.withdraw();
    best.remark(refusal.what());
  }
}

}  // namespace binflow
