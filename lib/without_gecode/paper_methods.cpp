// Takes the place of models/drivers in binflow::solver, so that it links without Gecode.

#include <stdexcept>

#include "lib/solver/techniques.hpp"

namespace binflow {

void run_paper_method(const Presolved& /*presolved*/, const SolveOptions& /*options*/,
                      Incumbent& /*best*/) {
  throw std::invalid_argument("the methods cp and mip need binflow::binflow, not binflow::solver");
}

}  // namespace binflow
