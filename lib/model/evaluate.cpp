// What a Model means: whether a packing keeps its rules, and what the packing's objective is. The
// Solver accepts no packing on any other ground, so a new rule or term is defined here first.

#include "lib/model/model.hpp"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <map>
#include <set>

namespace binflow {
namespace {

class Evaluation {
 public:
  explicit Evaluation(const Model& model) : model_(model), used_(model.types()) {}

  Count of(const Packing& packing) {
    const bool has_item_rules = !model_.apart.empty() || !model_.together.empty() ||
                                !model_.before.empty() || !model_.barred.empty() ||
                                !model_.colours.empty();
    places_.resize(has_item_rules ? model_.items() : 0);
    missing_ = model_.demand;
    for (const PackedBin& bin : packing) {
      if (!bin.items.empty() && !add(bin)) return infinite_cost;
    }
    const auto exceeds = [&](const SumLimit& limit) { return value(limit.sum) > limit.most; };
    if (!is_complete() || !keeps_pairs() || !keeps_types_and_colours() ||
        std::ranges::any_of(model_.limits, exceeds))
      return infinite_cost;
    return static_cast<Count>(std::min<Wide>(value(model_.objective), infinite_cost));
  }

  Wide operator()(const UseCost& term) const {
    return sum_over_bins([&](const Bins& bins) {
      return bins.has_load || !term.needs_load ? term.price[bins.entry->stock] : 0;
    });
  }

  Wide operator()(const LoadCost& term) const {
    const auto table = [&](std::size_t type) -> auto& {
      return term.price[term.price.size() > 1 ? type : 0];
    };
    Wide total =
        sum_over_bins([&](const Bins& bins) { return table(bins.entry->stock)[bins.load]; });
    for (int type = 0; type < model_.types(); ++type)
      total += Wide{*model_.supply[type] - used_[type]} * table(type)[0];
    return total;
  }

  Wide operator()(const ItemCost& term) const {
    return sum_over_bins([&](const Bins& bins) {
      Wide total = 0;
      for (const auto& [item, copies] : bins.entry->items)
        total += term.price[item].empty() ? 0 : Wide{copies} * term.price[item][bins.entry->stock];
      return total;
    });
  }

  Wide operator()(const OmissionCost& term) const {
    Wide total = 0;
    for (int item = 0; item < model_.items(); ++item)
      total += Wide{missing_[item]} * term.price[item];
    return total;
  }

  Wide operator()(const BinsReaching& term) const {
    return sum_over_bins([&](const Bins& bins) {
      return bins.load >= term.load[bins.entry->stock] ? term.price : 0;
    });
  }

  Wide operator()(const LargestLoad& term) const {
    return bins_.empty() ? 0 : Wide{term.weight} * std::ranges::max(bins_, {}, &Bins::load).load;
  }

  Wide operator()(const LeastLoad& term) const {
    const bool uses_all = !bins_.empty() && std::ranges::equal(used_, model_.supply);
    return uses_all ? Wide{term.weight} * std::ranges::min(bins_, {}, &Bins::load).load : 0;
  }

  Wide operator()(const LastBin& term) const {
    Count reach = 0;
    for (Count type = 0, start = 0; type < model_.types(); start += *model_.supply[type++]) {
      if (used_[type] > 0) reach = start + used_[type];
    }
    return term.value[reach];
  }

 private:
  /// An entry of the packing, which may stand for several equal bins.
  struct Bins {
    const PackedBin* entry = nullptr;
    Size load = 0;  ///< In the first resource.
    bool has_load = false;
  };

  template <class Price>
  [[nodiscard]] Wide sum_over_bins(Price price) const {
    Wide total = 0;
    for (const Bins& bins : bins_) total += Wide{bins.entry->count} * price(bins);
    return total;
  }

  bool add(const PackedBin& bin) {
    const auto type = static_cast<int>(bin.stock);
    if ((used_[type] += bin.count) > model_.supply[type].value_or(max_total_demand)) return false;
    for (const auto& [item, copies] : bin.items) {
      if (Wide{copies} * bin.count > missing_[item]) return false;
      missing_[item] -= copies * bin.count;
      // Two entries for one bin tell that it has several pieces of the item.
      if (!places_.empty())
        places_[item].insert(places_[item].end(), std::min<Count>(copies, 2), length(bins_));
    }
    Bins& added = bins_.emplace_back(Bins{&bin});
    for (const Resource& resource : model_.resources) {
      Wide load = 0;
      for (const auto& [item, copies] : bin.items)
        load += Wide{copies} * resource.size_in(item, type);
      const bool has_least = !resource.least_load.empty();
      if (load > resource.capacity[type] || (has_least && load < resource.least_load[type]))
        return false;
      if (&resource == model_.resources.data()) added.load = static_cast<Size>(load);
      added.has_load = added.has_load || load > 0;
    }
    return model_.least_load_in_use.empty() || added.load >= model_.least_load_in_use[type];
  }

  /// Whether every piece is packed that must be, and every bin that has a least load is in use.
  [[nodiscard]] bool is_complete() const {
    for (const Resource& resource : model_.resources) {
      for (int type = 0; type < length(resource.least_load); ++type) {
        if (resource.least_load[type] > 0 && used_[type] < model_.supply[type]) return false;
      }
    }
    for (int item = 0; item < model_.items(); ++item) {
      if (missing_[item] > 0 && !model_.is_optional(item)) return false;
    }
    return true;
  }

  [[nodiscard]] bool keeps_pairs() const {
    const auto meet = [&](std::pair<int, int> pair) {
      const Places& first = places_[pair.first];
      if (pair.first == pair.second) return std::ranges::adjacent_find(first) != first.end();
      return std::ranges::any_of(places_[pair.second],
                                 [&](int bin) { return std::ranges::binary_search(first, bin); });
    };
    const auto is_reversed = [&](std::pair<int, int> pair) {
      const auto [item, other] = pair;
      const auto rank = [&](int of) {
        return std::pair(bins_[places_[of][0]].entry->stock, places_[of][0]);
      };
      return !places_[item].empty() && !places_[other].empty() && rank(item) > rank(other);
    };
    const auto is_split = [&](auto pair) { return places_[pair.first] != places_[pair.second]; };
    return std::ranges::none_of(model_.apart, meet) &&
           std::ranges::none_of(model_.before, is_reversed) &&
           std::ranges::none_of(model_.together, is_split);
  }

  [[nodiscard]] bool keeps_types_and_colours() const {
    for (const auto& [item, type] : model_.barred) {
      for (const int bin : places_[item]) {
        if (static_cast<int>(bins_[bin].entry->stock) == type) return false;
      }
    }
    std::map<int, std::set<int>> held;
    for (const auto& [item, colour] : model_.colours) {
      for (const int bin : places_[item]) {
        held[bin].insert(colour);
        if (length(held[bin]) > model_.most_colours) return false;
      }
    }
    return true;
  }

  [[nodiscard]] Wide value(const Sum& sum) const {
    Wide total = sum.constant;
    for (const Term& term : sum.terms) total += std::visit(*this, term);
    return total;
  }

  using Places = boost::container::small_vector<int, 2>;

  const Model& model_;
  std::vector<Count> used_;     ///< By bin type.
  std::vector<Count> missing_;  ///< By item.
  std::vector<Bins> bins_;
  std::vector<Places> places_;  ///< By item, the entries of `bins_` that hold it, in order.
};

}  // namespace

Count evaluate(const Model& model, const Packing& packing) {
  return Evaluation(model).of(packing);
}

}  // namespace binflow
