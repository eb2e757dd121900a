// A balanced curriculum (CSPLib problem 30): courses go into terms, after their prerequisites, so
// that the heaviest term is as light as can be. Credits are small and pack easily. The
// prerequisites drive the search, the LP has little to offer, and the throttle keeps it quiet.

#include <numeric>
#include <random>

#include "example.hpp"

namespace {

using namespace Gecode;

struct Programme {
  int terms = 0;
  IntArgs credits;
  std::vector<std::pair<int, int>> prerequisites;  ///< A course, and one that builds on it.
};

Programme generate(int terms, int seed) {
  constexpr int courses_per_term = 5;
  std::mt19937 random(seed);
  const auto below = [&](int count) { return static_cast<int>(random() % count); };
  Programme programme{terms, {}, {}};
  for (int course = 0; course < terms * courses_per_term; ++course) {
    programme.credits << 1 + below(5);
    const int level = course / courses_per_term;
    for (int needs = level == 0 ? 0 : below(4); needs > 0; --needs) {
      const int earlier = std::max(0, level - 1 - below(2));
      programme.prerequisites.emplace_back(earlier * courses_per_term + below(courses_per_term),
                                           course);
    }
  }
  return programme;
}

class Curriculum : public IntMinimizeSpace {
 public:
  Curriculum(const Programme& programme, const binflow::Options& options)
      : term_(*this, programme.credits.size(), 0, programme.terms - 1) {
    const int total = std::accumulate(programme.credits.begin(), programme.credits.end(), 0);
    const IntVarArgs load(*this, programme.terms, 5, total);
    heaviest_ = IntVar(*this, 0, total);
    for (const auto& [a, b] : programme.prerequisites) rel(*this, term_[a], IRT_LE, term_[b]);
    // These two stay side constraints, to show a long search in which the LP cannot help. Stated as
    // `items_per_bin(4, 6)` and `largest_load(heaviest_)`, they end it in a few hundred nodes.
    max(*this, load, heaviest_);
    count(*this, term_, IntSet(4, 6), IntArgs::create(programme.terms, 0));
    binflow::binpacking(*this, binflow::BinPacking(load, term_, programme.credits), options);
    branch(*this, term_, INT_VAR_SIZE_MIN(), INT_VAL_MIN());
  }

  Curriculum(Curriculum& other) : IntMinimizeSpace(other) {
    term_.update(*this, other.term_);
    heaviest_.update(*this, other.heaviest_);
  }
  Space* copy() override { return new Curriculum(*this); }
  [[nodiscard]] IntVar cost() const override { return heaviest_; }
  void show() const { std::cout << "terms: " << term_ << "\nheaviest: " << heaviest_ << '\n'; }

 private:
  IntVarArray term_;
  IntVar heaviest_;
};

}  // namespace

int main(int argc, char** argv) {
  int terms = 8;
  int seed = 1;
  return example::run(argc, argv, "A balanced curriculum",
                      {{"--terms", terms, 1, 200, "The number of terms"},
                       {"--seed", seed, 0, 1'000'000, "Picks the instance"}},
                      "", [&](const example::Flags& flags) {
                        Curriculum model(generate(terms, seed), flags.options);
                        example::search<BAB<Curriculum>>(model, flags);
                      });
}
