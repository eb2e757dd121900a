// The flags and the search loop that the examples share.

#pragma once

#include <binflow/gecode.hpp>

#include <chrono>
#include <functional>
#include <gecode/minimodel.hh>
#include <gecode/search.hh>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

namespace example {

struct Flags {
  binflow::Options options;  ///< `--gecode` sets the filter to Gecode's own constraint.
  double time_limit = 60;
  unsigned long node_limit = 0;  ///< 0 for none.
  std::string file;
};

/// A flag of one example, which holds its default.
struct NumberFlag {
  std::string name;
  int& value;
  int least;
  int most;
  std::string help;
};

/// Parses the command line, runs `solve`, and returns the exit status. An example that names
/// `file_help` needs a file.
int run(int argc, char** argv, const std::string& title, const std::vector<NumberFlag>& numbers,
        const std::string& file_help, const std::function<void(const Flags&)>& solve);

class Limits : public Gecode::Search::Stop {
 public:
  explicit Limits(const Flags& flags) : flags_(flags) {}

  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  bool stop(const Gecode::Search::Statistics& statistics,
            const Gecode::Search::Options& /*options*/) override {
    return seconds() > flags_.time_limit ||
           (flags_.node_limit > 0 && statistics.node >= flags_.node_limit);
  }

 private:
  const Flags& flags_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Searches for up to `wanted` solutions, or for all if that is 0. Prints the last, and a summary.
template <class Engine, class Model>
void search(Model& model, const Flags& flags, int wanted = 0,
            Gecode::Search::Options options = {}) {
  Limits limits(flags);
  options.stop = &limits;
  Engine engine(&model, options);
  std::unique_ptr<Model> last;
  int found = 0;
  for (; wanted == 0 || found < wanted; ++found) {
    Model* const next = engine.next();
    if (next == nullptr) break;
    last.reset(next);
  }
  const double seconds = limits.seconds();
  if (last) last->show();
  const binflow::Statistics lp = flags.options.monitor->statistics();
  std::cout << (engine.stopped() ? "stopped" : "finished") << " solutions=" << found
            << " seconds=" << seconds << " nodes=" << engine.statistics().node
            << " failures=" << engine.statistics().fail << " lp_solves=" << lp.lp_solves
            << " lp_failures=" << lp.failed_by_lp + lp.failed_by_last_prices << '\n';
}

}  // namespace example
