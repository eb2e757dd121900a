#include "lib/assignment/fluid_knapsack.hpp"

#include "lib/support/bundles.hpp"

namespace binflow::assignment {

Rate break_rate(std::span<const Candidate> candidates, Range load, Contents& contents) {
  std::vector<std::pair<double, const Candidate*>> order;
  for (const Candidate& candidate : candidates) {
    if (candidate.worth > 0 || (load.low > 0 && candidate.size[0] > 0))
      order.emplace_back(
          -static_cast<double>(candidate.worth) / static_cast<double>(candidate.size[0]),
          &candidate);
  }
  std::ranges::sort(order);
  std::optional<Rate> rate;
  Size taken = 0;
  contents.clear();
  for (const auto& [rank, candidate] : order) {
    const Size size = candidate->size[0];
    const Count wanted =
        candidate->worth > 0
            ? candidate->copies
            : std::min(candidate->copies, divide_up(std::max<Size>(load.low - taken, 0), size));
    const Count copies = copies_that_fit(size, load.high - taken, wanted);
    if (candidate->worth <= 0 && wanted == 0) break;
    taken += copies * size;
    if (!rate && (copies < wanted || (candidate->worth <= 0 && taken >= load.low)))
      rate = {candidate->worth, size};
    if (copies > 0) contents.push_back({static_cast<std::size_t>(candidate->group), copies});
  }
  std::ranges::sort(contents, {}, &PackedItem::item);
  return rate.value_or(Rate{0, 1});
}

std::int64_t fluid_bound(std::span<const Candidate> candidates, Range load, Rate rate,
                         std::vector<Forced>* forced) {
  // All amounts are multiplied by the rate's size, which keeps them whole.
  const auto surplus = [&](const Candidate& candidate) {
    return Wide{candidate.worth} * rate.size - Wide{rate.worth} * candidate.size[0];
  };
  const auto rounded = [&](Wide amount) {
    return static_cast<std::int64_t>(
        std::clamp<Wide>(-divide_up<Wide>(-amount, rate.size), -value_range, value_range));
  };
  Wide total = Wide{rate.worth} * (rate.worth > 0 ? load.high : load.low);
  for (const Candidate& candidate : candidates)
    total += candidate.copies * std::max<Wide>(surplus(candidate), 0);
  if (forced == nullptr) return rounded(total);
  forced->clear();
  for (const Candidate& candidate : candidates) {
    const Wide own = surplus(candidate);
    forced->push_back({rounded(total + std::min<Wide>(own, 0)),
                       rounded(candidate.copies > 1 ? total : total - std::max<Wide>(own, 0))});
  }
  return rounded(total);
}

}  // namespace binflow::assignment
