// The LP's bound is nearly always the optimum, and prunes most when the objective is held at it. So
// most turns aim at the lower bound, and raise it when they are exhausted. Every turn is a
// depth-first search of Gecode's on a clone of the root, and turns are measured in nodes.

#include <binflow/minimize.hpp>

#include <binflow/engines.hpp>

#include <algorithm>
#include <atomic>

#include "lib/support/targets.hpp"
#include "propagators/search/neighbourhood.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

using Gecode::Space;
using SpacePointer = std::unique_ptr<Space>;
using Counts = Gecode::Search::Statistics;

constexpr long long above_any = Gecode::Int::Limits::max + 1LL;
constexpr std::uint64_t no_limit = std::numeric_limits<std::uint64_t>::max() / 2;

/// Ends a turn at its own limits, and asks the caller's stop object with the counts of all turns.
class TurnStop final : public Gecode::Search::Stop {
 public:
  bool stop(const Counts& counts, const Gecode::Search::Options& options) override {
    Counts all = others;
    all += counts;
    if (callers != nullptr && callers->stop(all, options)) was_called_off = true;
    return was_called_off || counts.node >= most_nodes || counts.fail >= most_failures;
  }

  Stop* callers = nullptr;
  Counts others;
  std::uint64_t most_nodes = 0;
  std::uint64_t most_failures = 0;
  std::atomic<bool> was_called_off = false;
};

/// A search for a solution whose objective is at most `target`.
struct Tree {
  std::unique_ptr<SafeDFS<Space>> engine;
  long long target = 0;
};

struct Growth {
  SpacePointer solution;
  bool is_exhausted = false;
  std::uint64_t nodes = 0;
};

}  // namespace

class Minimizer::Search {
 public:
  Search(Space* model, const Gecode::Search::Options& options, std::uint64_t seed)
      : neighbourhood_(seed), seed_(seed) {
    options_.c_d = options.c_d;
    options_.a_d = options.a_d;
    options_.clone = false;
    options_.stop = &stop_;
    stop_.callers = options.stop;
    threads_ = options.threads;
    if (model->failed()) return;
    // The LP waits until there is a first solution.
    PackingHandle::of(*model).restyle(*model, {.rests_lp = true});
    if (model->status() == Gecode::SS_FAILED) return;
    root_.reset(model->clone());
    refusals_ = std::make_shared<std::vector<std::atomic<std::uint32_t>>>(
        PackingHandle::of(*root_).bins().size());
    lower_ = PackingHandle::of(*root_).objective().min();
    PackingHandle::of(*model).restyle(*model, {});
  }

  Space* next() {
    stop_.was_called_off = false;
    SpacePointer solution;
    while (!solution && !stop_.was_called_off && update_root()) solution = take_turn();
    if (solution) adopt(*solution);
    return solution.release();
  }

  void adopt(const Space& solution) {
    const PackingHandle& packing = PackingHandle::of(solution);
    if (packing.objective().val() >= upper_) return;
    upper_ = packing.objective().val();
    neighbourhood_.centre_on(packing);
    targets_.start_again();
  }

  void raise_lower_bound(long long bound) { lower_ = std::max(lower_, std::min(bound, upper_)); }

  [[nodiscard]] bool stopped() const { return stop_.was_called_off && lower_ < upper_; }
  [[nodiscard]] long long lower_bound() const { return lower_; }

  [[nodiscard]] Counts statistics() const {
    Counts all = finished_;
    for (const Tree* tree : {&rising_, &falling_}) {
      if (tree->engine) all += tree->engine->statistics();
    }
    return all;
  }

 private:
  enum class Turn { greedy, dive, rising, neighbours, falling };

  /// Gives the root the bounds. Returns whether a better solution may exist.
  bool update_root() {
    if (lower_ < upper_) {
      const Gecode::IntVar objective = PackingHandle::of(*root_).objective();
      Gecode::dom(*root_, objective, static_cast<int>(lower_), static_cast<int>(upper_ - 1));
      const bool has_failed = root_->status(finished_) == Gecode::SS_FAILED;
      lower_ = has_failed ? upper_ : objective.min();
      if (!has_failed) highest_ = objective.max();
    }
    for (Tree* tree : {&rising_, &falling_}) {
      if (tree->target < lower_ || tree->target >= upper_) discard(*tree);
    }
    return lower_ < upper_;
  }

  [[nodiscard]] long long aim() const { return targets_.next(lower_, highest_); }

  Tree start(long long target, std::optional<SearchStyle> style, double threads = 1,
             bool is_neighbourhood = false) {
    SpacePointer space(root_->clone());
    const PackingHandle& packing = PackingHandle::of(*space);
    if (style) style->refusals = refusals_;
    if (style) packing.restyle(*space, *style);
    if (is_neighbourhood) neighbourhood_.restrict(*space);
    Gecode::rel(*space, packing.objective(), Gecode::IRT_LQ, static_cast<int>(target));
    options_.threads = threads;
    ++finished_.restart;
    return {std::make_unique<SafeDFS<Space>>(space.release(), options_), target};
  }

  void discard(Tree& tree) {
    if (tree.engine) finished_ += tree.engine->statistics();
    tree.engine.reset();
  }

  /// Goes on for so many more nodes and failures.
  Growth grow(Tree& tree, std::uint64_t nodes, std::uint64_t failures) {
    auto engine = std::move(tree.engine);
    const Counts before = engine->statistics();
    stop_.others = statistics();
    stop_.most_nodes = before.node + nodes;
    stop_.most_failures = before.fail + failures;
    Growth growth{SpacePointer(engine->next())};
    growth.is_exhausted = !growth.solution && !engine->stopped();
    growth.nodes = engine->statistics().node - before.node;
    tree.engine = std::move(engine);
    return growth;
  }

  /// For a tree that holds every solution within its target.
  SpacePointer conclude(const Tree& tree, Growth growth) {
    if (growth.is_exhausted) {
      lower_ = tree.target + 1;
      targets_.note_refutation();
    }
    return std::move(growth.solution);
  }

  SpacePointer pack_greedily() {
    Tree tree = start(highest_, std::nullopt);
    Growth growth = grow(tree, no_limit, tuning::minimize_greedy_failures);
    discard(tree);
    PackingHandle::of(*root_).restyle(*root_, {});
    turn_ = Turn::dive;
    return conclude(tree, std::move(growth));
  }

  /// Every third dive is free to end anywhere below the best solution.
  SpacePointer dive() {
    const std::uint64_t round = dives_++;
    const SearchStyle style{.counts_cost_classes = round % 2 == 1,
                            .noise = round < 2 && seed_ == 0 ? 0 : mix(seed_, round)};
    Tree tree = start(round % 3 == 1 ? highest_ : aim(), style);
    Growth growth = grow(tree, no_limit, tuning::minimize_dive_failures + round / 2);
    discard(tree);
    if (!growth.is_exhausted) {
      quota_ = std::max(growth.nodes, quota_ + quota_ / tuning::minimize_growth_parts);
      turn_ = round == 0 ? Turn::dive : Turn::rising;
    }
    return conclude(tree, std::move(growth));
  }

  SpacePointer continue_tree(Tree& tree, long long target, Turn next) {
    if (tree.engine && tree.engine->statistics().node > tree_life_) {
      discard(tree);
      tree_life_ += tree_life_ / 2;
    }
    if (!tree.engine)
      tree =
          start(target, SearchStyle{.counts_cost_classes = true, .aims_to_refute = true}, threads_);
    Growth growth = grow(tree, quota_, no_limit);
    if (!growth.is_exhausted) turn_ = next;
    return conclude(tree, std::move(growth));
  }

  SpacePointer search_neighbours() {
    for (std::uint64_t nodes = 0; upper_ < above_any && nodes < quota_ && !stop_.was_called_off;) {
      Tree tree = start(highest_, SearchStyle{.noise = mix(seed_, finished_.restart)}, 1, true);
      Growth growth = grow(tree, no_limit, tuning::lns_failures);
      discard(tree);
      if (growth.solution) return std::move(growth.solution);
      neighbourhood_.adapt(growth.is_exhausted);
      nodes += tuning::lns_nodes_per_start + growth.nodes;
      // A search that fails at its root never asks.
      (void)stop_.stop({}, options_);
    }
    turn_ = rising_.engine && rising_.target >= highest_ ? Turn::dive : Turn::falling;
    return nullptr;
  }

  SpacePointer take_turn() {
    stop_.others = statistics();
    (void)stop_.stop({}, options_);
    if (stop_.was_called_off) return nullptr;
    if (turn_ == Turn::greedy) return pack_greedily();
    if (turn_ == Turn::dive) return dive();
    if (turn_ == Turn::rising) return continue_tree(rising_, aim(), Turn::neighbours);
    if (turn_ == Turn::neighbours) return search_neighbours();
    return continue_tree(falling_, highest_, Turn::dive);
  }

  Gecode::Search::Options options_;
  double threads_ = 1;
  TurnStop stop_;
  SpacePointer root_;  ///< Null if the model has failed.
  Tree rising_;
  Tree falling_;
  Neighbourhood neighbourhood_;
  std::uint64_t seed_;
  decltype(SearchStyle::refusals) refusals_;
  std::uint64_t tree_life_ = tuning::minimize_first_tree;  ///< The nodes after which a tree starts anew.
  Counts finished_;                ///< Of all but those two trees.
  long long lower_ = above_any;
  long long upper_ = above_any;  ///< The objective of the best solution.
  long long highest_ = 0;        ///< The most that the root allows.
  Targets targets_{Pace::galloping};
  Turn turn_ = Turn::greedy;
  std::uint64_t dives_ = 0;
  std::uint64_t quota_ = tuning::minimize_first_turn;  ///< The nodes of a turn.
};

Minimizer::Minimizer(Space* model, const Gecode::Search::Options& options, std::uint64_t seed)
    : search_(std::make_unique<Search>(model, options, seed)) {}

Minimizer::~Minimizer() = default;

Space* Minimizer::next() {
  return search_->next();
}

void Minimizer::adopt(const Space& solution) {
  search_->adopt(solution);
}

void Minimizer::raise_lower_bound(long long bound) {
  search_->raise_lower_bound(bound);
}

bool Minimizer::stopped() const {
  return search_->stopped();
}

Counts Minimizer::statistics() const {
  return search_->statistics();
}

long long Minimizer::lower_bound() const {
  return search_->lower_bound();
}

}  // namespace binflow
