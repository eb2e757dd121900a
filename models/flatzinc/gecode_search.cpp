// Gecode's FlatZinc search tells what it finds only by printing. So it prints every solution, into
// a buffer that turns the lines into reports to the Output.

#include "models/flatzinc/gecode_search.hpp"

#include <csignal>
#include <ostream>
#include <streambuf>
#include <string>
#include <utility>

#include "models/flatzinc/reporting.hpp"

namespace binflow::flatzinc {
namespace {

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

}  // namespace

void run_gecode_search(Gecode::FlatZinc::FlatZincSpace& space,
                       const Gecode::FlatZinc::Printer& printer, Flags& flags,
                       Gecode::Support::Timer& timer, std::stop_token stop, Output& output) {
  report_start(space, flags, output);
  flags.allSolutions(true);
  Reporter reporter(output);
  std::ostream lines(&reporter);
  // Otherwise the stream would swallow an exhausted heap, and with it a solution.
  lines.exceptions(std::ios::badbit);
  // Gecode forgets a request that comes before the root is propagated. The watchdog does not.
  const std::stop_callback pass_on(stop, [] { Gecode::Driver::CombinedStop::interrupt(SIGINT); });
  space.run(lines, printer, flags, timer);
}

}  // namespace binflow::flatzinc
