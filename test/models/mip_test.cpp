#include <binflow/cbc.hpp>

#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <stdexcept>
#include <thread>
#include <utility>

#include "lib/mip/mip_model.hpp"
#include "models/cbc/child_process.hpp"
#include "models/mip/formulation.hpp"
#include "test/support/brute_force.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

/// Judges what Cbc reaches by itself, which binflow's heuristics and bounds cannot cover up.
void require_solver_optimum(const Instance& instance, const MipOptions& mip) {
  const Count optimum = fewest_bins(group_sizes(instance));
  const Solution solution =
      solve(instance, {.method = Method::mip, .mip = mip, .mip_solver = make_cbc_solver()});
  REQUIRE(solution.note.empty());
  REQUIRE((solution.status == Status::optimal && solution.objective == optimum));
  REQUIRE(solution.statistics.model->solver_finished);
  REQUIRE(solution.statistics.model->solver_objective == optimum);
}

bool has_no_children() {
  return waitpid(-1, nullptr, WNOHANG) == -1 && errno == ECHILD;
}

/// Claims too much: an empty solution, a bound above any packing, and then a crash.
class FaultySolver final : public MipSolver {
 public:
  [[nodiscard]] MipRun solve_apart(
      const MipModel& model, const MipSettings& /*settings*/,
      const std::function<void(const MipReport&)>& listener) const override {
    listener({1e6, 1, std::vector<double>(model.columns.size(), value), true});
    return {MipRun::End::crashed, "it crashed"};
  }
  [[nodiscard]] std::optional<std::vector<double>> solve(
      const MipModel& model, const MipLimits& /*limits*/) const override {
    return std::vector<double>(model.columns.size(), value);
  }

  double value = 0;
};

}  // namespace

TEST_CASE("Every flow model agrees with brute force", "[mip]") {
  const MipFormulation model = GENERATE(MipFormulation::compressed, MipFormulation::arcflow,
                                        MipFormulation::arcflow_full, MipFormulation::dpflow);
  for (int seed = 0; seed < seeds(40); ++seed) {
    CAPTURE(model, seed);
    Random random(seed);
    require_solver_optimum(
        random_instance(random, 13),
        {.model = model, .layer_order = static_cast<LayerOrder>(seed % 2), .cuts = seed % 4 < 2});
  }
}

TEST_CASE("Every symmetry rule agrees with brute force", "[mip]") {
  const Symmetry symmetry = GENERATE(Symmetry::none, Symmetry::s0, Symmetry::s1, Symmetry::s2,
                                     Symmetry::s3, Symmetry::s3bis, Symmetry::s4, Symmetry::s4bis);
  CAPTURE(symmetry);
  // The printed (S4Bis) gives 3 bins for this.
  require_solver_optimum(make_instance(10, {7, 6, 4, 3}),
                         {MipFormulation::assignment, symmetry, true});
  for (int seed = 0; seed < seeds(24); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    require_solver_optimum(random_instance(random, 8),
                           {.model = MipFormulation::assignment,
                            .symmetry = symmetry,
                            .bin_per_piece = seed % 2 == 0,
                            .cuts = seed % 4 < 2,
                            .lazy_rows = seed % 3 != 0,
                            .priorities = seed % 5 < 3 && symmetry != Symmetry::s2});
  }
}

TEST_CASE("Wrong solutions from a solver never reach an answer", "[mip]") {
  const Instance instance = make_instance(10, {5, 4, 4, 3, 2, 2});
  const auto solver = std::make_shared<FaultySolver>();
  solver->value = GENERATE(0, 1);
  const Solution by_mip = solve(
      instance, {.method = Method::mip, .mip = {MipFormulation::assignment}, .mip_solver = solver});
  CHECK((by_mip.status == Status::feasible && by_mip.lower_bound == 2));
  CHECK(by_mip.note.starts_with("it crashed; the lower bound is binflow's own"));
  CHECK(by_mip.statistics.model->solver_fault == SolverFault::crashed);
  const Solution by_bp =
      solve(instance, {.method = Method::bp,
                       .bp = {.pricing = Pricing::cbc, .tree_heuristic = TreeHeuristic::bopt},
                       .mip_solver = solver});
  CHECK((by_bp.status == Status::optimal && by_bp.objective == 2));
}

TEST_CASE("A run that is stopped deep in the tree has Cbc's later solutions", "[mip]") {
  const Instance instance{.items = {{{24}, 3},
                                    {{40}, 7},
                                    {{12}, 9},
                                    {{42}, 7},
                                    {{45}, 1},
                                    {{17}, 4},
                                    {{29}, 1},
                                    {{50}, 7},
                                    {{54}, 7},
                                    {{44}, 7},
                                    {{13}, 7},
                                    {{15}, 1}},
                          .stock = {{{84}, 815}, {{115}, 1123}, {{93}, 913}}};
  const std::optional<Formulation> formulation = formulate(Presolved(instance), {});
  // Left to itself, Cbc moves to a sub-model at node 50, and is not heard again until it is done.
  std::uint64_t nodes = 0;
  int reports_from_deep = 0;
  bool has_later_solution = false;
  const auto hear = [&](const MipReport& report) {
    nodes = report.nodes;
    reports_from_deep += nodes > 100 ? 1 : 0;
    has_later_solution = nodes > 100 && !report.values.empty();
  };
  const auto has_enough = [&] { return has_later_solution; };
  const MipRun run =
      make_cbc_solver()->solve_apart(formulation.value().model, {.interrupt = has_enough}, hear);
  CHECK(run.end == MipRun::End::interrupted);
  CHECK(has_later_solution);
  CHECK(std::cmp_greater_equal(reports_from_deep, (nodes - 100) / 2));
}

TEST_CASE("No solver enters Cbc or forks while another thread is inside", "[mip]") {
  // An equation whose LP solutions are fractional, so that the search has nodes.
  MipModel model{.rows = {{61, 61}}, .columns = {}};
  for (const double size : {7, 10, 12, 14, 16, 18}) model.columns.push_back({1, 3, {{0, size}}});
  int reports = 0;
  std::optional<bool> has_entered;
  std::optional<MipRun> apart;
  const auto intrude = [&] {
    const MipModel solved_at_the_root{{{1, 1}}, {{1, 1, {{0, 1}}}}};
    const auto after_a_while = [asked = 0]() mutable { return ++asked > 20; };
    has_entered =
        make_cbc_solver()->solve(solved_at_the_root, {.interrupt = after_a_while}).has_value();
    apart = make_cbc_solver()->solve_apart(model, {.interrupt = after_a_while},
                                           [&](const MipReport&) { ++reports; });
  };
  const auto at_a_node = [&] {
    if (!apart) std::thread(intrude).join();
    return false;
  };
  CHECK(make_cbc_solver()->solve(model, {.interrupt = at_a_node}));
  CHECK(has_entered == false);
  CHECK((apart && apart->end == MipRun::End::interrupted && reports == 0));
  CHECK(make_cbc_solver()->solve_apart(model, {}, [](const MipReport&) {}).end ==
        MipRun::End::finished);
}

TEST_CASE("A child's messages arrive, and it leaves no process however it ends", "[mip]") {
  const std::vector<double> long_message(100'000, 7);
  std::vector<double> received;
  const auto receive = [&](Message message) { received.assign(message.begin(), message.end()); };
  const auto send_then = [&](void (*ending)()) {
    return [&long_message, ending](const Messenger& send) {
      send(long_message);
      ending();
    };
  };
  const auto hang = send_then([] {
    while (true) pause();
  });
  SECTION("it returns") {
    CHECK(run_in_child(send_then([] {}), receive, {}).fault.empty());
  }
  SECTION("it aborts") {
    CHECK(run_in_child(send_then([] { std::abort(); }), receive, {})
              .fault.starts_with("was ended by a signal"));
  }
  SECTION("it throws") {
    CHECK(run_in_child(send_then([] { throw std::runtime_error("lost"); }), receive, {}).fault ==
          "failed");
  }
  SECTION("it runs out of memory") {
    CHECK(run_in_child(send_then([] { throw std::bad_alloc(); }), receive, {}).is_out_of_memory);
  }
  SECTION("it is interrupted") {
    CHECK(run_in_child(hang, receive, [&] { return !received.empty(); }).fault.empty());
  }
  SECTION("the caller throws") {
    const auto reject = [&](Message message) {
      receive(message);
      throw std::runtime_error("rejected");
    };
    CHECK_THROWS_AS(run_in_child(hang, reject, {}), std::runtime_error);
  }
  CHECK(received == long_message);
  CHECK(has_no_children());
}

}  // namespace binflow::test
