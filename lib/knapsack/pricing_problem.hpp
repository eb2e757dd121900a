// What the exact pricers of branch-and-price are asked, and what they answer.

#pragma once

#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "lib/knapsack/pattern.hpp"
#include "lib/support/interrupt.hpp"

namespace binflow {

struct PricedItem {
  int group = 0;
  Size size = 1;           ///< Above 0.
  Count copies = 0;        ///< No more than fit.
  std::int64_t price = 0;  ///< 0 or more. No contents that fit may be worth more than 2^60.
};

/// ConflictKnapsack reads `capacity`, `max_waste` and the items' own sizes. VectorKnapsack reads
/// `rooms` and `sizes` instead.
struct PricingProblem {
  std::vector<PricedItem> items;
  Size capacity = 0;
  Size max_waste = 0;                            ///< The room that contents may leave unused.
  std::vector<std::pair<int, int>> conflicts{};  ///< Pairs of different groups.
  std::vector<Size> rooms{};                     ///< By dimension.
  std::vector<Size> sizes{};                     ///< By item, then by dimension.

  /// For each group among the items, those that it conflicts with.
  void list_rivals(std::vector<std::vector<int>>& rivals) const {
    int groups = 0;
    for (const PricedItem& item : items) groups = std::max(groups, item.group + 1);
    rivals.resize(groups);
    for (std::vector<int>& list : rivals) list.clear();
    for (const auto& [a, b] : conflicts) {
      if (a >= groups || b >= groups) continue;
      rivals[a].push_back(b);
      rivals[b].push_back(a);
    }
  }
};

class ExactKnapsack {
 public:
  struct Result {
    std::int64_t bound = 0;          ///< No contents are worth more. At least the threshold.
    std::optional<Pattern> pattern;  ///< The best found that is worth more than the threshold.
  };

  virtual ~ExactKnapsack() = default;

  /// Looks for contents, not empty, worth more than `threshold`. Having found some, it may give up
  /// on proving them best. With no pattern and no interrupt, the bound is the threshold.
  virtual Result maximise(const PricingProblem& problem, std::int64_t threshold,
                          const Interrupt& interrupt) = 0;

  /// After `maximise`, offers up to `most` more patterns above its threshold that share few items.
  /// Only those that `take` accepts count.
  virtual void diversify(int most, const std::function<bool(const Pattern&)>& take) = 0;

  /// Over all calls. A unit takes about a nanosecond.
  [[nodiscard]] virtual std::int64_t work() const = 0;
};

}  // namespace binflow
