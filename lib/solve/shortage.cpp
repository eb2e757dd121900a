// Packs the most length that a short stock can hold, and that at least cost.
//
// A piece that is left out goes into a bin of a made-up stock type, which has just its size and
// costs that size. A first solve, in which the real stock is free, finds the most length. In a
// second the real costs break the ties.

#include "lib/solve/steps.hpp"

#include <algorithm>
#include <numeric>
#include <set>
#include <stdexcept>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

class Shortage {
 public:
  Shortage(const Instance& plain, bool is_short) : plain_(plain), costs_(plain.stock.size()) {
    for (const Item& item : plain.items) {
      if (item.demand == 0) continue;
      sizes_.insert(item.size[0]);
      grain_ = std::gcd(grain_, item.size[0]);
      pieces_ += item.demand;
    }
    grain_ = std::max<Size>(grain_, 1);
    std::int64_t divisor = 0;
    for (std::size_t k = 0; k < costs_.size(); ++k) {
      // While a piece is left out, a bin that could hold it is not left empty. Its cost is then
      // fixed.
      const bool is_used_up =
          is_short && *sizes_.begin() > 0 && plain.stock[k].capacity[0] >= *sizes_.rbegin();
      costs_[k] = is_used_up ? 0 : costs_.size() == 1 ? 1 : plain.stock[k].cost;
      divisor = std::gcd(divisor, costs_[k]);
    }
    for (std::int64_t& cost : costs_) cost /= std::max<std::int64_t>(divisor, 1);
  }

  /// Whether two packings of the most length can differ in cost.
  [[nodiscard]] bool has_ties() const {
    return std::ranges::any_of(costs_, [](std::int64_t cost) { return cost > 0; });
  }

  /// More than the real stock costs in any best packing, given one that packs the most length.
  [[nodiscard]] Wide weight_beside(const Packing& packing) const {
    Wide weight = 1;
    for (const PackedBin& bin : packing)
      weight += bin.stock < costs_.size() ? Wide{bin.count} * costs_[bin.stock] : 0;
    return weight;
  }

  /// With each grain left out costing `weight`. Nothing if the costs would pass their range.
  [[nodiscard]] std::optional<Instance> with_discards(Wide weight) const {
    const Wide room = max_total_demand / pieces_;
    if (weight > room || weight * (*sizes_.rbegin() / grain_) > room) return std::nullopt;
    Instance instance = plain_;
    for (std::size_t k = 0; k < costs_.size(); ++k)
      instance.stock[k].cost = weight > 1 ? costs_[k] : 0;
    for (const Size size : sizes_)
      instance.stock.push_back({{size}, static_cast<std::int64_t>(weight) * (size / grain_)});
    return instance;
  }

  /// The same where no cost is left to lower, but none may rise either.
  [[nodiscard]] Instance without_costly_stock(Instance instance) const {
    for (std::size_t k = 0; k < costs_.size(); ++k) {
      if (costs_[k] > 0) instance.stock[k].quantity = 0;
    }
    return instance;
  }

 private:
  const Instance& plain_;
  std::vector<std::int64_t>
      costs_;  ///< Those that can differ between best packings, in lowest terms.
  std::set<Size> sizes_;
  Size grain_ = 0;
  Count pieces_ = 0;
};

}  // namespace

Solution pack_the_most(const Instance& plain, bool is_short, bool keeps_leftover, Steps& steps) {
  const Shortage shortage(plain, is_short);
  std::optional<Instance> question = shortage.with_discards(1);
  if (!question) {
    throw std::invalid_argument(
        "with a short stock, the longest piece times the number of pieces may be 10^15 at most");
  }
  Solution most = steps.solve(*question, keeps_leftover ? 0.5 : shortage.has_ties() ? 0.75 : 1);
  bool is_proved = is_short && most.status == Status::optimal;
  std::string note = is_proved ? "" : "it is not proved that no more length can be packed";
  if (const Wide weight = shortage.weight_beside(most.packing); weight == 1) {
    question = shortage.without_costly_stock(std::move(*question));
  } else if ((question = shortage.with_discards(weight))) {
    Solution cheapest = steps.solve(*question, keeps_leftover ? 0.5 : 1);
    const Count known = objective_of(*question, most.packing);
    if (has_packing(cheapest) && cheapest.objective < known)
      most.packing = std::move(cheapest.packing);
    is_proved = is_proved && cheapest.lower_bound >= objective_of(*question, most.packing);
  } else {
    is_proved = false;
  }
  if (!is_proved && note.empty())
    note = "the most length is packed, but it is not proved at least cost";
  if (keeps_leftover && question &&
      !lengthen_leftover(*question, plain.stock.size(), most.packing, steps) && is_proved)
    note = unproved_leftover;
  std::erase_if(most.packing,
                [&](const PackedBin& bin) { return bin.stock >= plain.stock.size(); });
  const Count objective = objective_of(plain, most.packing);
  return {note.empty() ? Status::optimal : Status::feasible,
          std::move(most.packing),
          objective,
          is_proved ? objective : 0,
          {},
          note};
}

}  // namespace binflow
