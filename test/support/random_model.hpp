// Small random Models with every rule and term, and their optima by a brute force that shares no
// code with the Solver.

#pragma once

#include <algorithm>
#include <set>

#include "lib/model/model.hpp"
#include "test/support/random.hpp"

namespace binflow::test {

class ModelMaker {
 public:
  explicit ModelMaker(Random& random) : random_(random) {}

  Model make() {
    const int kind = random_.below(7);
    const bool has_table = kind == 2 || kind >= 5;
    is_limited_ = has_table || kind == 4 || !random_.one_in(3);
    add_items_and_bins(has_table, kind >= 2);
    add_rules();
    model_.objective.constant = random_.one_in(2) ? 0 : random_.between(-1000, 1000);
    if (kind > 0) model_.objective.terms = {term(kind < 5 ? kind : random_.between(1, 4))};
    if (kind == 5) model_.objective.terms.push_back(term(random_.between(1, 4)));
    if (kind == 6)
      model_.limits.push_back({{0, {term(random_.between(1, 4))}}, random_.between(0, 20)});
    if (kind >= 2 && random_.one_in(2)) add_terms_by_item(kind);
    return model_;
  }

 private:
  void add_items_and_bins(bool has_table, bool needs_resource) {
    for (int left = random_.between(random_.one_in(10) ? 0 : 4, 7); left > 0;
         left -= static_cast<int>(model_.demand.back()))
      model_.demand.push_back(std::min(left, random_.pick<int>({0, 1, 1, 1, 1, 1, 1, 2, 3})));
    const int types = random_.pick<int>({1, 1, 2, 3, 4});
    for (int type = 0; type < types; ++type) {
      model_.supply.emplace_back(
          random_.one_in(12) ? 0 : random_.between(1, types == 1 ? 5 : 6 / types));
      if (!is_limited_ && type == types - 1) model_.supply.back().reset();
    }
    are_alike_ = random_.one_in(2);
    for (int r = random_.pick<int>({needs_resource ? 1 : 0, 1, 1, 1, 2}); r > 0; --r) {
      const bool is_small = (has_table && model_.resources.empty()) || random_.one_in(2);
      const Size widest = is_small ? random_.between(0, 24) : random_.of_any_magnitude(max_size);
      Resource& resource = model_.resources.emplace_back();
      for (int item = 0; item < model_.items(); ++item)
        resource.size.push_back(random_.one_in(10) ? 0
                                                   : random_.between(widest / 8, widest * 5 / 8));
      const bool has_least = is_limited_ && random_.one_in(6);
      for (int type = 0; type < types; ++type) {
        resource.capacity.push_back(type == 0 || are_alike_ ? widest
                                                            : random_.between(widest / 2, widest));
        if (has_least) resource.least_load.push_back(random_.between<Size>(0, widest / 2));
      }
    }
  }

  void add_pairs(Model::Pairs& pairs, int chance, int seconds, bool needs_single) {
    for (int count = random_.one_in(chance) && model_.items() > 0 ? random_.between(1, 5) : 0;
         count > 0; --count) {
      const int first = random_.below(model_.items());
      const int second = random_.below(seconds);
      if (!needs_single || (model_.demand[first] == 1 && model_.demand[second] == 1))
        pairs.emplace_back(first, second);
    }
  }

  void add_rules() {
    add_pairs(model_.apart, 4, model_.items(), false);
    add_pairs(model_.together, 6, model_.items(), true);
    model_.together.resize(std::min<std::size_t>(model_.together.size(), 2));
    if (is_limited_ || model_.types() == 1) add_pairs(model_.before, 4, model_.items(), true);
    add_pairs(model_.barred, model_.types() > 1 ? 3 : 40, model_.types(), false);
    // Zones split the Model into independent parts.
    for (int item = random_.one_in(4) ? 0 : model_.items(); item < model_.items(); ++item) {
      for (int type = 1 - item % 2; type < model_.types() && model_.types() > 1; type += 2)
        model_.barred.emplace_back(item, type);
    }
    if (!random_.one_in(4)) return;
    model_.most_colours = random_.pick<int>({1, 1, 2, 2, 2, random_.below(4)});
    for (int item = 0; item < model_.items(); ++item)
      model_.colours.emplace_back(item, random_.below(4));
    add_pairs(model_.colours, 6, 4, false);
  }

  Count price() {
    if (random_.one_in(8)) return random_.between(-3, 0);
    return random_.one_in(3) ? random_.of_any_magnitude(max_total_demand / 16)
                             : random_.between(1, 9);
  }

  LoadCost load_cost() {
    LoadCost cost;
    const int slope = random_.pick<int>({0, 0, -1, 2});
    const bool rises = !random_.one_in(3);
    for (int tables = are_alike_ || random_.one_in(2) ? 1 : model_.types(); tables > 0; --tables) {
      std::vector<int>& table = cost.price.emplace_back(1, random_.between(-2, 2));
      for (int load = 1; load <= model_.resources[0].capacity[0]; ++load)
        table.push_back(table.back() + slope +
                        (load == 1 || random_.one_in(8) ? random_.between(rises ? 0 : -6, 9) : 0));
    }
    return cost;
  }

  /// Makes it a Model that is not classic, with more terms and the rules that go with them.
  void add_terms_by_item(int kind) {
    const auto some_term = [&] {
      const bool has_table = kind == 2 || kind >= 5;
      const int drawn = random_.pick<int>({1, has_table ? 2 : 1, 5, 5, 6, 7, 8, 9});
      return term(drawn == 9 && !is_limited_ ? 8 : drawn);
    };
    if (random_.one_in(2)) model_.objective.terms.clear();
    for (int terms = random_.pick<int>({1, 1, 2, 3}); terms > 0; --terms)
      model_.objective.terms.push_back(some_term());
    if (is_limited_ && random_.one_in(8)) model_.objective.terms = {LargestLoad{}, LeastLoad{}};
    const Size widest = std::ranges::max(model_.resources[0].capacity);
    for (int item = random_.one_in(2) ? 0 : model_.items(); item < model_.items(); ++item)
      model_.optional.push_back(!random_.one_in(4));
    for (int type = random_.one_in(4) ? 0 : model_.types(); type < model_.types(); ++type)
      model_.least_load_in_use.push_back(random_.between<Size>(0, widest * 3 / 4));
    for (Resource& resource : model_.resources) {
      for (int item = random_.one_in(3) ? 0 : model_.items(); item < model_.items(); ++item) {
        const Size size = resource.size[item];
        const auto& row = resource.size_by_type.emplace_back(
            by_type([&] { return random_.between(size / 2, std::min(2 * size, max_size)); }));
        if (!row.empty()) resource.size[item] = std::ranges::min(row);
      }
    }
    for (int limits = random_.pick<int>({0, 0, 0, 1, 1, 2}); limits > 0; --limits) {
      const Sum sum{0, {some_term(), some_term()}};
      model_.limits.push_back({sum, random_.one_in(2) ? random_.between(-5, 40) : 3 * price()});
    }
  }

  /// A row of a table by item. It may be empty.
  template <class Draw>
  std::vector<Count> by_type(Draw draw) {
    std::vector<Count> row(random_.one_in(5) ? 0 : model_.types(), draw());
    if (!are_alike_ || random_.one_in(4)) std::ranges::generate(row, draw);
    return row;
  }

  Count signed_price() { return random_.one_in(6) ? -price() : price(); }

  Term term(int kind) {
    if (kind == 5) {
      ItemCost cost{std::vector<std::vector<Count>>(model_.items())};
      std::ranges::generate(cost.price, [&] { return by_type([&] { return signed_price(); }); });
      return cost;
    }
    if (kind == 6) {
      OmissionCost cost{std::vector<Count>(model_.items(), price())};
      if (!random_.one_in(3)) std::ranges::generate(cost.price, [&] { return signed_price(); });
      return cost;
    }
    if (kind == 7) {
      const Size load = 1 + random_.between<Size>(0, model_.resources[0].capacity[0]);
      return BinsReaching{std::vector<Size>(model_.types(), load),
                          random_.pick<Count>({-1, -1, 1, signed_price()})};
    }
    if (kind == 8) return LargestLoad{random_.pick<Count>({1, 1, 2, 7, -1})};
    if (kind == 9) return LeastLoad{random_.pick<Count>({-1, -1, -3, 1})};
    if (kind == 1) {
      UseCost cost{std::vector<Count>(model_.types(), price()), random_.one_in(2)};
      if (!are_alike_ || random_.one_in(3))
        std::ranges::generate(cost.price, [&] { return price(); });
      return cost;
    }
    if (kind == 2) return load_cost();
    if (kind == 3) return LargestLoad{};
    LastBin last{{random_.between(-1, 1)}};
    for (const std::optional<Count>& supply : model_.supply) {
      for (Count bin = 0; bin < supply; ++bin)
        last.value.push_back(last.value.back() + std::max<Count>(0, price()));
    }
    return last;
  }

  Random& random_;
  Model model_;
  bool is_limited_ = false;
  bool are_alike_ = false;
};

/// Lays out all bins in their order, and judges each way to fill them.
class ModelBruteForce {
 public:
  explicit ModelBruteForce(const Model& model) : model_(model) {
    for (int type = 0; type < model.types(); ++type)
      types_.insert(types_.end(), model.supply[type].value_or(model.pieces()), type);
    contents_.resize(types_.size());
    for (int item = 0; item < model.items(); ++item)
      pieces_.insert(pieces_.end(), model.demand[item], item);
  }

  /// Every valid packing, with its objective. They are sorted, the best first.
  std::vector<std::pair<Count, Packing>> packings() {
    place(0);
    std::ranges::stable_sort(found_, {}, &std::pair<Count, Packing>::first);
    return found_;
  }

  /// The objective of a packing, or `infinite_cost` if it is not valid.
  Count judge(const Packing& packing) {
    contents_.assign(types_.size(), {});
    std::vector<int> packed;
    for (const PackedBin& entry : packing) {
      for (Count copy = 0; copy < entry.count; ++copy) {
        std::size_t bin = 0;
        while (bin < types_.size() &&
               (types_[bin] != static_cast<int>(entry.stock) || !contents_[bin].empty()))
          ++bin;
        if (bin == types_.size()) return infinite_cost;
        for (const auto& [item, copies] : entry.items)
          contents_[bin].insert(contents_[bin].end(), copies, static_cast<int>(item));
        packed.insert(packed.end(), contents_[bin].begin(), contents_[bin].end());
        if (!allows(bin)) return infinite_cost;
      }
    }
    for (int item = 0; item < model_.items(); ++item) {
      const Count pieces = std::ranges::count(packed, item);
      if (pieces > model_.demand[item] ||
          (pieces < model_.demand[item] && !model_.is_optional(item)))
        return infinite_cost;
    }
    return objective();
  }

 private:
  [[nodiscard]] Size load(std::size_t bin, const Resource& resource) const {
    Size sum = 0;
    for (const int item : contents_[bin]) sum += resource.size_in(item, types_[bin]);
    return sum;
  }

  [[nodiscard]] bool allows(std::size_t bin) const {
    const auto pieces = [&](int item) { return std::ranges::count(contents_[bin], item); };
    bool is_fine = true;
    for (const Resource& resource : model_.resources)
      is_fine &= load(bin, resource) <= resource.capacity[types_[bin]];
    for (const auto& [a, b] : model_.apart)
      is_fine &= a == b ? pieces(a) < 2 : pieces(a) * pieces(b) == 0;
    for (const auto& [item, type] : model_.barred)
      is_fine &= type != types_[bin] || pieces(item) == 0;
    std::set<int> colours;
    for (const auto& [item, colour] : model_.colours) {
      if (pieces(item) > 0) colours.insert(colour);
    }
    return is_fine && std::ssize(colours) <= model_.most_colours;
  }

  [[nodiscard]] Count value(const Term& term) const {
    Count sum = 0;
    std::vector<Size> loads;
    std::size_t reach = 0;
    for (std::size_t bin = 0; bin < types_.size(); ++bin) {
      const bool has_load = std::ranges::any_of(
          model_.resources, [&](const Resource& r) { return load(bin, r) > 0; });
      if (!contents_[bin].empty()) reach = bin + 1;
      loads.push_back(has_load ? load(bin, model_.resources[0]) : 0);
      if (const auto* reaching = std::get_if<BinsReaching>(&term))
        sum += loads.back() >= reaching->load[types_[bin]] ? reaching->price : 0;
      for (const int item : contents_[bin]) {
        if (const auto* cost = std::get_if<ItemCost>(&term); cost && !cost->price[item].empty())
          sum += cost->price[item][types_[bin]];
        if (const auto* cost = std::get_if<OmissionCost>(&term)) sum -= cost->price[item];
      }
      if (const auto* use = std::get_if<UseCost>(&term))
        sum += (use->needs_load ? has_load : reach == bin + 1) ? use->price[types_[bin]] : 0;
      if (const auto* table = std::get_if<LoadCost>(&term))
        sum += table->price[types_[bin] % table->price.size()][load(bin, model_.resources[0])];
    }
    if (const auto* last = std::get_if<LastBin>(&term)) return last->value[reach];
    if (const auto* cost = std::get_if<OmissionCost>(&term)) {
      for (const int item : pieces_) sum += cost->price[item];
    }
    if (loads.empty()) return sum;
    if (const auto* of = std::get_if<LargestLoad>(&term))
      sum = of->weight * std::ranges::max(loads);
    if (const auto* of = std::get_if<LeastLoad>(&term)) sum = of->weight * std::ranges::min(loads);
    return sum;
  }

  [[nodiscard]] Count value(const Sum& sum) const {
    Count total = sum.constant;
    for (const Term& term : sum.terms) total += value(term);
    return total;
  }

  [[nodiscard]] Count objective() const {
    std::vector<std::size_t> bin_of(model_.items(), types_.size());
    bool is_fine = true;
    for (std::size_t bin = 0; bin < types_.size(); ++bin) {
      for (const int item : contents_[bin]) bin_of[item] = bin;
      if (!contents_[bin].empty() && !model_.least_load_in_use.empty())
        is_fine &= load(bin, model_.resources[0]) >= model_.least_load_in_use[types_[bin]];
      for (const Resource& r : model_.resources)
        is_fine &= r.least_load.empty() || load(bin, r) >= r.least_load[types_[bin]];
    }
    for (const auto& [a, b] : model_.together) is_fine &= bin_of[a] == bin_of[b];
    for (const auto& [a, b] : model_.before)
      is_fine &= bin_of[a] <= bin_of[b] || bin_of[a] == types_.size();
    for (const SumLimit& limit : model_.limits) is_fine &= value(limit.sum) <= limit.most;
    return is_fine ? value(model_.objective) : infinite_cost;
  }

  void keep() {
    const Count cost = objective();
    // One packing for each objective is enough.
    if (cost == infinite_cost || !costs_.insert(cost).second) return;
    Packing& packing = found_.emplace_back(cost, Packing{}).second;
    for (std::size_t bin = 0; bin < types_.size(); ++bin) {
      if (!contents_[bin].empty())
        packing.push_back({.stock = static_cast<std::size_t>(types_[bin])});
      for (const std::size_t item : contents_[bin]) packing.back().items.push_back({item});
    }
  }

  void place(std::size_t piece) {
    const auto follows_gap = [&](std::size_t bin) {
      return bin > 0 && types_[bin - 1] == types_[bin] && contents_[bin - 1].empty();
    };
    if (piece == pieces_.size()) {
      for (std::size_t bin = 0; bin < types_.size(); ++bin) {
        if (!contents_[bin].empty() && follows_gap(bin)) return;
      }
      return keep();
    }
    if (model_.is_optional(pieces_[piece])) place(piece + 1);
    for (std::size_t bin = 0; bin < types_.size(); ++bin) {
      if (model_.before.empty() && follows_gap(bin)) continue;
      contents_[bin].push_back(pieces_[piece]);
      if (allows(bin)) place(piece + 1);
      contents_[bin].pop_back();
    }
  }

  const Model& model_;
  std::vector<int> types_;  ///< By bin.
  std::vector<int> pieces_;
  std::vector<std::vector<int>> contents_;
  std::set<Count> costs_;
  std::vector<std::pair<Count, Packing>> found_;
};

}  // namespace binflow::test
