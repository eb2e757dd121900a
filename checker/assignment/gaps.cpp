#include "gaps.hpp"

#include <algorithm>

namespace binflow::checker::assignment {
namespace {

/// Adds a product to a sum, and refuses numbers that could overflow.
void add(Big& sum, Big one, Big other) {
  constexpr Big most = Big{1} << 125;
  sum += Big{in_range(one)} * in_range(other);
  demand_that(-most <= sum && sum <= most, "a sum is too large to check");
}

void read_rate(Numbers& numbers, Question& question) {
  question.rate = numbers.next("a rate", -max_value);
  question.per = numbers.next("a size", 1);
}

class Pricing {
 public:
  Pricing(State& node, const Survey& survey, Numbers& numbers, Table& table)
      : node_(node), grouping_(*node.grouping), survey_(survey), table_(table) {
    weight_ = numbers.next("a weight");
    if (weight_ > 0) add(gap_, weight_, survey.slack);
    for (const Interval& count : node.counts) {
      const std::int64_t of_most = numbers.next("a weight");
      const std::int64_t of_least = numbers.next("a weight");
      add(gap_, of_most, count.high);
      add(gap_, -of_least, count.low);
      family_charges_.push_back(of_most - of_least);
    }
    for (std::size_t group = 0; group < node.open.size(); ++group) {
      prices_.push_back(numbers.next("a price", -max_value));
      if (!survey.homes[group].exist) continue;
      add(gap_, node.open[group], -prices_[group]);
      if (node.may_omit[group]) add(gap_, node.open[group], std::max<Big>(outside(group), 0));
    }
    for (const BinClass& given : node.classes) read_units(given, numbers);
    while (!numbers.empty())
      read_rate(numbers, bins_[numbers.next("a class", 0, std::ssize(bins_) - 1)].question);
    for (std::size_t c = 0; c < bins_.size(); ++c) add_class(c);
  }

  void apply() {
    node_.is_void = node_.is_void || gap_ < 0;
    if (node_.is_void) return;
    // By group, the gap if nothing at all collected its last open piece.
    std::vector<Big> without(node_.open.size(), gap_);
    std::vector<std::vector<Forced>> forced(bins_.size());
    for (std::size_t c = 0; c < bins_.size(); ++c) {
      if (bins_[c].value == none || bins_[c].question.offers.empty()) continue;
      table_.fill(bins_[c].question);
      forced[c] = table_.force_each();
      for (std::size_t o = 0; o < forced[c].size(); ++o) {
        const int group = bins_[c].question.offers[o].group;
        if (node_.open[group] > 1) forced[c][o].out = bins_[c].value;
        collect(without[group], c, bins_[c].value, -1);
        collect(without[group], c, forced[c][o].out, 1);
      }
    }
    for (std::size_t group = 0; group < without.size(); ++group) {
      if (!node_.may_omit[group] || !survey_.homes[group].exist) continue;
      const Big best = std::max<Big>(outside(group), 0);
      node_.may_omit[group] = without[group] - best + outside(group) >= 0;
      if (node_.open[group] == 1) without[group] -= best;
    }
    for (std::size_t c = 0; c < bins_.size(); ++c) {
      std::vector<int>& admitted = node_.classes[c].admitted;
      admitted.clear();
      for (std::size_t o = 0; o < forced[c].size(); ++o) {
        const int group = bins_[c].question.offers[o].group;
        const auto [in, out] = forced[c][o];
        // One bin now collects `in`. It takes the place of one that was counted, if there is any.
        const Big replaced = used(c, out) > 0 ? net(c, out) : 0;
        if (in != none && without[group] - replaced + net(c, in) >= 0) admitted.push_back(group);
      }
      std::sort(admitted.begin(), admitted.end());
    }
  }

 private:
  struct Bins {
    Question question{};
    std::int64_t charge = 0;    ///< What a bin pays for being in use.
    std::int64_t value = none;  ///< The most that its further pieces are worth.
  };

  /// What a piece collects if it is left out.
  [[nodiscard]] Big outside(std::size_t group) const {
    return prices_[group] - Big{weight_} * grouping_.groups[group].lot->value.value_or(0);
  }

  /// What a bin in use collects if its further pieces are worth this.
  [[nodiscard]] Big net(std::size_t c, std::int64_t value) const {
    return value == none ? none : Big{value} - bins_[c].charge;
  }

  [[nodiscard]] Count used(std::size_t c, std::int64_t value) const {
    return net(c, value) > 0 ? node_.classes[c].bins : survey_.windows[c].required;
  }

  /// Adds what the class collects at best, or takes it away.
  void collect(Big& sum, std::size_t c, std::int64_t value, int sign) const {
    add(sum, sign * used(c, value), net(c, value));
  }

  void read_units(const BinClass& given, Numbers& numbers) {
    Question& question = bins_.emplace_back().question;
    const Size first_unit = numbers.next("a unit", -max_value);
    question.is_open = first_unit < 0;
    question.axes.push_back({0, std::abs(first_unit)});
    for (std::size_t d = 1; d < given.room.size(); ++d)
      question.axes.push_back({given.room[d], numbers.next("a unit")});
  }

  void add_class(std::size_t c) {
    const BinClass& given = node_.classes[c];
    const auto& [load, required] = survey_.windows[c];
    auto& [question, charge, value] = bins_[c];
    if (!load.empty()) {
      question.need = in_range(load.low);
      question.axes[0].top = in_range(load.high);
      list_offers(given, question);
    }
    if (!load.empty() && (given.is_held || !question.offers.empty())) {
      const Kind& kind = grouping_.kinds[given.kind];
      Big sum = Big{weight_} * kind.supply.cost;
      for (const int family : kind.families) sum += family_charges_[family];
      charge = in_range(sum);
      value = table_.fill(question);
    }
    node_.is_void = node_.is_void || (value == none && required > 0);
    collect(gap_, c, value, 1);
  }

  void list_offers(const BinClass& given, Question& question) {
    constexpr std::size_t most_offers = 1 << 25;
    demand_that((offers_ += given.admitted.size()) <= most_offers,
                "the node is too large to price");
    for (const int group : given.admitted) {
      const Count copies = node_.copies(given, group, question.axes[0].top);
      if (copies == 0) continue;
      question.offers.push_back(
          {group, copies, grouping_.size(given.kind, group).data(), grouping_.groups[group].clique,
           in_range(prices_[group] - Big{weight_} * grouping_.cost(given.kind, group))});
    }
    std::stable_sort(question.offers.begin(), question.offers.end(),
                     [](const Offer& a, const Offer& b) { return a.clique < b.clique; });
  }

  State& node_;
  const Grouping& grouping_;
  const Survey& survey_;
  Table& table_;
  std::int64_t weight_ = 0;
  std::vector<std::int64_t> family_charges_;
  std::vector<std::int64_t> prices_;
  std::vector<Bins> bins_;
  std::size_t offers_ = 0;
  Big gap_ = 0;
};

/// The most that one bin of the class can take. Below `reach`, that is a sum of its pieces' sizes.
Size fullest_load(const State& node, const BinClass& bins, const Interval& window, Size reach) {
  if (window.empty()) return 0;
  const Size room = in_range(window.high);
  if (room >= reach) return room;
  std::map<Size, Count> pieces;
  for (const int group : bins.admitted)
    pieces[node.grouping->size(bins.kind, group)[0]] += node.copies(bins, group, room);
  pieces.erase(0);
  return fullest(pieces, room);
}

}  // namespace

void apply_prices(State& node, const Survey& survey, Numbers& numbers, Table& table) {
  Pricing(node, survey, numbers, table).apply();
}

/// All bins are poured into one. The pieces that must be packed go in first, and one knapsack
/// chooses among the others. Each piece has its least size and its least cost.
void apply_pouring(State& node, const Survey& survey, Numbers& numbers, Table& table) {
  static constexpr Size nothing = 0;
  const Size unit = numbers.next("a unit");
  const Size reach = numbers.next("a load", 0, most_fullest_room);
  Question question;
  if (!numbers.empty()) read_rate(numbers, question);
  Big gap = survey.slack;
  Big room = 0;
  for (std::size_t c = 0; c < node.classes.size(); ++c) {
    const BinClass& bins = node.classes[c];
    if (!bins.is_held && bins.admitted.empty()) continue;
    const Count cost = node.grouping->kinds[bins.kind].supply.cost;
    add(gap, -cost, cost < 0 ? bins.bins : survey.windows[c].required);
    add(room, bins.bins, fullest_load(node, bins, survey.windows[c].load, reach));
  }
  for (int group = 0; group < std::ssize(node.open); ++group) {
    const Homes& homes = survey.homes[group];
    if (!homes.exist) continue;
    const Count value = node.grouping->groups[group].lot->value.value_or(0);
    add(gap, -node.open[group], node.may_omit[group] ? value : homes.least_cost);
    if (!node.may_omit[group]) add(room, -node.open[group], homes.least_size);
    if (!node.may_omit[group]) continue;
    question.offers.push_back({group, node.open[group], unit > 0 ? &homes.least_size : &nothing, -1,
                               in_range(Big{value} - homes.least_cost)});
  }
  node.is_void = room < 0;
  if (node.is_void) return;
  const auto bar = [&](int group) {
    for (BinClass& bins : node.classes) bins.bar(group);
  };
  const Size top = unit > 0 ? in_range(room) : 0;
  for (Offer& offer : question.offers) {
    offer.copies = copies_in({top}, {*offer.size}, offer.copies);
    if (offer.copies == 0) bar(offer.group);
  }
  std::erase_if(question.offers, [](const Offer& offer) { return offer.copies == 0; });
  question.axes = {{top, unit}};
  node.is_void = gap + table.fill(question) < 0;
  if (node.is_void) return;
  const std::vector<Forced> forced = table.force_each();
  for (std::size_t o = 0; o < forced.size(); ++o) {
    const int group = question.offers[o].group;
    if (gap + forced[o].in < 0) bar(group);
    if (gap + forced[o].out < 0 && node.open[group] == 1) node.may_omit[group] = false;
  }
}

}  // namespace binflow::checker::assignment
