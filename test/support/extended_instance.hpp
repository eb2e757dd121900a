// Random instances with goals, costs by item, values and rules, and their optima by brute force.

#pragma once

#include <binflow/packing.hpp>

#include <algorithm>
#include <set>

#include "test/support/catch.hpp"
#include "test/support/random.hpp"

namespace binflow::test {

/// Better is less. First come whether pieces are missing and their size, which count only in a
/// partial packing. Then comes the objective, negated if it is maximised.
using Standing = std::tuple<bool, Size, Count>;

/// Judges a packing whose entries are single bins and single pieces, with none of the library.
class Judge {
 public:
  Judge(const Instance& instance, const Packing& bins)
      : instance_(instance), bins_(bins), place_(instance.items.size(), -1) {
    for (const Item& item : instance.items) left_.push_back(item.demand);
    for (int b = 0; b < std::ssize(bins); ++b) {
      for (const PackedItem& piece : bins[b].items) {
        --left_[piece.item];
        place_[piece.item] = b;
      }
    }
  }

  [[nodiscard]] bool is_valid() const {
    for (std::size_t i = 0; i < left_.size(); ++i) {
      const bool has_value = !instance_.values.empty() && instance_.values[i];
      if (left_[i] > 0 && !has_value && !instance_.partial && instance_.goal != Goal::most_bins)
        return false;
    }
    for (const auto& [first, second] : instance_.before) {
      if (place_[second] >= 0 && place_[first] > place_[second]) return false;
    }
    for (const std::vector<std::size_t>& group : instance_.together) {
      if (place_[group[0]] != place_[group[1]]) return false;
    }
    return std::ranges::all_of(bins_, [&](const PackedBin& bin) { return keeps_rules(bin); });
  }

  [[nodiscard]] Standing standing() const {
    auto [lacks, size, ignored] = Standing{};
    for (std::size_t i = 0; i < left_.size() && instance_.partial; ++i) {
      lacks = lacks || left_[i] > 0;
      size += left_[i] * instance_.items[i].size[0];
    }
    return {lacks, size, instance_.goal == Goal::cost ? cost() : other_goal()};
  }

 private:
  [[nodiscard]] Size load(const PackedBin& bin, std::size_t d) const {
    Size sum = -instance_.kerf;
    for (const auto& [i, count] : bin.items) {
      const bool varies = !instance_.item_sizes.empty() && !instance_.item_sizes[i].empty();
      sum += (varies ? instance_.item_sizes[i][bin.stock] : instance_.items[i].size)[d];
      sum += instance_.kerf;
    }
    return sum;
  }

  [[nodiscard]] bool keeps_rules(const PackedBin& bin) const {
    const std::vector<Size>& capacity = instance_.stock[bin.stock].capacity;
    for (std::size_t d = 0; d < capacity.size(); ++d) {
      if (load(bin, d) + 2 * instance_.trim > capacity[d]) return false;
    }
    std::set<std::string> colours{""};
    std::set<std::size_t> inside;
    for (const auto& [i, count] : bin.items) {
      if (!inside.insert(i).second && instance_.binary) return false;
      if (!instance_.colours.empty()) colours.insert(instance_.colours[i]);
      if (std::ranges::count(instance_.barred, std::pair(i, bin.stock)) > 0) return false;
    }
    for (const auto& [first, second] : instance_.conflicts) {
      if (inside.contains(first) && inside.contains(second)) return false;
    }
    for (const Material& material : instance_.materials) {
      const auto own =
          std::ranges::count_if(material.items, [&](auto i) { return inside.contains(i); });
      if (own > 0 &&
          (own < std::ssize(inside) || std::ranges::count(material.stock, bin.stock) == 0))
        return false;
    }
    return std::ssize(colours) - 1 <= instance_.max_colours.value_or(0) &&
           std::ssize(bin.items) <= instance_.max_items.value_or(max_size) &&
           (instance_.min_loads.empty() || load(bin, 0) >= instance_.min_loads[bin.stock]);
  }

  [[nodiscard]] Count cost() const {
    if (instance_.stock.size() == 1 && instance_.item_costs.empty() && instance_.values.empty())
      return std::ssize(bins_);
    Count sum = 0;
    for (const PackedBin& bin : bins_) {
      sum += instance_.stock[bin.stock].cost;
      for (const auto& [i, count] : bin.items) {
        if (!instance_.item_costs.empty() && !instance_.item_costs[i].empty())
          sum += instance_.item_costs[i][bin.stock];
      }
    }
    for (std::size_t i = 0; i < instance_.values.size(); ++i)
      sum += left_[i] * instance_.values[i].value_or(0);
    return sum;
  }

  [[nodiscard]] Count other_goal() const {
    if (instance_.goal == Goal::most_bins) return -std::ssize(bins_);
    std::vector<Size> loads;
    for (const PackedBin& bin : bins_) loads.push_back(load(bin, 0));
    Count all = 0;
    for (const StockType& type : instance_.stock) all += type.quantity.value_or(0);
    if (all > std::ssize(loads)) loads.push_back(0);
    const auto [least, largest] = std::ranges::minmax(loads);
    return (instance_.goal == Goal::least_load ? 0 : largest) -
           (instance_.goal == Goal::largest_load ? 0 : least);
  }

  const Instance& instance_;
  const Packing& bins_;
  std::vector<Count> left_;
  std::vector<int> place_;
};

/// Puts each piece nowhere, into each open bin, and into a new bin of each type at each place. On
/// the way it compares the library's own checker with the Judge.
class EveryPlacement {
 public:
  explicit EveryPlacement(const Instance& instance) : instance_(instance) {
    for (std::size_t i = 0; i < instance.items.size(); ++i)
      pieces_.insert(pieces_.end(), instance.items[i].demand, i);
    place(0);
  }

  std::optional<Standing> best;

 private:
  void judge() {
    const Judge judge(instance_, bins_);
    const bool is_valid = judge.is_valid();
    if (is_valid == find_fault(instance_, bins_).has_value()) FAIL("find_fault disagrees");
    if (is_valid) best = std::min(judge.standing(), best.value_or(judge.standing()));
  }

  void place(std::size_t next) {
    if (next == pieces_.size()) return judge();
    place(next + 1);
    // The calls below add bins, which would invalidate an iterator.
    for (std::size_t b = bins_.size(); b-- > 0;) {
      bins_[b].items.push_back({pieces_[next]});
      place(next + 1);
      bins_[b].items.pop_back();
    }
    for (std::size_t k = 0; k < instance_.stock.size(); ++k) {
      const auto same = std::ranges::count(bins_, k, &PackedBin::stock);
      if (same == instance_.stock[k].quantity) continue;
      const auto last = std::ranges::upper_bound(bins_, k, {}, &PackedBin::stock) - bins_.begin();
      for (auto b = instance_.before.empty() ? last : last - same; b <= last; ++b) {
        bins_.insert(bins_.begin() + b, {1, {{pieces_[next]}}, k});
        place(next + 1);
        bins_.erase(bins_.begin() + b);
      }
    }
  }

  const Instance& instance_;
  std::vector<std::size_t> pieces_;
  Packing bins_;
};

class RandomGoals {
 public:
  explicit RandomGoals(int seed, int most_pieces = 5) : random_(seed) {
    instance.goal = random_.one_in(2) ? Goal::cost : static_cast<Goal>(random_.between(1, 4));
    instance.partial = instance.goal == Goal::cost && dimensions_ == 1 && random_.one_in(5);
    if (dimensions_ == 1 && !balances_loads(instance.goal) && random_.one_in(4)) {
      instance.kerf = random_.between<Size>(0, scale_ / 10);
      instance.trim = random_.between<Size>(0, 1) * (scale_ / 10);
    }
    add_stock();
    for (Count pieces = random_.between(1, most_pieces); pieces > 0;
         pieces -= instance.items.back().demand) {
      const Count demand = random_.one_in(4) ? random_.between<Count>(0, pieces) : 1;
      instance.items.push_back({sizes(0, scale_ * 2 / 3), demand});
    }
    if (!instance.partial) add_tables();
    add_rules();
    // Without a rule, a partial packing treats the pieces that fit no bin apart.
    if (instance.partial) instance.min_loads.resize(instance.stock.size());
  }

  Instance instance;

 private:
  std::vector<Size> sizes(Size low, Size high) {
    std::vector<Size> drawn(dimensions_);
    for (Size& size : drawn) size = random_.between(low, high);
    return drawn;
  }

  Count cost() { return random_.between(are_signed_ ? -dearest_ : 0, dearest_); }

  void add_stock() {
    const bool has_minimum = instance.goal == Goal::most_bins || random_.one_in(4);
    for (int k = random_.between(1, 3); k > 0; --k) {
      StockType type{sizes(scale_ / 3, scale_ * 3 / 2), std::abs(cost())};
      if (instance.goal != Goal::cost && random_.one_in(2))
        type.capacity.assign(dimensions_, max_size);
      if (balances_loads(instance.goal) || !random_.one_in(3))
        type.quantity = random_.between(k == 1 ? 1 : 0, 2);
      if (has_minimum) instance.min_loads.push_back(random_.between<Size>(1, scale_ * 2 / 3));
      instance.stock.push_back(type);
    }
  }

  void add_tables() {
    const bool has_sizes = random_.one_in(3);
    const bool has_costs = instance.goal == Goal::cost && random_.one_in(2);
    const bool has_values = instance.goal == Goal::cost && random_.one_in(2);
    for (std::size_t i = 0; i < instance.items.size(); ++i) {
      const auto row_length = [&] { return random_.one_in(4) ? 0 : instance.stock.size(); };
      if (has_sizes)
        std::ranges::generate(instance.item_sizes.emplace_back(row_length()),
                              [&] { return sizes(0, scale_ * 2 / 3); });
      if (has_costs)
        std::ranges::generate(instance.item_costs.emplace_back(row_length()),
                              [&] { return cost(); });
      if (has_values)
        instance.values.push_back(random_.one_in(4) ? std::nullopt : std::optional(cost()));
    }
  }

  void add_rules() {
    const std::size_t items = instance.items.size();
    for (int rule = random_.between(0, 3); rule > 0; --rule) {
      const std::size_t a = random_.below(items);
      const std::size_t b = random_.below(items);
      const bool are_single = instance.items[a].demand == 1 && instance.items[b].demand == 1;
      const int kind = random_.below(5);
      if (kind == 0 && a != b) instance.conflicts.emplace_back(a, b);
      if (kind == 1 && are_single) instance.together.push_back({a, b});
      if (kind == 2 && are_single) instance.before.emplace_back(a, b);
      if (kind == 3) instance.barred.emplace_back(a, random_.below(instance.stock.size()));
      if (kind == 4) instance.max_items = random_.between(1, 3);
    }
    if (!random_.one_in(5)) return;
    instance.max_colours = random_.between(1, 2);
    for (std::size_t i = 0; i < items; ++i)
      instance.colours.push_back(random_.pick<std::string>({"", "red", "green", "blue"}));
  }

  Random random_;
  std::size_t dimensions_ = random_.one_in(4) ? 2 : 1;
  Size scale_ = random_.one_in(3) ? 10 + random_.of_any_magnitude(100'000'000'000'000) : 12;
  /// The cost is a tie-break of a partial packing, which multiplies the two ranges.
  Count dearest_ =
      scale_ == 12 && random_.one_in(3) ? random_.of_any_magnitude(1'000'000'000'000) : 9;
  bool are_signed_ = random_.one_in(3);
};

}  // namespace binflow::test
