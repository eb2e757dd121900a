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
  /// Works on a clone of `model`, in which `branch_to_minimize` must have been posted: it throws
  /// std::invalid_argument otherwise. Of the options it reads `stop`, `threads`, `c_d` and `a_d`.
  /// With one thread, a search with the same seed repeats exactly.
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
  /// Takes the caller's word that no solution has a lower objective.
  void raise_lower_bound(long long bound);

  [[nodiscard]] bool stopped() const;
  [[nodiscard]] Gecode::Search::Statistics statistics() const;

  /// No solution has a lower objective. If there is no solution at all, it is above any.
  [[nodiscard]] long long lower_bound() const;

 private:
  class Search;
  std::unique_ptr<Search> search_;
};

/// Used like Gecode::BAB, it needs no `constrain`. After a greedy first solution it takes turns at
/// guided dives and a complete search at the lower bound, at freeing a few bins of the best
/// solution, and at a complete search below that solution.
template <class Model>
class Minimize : public Minimizer {
 public:
  explicit Minimize(Model* model, const Gecode::Search::Options& options = {},
                    std::uint64_t seed = 0)
      : Minimizer(model, options, seed) {}

  [[nodiscard]] Model* next() { return static_cast<Model*>(Minimizer::next()); }
};

}  // namespace binflow
