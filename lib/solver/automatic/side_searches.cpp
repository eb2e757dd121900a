#include "lib/solver/automatic/side_searches.hpp"

#include "lib/heuristics/repacking.hpp"
#include "lib/solver/exact_cover/dominance.hpp"
#include "lib/solver/exact_cover/exact_cover.hpp"
#include "lib/solver/exact_cover/full_patterns.hpp"

namespace binflow {
namespace {

class LocalSearch final : public Technique {
 public:
  LocalSearch(const Presolved& presolved, std::uint64_t seed, Incumbent& best)
      : search_(presolved, seed), best_(best) {}

  [[nodiscard]] std::int64_t due() const override {
    return search_.work() - tuning::side_head_start + 1;
  }

  bool take_turn() override {
    if (best_.should_stop(tuning::side_slice)) return false;
    if (const Count upper = best_.upper(); std::exchange(started_below_, upper) != upper)
      search_.start_below(*best_.record().packing);
    best_.offer(search_.run(tuning::side_slice));
    return true;
  }

 private:
  Repacking search_;
  Incumbent& best_;
  Count started_below_ = 0;
};

/// A search for one goal. Each of its turns is expected to take twice the work of the last.
class GoalTechnique : public Technique {
 public:
  GoalTechnique(PreparedTarget goal, std::int64_t now, std::int64_t first_turn, Incumbent& best)
      : goal_(std::move(goal)), best_(best), turn_(first_turn), start_(now) {}

  [[nodiscard]] std::int64_t due() const override {
    // It gets a small share of the LP's time at first, and in the long run as much as the LP.
    const std::int64_t work = budget_.work() + turn_;
    return start_ + std::min(tuning::side_first_parts * work, tuning::side_long_run + work) /
                        (2 + std::ssize(goal_.rest.groups) / tuning::side_groups_per_unit);
  }

  bool take_turn() final {
    const std::int64_t before = budget_.work();
    const bool goes_on = !budget_.is_spent() && search();
    turn_ = std::max(turn_, 2 * (budget_.work() - before));
    return goes_on;
  }

 protected:
  /// Returns whether to go on.
  virtual bool search() = 0;

  void offer(const FractionalPacking& rest) {
    Packing packing = goal_.dominant;
    for (const PatternUse& use : rest)
      packing.push_back(bin_of(use.pattern, static_cast<Count>(use.amount)));
    best_.offer(std::move(packing));
  }

  PreparedTarget goal_;
  Incumbent& best_;
  Budget budget_{[this](std::int64_t work) {
    return best_.should_stop(work) || best_.lower() > goal_.target;
  }};
  std::int64_t turn_;

 private:
  std::int64_t start_;
};

class Guessing final : public GoalTechnique {
 public:
  using GoalTechnique::GoalTechnique;

 private:
  bool search() override {
    if (!dominance_) dominance_.emplace(goal_.rest, goal_.bins_left(), budget_);
    return budget_.lend(2 * turn_, [&] {
      const GuessResult result = pack_by_guessing(*dominance_, width_, budget_);
      if (result.fractional) offer(*result.fractional);
      return budget_.is_spent() || (!result.is_exhausted && (width_ *= 2) <= tuning::guess_widest);
    });
  }

  std::optional<Dominance> dominance_;
  std::size_t width_ = 1;
};

class CoverTechnique : public GoalTechnique {
 public:
  CoverTechnique(const PreparedTarget& goal, Problem problem, std::int64_t now, Incumbent& best)
      : GoalTechnique(goal, now, tuning::side_first_turn, best), problem_(std::move(problem)) {}

 protected:
  /// Sets the cover if it can, and otherwise says whether to try again.
  virtual bool enumerate() = 0;
  /// This is called once the cover is known to have no solution.
  virtual void conclude() {}

  Problem problem_;
  std::optional<ExactCover> cover_;

 private:
  bool search() final {
    if (!cover_) {
      const bool goes_on = enumerate();
      if (!cover_) return goes_on;
      search_.emplace(*cover_);
      turn_ = tuning::side_first_turn + 30 * cover_->bins() * cover_->patterns();
      return true;
    }
    const std::int64_t before = budget_.work();
    std::optional<FractionalPacking> fractional = cover_by_beam(*cover_, effort_, budget_);
    const std::int64_t work =
        tuning::side_first_turn / 10 + (budget_.work() - before) / tuning::cover_exact_parts;
    if (!fractional) fractional = budget_.lend(work, [&] { return search_->run(budget_); });
    if (fractional) offer(*fractional);
    if (search_->is_exhausted()) conclude();
    return !fractional && !search_->is_exhausted() && (effort_ *= 2) <= tuning::cover_last_effort;
  }

  std::optional<CoverSearch> search_;
  std::int64_t effort_ = tuning::cover_first_effort;
};

class TightCover final : public CoverTechnique {
 public:
  using CoverTechnique::CoverTechnique;

 private:
  bool enumerate() override {
    const Count bins = goal_.target;
    Count pieces = 0;
    for (const SizeGroup& group : problem_.groups) pieces += group.demand;
    // A pattern of more pieces needs one of fewer beside it, and those are rare.
    const Count most_pieces = divide_up(pieces, bins);
    return budget_.lend(2 * turn_, [&] {
      if (auto patterns = full_patterns(problem_, most_pieces, tuning::cover_patterns, budget_))
        cover_ = ExactCover::of(problem_, std::move(*patterns));
      return budget_.is_spent() && turn_ < tuning::cover_listing_work;
    });
  }
};

class GapCover final : public CoverTechnique {
 public:
  GapCover(const PreparedTarget& goal, Problem problem, Prices prices, std::int64_t now,
           Incumbent& best)
      : CoverTechnique(goal, std::move(problem), now, best), prices_(std::move(prices)) {}

  /// The LP is at home where there is a gap, so this has a smaller share.
  [[nodiscard]] std::int64_t due() const override {
    return GoalTechnique::due() + tuning::cover_gap_delay * budget_.work();
  }

 private:
  bool enumerate() override {
    return budget_.lend(turn_, [&] {
      cover_ = ExactCover::enumerate(problem_, prices_, tuning::cover_patterns, budget_);
      return budget_.is_spent();
    });
  }

  void conclude() override {
    if (ProofLog* const proof = best_.proof()) {
      proof->cover(proof->root(goal_.dominant, goal_.target), goal_.target,
                   {cover_->prices(), {cover_->most_collected()}});
    }
    best_.raise(goal_.target + 1);
  }

  Prices prices_;
};

}  // namespace

std::unique_ptr<Technique> local_search(const Presolved& presolved, std::uint64_t seed,
                                        Incumbent& best) {
  return std::make_unique<LocalSearch>(presolved, seed, best);
}

std::unique_ptr<Technique> guessing_search(const PreparedTarget& goal, std::int64_t now,
                                           Incumbent& best) {
  return std::make_unique<Guessing>(
      goal, now, 2 * Dominance::work_to_start(goal.rest) + tuning::side_first_turn, best);
}

std::unique_ptr<Technique> tight_cover_search(Problem whole, std::int64_t now, Incumbent& best) {
  const PreparedTarget goal{whole.cost->at_most, {}, {whole.max_room(), whole.groups}};
  return std::make_unique<TightCover>(goal, std::move(whole), now, best);
}

std::unique_ptr<Technique> gap_cover_search(const PreparedTarget& goal, Problem problem,
                                            Prices prices, std::int64_t now, Incumbent& best) {
  return std::make_unique<GapCover>(goal, std::move(problem), std::move(prices), now, best);
}

}  // namespace binflow
