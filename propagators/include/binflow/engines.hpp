// Gecode's DFS and BAB, made safe for several threads.
//
// In Gecode 6.2 a thread that takes work from another reports so only afterwards. If the other runs
// dry in between, the engine says that the search is over, and a subtree is lost. These engines
// count the spaces that are still open, and go on until there is none. With one thread they are
// Gecode's own.

#pragma once

#include <gecode/search.hh>

namespace binflow {

/// What the two below are made of. The caller owns it.
[[nodiscard]] Gecode::Search::Engine* make_safe_engine(Gecode::Space* model,
                                                       const Gecode::Search::Options& options,
                                                       bool improves);

template <class Model, bool Improves>
class SafeEngine : public Gecode::Search::Base<Model> {
 public:
  static constexpr bool best = Improves;

  explicit SafeEngine(Model* model, const Gecode::Search::Options& options = {})
      : Gecode::Search::Base<Model>(make_safe_engine(model, options, Improves)) {}
};

/// Used as Gecode::DFS and Gecode::BAB are, also inside Gecode::RBS.
template <class Model>
using SafeDFS = SafeEngine<Model, false>;
template <class Model>
using SafeBAB = SafeEngine<Model, true>;

}  // namespace binflow
