#include "lib/local_search/greedy_start.hpp"

#include <deque>

#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

class GreedyStart {
 public:
  GreedyStart(const assignment::FlatModel& flat, Budget& budget)
      : flat_(flat), cost_(flat.sums[0]), budget_(budget), holders_(flat.groups.size()) {
    Wide total = 0;
    for (int group = 0; group < length(flat.groups); ++group) {
      Size least = max_size;
      for (const std::vector<Size>& table : flat.sizes)
        least = std::min(least, table[group * flat.resources]);
      total += Wide{flat.groups[group].demand} * least;
    }
    for (std::size_t kind = 0; kind < flat.kinds.size(); ++kind) {
      Lot& lot = lots_.emplace_back();
      lot.bins = {flat.kinds[kind].bins, {}, kind};
      lot.load.resize(flat.resources);
      bins_ = std::min(bins_ + flat.kinds[kind].bins, flat.pieces);
    }
    if (bins_ > 0 && (cost_.largest_weight > 0 || cost_.least_weight < 0))
      level_ = static_cast<Size>(std::min<Wide>(total / bins_ + 1, infinite_cost));
    for (const assignment::FlatSum& sum : flat.sums) left_.push_back(sum.most - sum.constant);
  }

  Packing run() {
    for (const int group : order()) {
      for (const int other : flat_.groups[group].conflicts) {
        for (const int lot : holders_[other]) lots_[lot].closed_to = group;
      }
      for (Count left = flat_.groups[group].demand; left > 0 && !is_called_off();)
        left -= place_some(group, left);
    }
    Packing packing;
    for (Lot& lot : lots_) {
      if (!lot.bins.items.empty() && lot.load[0] >= flat_.kinds[lot.bins.stock].least_load_in_use)
        packing.push_back(std::move(lot.bins));
    }
    return packing;
  }

 private:
  /// Bins with the same contents. The first lots are the empty bins of each kind.
  struct Lot {
    PackedBin bins;
    std::vector<Size> load;
    std::vector<int> colours{};
    int closed_to = -1;
  };
  /// A way to put `copies` pieces into each of some bins of a lot. The least rank is best.
  struct Choice {
    std::pair<double, double> rank{};
    int lot = -1;
    Count copies = 0;
    Count bins = 0;
  };

  bool is_called_off() { return budget_.work() > tuning::greedy_start_work && budget_.is_spent(); }

  /// The groups that must be packed go first, then those worth most for their size. Each group
  /// comes after those that must be before it.
  [[nodiscard]] std::vector<int> order() const {
    const auto worth = [&](int g) {
      const auto size = static_cast<double>(flat_.size(0, g)[0] + 1);
      return std::pair(!flat_.groups[g].is_optional,
                       static_cast<double>(cost_.of_omission[g]) / size);
    };
    std::vector<int> stack = ranked_by(length(flat_.groups), worth);
    std::ranges::reverse(stack);
    std::vector<int> visits(stack.size());
    std::vector<int> groups;
    while (!stack.empty()) {
      const int group = stack.back();
      if (++visits[group] == 2) groups.push_back(group);
      if (visits[group] > 1) stack.pop_back();
      for (const int other : flat_.groups[group].earlier) {
        if (visits[group] == 1 && visits[other] == 0) stack.push_back(other);
      }
    }
    return groups;
  }

  [[nodiscard]] bool admits(int lot, int group) const {
    const assignment::Group& rules = flat_.groups[group];
    const Lot& held = lots_[lot];
    // An empty bin would come after the others of its kind.
    const auto place = [&](int of) {
      return std::pair(lots_[of].bins.stock, lots_[of].bins.items.empty() ? length(lots_) : of);
    };
    const auto keeps = [&](const std::vector<int>& others, auto is_in_order) {
      return std::ranges::all_of(others, [&](int other) {
        return holders_[other].empty() || is_in_order(place(holders_[other][0]), place(lot));
      });
    };
    const auto is_new = [&](int colour) {
      return !std::ranges::binary_search(held.colours, colour);
    };
    return held.bins.count > 0 && held.closed_to != group &&
           std::ranges::binary_search(flat_.kinds[held.bins.stock].admitted, group) &&
           length(held.colours) + std::ranges::count_if(rules.colours, is_new) <=
               flat_.most_colours &&
           keeps(rules.earlier, std::less_equal<>()) && keeps(rules.later, std::greater_equal<>());
  }

  /// Returns what a sum gains if one bin of the lot takes these pieces.
  [[nodiscard]] Wide rise(const assignment::FlatSum& sum, const Lot& lot, int group,
                          Count copies) const {
    const auto kind = static_cast<int>(lot.bins.stock);
    return Wide{copies} * sum.piece(kind, group) + (lot.bins.items.empty() ? sum.of_use[kind] : 0) +
           sum.of_load(kind, lot.load[0] + copies * flat_.size(kind, group)[0]) -
           sum.of_load(kind, lot.load[0]);
  }

  [[nodiscard]] Choice choice(int at, int group, Count left) const {
    const Lot& lot = lots_[at];
    const auto k = static_cast<int>(lot.bins.stock);
    const assignment::Kind& kind = flat_.kinds[k];
    const std::span<const Size> size = flat_.size(k, group);
    const bool is_empty = lot.bins.items.empty();
    const bool earns = !cost_.steps[k].empty() && cost_.steps[k][0].price < 0;
    const Size goal = std::max(kind.least_load_in_use, earns ? cost_.steps[k][0].load : 0);
    Count copies = flat_.groups[group].is_solitary ? 1 : left;
    double need = 0;
    double share = 0;
    for (int r = 0; r < flat_.resources; ++r) {
      if (size[r] == 0) continue;
      copies = std::min(copies, (kind.capacity[r] - lot.load[r]) / size[r]);
      share = std::max(share, static_cast<double>(size[r]) / static_cast<double>(kind.capacity[r]));
      const Size wanted = std::max(kind.least_load[r], r == 0 ? level_ : 0);
      const Size lack = std::max(wanted, r == 0 ? goal : 0) - lot.load[r];
      if (lack > 0) copies = std::min(copies, divide_up(lack, size[r]));
      if (lack > 0 && (wanted > 0 || !is_empty)) need = std::max(need, static_cast<double>(lack));
    }
    if (level_ > 0) copies = std::min(copies, std::max<Count>(left / bins_, 1));
    if (copies == 0 || !admits(at, group)) return {};
    Count bins = std::min(lot.bins.count, left / copies);
    for (int s = 1; s < length(flat_.sums); ++s) {
      if (const Wide each = rise(flat_.sums[s], lot, group, copies); each > 0)
        bins = static_cast<Count>(std::clamp<Wide>(left_[s] / each, 0, bins));
    }
    // A piece pays its share of a new bin, and gets its share of what a full one would earn.
    double price = static_cast<double>(cost_.piece(k, group));
    if (is_empty) price += share * static_cast<double>(cost_.of_use[k] + cost_.of_load(k, goal));
    if (need == 0 && flat_.groups[group].is_optional &&
        price > static_cast<double>(cost_.of_omission[group]))
      return {};
    return {{need > 0 ? -need : 0, price}, at, copies, bins};
  }

  /// Returns the number of pieces that were packed, or all that are left if they must stay out.
  Count place_some(int group, Count left) {
    Choice best;
    const auto consider = [&](int lot) {
      const Choice next = choice(lot, group, left);
      if (next.bins > 0 && (best.bins == 0 || next.rank < best.rank)) best = next;
    };
    std::ranges::for_each(open_, consider);
    for (int kind = 0; kind < length(flat_.kinds); ++kind) consider(kind);
    budget_.spend(200 + 30 * (std::ssize(open_) + std::ssize(flat_.kinds)));
    if (best.bins == 0) return left;
    for (int s = 1; s < length(flat_.sums); ++s)
      left_[s] -= best.bins * rise(flat_.sums[s], lots_[best.lot], group, best.copies);
    if (lots_[best.lot].bins.items.empty() || best.bins < lots_[best.lot].bins.count)
      best.lot = split_off(best.lot, best.bins);
    Lot& lot = lots_[best.lot];
    if (lot.bins.items.empty() || lot.bins.items.back().item != static_cast<std::size_t>(group)) {
      lot.bins.items.push_back({static_cast<std::size_t>(group), 0});
      holders_[group].push_back(best.lot);
    }
    lot.bins.items.back().count += best.copies;
    for (int r = 0; r < flat_.resources; ++r)
      lot.load[r] += best.copies * flat_.size(static_cast<int>(lot.bins.stock), group)[r];
    const assignment::Group& rules = flat_.groups[group];
    lot.colours.insert(lot.colours.end(), rules.colours.begin(), rules.colours.end());
    sort_unique(lot.colours);
    if (rules.is_solitary) lot.closed_to = group;
    return best.bins * best.copies;
  }

  /// Makes some bins of a lot a lot of their own, and returns its number.
  int split_off(int lot, Count bins) {
    const int fresh = length(lots_);
    lots_[lot].bins.count -= bins;
    lots_.emplace_back(lots_[lot]).bins.count = bins;
    for (const PackedItem& held : lots_[fresh].bins.items) holders_[held.item].push_back(fresh);
    budget_.spend(50 * std::ssize(lots_[fresh].bins.items));
    open_.push_back(fresh);
    if (std::ssize(open_) * std::ssize(flat_.groups) > tuning::greedy_start_looks)
      open_.pop_front();
    return fresh;
  }

  const assignment::FlatModel& flat_;
  const assignment::FlatSum& cost_;
  Budget& budget_;
  std::deque<Lot> lots_;
  std::deque<int> open_;    ///< The lots in use that are still looked at.
  Model::Lists holders_;    ///< By group, the lots that hold it.
  std::vector<Wide> left_;  ///< By sum, what its limit still allows.
  Count bins_ = 0;
  Size level_ = 0;  ///< Where even loads count, all bins are filled to this load.
};

}  // namespace

Packing greedy_start(const assignment::FlatModel& flat, Budget& budget) {
  return flat.kinds.empty() ? Packing{} : GreedyStart(flat, budget).run();
}

}  // namespace binflow
