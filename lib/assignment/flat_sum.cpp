// Turns the terms of a sum into the tables of a FlatSum. This is the one definition of what a
// piece, a bin and a load cost, and all pricing, filtering and local search goes through it.

#include "lib/assignment/flat_model.hpp"

#include <map>

namespace binflow::assignment {
namespace {

class Flattening {
 public:
  Flattening(const Model& model, const FlatModel& flat)
      : model_(model), flat_(flat), rises_(flat.kinds.size()) {
    sum_.of_omission.resize(flat.groups.size());
    sum_.of_use.resize(flat.kinds.size());
  }

  FlatSum of(const Sum& sum) {
    sum_.constant = sum.constant;
    for (const Term& term : sum.terms) std::visit(*this, term);
    for (const std::map<Size, Count>& rises : rises_) {
      std::vector<LoadStep>& steps = sum_.steps.emplace_back();
      for (Count price = 0; const auto& [load, rise] : rises) {
        if (rise != 0) steps.push_back({load, price += rise});
      }
    }
    measure();
    return std::move(sum_);
  }

  void operator()(const UseCost& term) {
    for (int kind = 0; kind < kinds(); ++kind) {
      const Count price = term.price[type_of(kind)];
      const auto is_weightless = [&](int group) {
        return std::ranges::max(flat_.size(kind, group)) == 0;
      };
      // If a bin may hold pieces and yet have no load, the first resource shows most of its use.
      if (term.needs_load && (price > 0 || flat_.resources == 1) &&
          std::ranges::any_of(flat_.kinds[kind].admitted, is_weightless)) {
        rises_[kind][1] += price;
      } else {
        sum_.of_use[kind] += price;
      }
    }
  }

  void operator()(const LoadCost& term) {
    for (int kind = 0; kind < kinds(); ++kind) {
      const std::vector<int>& table = term.price[term.price.size() > 1 ? type_of(kind) : 0];
      sum_.constant += Wide{flat_.kinds[kind].bins} * table[0];
      for (Size load = 1; load <= flat_.kinds[kind].capacity[0]; ++load) {
        if (table[load] != table[load - 1])
          rises_[kind][load] += Count{table[load]} - table[load - 1];
      }
    }
  }

  void operator()(const ItemCost& term) {
    sum_.of_piece.resize(kinds(), std::vector<Count>(flat_.groups.size()));
    for (int kind = 0; kind < kinds(); ++kind) {
      for (const int group : flat_.kinds[kind].admitted) {
        const std::vector<Count>& row = term.price[flat_.items[group][0].item];
        sum_.of_piece[kind][group] += row.empty() ? 0 : row[type_of(kind)];
      }
    }
  }

  void operator()(const OmissionCost& term) {
    for (int group = 0; group < length(flat_.groups); ++group) {
      if (flat_.groups[group].is_optional)
        sum_.of_omission[group] += term.price[flat_.items[group][0].item];
    }
  }

  void operator()(const BinsReaching& term) {
    for (int kind = 0; kind < kinds(); ++kind) rises_[kind][term.load[type_of(kind)]] += term.price;
  }

  void operator()(const LargestLoad& term) { sum_.largest_weight += term.weight; }
  void operator()(const LeastLoad& term) { sum_.least_weight += term.weight; }

  void operator()(const LastBin& term) {
    const Count least = least_value(model_, term);
    sum_.constant += least;
    sum_.of_reach.resize(term.value.size());
    for (std::size_t bins = 0; bins < term.value.size(); ++bins)
      sum_.of_reach[bins] += term.value[bins] - least;
  }

 private:
  [[nodiscard]] int kinds() const { return length(flat_.kinds); }
  [[nodiscard]] std::size_t type_of(int kind) const { return flat_.types[kind][0].item; }

  void measure() {
    Count unit = std::gcd(sum_.largest_weight, sum_.least_weight);
    const auto note = [&](Count price) {
      if (unit != 1) unit = std::gcd(unit, price);
      sum_.dearest = std::max(sum_.dearest, std::abs(price));
    };
    for (const std::vector<Count>& row : sum_.of_piece) std::ranges::for_each(row, note);
    for (const auto& steps : sum_.steps) std::ranges::for_each(steps, note, &LoadStep::price);
    std::ranges::for_each(sum_.of_omission, note);
    std::ranges::for_each(sum_.of_use, note);
    sum_.unit = std::max<Count>(unit, 1);
  }

  const Model& model_;
  const FlatModel& flat_;
  FlatSum sum_;
  std::vector<std::map<Size, Count>> rises_;  ///< By kind and load, the change of the price there.
};

}  // namespace

Count FlatSum::of_load(int kind, Size load) const {
  const auto past = std::ranges::upper_bound(steps[kind], load, {}, &LoadStep::load);
  return past == steps[kind].begin() ? 0 : std::prev(past)->price;
}

FlatSum flatten(const Model& model, const FlatModel& flat, const Sum& sum) {
  return Flattening(model, flat).of(sum);
}

}  // namespace binflow::assignment
