#include <binflow/cbc.hpp>

#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <stdexcept>

#include "lib/mip/mip_model.hpp"
#include "models/solver/cbc/child_process.hpp"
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
    return {false, "it crashed"};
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
    require_solver_optimum(random_instance(random, 8), {.model = MipFormulation::assignment,
                                                        .symmetry = symmetry,
                                                        .bin_per_piece = seed % 2 == 0,
                                                        .cuts = seed % 4 < 2});
  }
}

TEST_CASE("Wrong solutions from a solver never reach an answer", "[mip]") {
  const Instance instance = make_instance(10, {5, 4, 4, 3, 2, 2});
  const auto solver = std::make_shared<FaultySolver>();
  solver->value = GENERATE(0, 1);
  const Solution by_mip = solve(
      instance, {.method = Method::mip, .mip = {MipFormulation::assignment}, .mip_solver = solver});
  CHECK((by_mip.status == Status::feasible && by_mip.lower_bound == 2));
  CHECK_FALSE(by_mip.note.empty());
  const Solution by_bp =
      solve(instance, {.method = Method::bp,
                       .bp = {.pricing = Pricing::cbc, .tree_heuristic = TreeHeuristic::bopt},
                       .mip_solver = solver});
  CHECK((by_bp.status == Status::optimal && by_bp.objective == 2));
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
    CHECK(run_in_child(send_then([] {}), receive, {}).empty());
  }
  SECTION("it aborts") {
    CHECK(run_in_child(send_then([] { std::abort(); }), receive, {})
              .starts_with("was ended by a signal"));
  }
  SECTION("it throws") {
    CHECK(run_in_child(send_then([] { throw std::runtime_error("lost"); }), receive, {}) ==
          "failed");
  }
  SECTION("it runs out of memory") {
    CHECK(run_in_child(send_then([] { throw std::bad_alloc(); }), receive, {}) ==
          "ran out of memory");
  }
  SECTION("it is interrupted") {
    CHECK(run_in_child(hang, receive, [&] { return !received.empty(); }).empty());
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
