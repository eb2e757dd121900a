// fzn-binflow, the program that MiniZinc runs.

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>

#include "models/flatzinc/flags.hpp"
#include "models/flatzinc/guards.hpp"
#include "models/flatzinc/root_space.hpp"

namespace binflow::flatzinc {
namespace {

constexpr int bad_input = 2;
constexpr int internal_error = 4;

int complain(const std::string& place, std::string cause, int status = bad_input) {
  if (cause.ends_with('\n')) cause.pop_back();
  std::cerr << "fzn-binflow: " << place << ": " << cause << '\n';
  return status;
}

void print_statistics(const Statistics& counts, std::ostream& out) {
  const auto lines = std::to_array<std::pair<const char*, std::uint64_t>>({
      {"lpSolves", counts.lp_solves},
      {"lpPivots", counts.lp_pivots},
      {"lpAvoided", counts.lp_avoided},
      {"lpThrottled", counts.lp_throttled},
      {"lpFallbacks", counts.lp_fallbacks},
      {"failedByLoads", counts.failed_by_loads},
      {"failedByNoSum", counts.failed_by_no_sum},
      {"failedByBound", counts.failed_by_bound},
      {"failedByLastPrices", counts.failed_by_last_prices},
      {"failedByLp", counts.failed_by_lp},
      {"prunedByShaw", counts.pruned_by_shaw},
      {"prunedByLp", counts.pruned_by_lp},
  });
  for (const auto& [name, value] : lines) out << "%%%mzn-stat: " << name << '=' << value << '\n';
  out << "%%%mzn-stat-end\n";
}

int solve(const std::string& name, std::istream& model, Flags& flags) {
  Gecode::Support::Timer timer;
  timer.start();
  const Options options = flags.constraint_options();
  Gecode::Rnd random(flags.seed());
  Gecode::FlatZinc::Printer printer;
  register_guards();
  RootSpace::register_constraints();
  RootSpace space(random, options);
  std::ostringstream messages;
  if (Gecode::FlatZinc::parse(model, printer, messages, &space, random) == nullptr) {
    return complain(name, messages.str());
  }
  std::cerr << messages.str();
  space.post_search(printer, flags);
  space.shrinkArrays(printer);

  std::ofstream file;
  if (flags.output() != nullptr) {
    file.open(flags.output());
    if (!file) return complain(flags.output(), std::strerror(errno));
  }
  std::ostream& out = file.is_open() ? file : std::cout;
  space.run(out, printer, flags, timer);
  if (flags.mode() == Gecode::SM_STAT) print_statistics(options.monitor->statistics(), out);
  return out.flush() ? 0 : complain(name, "the output could not be written", internal_error);
}

int solve(const std::string& path, Flags& flags) {
  const std::string name = path == "-" ? "standard input" : path;
  try {
    if (path == "-") return solve(name, std::cin, flags);
    std::ifstream model(path);
    if (!model) return complain(name, std::strerror(errno));
    if (std::filesystem::is_directory(path)) return complain(name, std::strerror(EISDIR));
    return solve(name, model, flags);
  } catch (const Gecode::FlatZinc::Error& error) {
    return complain(name, error.toString());
  } catch (const Gecode::FlatZinc::AST::TypeError& error) {
    return complain(name, "type error: " + error.what());
  } catch (const Gecode::Exception& error) {
    return complain(name, error.what());
  } catch (const std::exception& error) {
    return complain(name, error.what(), internal_error);
  }
}

}  // namespace
}  // namespace binflow::flatzinc

int main(int argc, char** argv) {
  using binflow::flatzinc::complain;
  binflow::flatzinc::Flags flags;
  // Gecode takes flags up to the first word that it does not know, and leaves the rest.
  std::vector<std::string> files;
  for (flags.parse(argc, argv); argc > 1; flags.parse(argc, argv)) {
    const std::string word = argv[1];
    if (word.size() > 1 && word[0] == '-') return complain(word, "no such flag; see --help");
    files.push_back(word);
    std::copy(argv + 2, argv + argc--, argv + 1);
  }
  if (files.size() != 1) return complain("usage", "fzn-binflow [FLAGS] FILE.fzn; see --help");
  return binflow::flatzinc::solve(files[0], flags);
}
