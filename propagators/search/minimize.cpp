// The public face of the search in portfolio.hpp, and the Gecode engine that it also is.

#include <binflow/minimize.hpp>

#include "lib/solver/solver.hpp"
#include "propagators/search/portfolio.hpp"

namespace binflow {

class Minimizer::Search {
 public:
  Search(Gecode::Space* model, const Gecode::Search::Options& options, std::uint64_t seed)
      : options_(options.expand()), seed_(seed) {
    start(*model);
  }

  void start(Gecode::Space& model) {
    portfolio_.emplace(model, options_, seed_);
    portfolio_->add_library_solver(
        static_cast<int>(std::min<double>(options_.threads, Solver::max_threads)));
  }

  [[nodiscard]] Portfolio& portfolio() { return *portfolio_; }

 private:
  Gecode::Search::Options options_;
  std::uint64_t seed_;
  std::optional<Portfolio> portfolio_;
};

class Minimizer::Engine final : public Gecode::Search::Engine {
 public:
  explicit Engine(std::shared_ptr<Minimizer::Search> search) : search_(std::move(search)) {}

  Gecode::Space* next() override { return search_->portfolio().next().release(); }
  [[nodiscard]] Gecode::Search::Statistics statistics() const override {
    return search_->portfolio().arena().statistics();
  }
  [[nodiscard]] bool stopped() const override { return search_->portfolio().stopped(); }
  void constrain(const Gecode::Space& best) override { search_->portfolio().arena().adopt(best); }
  void reset(Gecode::Space* model) override { search_->start(*SpacePointer(model)); }

 private:
  std::shared_ptr<Minimizer::Search> search_;
};

Minimizer::Minimizer(Gecode::Space* model, const Gecode::Search::Options& options,
                     std::uint64_t seed)
    : search_(std::make_shared<Search>(model, options, seed)) {}

Minimizer::~Minimizer() = default;

Gecode::Search::Engine* Minimizer::make_engine() const {
  return new Engine(search_);
}

Gecode::Space* Minimizer::next() {
  return search_->portfolio().next().release();
}

void Minimizer::adopt(const Gecode::Space& solution) {
  search_->portfolio().arena().adopt(solution);
}

void Minimizer::raise_lower_bound(long long bound) {
  Arena& arena = search_->portfolio().arena();
  if (!arena.maximizes()) arena.raise(bound);
}

bool Minimizer::stopped() const {
  return search_->portfolio().stopped();
}

Gecode::Search::Statistics Minimizer::statistics() const {
  return search_->portfolio().arena().statistics();
}

long long Minimizer::lower_bound() const {
  const Arena& arena = search_->portfolio().arena();
  return arena.maximizes() && arena.lower() < above_any_objective ? -arena.upper() : arena.lower();
}

long long Minimizer::upper_bound() const {
  const Arena& arena = search_->portfolio().arena();
  return arena.maximizes() || arena.lower() == above_any_objective ? -arena.lower() : arena.upper();
}

}  // namespace binflow
