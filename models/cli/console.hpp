// What a long run shows on standard error, and how it is stopped from outside.

#pragma once

#include <binflow/solve.hpp>

namespace binflow::cli {

/// From now on, the first Ctrl-C or SIGTERM requests a stop on the token, and a second of the same
/// kind ends the program.
[[nodiscard]] std::stop_token stop_on_signals();

enum class Verbosity {
  quiet,
  normal,   ///< On a terminal, one line that appears after a second and is kept up to date.
  verbose,  ///< Anywhere, a line for each better bound or packing, and one every few seconds.
};

class ProgressDisplay {
 public:
  ProgressDisplay(const Instance& instance, Verbosity verbosity);
  /// Clears its line.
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
