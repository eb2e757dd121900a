// Does stating a rule ever cost? This solves models with random mixes of rules in three ways: with
// the rules stated, with them as Gecode's constraints beside binflow's, and with Gecode alone. It
// also runs the first under Gecode's BAB for a fifth of the time, to see how late that stops.
//
//     rule_mixes [FIRST_SEED [MODELS [CPU_SECONDS [quick]]]]
//
// A model is marked WORSE if its stated solution is over 1% above another, SLOWER if another way
// finishes in under half the time less 0.1 s, and LATE if a search with binflow overruns by 0.5 s.
// With `quick`, the other ways run only for as long as they could still earn such a mark.

#include <binflow/minimize.hpp>

#include <cstdio>
#include <ctime>

#include "benchmarks/mixed_model.hpp"

namespace binflow::benchmark {
namespace {

class CpuLimit final : public Gecode::Search::Stop {
 public:
  explicit CpuLimit(double limit) : limit_(limit) {}

  [[nodiscard]] double seconds() const {
    return static_cast<double>(std::clock() - start_) / CLOCKS_PER_SEC;
  }
  bool stop(const Gecode::Search::Statistics& /*counts*/,
            const Gecode::Search::Options& /*options*/) override {
    return seconds() > limit_;
  }

 private:
  double limit_;
  std::clock_t start_ = std::clock();
};

struct Outcome {
  int objective = Gecode::Int::Limits::max;
  bool is_proved = false;
  double seconds = 0;
  double overrun = 0;
};

template <template <class> class Engine>
Outcome run(const Mix& mix, Way way, bool is_guided, double seconds) {
  if (seconds <= 0) return {};
  CpuLimit limit(seconds);
  MixedModel model(mix, way, is_guided);
  Gecode::Search::Options options;
  options.stop = &limit;
  Engine<MixedModel> engine(&model, options);
  Outcome outcome;
  while (const std::unique_ptr<MixedModel> solution{engine.next()})
    outcome.objective = solution->objective();
  return {outcome.objective, !engine.stopped(), limit.seconds(), limit.seconds() - seconds};
}

int compare(int first, int models, double seconds, bool is_quick) {
  std::array<int, 3> proved{};
  std::array<int, 4> marks{};
  double latest = 0;
  for (int seed = first; seed < first + models; ++seed) {
    const Mix mix(seed);
    const Outcome stated = run<Minimize>(mix, Way::stated, true, seconds);
    const double rest = is_quick && stated.is_proved ? (stated.seconds - 0.1) / 2 : seconds;
    const std::array ways{stated, run<Minimize>(mix, Way::plain, true, rest),
                          run<Gecode::BAB>(mix, Way::gecode, false, rest)};
    const Outcome under_bab =
        run<Gecode::BAB>(mix, Way::stated, seed % 2 == 0, is_quick ? 0 : seconds / 5);
    const double overrun = std::max({stated.overrun, ways[1].overrun, under_bab.overrun});
    latest = std::max(latest, overrun);
    std::printf("%3d", seed);
    for (std::size_t way = 0; way < ways.size(); ++way) {
      proved.at(way) += ways.at(way).is_proved ? 1 : 0;
      const int objective =
          ways.at(way).objective < Gecode::Int::Limits::max ? ways.at(way).objective : -1;
      std::printf(" | %6d%c %.2f s", objective, ways.at(way).is_proved ? '*' : ' ',
                  ways.at(way).seconds);
    }
    const auto any = [&](auto test) { return std::ranges::any_of(ways, test); };
    const std::array<std::pair<bool, const char*>, 4> tests{
        {{any([&](const Outcome& other) { return stated.objective > 1.01 * other.objective; }),
          "WORSE"},
         {any([&](const Outcome& other) {
            return other.is_proved && stated.seconds > 2 * other.seconds + 0.1;
          }),
          "SLOWER"},
         {overrun > 0.5, "LATE"},
         {any([&](const Outcome& one) {
            return one.is_proved &&
                   any([&](const Outcome& other) { return other.objective < one.objective; });
          }),
          "WRONG"}}};
    std::printf(" | %s", mix.describe().c_str());
    for (std::size_t t = 0; t < tests.size(); ++t) {
      if (tests.at(t).first) std::printf(" %s", tests.at(t).second);
      marks.at(t) += tests.at(t).first ? 1 : 0;
    }
    std::printf("\n");
    (void)std::fflush(stdout);
  }
  std::printf(
      "proved %d, %d and %d of %d; %d worse, %d slower, %d late (at most %.2f s), %d wrong\n",
      proved[0], proved[1], proved[2], models, marks[0], marks[1], marks[2], latest, marks[3]);
  return marks == std::array<int, 4>{} ? 0 : 1;
}

}  // namespace
}  // namespace binflow::benchmark

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  return binflow::benchmark::compare(argc > 1 ? std::stoi(words[0]) : 0,
                                     argc > 2 ? std::stoi(words[1]) : 200,
                                     argc > 3 ? std::stod(words[2]) : 5, argc > 4);
} catch (const std::exception& error) {
  (void)std::fprintf(stderr, "rule_mixes: %s\n", error.what());
  return 2;
}
