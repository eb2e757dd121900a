// A heuristic for pricing that finds good contents of up to four pieces, where the capacity is too
// large for a knapsack table. One table has the best two pieces for each room, and every two others
// are tried with it. That proves nothing. But its time is the square of the number of items, where
// a knapsack's is their number times the capacity.

#include "lib/knapsack/pricing_problem.hpp"

#include <array>

#include "lib/support/numbers.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

class ShortPatterns {
 public:
  ShortPatterns(const PricingProblem& problem, Budget& budget)
      : loads_(problem.loads[0]), items_(problem.items), uses_(problem.groups), budget_(budget) {
    while (loads_.high >> shift_ > tuning::short_table_cells) ++shift_;
    std::erase_if(items_, [](const PricedItem& item) { return item.price <= 0; });
    items_.push_back({nothing, 0, 4, 0});
    std::ranges::stable_sort(items_, {}, &PricedItem::size);
  }

  /// Takes the best pattern around each item, unless one of its items has been used often enough.
  void add_pass(std::int64_t threshold, int most, std::vector<Pattern>& found) {
    const auto is_spent = [&](const auto& each) {
      return each.group != nothing && uses_[each.group] >= tuning::pricing_short_uses;
    };
    std::erase_if(items_, is_spent);
    list_pairs();
    std::vector<std::pair<std::int64_t, Pattern>> best;
    for (int a = 0; a < length(items_); ++a) {
      if (items_[a].group == nothing) continue;
      if (auto around = best_around(a, threshold); !around.second.empty())
        best.push_back(std::move(around));
    }
    std::sort(best.rbegin(), best.rend());
    best.erase(std::unique(best.begin(), best.end()), best.end());
    for (auto& [value, pattern] : best) {
      if (length(found) == most || std::ranges::any_of(pattern, is_spent)) continue;
      for (const PatternEntry& entry : pattern) ++uses_[entry.group];
      found.push_back(std::move(pattern));
    }
    budget_.spend(3 * std::ssize(items_) * std::ssize(items_) + 3 * std::ssize(pairs_));
  }

 private:
  static constexpr int nothing = -1;

  struct Pair {
    std::int64_t price = 0;
    int first = 0;
    int second = 0;
  };

  /// Sizes are rounded up onto the grid, and rooms down.
  void list_pairs() {
    const int none = std::ranges::find(items_, nothing, &PricedItem::group) - items_.begin();
    pairs_.assign((loads_.high >> shift_) + 2, {0, none, none});
    for (int a = 0; a < length(items_); ++a) {
      const int end = a + (items_[a].copies > 1 ? 1 : 0);
      for (int b = 0; b < end && items_[a].size + items_[b].size <= loads_.high; ++b) {
        Pair& cell = pairs_[(items_[a].size + items_[b].size + (Size{1} << shift_) - 1) >> shift_];
        if (items_[a].price + items_[b].price > cell.price)
          cell = {items_[a].price + items_[b].price, a, b};
      }
    }
    for (std::size_t c = 1; c < pairs_.size(); ++c) {
      if (pairs_[c].price < pairs_[c - 1].price) pairs_[c] = pairs_[c - 1];
    }
  }

  [[nodiscard]] std::pair<std::int64_t, Pattern> best_around(int a, std::int64_t threshold) const {
    std::pair<std::int64_t, Pattern> best{threshold, {}};
    const Size room = loads_.high - items_[a].size;
    for (int b = 0; b < length(items_) && items_[b].size <= room; ++b) {
      const Pair& pair = pairs_[(room - items_[b].size) >> shift_];
      const std::int64_t value = items_[a].price + items_[b].price + pair.price;
      if (value <= best.first) continue;
      const std::array pieces{a, b, pair.first, pair.second};
      Pattern pattern;
      Size load = 0;
      bool is_there = true;
      for (const int piece : pieces) {
        is_there = is_there && std::ranges::count(pieces, piece) <= items_[piece].copies;
        load += items_[piece].size;
        if (items_[piece].group != nothing) add_copies(pattern, items_[piece].group, 1);
      }
      if (is_there && load >= loads_.low) best = {value, std::move(pattern)};
    }
    return best;
  }

  LoadCharge loads_;
  std::vector<PricedItem> items_;  ///< The items by increasing size. One stands for no piece.
  std::vector<int> uses_;
  Budget& budget_;
  int shift_ = 0;
  std::vector<Pair> pairs_;  ///< The best pair for each room on the grid.
};

}  // namespace

bool suits_short_patterns(const PricingProblem& problem) {
  const Size items = std::ssize(problem.items);
  return problem.loads.size() == 1 && problem.rooms.empty() && problem.conflicts.empty() &&
         problem.colours.empty() && items <= tuning::short_most_items &&
         problem.capacity() > tuning::short_capacity_per_item * items &&
         problem.capacity() * items > tuning::short_least_cells;
}

std::vector<Pattern> short_patterns(const PricingProblem& problem, std::int64_t threshold, int most,
                                    Budget& budget) {
  ShortPatterns search(problem, budget);
  std::vector<Pattern> found;
  for (int pass = 0; pass < tuning::short_passes && length(found) < most && !budget.runs_out(0);
       ++pass) {
    const std::size_t before = found.size();
    search.add_pass(threshold, most, found);
    if (found.size() == before) break;
  }
  return found;
}

}  // namespace binflow
