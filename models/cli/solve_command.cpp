#include <binflow/solve.hpp>

#include <iostream>
#include <memory>

#include "models/cli/answer.hpp"
#include "models/cli/commands.hpp"

namespace binflow::cli {
namespace {

struct Request {
  std::string file;
  SolveOptions options;
  bool json = false;
  CLI::Option* method_flag = nullptr;
  std::vector<CLI::Option*> cp_flags;
};

void add_cp_flags(CLI::App& parser, Request& request) {
  CpOptions& cp = request.options.cp;
  request.cp_flags = {
      add_choice(parser, "--filter", cp.filter,
                 {{"shaw+lp", Filter::shaw_lp},
                  {"shaw", Filter::shaw},
                  {"lp", Filter::lp},
                  {"gecode", Filter::gecode}},
                 "The constraint's reasoning; gecode is Gecode's own"),
      add_choice(parser, "--relaxation", cp.relaxation,
                 {{"paths", Relaxation::paths},
                  {"arcflow", Relaxation::arcflow},
                  {"dpflow", Relaxation::dpflow}},
                 "The LP"),
      add_layer_order(parser, cp.layer_order),
      add_choice(parser, "--branching", cp.branching,
                 {{"best-fit", Branching::best_fit}, {"guided", Branching::guided}},
                 "The bin to try first: the tightest, or the LP's favourite"),
      add_choice(parser, "--lp-filtering", cp.lp_filtering, {{"on", true}, {"off", false}},
                 "Whether the LP prunes values, or only fails nodes")};
  for (CLI::Option* flag : request.cp_flags) flag->group("Options of --method cp");
}

/// A flag of one method selects that method, and is never silently ignored.
void settle_method(Request& request) {
  for (const CLI::Option* flag : request.cp_flags) {
    if (flag->empty() || request.options.method == Method::cp) continue;
    if (!request.method_flag->empty()) {
      throw std::invalid_argument(flag->get_name() + " needs --method cp");
    }
    request.options.method = Method::cp;
  }
}

ExitStatus run(Request& request) {
  settle_method(request);
  const Instance instance = read_input(request.file);
  const Solution solution = solve(instance, request.options);
  if (!solution.note.empty()) {
    std::cerr << "binflow: " << request.file << ": " << solution.note << '\n';
  }
  std::cout << (request.json ? answer_as_json : answer_as_table)(instance, solution);
  if (solution.status == Status::infeasible) return ExitStatus::infeasible;
  return solution.status == Status::unknown ? ExitStatus::no_answer : ExitStatus::success;
}

}  // namespace

Command add_solve_command(CLI::App& app) {
  const auto request = std::make_shared<Request>();
  SolveOptions& options = request->options;
  CLI::App& parser = *app.add_subcommand("solve", "Pack an instance into the fewest bins");
  parser.add_option("file", request->file, "A BPP or CSP file, or - for standard input")
      ->required();
  request->method_flag =
      add_choice(parser, "--method", options.method,
                 {{"auto", Method::automatic}, {"cp", Method::cp}}, "The solver");
  parser
      .add_option_function<double>(
          "--time-limit", [&options](double seconds) { options.time_limit = seconds; },
          "Stop after this many seconds, with the best packing and bound so far")
      ->type_name("SECONDS");
  parser.add_option("--threads", options.threads, "Threads that search")->capture_default_str();
  parser.add_option("--seed", options.seed, "Seeds random choices")->capture_default_str();
  parser.add_flag("--json", request->json, "Print one line of JSON instead of a table");
  add_cp_flags(parser, *request);
  return {&parser, [request] { return run(*request); }};
}

}  // namespace binflow::cli
