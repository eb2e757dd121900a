#include <binflow/cbc.hpp>
#include <binflow/solve.hpp>

#include <unistd.h>

#include <chrono>
#include <iostream>
#include <memory>

#include "models/cli/answer.hpp"
#include "models/cli/console.hpp"
#include "models/cli/input_flags.hpp"
#include "models/cli/mip_flags.hpp"
#include "models/cli/output_file.hpp"
#include "models/cli/wording.hpp"

namespace binflow::cli {
namespace {

/// The flags that belong to one method.
struct MethodFlags {
  Method method;
  std::string name;
  std::vector<CLI::Option*> flags;
};

struct SolveRequest {
  std::optional<InputFlags> input;
  SolveOptions options;
  bool json = false;
  bool csv = false;
  std::string plot;
  std::string proof;
  Verbosity verbosity = Verbosity::normal;
  CLI::Option* method_flag = nullptr;
  std::vector<MethodFlags> method_flags;
  std::optional<MipFlags> mip_flags;
};

std::vector<CLI::Option*> add_cp_flags(CLI::App& parser, CpOptions& cp) {
  return {add_choice(parser, "--filter", cp.filter,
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
          add_choice(parser, "--branching", cp.branching,
                     {{"best-fit", Branching::best_fit}, {"guided", Branching::guided}},
                     "The bin to try first: the tightest, or the LP's favourite"),
          add_choice(parser, "--lp-filtering", cp.lp_filtering, {{"on", true}, {"off", false}},
                     "Whether the LP prunes values, or only fails nodes")};
}

std::vector<CLI::Option*> add_bp_flags(CLI::App& parser, BpOptions& bp) {
  return {add_choice(parser, "--scheme", bp.branching,
                     {{"ryan-foster", BranchingScheme::ryan_foster},
                      {"generic", BranchingScheme::generic}},
                     "The branching scheme"),
          add_choice(parser, "--pricing", bp.pricing,
                     {{"dp", Pricing::dynamic_programming}, {"cbc", Pricing::cbc}},
                     "What finds new patterns"),
          add_choice(parser, "--root-heuristic", bp.root_heuristic,
                     {{"best", RootHeuristic::best},
                      {"ffd", RootHeuristic::ffd},
                      {"bfd", RootHeuristic::bfd},
                      {"wfd", RootHeuristic::wfd},
                      {"none", RootHeuristic::none}},
                     "The first packing"),
          add_choice(parser, "--tree-heuristic", bp.tree_heuristic,
                     {{"diving", TreeHeuristic::diving},
                      {"mirup", TreeHeuristic::mirup},
                      {"brusim", TreeHeuristic::brusim},
                      {"brured", TreeHeuristic::brured},
                      {"bopt", TreeHeuristic::bopt},
                      {"brusuc", TreeHeuristic::brusuc},
                      {"cstaopt", TreeHeuristic::cstaopt},
                      {"none", TreeHeuristic::none}},
                     "What looks for packings at the nodes"),
          add_choice(
              parser, "--queue", bp.queue,
              {{"lifo", NodeQueue::lifo}, {"fifo", NodeQueue::fifo}, {"hybrid", NodeQueue::hybrid}},
              "The order of the nodes")};
}

/// A flag of one method selects that method, and is never silently ignored.
void settle_method(SolveRequest& request) {
  bool is_settled = !request.method_flag->empty();
  for (const auto& [method, name, flags] : request.method_flags) {
    for (const CLI::Option* flag : flags) {
      if (flag->empty() || request.options.method == method) continue;
      if (is_settled) throw std::invalid_argument(flag->get_name() + " needs --method " + name);
      request.options.method = method;
      is_settled = true;
    }
  }
}

Solution solve_and_show(const Instance& instance, const SolveRequest& request,
                        double seconds_gone) {
  ProgressDisplay display(instance, request.verbosity);
  SolveOptions options = request.options;
  if (options.time_limit > 0)
    options.time_limit = std::max(0.0, *options.time_limit - seconds_gone);
  options.on_progress = [&](const Progress& progress) { display.show(progress); };
  return solve(instance, options);
}

ExitStatus print(const Instance& instance, const Solution& solution, const SolveRequest& request) {
  constexpr std::size_t rows_on_a_terminal = 40;
  if (!solution.note.empty()) request.input->tell(solution.note);
  if (request.json) {
    std::cout << answer_as_json(instance, solution);
  } else if (request.csv) {
    if (solution.status != Status::optimal) request.input->tell(verdict(instance, solution));
    std::cout << answer_as_csv(instance, solution);
  } else {
    std::cout << answer_as_table(instance, solution,
                                 isatty(STDOUT_FILENO) != 0 ? rows_on_a_terminal : SIZE_MAX);
  }
  std::cout.flush();
  if (solution.status == Status::infeasible) return ExitStatus::infeasible;
  return solution.status == Status::unknown ? ExitStatus::no_answer : ExitStatus::success;
}

ExitStatus run(SolveRequest& request) {
  const auto began = std::chrono::steady_clock::now();
  settle_method(request);
  request.mip_flags->settle();
  request.options.mip.layer_order = request.options.cp.layer_order;
  request.options.mip_solver = make_cbc_solver();
  std::optional<OutputFile> plot;
  if (!request.plot.empty()) {
    if (!request.plot.ends_with(".svg"))
      throw InputError(request.plot, "a plot's name must end in .svg");
    plot.emplace(request.plot);
  }
  std::optional<OutputFile> proof;
  if (request.proof == "-" || request.input->reads(request.proof))
    throw InputError(request.proof, "a proof needs a file of its own");
  if (!request.proof.empty()) proof.emplace(request.proof, true);
  std::vector<Instance> instances;
  if (plot || proof) {
    instances.push_back(request.input->read_one());
  } else {
    instances = request.input->read_all();
  }
  if (plot && instances[0].stock[0].capacity.size() != 1)
    throw std::invalid_argument("--plot draws sizes in one dimension");
  if (proof) {
    if (const auto cause = why_no_proof(instances[0], request.options))
      throw std::invalid_argument("--proof: " + *cause);
    request.options.proof = &proof->open();
  }

  request.options.cancel = stop_on_signals();
  if (request.csv) std::cout << csv_header(instances[0]);
  // The first instance pays for the reading.
  double reading = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  ExitStatus worst = ExitStatus::success;
  for (const Instance& instance : instances) {
    if (!std::cout) break;
    if (&instance != instances.data() && !request.json && !request.csv) std::cout << '\n';
    const Solution solution = solve_and_show(instance, request, std::exchange(reading, 0));
    worst = std::max(worst, print(instance, solution, request));
    if (plot && has_packing(solution)) plot->write(answer_as_svg(instance, solution));
  }
  if (proof) proof->close();
  return worst;
}

void add_output_flags(CLI::App& parser, SolveRequest& request) {
  CLI::Option* const json =
      parser.add_flag("--json", request.json, "Print one line of JSON for each instance");
  CLI::Option* const quiet = parser.add_flag_callback(
      "--quiet", [&request] { request.verbosity = Verbosity::quiet; }, "Show no progress");
  for (CLI::Option* flag :
       {json,
        parser.add_flag("--csv", request.csv, "Print a cutting plan for a spreadsheet")
            ->excludes(json),
        parser.add_option("--plot", request.plot, "Also draw the packing")->type_name("FILE.svg"),
        parser
            .add_option("--proof", request.proof,
                        "Also write a proof of the lower bound, for verify")
            ->type_name("FILE"),
        quiet,
        parser
            .add_flag_callback(
                "--verbose", [&request] { request.verbosity = Verbosity::verbose; },
                "Log progress, on a terminal or not")
            ->excludes(quiet)}) {
    flag->group("Output");
  }
}

}  // namespace

Command add_solve_command(CLI::App& app) {
  const auto request = std::make_shared<SolveRequest>();
  SolveOptions& options = request->options;
  CLI::App& parser = *app.add_subcommand("solve", "Pack an instance into the fewest bins");
  request->input.emplace(parser).add_goals(parser);
  request->method_flag = add_choice(
      parser, "--method", options.method,
      {{"auto", Method::automatic}, {"cp", Method::cp}, {"bp", Method::bp}, {"mip", Method::mip}},
      "The solver");
  parser
      .add_option_function<double>(
          "--time-limit", [&options](double seconds) { options.time_limit = seconds; },
          "Stop after this many seconds, with the best packing and bound so far")
      ->type_name("SECONDS");
  parser.add_option("--threads", options.threads, "Threads that search")->capture_default_str();
  parser.add_option("--seed", options.seed, "Seeds random choices")->capture_default_str();
  add_output_flags(parser, *request);
  add_layer_order(parser, options.cp.layer_order);
  const std::vector<CLI::Option*> mip_flags =
      request->mip_flags.emplace(parser, options.mip).add_search_flags(parser);
  CLI::Option* const reductions =
      add_choice(parser, "--reductions", options.reductions, {{"on", true}, {"off", false}},
                 "Whether dominant bins are fixed, and nearly dominant ones guessed");
  request->method_flags = {{Method::automatic, "auto", {reductions}},
                           {Method::cp, "cp", add_cp_flags(parser, options.cp)},
                           {Method::bp, "bp", add_bp_flags(parser, options.bp)},
                           {Method::mip, "mip", mip_flags}};
  for (const auto& [method, name, flags] : request->method_flags) {
    for (CLI::Option* flag : flags) flag->group("Options of --method " + name);
  }
  return {&parser, [request] { return run(*request); }};
}

}  // namespace binflow::cli
