// How the searches that binflow drives report to the Output.

#pragma once

#include <gecode/flatzinc.hh>
#include <sstream>

#include "models/flatzinc/flags.hpp"
#include "models/flatzinc/output.hpp"

namespace binflow::flatzinc {

inline void report_start(const Gecode::FlatZinc::FlatZincSpace& space, const Flags& flags,
                         Output& output) {
  output.start_search(space.method() == Gecode::FlatZinc::FlatZincSpace::SAT ||
                      flags.allSolutions() || flags.solutions() > 0);
}

inline void report_solution(const Gecode::Space& solution, const Gecode::FlatZinc::Printer& printer,
                            Output& output) {
  std::ostringstream assignments;
  assignments.exceptions(std::ios::badbit);
  static_cast<const Gecode::FlatZinc::FlatZincSpace&>(solution).print(assignments, printer);
  output.add_solution(assignments.str());
}

inline void report_counts(const Gecode::Search::Statistics& counts, Output& output) {
  for (const auto& [name, count] :
       {std::pair<const char*, std::uint64_t>("propagations", counts.propagate),
        {"nodes", counts.node},
        {"failures", counts.fail},
        {"restarts", counts.restart},
        {"peakDepth", counts.depth}})
    output.add_statistic(name, std::to_string(count));
}

}  // namespace binflow::flatzinc
