// The pricing problem asks for the most valuable contents of one bin, under given prices and rules.
// This file states it as plain data, with the interface of the knapsacks that solve it by search.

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
  Size size = 0;     ///< Its size in the first resource.
  Count copies = 0;  ///< No more than fit, and one if the group conflicts with itself.
  std::int64_t price = 0;
};

/// Contents that weigh `low..high` lose `charge` of their value, which is 0..max_knapsack_value.
struct LoadCharge {
  Size low = 0;
  Size high = 0;
  std::int64_t charge = 0;
};

struct PricingProblem {
  int groups = 0;  ///< Every group that is named has a lower number than this.
  std::vector<PricedItem> items{};
  std::vector<LoadCharge>
      loads{};                ///< The weights allowed, in increasing order. It is never empty.
  std::vector<Size> rooms{};  ///< The room in each further resource.
  std::vector<Size> needs{};  ///< The least load in each further resource, or empty.
  std::vector<Size> sizes{};  ///< The sizes by item, then by further resource.
  std::span<const std::vector<int>> conflicts{};  ///< Each group's conflicts, or empty.
  std::span<const std::vector<int>> colours{};    ///< Each group's colours, or empty.
  std::span<const int> held_colours{};            ///< The colours that the bin has already.
  int spare_colours = 0;                          ///< How many other colours may be used.

  [[nodiscard]] Size capacity() const { return loads.back().high; }

  [[nodiscard]] std::span<const Size> sizes_of(int item) const {
    return std::span(sizes).subspan(item * rooms.size(), rooms.size());
  }

  /// The value of empty contents, if those are allowed.
  [[nodiscard]] std::optional<std::int64_t> value_of_nothing() const {
    const auto is_met = [](Size need) { return need <= 0; };
    if (loads[0].low > 0 || !std::ranges::all_of(needs, is_met)) return std::nullopt;
    return -loads[0].charge;
  }
};

class ExactKnapsack {
 public:
  struct Result {
    std::int64_t bound = 0;          ///< No contents are worth more. It is at least the threshold.
    std::optional<Pattern> pattern;  ///< The best contents found, if they beat the threshold.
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

  /// Offers up to `most` more patterns above the threshold, which share few items. `maximise` must
  /// just have found a pattern, and its problem and budget must still exist.
  virtual void diversify(int most, const std::function<void(Pattern)>& take) = 0;
};

class MipSolver;

/// Returns contents within the capacity whose prices add up to more than `threshold`, if the solver
/// finds any. They may break another rule.
[[nodiscard]] std::optional<Pattern> propose_contents(const MipSolver& solver,
                                                      const PricingProblem& problem,
                                                      std::int64_t threshold, Budget& budget);

/// Whether the problem has one resource and no other rule, and this is much quicker than a table.
[[nodiscard]] bool suits_short_patterns(const PricingProblem& problem);

/// Returns up to `most` patterns that are worth more than `threshold` and share few items.
[[nodiscard]] std::vector<Pattern> short_patterns(const PricingProblem& problem,
                                                  std::int64_t threshold, int most, Budget& budget);

}  // namespace binflow
