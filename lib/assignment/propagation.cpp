#include "lib/assignment/propagation.hpp"

#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

class Propagation {
 public:
  explicit Propagation(Node& node) : node_(node), model_(*node.model) {}

  std::optional<std::vector<Window>> run(const OnForced& on_forced) {
    for (int narrowings = 0;;) {
      survey();
      const std::pair ranges(node_.largest, node_.least);
      if (narrowings < tuning::range_narrowings && !narrow_ranges()) return std::nullopt;
      if (ranges != std::pair(node_.largest, node_.least)) ++narrowings;
      if (node_.largest.high < ranges.first.high) continue;
      const std::optional<bool> has_changed = settle_lone_pieces(on_forced);
      if (!has_changed) return std::nullopt;
      if (!*has_changed) return windows();
    }
  }

 private:
  /// Where the open pieces of a group can go.
  struct Homes {
    int classes = 0;
    int last_class = 0;
    Range size{infinite_cost, 0};
  };

  [[nodiscard]] Size room_of(const BinClass& bins) const {
    return std::min(bins.room[0], node_.largest.high - bins.load);
  }

  /// Drops the pieces that no longer fit, and adds up the others.
  void survey() {
    homes_.assign(node_.open.size(), {});
    volumes_.assign(node_.classes.size(), 0);
    for (int c = 0; c < length(node_.classes); ++c) {
      BinClass& bins = node_.classes[c];
      const Size room = bins.bins > 0 ? room_of(bins) : -1;
      std::erase_if(bins.admitted, [&](int group) {
        const Count copies = node_.copies(bins, group, room);
        if (copies == 0) return true;
        const Size size = model_.size(bins.kind, group)[0];
        volumes_[c] += Wide{copies} * size;
        Homes& homes = homes_[group];
        homes = {homes.classes + 1,
                 c,
                 {std::min(homes.size.low, size), std::max(homes.size.high, size)}};
        return false;
      });
    }
    must_pack_ = may_pack_ = 0;
    for (std::size_t group = 0; group < homes_.size(); ++group) {
      if (homes_[group].classes == 0) continue;
      if (node_.may_omit[group] == 0)
        must_pack_ += Wide{node_.open[group]} * homes_[group].size.low;
      may_pack_ += Wide{node_.open[group]} * homes_[group].size.high;
    }
  }

  static void narrow(Range& range, Wide low, Wide high) {
    range.low = static_cast<Size>(std::clamp<Wide>(low, range.low, infinite_cost));
    range.high = static_cast<Size>(std::max<Wide>(std::min<Wide>(high, range.high), -1));
  }

  bool narrow_ranges() {
    Wide all_bins = 0;
    Wide held = 0;
    for (std::size_t c = 0; c < node_.classes.size(); ++c) {
      const BinClass& bins = node_.classes[c];
      if (bins.bins == 0) continue;
      all_bins += bins.bins;
      held += bins.load;
      narrow(node_.largest, bins.load, infinite_cost);
      narrow(node_.least, 0, bins.load + std::min<Wide>(volumes_[c], bins.room[0]));
    }
    if (all_bins > 0) {
      narrow(node_.largest, divide_up(held + must_pack_, all_bins), infinite_cost);
      narrow(node_.least, 0, (held + may_pack_) / all_bins);
    }
    const auto is_empty = [](Range range) { return range.low > range.high; };
    for (int s = 0; s < length(model_.sums); ++s) {
      const FlatSum& sum = model_.sums[s];
      if (sum.dearest > 0 || node_.most[s] == infinite_cost) continue;
      const Wide slack = node_.slack(s);
      if (slack < 0) return false;
      for (auto [weight, range] : {std::pair(sum.largest_weight, &node_.largest),
                                   std::pair(sum.least_weight, &node_.least)}) {
        if (weight > 0) narrow(*range, 0, range->low + slack / weight);
        if (weight < 0) narrow(*range, range->high + slack / weight, infinite_cost);
      }
    }
    return !is_empty(node_.largest) && !is_empty(node_.least);
  }

  /// Leaves out the pieces that have no bin, and places those that have just one. Says whether any
  /// were placed, or returns nothing if one has nowhere to go.
  std::optional<bool> settle_lone_pieces(const OnForced& on_forced) {
    bool has_placed = false;
    for (int group = 0; group < length(homes_); ++group) {
      const auto [classes, c, size] = homes_[group];
      if (node_.open[group] == 0 || classes > 1) continue;
      if (node_.may_omit[group] != 0) {
        if (classes == 0) node_.omit(group, node_.open[group]);
        continue;
      }
      if (classes == 0) return std::nullopt;
      const BinClass& bins = node_.classes[c];
      if (bins.bins > 1 || node_.open[group] > tuning::most_forced_pieces) continue;
      if (!std::ranges::binary_search(bins.admitted, group) ||
          node_.copies(bins, group, room_of(bins)) == 0)
        return std::nullopt;
      if (on_forced) on_forced(group, c);
      node_.place(group, c);
      has_placed = true;
    }
    return has_placed;
  }

  [[nodiscard]] std::optional<std::vector<Window>> windows() const {
    std::vector<Window> all(node_.classes.size());
    Wide needed = 0;
    Wide offered = 0;
    for (std::size_t c = 0; c < all.size(); ++c) {
      const BinClass& bins = node_.classes[c];
      if (bins.bins == 0) continue;
      const Size low = std::max({bins.need[0], node_.least.low - bins.load, Size{0}});
      all[c] = {{std::max(low, model_.kinds[bins.kind].least_load_in_use - bins.load),
                 static_cast<Size>(std::min<Wide>(room_of(bins), volumes_[c]))},
                low > 0 || std::ranges::max(bins.need) > 0 ? bins.bins : bins.least_used,
                volumes_[c] > room_of(bins)};
      needed += Wide{all[c].required} * all[c].load.low;
      offered += Wide{bins.bins} * all[c].load.high;
    }
    if (needed > may_pack_ || offered < must_pack_) return std::nullopt;
    for (std::size_t c = 0; c < all.size(); ++c) {
      const BinClass& bins = node_.classes[c];
      if (bins.bins == 0) continue;
      auto& [load, required, is_crowded] = all[c];
      const Wide low = must_pack_ - (offered - load.high);
      narrow(load, low, may_pack_ - needed + (required > 0 ? load.low : 0));
      if (low > 0) required = bins.bins;
      const bool is_stuck =
          bins.admitted.empty() && (bins.held.empty() || std::ranges::max(bins.need) > 0);
      if (required > 0 && (load.low > load.high || is_stuck)) return std::nullopt;
    }
    return all;
  }

  Node& node_;
  const FlatModel& model_;
  std::vector<Homes> homes_;   ///< By group.
  std::vector<Wide> volumes_;  ///< By class, the size of all that one bin could take on its own.
  Wide must_pack_ = 0;         ///< The least size of the open pieces that get packed.
  Wide may_pack_ = 0;          ///< The greatest such size.
};

}  // namespace

std::optional<std::vector<Window>> propagate(Node& node, const OnForced& on_forced) {
  return Propagation(node).run(on_forced);
}

}  // namespace binflow::assignment
