// What the knapsacks that search are asked, and what they answer.

#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "lib/knapsack/knapsack.hpp"
#include "lib/support/budget.hpp"

namespace binflow {

struct PricedItem {
  int group = 0;
  Size size = 0;     ///< In the first resource.
  Count copies = 0;  ///< No more than fit, and one if it is its own rival.
  std::int64_t price = 0;
};

/// Contents that weigh `low..high` lose `charge` of their value, which is 0..max_knapsack_value.
struct LoadCharge {
  Size low = 0;
  Size high = 0;
  std::int64_t charge = 0;
};

struct PricingProblem {
  int groups = 0;  ///< More than any group that is named.
  std::vector<PricedItem> items{};
  std::vector<LoadCharge> loads{};  ///< The weights allowed. Increasing, and never empty.
  std::vector<Size> rooms{};        ///< By further resource.
  std::vector<Size> needs{};        ///< Likewise the least loads, or empty.
  std::vector<Size> sizes{};        ///< By item, then by further resource.
  std::span<const std::vector<int>> conflicts{};  ///< By group, or empty.
  std::span<const std::vector<int>> colours{};    ///< By group, or empty.
  std::span<const int> held_colours{};            ///< These are free to use.
  int spare_colours = 0;                          ///< How many others may be used.

  [[nodiscard]] Size capacity() const { return loads.back().high; }

  [[nodiscard]] std::span<const Size> sizes_of(int item) const {
    return std::span(sizes).subspan(item * rooms.size(), rooms.size());
  }

  /// The value of empty contents, if those are allowed.
  [[nodiscard]] std::optional<std::int64_t> value_of_nothing() const {
    const auto is_met = [](Size need) { return need <= 0; };
    if (loads[0].low > 0 || !std::all_of(needs.begin(), needs.end(), is_met)) return std::nullopt;
    return -loads[0].charge;
  }
};

class ExactKnapsack {
 public:
  struct Result {
    std::int64_t bound = 0;          ///< No contents are worth more. At least the threshold.
    std::optional<Pattern> pattern;  ///< The best found that is worth more than the threshold.
  };

  /// Takes a pattern, and says whether it wants more.
  using Collector = std::function<bool(Pattern)>;

  virtual ~ExactKnapsack() = default;

  /// Offers all contents, not empty, that are worth more than `threshold`, some of them more than
  /// once. Returns whether it came to the end.
  virtual bool enumerate(const PricingProblem& problem, std::int64_t threshold,
                         const Collector& collect, Budget& budget) = 0;

  /// Looks for contents, not empty, worth more than `threshold`, which is within 4 times
  /// max_knapsack_value. Having found some, it may give up on proving them best. Otherwise the
  /// bound is the threshold, unless the budget or its memory runs out.
  virtual Result maximise(const PricingProblem& problem, std::int64_t threshold,
                          Budget& budget) = 0;

  /// After `maximise` has found a pattern, and with its problem and budget still there: offers up
  /// to `most` more above its threshold that share few items.
  virtual void diversify(int most, const std::function<void(Pattern)>& take) = 0;
};

}  // namespace binflow
