// Among the packings of least cost, one with the longest leftover.
//
// A bisection asks whether some bin can keep a given room. With one stock type and no limit on
// items, one more piece takes up that room. Otherwise one bin of a type is offered shortened, and a
// little cheaper, so that a best packing uses it if it can.

#include "lib/solve/steps.hpp"

#include <algorithm>
#include <numeric>

#include "lib/support/numbers.hpp"
#include "lib/support/targets.hpp"

namespace binflow {
namespace {

class LeftoverSearch {
 public:
  LeftoverSearch(const Instance& plain, std::size_t types, Packing& packing, Steps& steps)
      : instance_(plain), types_(types), packing_(packing), steps_(steps) {
    // With the kerf in every size, even a room below one kerf can be asked for.
    for (StockType& type : instance_.stock) type.capacity[0] += plain.kerf;
    if (instance_.stock.size() == 1) instance_.stock[0].cost = 1;
    for (std::size_t i = 0; i < plain.items.size(); ++i) {
      const Size size = instance_.items[i].size[0] += plain.kerf;
      if (plain.items[i].demand == 0) continue;
      if (pieces_ == 0 || size < size_of(smallest_)) smallest_ = i;
      grain_ = std::gcd(grain_, size);
      pieces_ += plain.items[i].demand;
      volume_ += Wide{size} * plain.items[i].demand;
    }
    grain_ = std::max<Size>(grain_, 1);
    instance_.kerf = 0;
  }

  bool run() {
    const auto longest_first = ranked_by(types_, [&](std::size_t k) { return capacity(k); });
    // A packing that was not the cheapest may get cheaper on the way, and its leftover shorter.
    for (Count cost = -1; std::exchange(cost, objective_of(instance_, packing_)) !=
                          objective_of(instance_, packing_);) {
      for (const std::size_t k : longest_first) {
        if (instance_.stock[k].quantity != 0 && !packing_.empty()) bisect(k);
      }
    }
    return is_proved_;
  }

 private:
  [[nodiscard]] Size size_of(std::size_t item) const { return instance_.items[item].size[0]; }
  [[nodiscard]] Size capacity(std::size_t k) const { return instance_.stock[k].capacity[0]; }

  [[nodiscard]] Size longest_room() const {
    Size longest = -1;
    for (const PackedBin& bin : packing_) {
      if (bin.stock < types_) longest = std::max(longest, room_of(instance_, bin)[0]);
    }
    return longest;
  }

  /// Searches for the least load of one bin of type `k`, in grains. Both ends are tried first, as
  /// one is mostly the answer.
  void bisect(std::size_t k) {
    Wide least = size_of(smallest_);
    if (instance_.stock.size() == 1)
      least = std::max(least,
                       volume_ - Wide{bin_count(packing_) - 1} * (capacity(k) / grain_ * grain_));
    auto low = static_cast<Size>(divide_up<Wide>(least, grain_));
    Targets targets(Pace::halving);
    for (bool is_first = true;; is_first = false) {
      const Size most_load = capacity(k) - longest_room() - 1;
      const Size high = most_load < 0 ? -1 : most_load / grain_;
      if (low > high) return;
      if (steps_.is_over()) {
        is_proved_ = false;
        return;
      }
      const Size load = is_first ? high : targets.next(low, high);
      if (try_load(k, load * grain_)) continue;
      low = load + 1;
      targets.note_refutation();
    }
  }

  /// A packing that costs at most `cost`, if there is one and it is found in time.
  std::optional<Packing> find(const Instance& question, Count cost) {
    const auto is_decided = [&](const Progress& now) {
      return now.lower_bound > cost || (now.objective && *now.objective <= cost);
    };
    Solution solution = steps_.solve(question, 0.5, is_decided);
    if (has_packing(solution) && solution.objective <= cost) return std::move(solution.packing);
    if (solution.status != Status::infeasible && solution.lower_bound <= cost) is_proved_ = false;
    return std::nullopt;
  }

  bool try_load(std::size_t k, Size load) {
    const bool takes_piece =
        instance_.stock.size() == 1 && !instance_.max_items && pieces_ < max_total_demand;
    std::optional<Packing> found =
        takes_piece ? with_filler(capacity(k) - load) : with_short_bin(k, load);
    if (!found) return false;
    std::erase_if(*found, [](const PackedBin& bin) { return bin.items.empty(); });
    packing_ = std::move(*found);
    return true;
  }

  std::optional<Packing> with_filler(Size room) {
    Instance question = instance_;
    // In whole grains, so that the sizes keep their common divisor.
    question.stock[0].capacity[0] -= capacity(0) % grain_;
    question.items.push_back({{room - capacity(0) % grain_}});
    std::optional<Packing> found = find(question, bin_count(packing_));
    if (!found) return found;
    for (PackedBin& bin : *found)
      std::erase_if(bin.items,
                    [&](const PackedItem& entry) { return entry.item == instance_.items.size(); });
    return found;
  }

  std::optional<Packing> with_short_bin(std::size_t k, Size load) {
    Instance question = instance_;
    const std::int64_t cost = instance_.stock[k].cost;
    for (StockType& type : question.stock) {
      if (2 * Wide{type.cost} * pieces_ > max_total_demand) {
        is_proved_ = false;
        return std::nullopt;
      }
      type.cost *= 2;
    }
    if (std::optional<Count>& quantity = question.stock[k].quantity) --*quantity;
    const Count discount = cost > 0 ? 1 : 0;
    question.stock.push_back({{load}, 2 * cost - discount, 1});
    std::optional<Packing> found = find(question, 2 * objective_of(instance_, packing_) - discount);
    if (!found) return found;
    const auto is_short = [&](const PackedBin& bin) { return bin.stock == instance_.stock.size(); };
    if (const auto used = std::find_if(found->begin(), found->end(), is_short);
        used != found->end()) {
      used->stock = k;
    } else if (cost == 0) {
      move_smallest_piece(*found, k);
    }
    return found;
  }

  /// Moves the smallest piece into a bin of its own.
  void move_smallest_piece(Packing& packing, std::size_t k) const {
    for (std::size_t b = 0; b < packing.size(); ++b) {
      PackedBin rest{1, packing[b].items, packing[b].stock};
      const auto entry = std::ranges::find_if(
          rest.items, [&](const PackedItem& each) { return each.item == smallest_; });
      if (entry == rest.items.end()) continue;
      if (--entry->count == 0) rest.items.erase(entry);
      if (--packing[b].count == 0) packing.erase(packing.begin() + static_cast<std::ptrdiff_t>(b));
      packing.push_back(std::move(rest));
      packing.push_back({1, {{smallest_, 1}}, k});
      return;
    }
  }

  Instance instance_;
  std::size_t types_;
  Packing& packing_;
  Steps& steps_;
  std::size_t smallest_ = 0;
  Size grain_ = 0;  ///< Divides every size.
  Count pieces_ = 0;
  Wide volume_ = 0;
  bool is_proved_ = true;
};

}  // namespace

bool lengthen_leftover(const Instance& plain, std::size_t types, Packing& packing, Steps& steps) {
  return LeftoverSearch(plain, types, packing, steps).run();
}

}  // namespace binflow
