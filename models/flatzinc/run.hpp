// A Run holds what all parts of one run of fzn-binflow share: the flags, the settings that follow
// from them, and the output. Both searches report through it, so that they print in the same way.

#pragma once

#include <gecode/flatzinc.hh>
#include <sstream>
#include <stop_token>

#include "models/flatzinc/flags.hpp"
#include "models/flatzinc/output.hpp"
#include "models/flatzinc/relaxed/solvers.hpp"

namespace binflow::flatzinc {

using Gecode::FlatZinc::FlatZincSpace;

struct Run {
  Flags& flags;
  Output& output;
  RelaxedSettings settings;
  Gecode::FlatZinc::Printer printer{};

  /// Returns what the flags ask of a Gecode engine that searches the whole model.
  [[nodiscard]] Gecode::Search::Options engine_options(Gecode::Search::Stop& stop) const {
    Gecode::Search::Options options;
    options.threads = flags.threads();
    options.c_d = flags.c_d();
    options.a_d = flags.a_d();
    options.stop = &stop;
    return options;
  }

  void report_solution(const Gecode::Space& solution) const {
    std::ostringstream assignments;
    assignments.exceptions(std::ios::badbit);
    static_cast<const FlatZincSpace&>(solution).print(assignments, printer);
    output.add_solution(assignments.str());
  }

  void report_counts(const Gecode::Search::Statistics& counts) const {
    output.add_statistic("propagations", std::to_string(counts.propagate));
    output.add_statistic("nodes", std::to_string(counts.node));
    output.add_statistic("failures", std::to_string(counts.fail));
    output.add_statistic("restarts", std::to_string(counts.restart));
    output.add_statistic("peakDepth", std::to_string(counts.depth));
  }
};

/// Runs binflow's own search (own_search.cpp). `space` has the finding's `branch_to_minimize`,
/// whose objective is 0 in a satisfaction problem.
void run_own_search(FlatZincSpace& space, const Finding& finding, const Run& run);

/// Runs Gecode's search (gecode_search.cpp) on a space that has its branchers, until it is done or
/// the run is asked to stop. `timer` has run since the program began.
void run_gecode_search(FlatZincSpace& space, const Run& run, Gecode::Support::Timer& timer);

/// Puts guards in front of those constraints of Gecode's parser that can give wrong answers.
void register_guards();

/// At the time limit or on a signal, requests `stop`, and a moment later ends the run through
/// `output`, which must last as long as the process. Call it before any other thread starts.
void start_watchdog(const Flags& flags, std::stop_source stop, Output& output);

}  // namespace binflow::flatzinc
