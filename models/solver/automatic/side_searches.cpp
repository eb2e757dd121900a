#include "models/solver/automatic/side_searches.hpp"

#include "lib/heuristics/completion.hpp"
#include "lib/heuristics/cover_beam.hpp"
#include "lib/heuristics/guessing.hpp"
#include "lib/heuristics/repacking.hpp"

namespace binflow {
namespace {

class LocalSearchJob final : public Job {
 public:
  LocalSearchJob(const GroupedInstance& grouped, std::uint64_t seed, Incumbent& best)
      : search_(grouped, seed), best_(best) {}

  [[nodiscard]] std::int64_t due() const override {
    constexpr std::int64_t head_start = 30'000'000;
    return search_.work() - head_start + 1;
  }

  bool take_turn() override {
    constexpr std::int64_t slice = 2'000'000;
    if (best_.should_stop()) return false;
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
class GoalJob : public Job {
 public:
  GoalJob(Goal goal, std::int64_t now, std::int64_t first_turn, Incumbent& best)
      : goal_(std::move(goal)), best_(best), turn_(first_turn), start_(now) {}

  [[nodiscard]] std::int64_t due() const final {
    // A unit of a large LP takes several times as long as one of these.
    constexpr std::int64_t long_run = 60'000'000;
    const std::int64_t work = budget_.work() + turn_;
    return start_ + std::min(4 * work, long_run + work / 4);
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

  void offer(const Plan& rest) {
    Packing packing = goal_.dominant;
    for (const Use& use : rest)
      packing.push_back(bin_of(use.pattern, static_cast<Count>(use.amount)));
    best_.offer(std::move(packing));
  }

  Goal goal_;
  Incumbent& best_;
  Budget budget_{[this] { return best_.lower() > goal_.target || best_.should_stop(); }};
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
    const GuessResult result = pack_by_guessing(*dominance_, width_, budget_);
    if (result.plan) offer(*result.plan);
    return !result.is_exhausted && (width_ *= 2) <= widest;
  }

  std::optional<Dominance> dominance_;
  std::size_t width_ = 1;
};

class CoverJob final : public GoalJob {
 public:
  /// Only a problem that `is_whole`, with no rule added, can be refuted.
  CoverJob(const Goal& goal, Problem problem, Prices prices, bool is_whole, std::int64_t now,
           Incumbent& best)
      : GoalJob(goal, now, first_turn, best),
        problem_(std::move(problem)),
        prices_(std::move(prices)),
        is_whole_(is_whole) {}

 private:
  static constexpr std::int64_t first_turn = 10'000'000;
  static constexpr std::int64_t most_effort = 1 << 21;

  bool search() override {
    if (!cover_) return enumerate();
    const std::int64_t before = budget_.work();
    std::optional<Plan> plan = cover_by_beam(*cover_, effort_, budget_);
    const std::int64_t work = first_turn / 10 + (budget_.work() - before) / 4;
    if (!plan) plan = budget_.lend(work, [&] { return search_->run(budget_); });
    if (plan) offer(*plan);
    if (search_->is_exhausted() && is_whole_) refute();
    return !plan && !search_->is_exhausted() && (effort_ *= 2) <= most_effort;
  }

  bool enumerate() {
    constexpr std::size_t most_patterns = 30'000;
    const bool needs_more_work = budget_.lend(turn_, [&] {
      cover_ = ExactCover::enumerate(problem_, prices_, most_patterns, budget_);
      return budget_.is_spent();
    });
    if (!cover_) return needs_more_work;
    search_.emplace(*cover_);
    turn_ = first_turn + 30 * cover_->bins() * cover_->patterns();
    return true;
  }

  void refute() {
    if (ProofLog* const proof = best_.proof()) {
      proof->cover(proof->root(goal_.dominant, goal_.target), goal_.target,
                   {cover_->prices(), {cover_->most_collected()}});
    }
    best_.raise(goal_.target + 1);
  }

  Problem problem_;
  Prices prices_;
  bool is_whole_;
  std::optional<ExactCover> cover_;
  std::optional<CoverSearch> search_;
  std::int64_t effort_ = 1000;
};

}  // namespace

std::unique_ptr<Job> local_search_job(const GroupedInstance& grouped, std::uint64_t seed,
                                      Incumbent& best) {
  return std::make_unique<LocalSearchJob>(grouped, seed, best);
}

std::unique_ptr<Job> guessing_job(const Goal& goal, std::int64_t now, Incumbent& best) {
  return std::make_unique<GuessingJob>(goal, now, Dominance::work_to_start(goal.rest) + 5'000'000,
                                       best);
}

std::unique_ptr<Job> even_cover_job(const Goal& goal, std::int64_t now, Incumbent& best) {
  Problem problem = capped_problem(goal.rest, goal.bins_left());
  problem.sizes.assign(problem.groups.size(), 1);
  problem.classes[0].rooms = {total_demand(goal.rest) / goal.bins_left()};
  problem.classes[0].needs = problem.classes[0].rooms;
  Prices prices = sizes_as_prices(problem);
  return std::make_unique<CoverJob>(goal, std::move(problem), std::move(prices), false, now, best);
}

std::unique_ptr<Job> gap_cover_job(const Goal& goal, Problem problem, Prices prices,
                                   std::int64_t now, Incumbent& best) {
  return std::make_unique<CoverJob>(goal, std::move(problem), std::move(prices), true, now, best);
}

}  // namespace binflow
