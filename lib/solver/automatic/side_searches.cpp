#include "lib/solver/automatic/side_searches.hpp"

#include "lib/heuristics/completion.hpp"
#include "lib/heuristics/repacking.hpp"
#include "lib/solver/exact_cover/cover_beam.hpp"
#include "lib/solver/exact_cover/full_patterns.hpp"
#include "lib/solver/exact_cover/guessing.hpp"

namespace binflow {
namespace {

class LocalSearchJob final : public Technique {
 public:
  LocalSearchJob(const Presolved& presolved, std::uint64_t seed, Incumbent& best)
      : search_(presolved, seed), best_(best) {}

  [[nodiscard]] std::int64_t due() const override {
    constexpr std::int64_t head_start = 30'000'000;
    return search_.work() - head_start + 1;
  }

  bool take_turn() override {
    constexpr std::int64_t slice = 2'000'000;
    if (best_.should_stop(slice)) return false;
    if (const Count upper = best_.upper(); std::exchange(started_below_, upper) != upper) {
      search_.start_below(*best_.record().packing);
    }
    best_.offer(search_.run(slice));
    return true;
  }

 private:
  Repacking search_;
  Incumbent& best_;
  Count started_below_ = 0;
};

/// Each of its turns is expected to take twice the work of the last.
class GoalJob : public Technique {
 public:
  GoalJob(Goal goal, std::int64_t now, std::int64_t first_turn, Incumbent& best)
      : goal_(std::move(goal)), best_(best), turn_(first_turn), start_(now) {}

  [[nodiscard]] std::int64_t due() const override {
    // An eighth of the LP's time at first, and in the long run as much. A unit of the LP's work
    // takes longer the more rows it has.
    constexpr std::int64_t long_run = 400'000'000;
    const std::int64_t work = budget_.work() + turn_;
    return start_ + std::min(8 * work, long_run + work) / (2 + std::ssize(goal_.rest.groups) / 200);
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

  Goal goal_;
  Incumbent& best_;
  Budget budget_{[this](std::int64_t work) {
    return best_.should_stop(work) || best_.lower() > goal_.target;
  }};
  std::int64_t turn_;

 private:
  std::int64_t start_;
};

class GuessingJob final : public GoalJob {
 public:
  using GoalJob::GoalJob;

 private:
  bool search() override {
    constexpr std::size_t widest = 256;
    if (!dominance_) dominance_.emplace(goal_.rest, goal_.bins_left(), budget_);
    return budget_.lend(2 * turn_, [&] {
      const GuessResult result = pack_by_guessing(*dominance_, width_, budget_);
      if (result.fractional) offer(*result.fractional);
      return budget_.is_spent() || (!result.is_exhausted && (width_ *= 2) <= widest);
    });
  }

  std::optional<Dominance> dominance_;
  std::size_t width_ = 1;
};

class CoverJob : public GoalJob {
 public:
  CoverJob(const Goal& goal, Problem problem, std::int64_t now, Incumbent& best)
      : GoalJob(goal, now, first_turn, best), problem_(std::move(problem)) {}

 protected:
  static constexpr std::size_t most_patterns = 30'000;
  static constexpr std::int64_t first_turn = 10'000'000;

  /// Sets the cover if it can, and otherwise says whether to try again.
  virtual bool enumerate() = 0;
  /// Once the cover is known to have no solution.
  virtual void conclude() {}

  Problem problem_;
  std::optional<ExactCover> cover_;

 private:
  bool search() final {
    constexpr std::int64_t most_effort = 1 << 21;
    if (!cover_) {
      const bool goes_on = enumerate();
      if (!cover_) return goes_on;
      search_.emplace(*cover_);
      turn_ = first_turn + 30 * cover_->bins() * cover_->patterns();
      return true;
    }
    const std::int64_t before = budget_.work();
    std::optional<FractionalPacking> fractional = cover_by_beam(*cover_, effort_, budget_);
    const std::int64_t work = first_turn / 10 + (budget_.work() - before) / 8;
    if (!fractional) fractional = budget_.lend(work, [&] { return search_->run(budget_); });
    if (fractional) offer(*fractional);
    if (search_->is_exhausted()) conclude();
    return !fractional && !search_->is_exhausted() && (effort_ *= 2) <= most_effort;
  }

  std::optional<CoverSearch> search_;
  std::int64_t effort_ = 2000;
};

class TightCoverJob final : public CoverJob {
 public:
  using CoverJob::CoverJob;

 private:
  bool enumerate() override {
    const Count bins = goal_.target;
    Count pieces = 0;
    for (const SizeGroup& group : problem_.groups) pieces += group.demand;
    // A pattern of more pieces needs one of fewer beside it, and those are rare.
    const Count most_pieces = divide_up(pieces, bins);
    return budget_.lend(2 * turn_, [&] {
      if (auto patterns = full_patterns(problem_, most_pieces, most_patterns, budget_))
        cover_ = ExactCover::of(problem_, std::move(*patterns));
      return budget_.is_spent() && turn_ < 50 * first_turn;
    });
  }
};

class GapCoverJob final : public CoverJob {
 public:
  GapCoverJob(const Goal& goal, Problem problem, Prices prices, std::int64_t now, Incumbent& best)
      : CoverJob(goal, std::move(problem), now, best), prices_(std::move(prices)) {}

  /// The LP is at home where there is a gap, so this has a smaller share.
  [[nodiscard]] std::int64_t due() const override { return GoalJob::due() + 4 * budget_.work(); }

 private:
  bool enumerate() override {
    return budget_.lend(turn_, [&] {
      cover_ = ExactCover::enumerate(problem_, prices_, most_patterns, budget_);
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

std::unique_ptr<Technique> local_search_job(const Presolved& presolved, std::uint64_t seed,
                                            Incumbent& best) {
  return std::make_unique<LocalSearchJob>(presolved, seed, best);
}

std::unique_ptr<Technique> guessing_job(const Goal& goal, std::int64_t now, Incumbent& best) {
  return std::make_unique<GuessingJob>(goal, now,
                                       2 * Dominance::work_to_start(goal.rest) + 10'000'000, best);
}

std::unique_ptr<Technique> tight_cover_job(Problem whole, std::int64_t now, Incumbent& best) {
  const Goal goal{whole.cost->at_most, {}, {whole.max_room(), whole.groups}};
  return std::make_unique<TightCoverJob>(goal, std::move(whole), now, best);
}

std::unique_ptr<Technique> gap_cover_job(const Goal& goal, Problem problem, Prices prices,
                                         std::int64_t now, Incumbent& best) {
  return std::make_unique<GapCoverJob>(goal, std::move(problem), std::move(prices), now, best);
}

}  // namespace binflow
