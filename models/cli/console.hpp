// Shows the progress of a long run on standard error, and lets a signal stop the run.

#pragma once

#include <binflow/solve.hpp>

namespace binflow::cli {

/// From now on, the first Ctrl-C or SIGTERM requests a stop on the token, and a second of the same
/// kind ends the program.
[[nodiscard]] std::stop_token stop_on_signals();

/// Shows how a search is going. On a terminal, one line appears after a second and is kept up to
/// date.
class ProgressDisplay {
 public:
  /// A verbose display logs a line for each better bound or packing instead, and one every few
  /// seconds, on a terminal or not. A quiet one shows nothing.
  ProgressDisplay(const Instance& instance, bool is_verbose, bool is_quiet);
  /// Clears the line on the terminal.
  ~ProgressDisplay();
  ProgressDisplay(const ProgressDisplay&) = delete;
  ProgressDisplay& operator=(const ProgressDisplay&) = delete;

  void show(const Progress& progress);

 private:
  const Instance& instance_;
  bool logs_;
  bool redraws_;
  bool has_line_ = false;
  Progress last_;
};

}  // namespace binflow::cli
