// A search engine for packing models with an objective.

#pragma once

#include <binflow/gecode.hpp>

#include <cstdint>
#include <gecode/search.hh>
#include <memory>

namespace binflow {

/// Minimize, for a space of any type.
class Minimizer {
 public:
  /// Works on a clone of `model`, in which `branch_to_minimize` or `branch_to_maximize` must have
  /// been posted: it throws std::invalid_argument otherwise. Of the options it reads `stop`,
  /// `threads`, `c_d` and `a_d`. With one thread, a search with the same seed repeats exactly.
  explicit Minimizer(Gecode::Space* model, const Gecode::Search::Options& options = {},
                     std::uint64_t seed = 0);
  ~Minimizer();
  Minimizer(const Minimizer&) = delete;
  Minimizer& operator=(const Minimizer&) = delete;

  /// A better solution, which the caller owns. Null means that there is none, unless `stopped`. A
  /// search that was stopped goes on at the next call.
  [[nodiscard]] Gecode::Space* next();

  /// Takes note of a solution of the model, or of a clone of it, that was found elsewhere.
  void adopt(const Gecode::Space& solution);
  /// Takes the caller's word that no solution has a lower objective. A search that maximises has no
  /// use for that.
  void raise_lower_bound(long long bound);

  [[nodiscard]] bool stopped() const;
  [[nodiscard]] Gecode::Search::Statistics statistics() const;

  /// The optimum is not below the first, and not above the second. One is the proved bound, and the
  /// other is the best solution's objective, or past Gecode's integers while there is none. Once it
  /// is proved that there is no solution, the first is above any integer and the second below any.
  [[nodiscard]] long long lower_bound() const;
  [[nodiscard]] long long upper_bound() const;

 protected:
  /// Returns the same search as one of Gecode's engines, which the caller owns.
  [[nodiscard]] Gecode::Search::Engine* make_engine() const;

 private:
  class Search;
  class Engine;
  std::shared_ptr<Search> search_;
};

/// Used like Gecode::BAB, also as the engine of Gecode's driver, it needs no `constrain`. It solves
/// what the BinPacking states without the rest of the model, for a bound and for packings to try.
/// In turns with that it searches the whole model, with the LP and without. The stop object is also
/// asked during propagation and by the packing's solver, possibly from another thread.
template <class Model>
class Minimize : public Minimizer, public Gecode::Search::Base<Model> {
 public:
  static constexpr bool best = true;

  explicit Minimize(Model* model, const Gecode::Search::Options& options = {},
                    std::uint64_t seed = 0)
      : Minimizer(model, options, seed), Gecode::Search::Base<Model>(make_engine()) {}

  [[nodiscard]] Model* next() override { return static_cast<Model*>(Minimizer::next()); }
  [[nodiscard]] bool stopped() const override { return Minimizer::stopped(); }
  [[nodiscard]] Gecode::Search::Statistics statistics() const override {
    return Minimizer::statistics();
  }
};

/// The brancher sets the direction, so this is the same engine.
template <class Model>
using Maximize = Minimize<Model>;

}  // namespace binflow
