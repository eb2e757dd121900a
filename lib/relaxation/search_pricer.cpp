#include "lib/relaxation/search_pricer.hpp"

#include "lib/support/bundles.hpp"

namespace binflow {

void SearchPricer::load(const Problem& problem, std::span<const Count> copies,
                        const Prices& prices) {
  problem_ = &problem;
  copies_ = copies;
  prices_ = &prices;
  anchors_.assign(1, no_anchor);
  for (int g = 0; g < length(problem.roles); ++g) {
    if (problem.roles[g] == Role::anchor && copies[g] > 0) anchors_.push_back(g);
  }
  posed_.groups = length(problem.groups);
  posed_.conflicts = problem.conflicts;
  posed_.colours = problem.colours;
}

/// A table over the first resource bounds poorly where there are others, or no sizes at all.
bool SearchPricer::uses_vectors() const {
  return problem_->fill == Fill::at_most && !problem_->max_waste &&
         (!problem_->sizes.empty() || charges_.back().high == 0);
}

ExactKnapsack& SearchPricer::searching_knapsack() {
  return uses_vectors() ? static_cast<ExactKnapsack&>(by_vectors_) : by_load_;
}

/// Solves the posed knapsack, and also returns the solver that did.
std::pair<ExactKnapsack::Result, ExactKnapsack*> SearchPricer::maximise(std::int64_t threshold,
                                                                        Budget& budget) {
  ExactKnapsack& search = searching_knapsack();
  if (!grid_work_) return {search.maximise(posed_, threshold, budget), &search};
  if (*grid_work_ > tuning::grid_free_work && posed_.loads.size() == 1 && --grid_uses_left_ < 0) {
    const std::int64_t end = budget.work() + *grid_work_;
    ExactKnapsack::Result result =
        budget.lend(*grid_work_, [&] { return search.maximise(posed_, threshold, budget); });
    grid_uses_left_ = budget.work() < end ? 0 : tuning::grid_uses_per_try;
    if (grid_uses_left_ == 0 || budget.is_spent()) return {std::move(result), &search};
  }
  return {by_grid_.maximise(posed_, threshold, budget), &by_grid_};
}

void SearchPricer::list_charges(const BinClass& bin_class) {
  charges_.clear();
  for (const LoadSpan& span : bin_class.loads) {
    LoadCharge next{span.low, span.high, prices_->charge(*problem_, span)};
    if (problem_->fill == Fill::at_most) {
      while (!charges_.empty() && charges_.back().charge >= next.charge) charges_.pop_back();
      next.low = charges_.empty() ? 0 : charges_.back().high + 1;
    }
    charges_.push_back(next);
  }
  if (!problem_->max_waste) return;
  const Size least = bin_class.room() - *problem_->max_waste;
  std::erase_if(charges_, [&](const LoadCharge& loads) { return loads.high < least; });
  charges_.front().low = std::max(charges_.front().low, least);
}

void SearchPricer::list_items(const BinClass& bin_class, int anchor) {
  const Problem& problem = *problem_;
  posed_.items.clear();
  posed_.sizes.clear();
  for (int g = 0; g < length(copies_); ++g) {
    if (bin_class.admits[g] == 0) continue;
    Count copies = copies_that_fit(problem.groups[g].size, posed_.capacity(), copies_[g]);
    if (copies == 0) continue;
    const Role role = problem.roles.empty() ? Role::free : problem.roles[g];
    if (role == Role::anchor || (role == Role::follower && anchor == no_anchor)) continue;
    const std::span<const Size> sizes = problem.further_sizes(g);
    copies = copies_that_fit(sizes, posed_.rooms, copies);
    if (copies == 0 || (anchor != no_anchor && problem.in_conflict(anchor, g))) continue;
    posed_.items.push_back({g, problem.groups[g].size, copies, prices_->item[g]});
    posed_.sizes.insert(posed_.sizes.end(), sizes.begin(), sizes.end());
  }
}

/// Returns whether the anchor fits. Its colours are left out, as no problem has both.
bool SearchPricer::pose(const BinClass& bin_class, int anchor,
                        std::span<const LoadCharge> charges) {
  posed_.rooms = bin_class.rooms;
  posed_.needs = bin_class.needs;
  posed_.held_colours = bin_class.colours;
  posed_.spare_colours = bin_class.spare_colours;
  Size taken = 0;
  offset_ = 0;
  if (anchor != no_anchor) {
    const std::span<const Size> sizes = problem_->further_sizes(anchor);
    if (bin_class.admits[anchor] == 0 || copies_that_fit(sizes, posed_.rooms, 1) == 0) return false;
    occupy(posed_.rooms, sizes, 1);
    occupy(posed_.needs, sizes, 1);
    taken = problem_->groups[anchor].size;
    offset_ = prices_->item[anchor];
  }
  posed_.loads.clear();
  std::int64_t least = price_range;
  for (const auto& [low, high, charge] : charges) {
    if (high < taken) continue;
    const bool is_from_nothing = uses_vectors() && posed_.loads.empty();
    posed_.loads.push_back(
        {is_from_nothing ? 0 : std::max<Size>(low - taken, 0), high - taken, charge});
    least = std::min(least, charge);
  }
  if (posed_.loads.empty()) return false;
  for (LoadCharge& loads : posed_.loads) loads.charge -= least;
  offset_ -= least;
  list_items(bin_class, anchor);
  grid_work_ = posed_.rooms.empty() ? std::nullopt : by_grid_.plan(posed_);
  return true;
}

template <class Solve>
void SearchPricer::for_each_knapsack(const BinClass& bin_class, Solve solve) {
  list_charges(bin_class);
  for (const int anchor : anchors_) {
    if (!pose(bin_class, anchor, charges_)) continue;
    if (grid_work_ || !uses_vectors() || charges_.size() == 1) {
      if (!solve(anchor)) return;
      continue;
    }
    // The search over several resources takes one charge at a time.
    for (const LoadCharge& charge : charges_) {
      if (pose(bin_class, anchor, std::span(&charge, 1)) && !solve(anchor)) return;
    }
  }
}

bool SearchPricer::propose(int k, FractionalPacking& found, Budget& budget) {
  const BinClass& bin_class = problem_->classes[k];
  const std::size_t before = found.size();
  for_each_knapsack(bin_class, [&](int anchor) {
    std::optional<Pattern> pattern =
        propose_contents(*proposer_, posed_, prices_->threshold[k] - offset_, budget);
    if (pattern && anchor != no_anchor) add_copies(*pattern, anchor, 1);
    if (pattern && problem_->allows(bin_class, *pattern)) found.push_back({k, std::move(*pattern)});
    return !budget.is_spent();
  });
  return found.size() > before;
}

PricingResult SearchPricer::price(int k, int batch, FractionalPacking& found, Budget& budget) {
  constexpr std::int64_t unknown = 2 * price_range;
  if (proposer_ != nullptr && propose(k, found, budget)) return {unknown};
  const std::int64_t threshold = prices_->threshold[k];
  PricingResult result{threshold};
  for_each_knapsack(problem_->classes[k], [&](int anchor) {
    const auto take = [&](Pattern pattern) {
      if (anchor != no_anchor) add_copies(pattern, anchor, 1);
      found.push_back({k, std::move(pattern)});
    };
    if (budget.runs_out(5 * std::ssize(copies_))) {
      result = {unknown};
      return false;
    }
    std::int64_t least_value = threshold - offset_;
    if (const auto empty = posed_.value_of_nothing(); empty > least_value) {
      if (anchor != no_anchor) take({});
      result.value = std::max(*result.value, offset_ + *empty);
      if (problem_->fill == Fill::at_most) least_value = *empty;
    }
    if (posed_.items.empty()) return true;
    if (proposer_ == nullptr && suits_short_patterns(posed_)) {
      std::vector<Pattern> patterns = short_patterns(posed_, least_value, batch, budget);
      for (const Pattern& pattern : patterns) take(pattern);
      if (length(patterns) >= tuning::pricing_enough_short) {
        result = {unknown};
        return false;
      }
    }
    const auto [best, knapsack] = maximise(least_value, budget);
    result.value = std::max(*result.value, std::min(offset_ + best.bound, unknown));
    if (!best.pattern) return true;
    take(*best.pattern);
    if (proposer_ == nullptr)
      knapsack->diversify(anchor == no_anchor ? batch : tuning::pricing_anchor_batch, take);
    return true;
  });
  return result;
}

bool SearchPricer::enumerate(int k, std::int64_t least, const ExactKnapsack::Collector& collect,
                             Budget& budget) {
  bool is_whole = true;
  for_each_knapsack(problem_->classes[k], [&](int /*anchor*/) {
    ExactKnapsack& knapsack = grid_work_ ? by_grid_ : searching_knapsack();
    return is_whole = posed_.items.empty() ||
                      knapsack.enumerate(posed_, least - offset_ - 1, collect, budget);
  });
  return is_whole;
}

}  // namespace binflow
