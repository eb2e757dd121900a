// Searches end soon after their stop object says so, and Minimize does what its parts promise.

#include <binflow/minimize.hpp>

#include "benchmarks/mixed_model.hpp"
#include "propagators/constraint/pack_propagator.hpp"
#include "propagators/search/portfolio.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

using benchmark::Mix;
using benchmark::MixedModel;
using benchmark::Way;
using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;

/// Half a second, with room for a machine that is half as fast as the estimates.
constexpr std::int64_t prompt_work = 250'000'000;

/// Notes the most work between two of its calls, and stops after so much in all.
struct WorkLimit : Gecode::Search::Stop {
  bool stop(const Gecode::Search::Statistics& /*counts*/,
            const Gecode::Search::Options& /*options*/) override {
    const std::int64_t now = work();
    longest = std::max(longest, now - std::exchange(last, now));
    return now >= most;
  }

  std::function<std::int64_t()> work = [] { return 0; };
  std::int64_t most = 0;
  std::int64_t last = 0;
  std::int64_t longest = 0;
};

/// Groups attend each of four clinics, in sessions of unequal size, and never two in one slot.
struct Timetable : Gecode::Space {
  static constexpr int clinics = 4;

  Timetable(Random& random, int groups) : seats(*this, 0, Gecode::Int::Limits::max) {
    const int slots = groups * 2 / 5;
    const IntVarArgs session(*this, groups * clinics, 0, slots * clinics - 1);
    IntArgs size;
    IntArgs room;
    IntArgs slot_of;
    IntVarArgs load;
    for (int j = 0; j < slots * clinics; ++j) {
      room << 20 + 3 * random.below(5);
      slot_of << j / clinics;
      load << IntVar(*this, 0, room[j]);
    }
    for (int group = 0; group < groups; ++group) {
      size << IntArgs::create(clinics, random.between(5, 12), 0);
      const IntVarArgs slot(*this, clinics, 0, slots - 1);
      for (int clinic = 0; clinic < clinics; ++clinic) {
        const IntVar& own = session[group * clinics + clinic];
        Gecode::dom(*this, own, Gecode::IntSet(IntArgs::create(slots, clinic, clinics)));
        Gecode::element(*this, slot_of, own, slot[clinic]);
      }
      Gecode::distinct(*this, slot, Gecode::IPL_DOM);
    }
    const auto& packing = BinPacking(load, session, size).cost_of_use(room, seats);
    binflow::binpacking(*this, packing);
    branch_to_minimize(*this, packing, seats);
  }
  Timetable(Timetable& other) : Space(other) { seats.update(*this, other.seats); }
  Space* copy() override { return new Timetable(*this); }

  IntVar seats;
};

}  // namespace

TEST_CASE("No node of Gecode's own engine takes long, whatever the rules", "[stopping]") {
  std::int64_t longest = 0;
  for (int seed = 0; seed < seeds(20); ++seed) {
    CAPTURE(seed);
    MixedModel model(Mix(seed), Way::stated, seed % 2 == 0);
    const auto meter = std::make_shared<Meter>();
    meter->should_stop = [] { return false; };
    attach_meter(model, meter);
    WorkLimit limit;
    limit.work = [&] { return meter->work.load(); };
    limit.most = 20'000'000;
    Gecode::Search::Options options;
    options.stop = &limit;
    delete Gecode::bab(&model, options);
    REQUIRE(limit.longest < prompt_work);
    longest = std::max(longest, limit.longest);
  }
  CHECK(longest > 0);
}

TEST_CASE("The stop object of Minimize reaches into all of its searches", "[stopping]") {
  for (int seed = 0; seed < seeds(20); ++seed) {
    CAPTURE(seed);
    MixedModel model(Mix(seed), Way::stated, true);
    int calls_left = 5 + 3 * seed;
    WorkLimit limit;
    Gecode::Search::Options options;
    options.stop = &limit;
    Portfolio portfolio(model, options, 0);
    if (seed % 2 == 0) portfolio.add_library_solver(1);
    limit.most = 1;
    limit.work = [&] { return --calls_left < 0 ? 1 : 0; };
    while (portfolio.next()) continue;
    // Each call stands for at most one stride of a budget, and for the node that it is in.
    REQUIRE(portfolio.arena().work() <
            (5 + 3 * seed) * tuning::lp_rate_with_rules * 2 * Budget::stride + prompt_work / 5);
  }
}

TEST_CASE("One line lets a stop object reach into propagation", "[stopping]") {
  const auto pivots_at_root = [](bool is_told) {
    const auto monitor = std::make_shared<Monitor>();
    MixedModel model(Mix(1), Way::stated, false, {.monitor = monitor});
    WorkLimit at_once;
    if (is_told) stop_with(model, at_once);
    REQUIRE(model.status() == Gecode::SS_BRANCH);
    return monitor->statistics().lp_pivots;
  };
  CHECK(pivots_at_root(true) == 0);
  CHECK(pivots_at_root(false) > 100);
}

TEST_CASE("Minimize proves a timetable whose packings the model refuses at first", "[stopping]") {
  for (int seed = 0; seed < seeds(10); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Timetable model(random, 30);
    Gecode::Search::NodeStop limit(20'000);
    Gecode::Search::Options options;
    options.stop = &limit;
    Minimize<Timetable> engine(&model, options);
    int best = 0;
    while (const std::unique_ptr<Timetable> solution{engine.next()}) best = solution->seats.val();
    REQUIRE_FALSE(engine.stopped());
    REQUIRE(engine.lower_bound() == best);
  }
}

}  // namespace binflow::test
