#include "lib/local_search/layout.hpp"

#include <cmath>

#include "lib/support/parameters.hpp"

namespace binflow {

Layout::Layout(const assignment::FlatModel& flat, const std::vector<Count>& bins)
    : flat_(flat), resources_(flat.resources), first_piece_{0}, first_bin_{1} {
  const assignment::FlatSum& cost = flat.sums[0];
  prices_.resize(flat.kinds.size() + 1, std::vector(flat.groups.size(), forbidden));
  for (int group = 0; group < length(flat.groups); ++group) {
    group_.insert(group_.end(), flat.groups[group].demand, group);
    first_piece_.push_back(length(group_));
    if (flat.groups[group].is_optional)
      prices_[0][group] = static_cast<double>(cost.of_omission[group]);
  }
  bin_of_.resize(group_.size(), outside);
  slot_ = positions_below(pieces());
  bins_.push_back({.price = prices_[0].data(), .pieces = slot_});
  for (int k = 0; k < length(flat.kinds); ++k) {
    for (const int group : flat.kinds[k].admitted)
      prices_[k + 1][group] = static_cast<double>(cost.piece(k, group));
    bins_.insert(bins_.end(), bins[k],
                 {.kind = k,
                  .price = prices_[k + 1].data(),
                  .size = flat.size(k, 0).data(),
                  .gauges = std::vector<Gauge>(resources_),
                  .rent = static_cast<double>(cost.of_use[k]),
                  .has_steps = !cost.steps[k].empty()});
    first_bin_.push_back(length(bins_));
  }
  for (const assignment::FlatSum& sum : flat.sums) {
    Wide& total = totals_.emplace_back(sum.constant);
    for (const int group : group_) total += sum.of_omission[group];
  }
  has_odd_terms_ = !cost.of_reach.empty() || cost.largest_weight < 0 || cost.least_weight > 0;
  excess_.resize(flat.sums.size());
  measure_scale();
  set_window(0, infinite_cost);
}

/// Sets the scale, and first weights at which a typical piece too many costs about as much.
void Layout::measure_scale() {
  const assignment::FlatSum& cost = flat_.sums[0];
  std::vector<double> typical(resources_, 1);
  for (int piece = 0; piece < pieces(); ++piece) {
    const Bin& bin = bins_[1 + piece % (bins() - 1)];
    double least = forbidden;
    for (const std::vector<double>& row : prices_) least = std::min(least, row[group_[piece]]);
    for (const double price : {bin.price[group_[piece]], prices_[0][group_[piece]]})
      scale_ += price < forbidden ? price - least : 0;
    scale_ +=
        (std::abs(bin.rent) + std::abs(step_energy(bin.kind, flat_.kinds[bin.kind].capacity[0]))) /
        4;
    for (int r = 0; r < resources_; ++r)
      typical[r] += static_cast<double>(bin.size[group_[piece] * resources_ + r]) / pieces();
  }
  scale_ = scale_ > 0 && !has_odd_terms_ ? scale_ / pieces()
                                         : scale_ / pieces() + static_cast<double>(cost.unit);
  for (Bin& bin : bins_) {
    bin.clash_weight = scale_;
    for (int r = 0; Gauge & gauge : bin.gauges)
      gauge.over = gauge.under = 4 * scale_ / typical[r++];
  }
  weights_ = {scale_};
  for (const assignment::FlatSum& sum : std::span(flat_.sums).subspan(1))
    weights_.push_back(4 * scale_ / static_cast<double>(sum.dearest + 1));
}

/// A load on its way to a lower price gets a part of the gain, or nothing would lead it there.
double Layout::step_energy(int kind, Size load) const {
  const std::vector<assignment::LoadStep>& steps = flat_.sums[0].steps[kind];
  const auto next = std::ranges::upper_bound(steps, load, {}, &assignment::LoadStep::load);
  const auto [from, price] = next == steps.begin() ? assignment::LoadStep{} : *std::prev(next);
  if (next == steps.end() || next->price > price) return static_cast<double>(price);
  const double way = static_cast<double>(load - from) / static_cast<double>(next->load - from);
  return static_cast<double>(price) + way * way / 2 * static_cast<double>(next->price - price);
}

std::pair<Size, Size> Layout::extremes() const {
  std::pair<Size, Size> loads{infinite_cost, 0};
  for (const Bin& bin : std::span(bins_).subspan(1))
    loads = {std::min(loads.first, bin.gauges[0].load), std::max(loads.second, bin.gauges[0].load)};
  for (int k = 0; k < length(flat_.kinds); ++k) {
    if (first_bin_[k + 1] - first_bin_[k] < flat_.kinds[k].bins) loads.first = 0;
  }
  return loads;
}

/// Returns what the extreme loads and the last bin add to a sum.
Wide Layout::global_terms(int sum) {
  const assignment::FlatSum& terms = flat_.sums[sum];
  if (terms.largest_weight == 0 && terms.least_weight == 0 && terms.of_reach.empty()) return 0;
  work += 4 * bins();
  const auto [least, largest] = extremes();
  const Wide total = Wide{terms.largest_weight} * largest + Wide{terms.least_weight} * least;
  if (terms.of_reach.empty()) return total;
  std::vector<Count> used(flat_.kinds.size());
  for (const Bin& bin : std::span(bins_).subspan(1)) used[bin.kind] += bin.pieces.empty() ? 0 : 1;
  return total + terms.of_reach[flat_.reach(used)];
}

Count Layout::objective() {
  work += 4 * bins();
  const auto is_valid = [&](const Bin& bin) {
    const assignment::Kind& kind = flat_.kinds[bin.kind];
    for (int r = 0; r < resources_; ++r) {
      if (bin.gauges[r].load > kind.capacity[r] || bin.gauges[r].load < kind.least_load[r])
        return false;
    }
    return bin.clashes == 0 && (bin.pieces.empty() || bin.gauges[0].load >= kind.least_load_in_use);
  };
  if (!is_kept_across_ || !std::all_of(bins_.begin() + 1, bins_.end(), is_valid))
    return infinite_cost;
  return static_cast<Count>(
      std::clamp<Wide>(totals_[0] + global_terms(0), -infinite_cost, infinite_cost));
}

/// Counts a piece in or out of a bin. While this runs, the piece itself is in no bin.
void Layout::account(int piece, int at, int sign) {
  Bin& bin = bins_[at];
  const int group = group_[piece];
  const assignment::Group& rules = flat_.groups[group];
  if (bin.price[group] < forbidden) energy_ += sign * bin.price[group];
  for (int s = 0; const assignment::FlatSum& sum : flat_.sums) {
    Wide change = at == outside ? sum.of_omission[group] : sum.piece(bin.kind, group);
    if (at != outside && bin.pieces.empty()) change += sum.of_use[bin.kind];
    if (at != outside && !sum.steps[bin.kind].empty()) {
      const Size without = bin.gauges[0].load - (sign < 0 ? bin.size[group * resources_] : 0);
      change += sum.of_load(bin.kind, without + bin.size[group * resources_]) -
                sum.of_load(bin.kind, without);
    }
    totals_[s++] += sign > 0 ? change : -change;
  }
  if (at == outside) return;
  for (int r = 0; r < resources_; ++r)
    bin.gauges[r].load += sign * bin.size[group * resources_ + r];
  const auto meet = [&](int other) {
    for (int p = first_piece_[other]; p < first_piece_[other + 1]; ++p)
      bin.clashes += bin_of_[p] == at ? sign : 0;
    work += 2 + first_piece_[other + 1] - first_piece_[other];
  };
  std::ranges::for_each(rules.conflicts, meet);
  if (rules.is_solitary && rules.demand > 1) meet(group);
  for (const int other : rules.earlier) reversals_ += bin_of_[first_piece_[other]] > at ? sign : 0;
  for (const int other : rules.later) {
    const int place = bin_of_[first_piece_[other]];
    reversals_ += place > outside && place < at ? sign : 0;
  }
  work += 2 * std::ssize(rules.earlier) + 2 * std::ssize(rules.later);
  for (const int colour : rules.colours) {
    const auto has_it = [&](int p) {
      return std::ranges::binary_search(flat_.groups[group_[p]].colours, colour);
    };
    work += 5 * std::ssize(bin.pieces);
    if (std::ranges::any_of(bin.pieces, has_it)) continue;
    if (std::max(bin.colours, bin.colours + sign) > flat_.most_colours) bin.clashes += sign;
    bin.colours += sign;
  }
}

void Layout::refresh(Bin& bin) {
  const bool is_used = !bin.pieces.empty();
  const double energy =
      load_energy(bin, is_used, [](int) { return 0; }) + bin.clash_weight * bin.clashes;
  energy_ += energy - std::exchange(bin.energy, energy);
  faults_ -= bin.is_faulty ? 1 : 0;
  bin.is_faulty = bin.clashes > 0;
  for (const Gauge& gauge : bin.gauges)
    bin.is_faulty =
        bin.is_faulty || gauge.load > gauge.high || gauge.load < gauge.low[is_used ? 1 : 0];
  faults_ += bin.is_faulty ? 1 : 0;
}

void Layout::refresh_across() {
  excess_[0] = reversals_;
  across_ = weights_[0] * reversals_;
  for (int s = 1; s < length(totals_); ++s) {
    const Wide excess = totals_[s] + global_terms(s) - flat_.sums[s].most;
    excess_[s] =
        static_cast<double>(static_cast<Count>(std::clamp<Wide>(excess, 0, infinite_cost)));
    across_ += weights_[s] * excess_[s];
  }
  is_kept_across_ = across_ == 0;
  if (has_odd_terms_) across_ += static_cast<double>(global_terms(0));
}

void Layout::move(int piece, int to) {
  const int from = std::exchange(bin_of_[piece], -1);
  std::vector<int>& left = bins_[from].pieces;
  slot_[left[slot_[piece]] = left.back()] = slot_[piece];
  left.pop_back();
  account(piece, from, -1);
  account(piece, to, 1);
  bin_of_[piece] = to;
  slot_[piece] = length(bins_[to].pieces);
  bins_[to].pieces.push_back(piece);
  refresh(bins_[from]);
  refresh(bins_[to]);
  refresh_across();
  work += 30 + 15 * (resources_ + length(totals_));
}

void Layout::set_window(Size low, Size high) {
  for (Bin& bin : bins_) {
    for (int r = 0; r < length(bin.gauges); ++r) {
      const assignment::Kind& kind = flat_.kinds[bin.kind];
      Gauge& gauge = bin.gauges[r];
      gauge.high = std::min(kind.capacity[r], r == 0 ? high : infinite_cost);
      gauge.low[0] = std::max(kind.least_load[r], r == 0 ? low : 0);
      gauge.low[1] = std::max(gauge.low[0], r == 0 ? kind.least_load_in_use : 0);
    }
  }
  reweigh(1, 1);
}

void Layout::reweigh(double broken, double kept) {
  const auto adapt = [&](double& weight, bool is_broken) {
    weight = std::clamp(weight * (is_broken ? broken : kept), scale_ * 1e-18, scale_ * 1e6);
  };
  for (Bin& bin : bins_) {
    const bool is_used = !bin.pieces.empty();
    for (Gauge& gauge : bin.gauges) {
      if (is_used) adapt(gauge.over, gauge.load > gauge.high);
      adapt(gauge.under, gauge.load < gauge.low[is_used ? 1 : 0]);
    }
    if (is_used) adapt(bin.clash_weight, bin.clashes > 0);
    refresh(bin);
  }
  for (int s = 0; s < length(weights_); ++s) adapt(weights_[s], excess_[s] > 0);
  refresh_across();
  // Only differences of the energy count, and this keeps rounding errors from piling up.
  energy_ = 0;
  work += 15 * bins() * (1 + resources_);
}

std::vector<int> Layout::places_of(const Packing& packing) const {
  std::vector<int> places(pieces(), outside);
  std::vector<int> next_bin = first_bin_;
  std::vector<int> next_piece = first_piece_;
  for (const auto& [count, items, kind] : packing) {
    for (Count copy = 0; copy < count && next_bin[kind] < first_bin_[kind + 1]; ++copy) {
      for (const auto& [group, copies] : items)
        std::fill_n(places.begin() + std::exchange(next_piece[group], next_piece[group] + copies),
                    copies, next_bin[kind]);
      ++next_bin[kind];
    }
  }
  return places;
}

Packing Layout::packing_of(const std::vector<int>& places) const {
  Packing packing(bins());
  for (int piece = 0; piece < pieces(); ++piece) {
    if (places[piece] == outside) continue;
    auto& [count, items, kind] = packing[places[piece]];
    const std::size_t group = group_[piece];
    kind = bins_[places[piece]].kind;
    if (items.empty() || items.back().item != group) items.push_back({group, 0});
    ++items.back().count;
  }
  std::erase_if(packing, [](const PackedBin& bin) { return bin.items.empty(); });
  return packing;
}

}  // namespace binflow
