#include "lib/local_search/annealing.hpp"

#include <cmath>

#include "lib/support/parameters.hpp"

namespace binflow {

std::optional<std::vector<Count>> Annealing::bins_for(const assignment::FlatModel& flat,
                                                      const Packing& start) {
  if (flat.pieces > tuning::moves_pieces) return std::nullopt;
  // Twice the bins of the start leave room to move, and each piece that it lacks may need its own.
  Count enough = 2 * bin_count(start) + 2 + flat.pieces;
  for (const PackedBin& bin : start) {
    for (const PackedItem& held : bin.items) enough -= bin.count * held.count;
  }
  std::vector<Count> bins;
  std::vector<bool> has_place(flat.groups.size());
  for (int k = 0; const assignment::Kind& kind : flat.kinds) {
    const bool needs_all = flat.sums[0].least_weight < 0 || std::ranges::max(kind.least_load) > 0;
    if (std::ranges::max(kind.least_load) > 0 && kind.bins > flat.pieces) return std::nullopt;
    bins.push_back(std::min({kind.bins, flat.pieces, needs_all ? kind.bins : enough}));
    Wide total = 0;
    for (const int group : kind.admitted) {
      has_place[group] = has_place[group] || kind.bins > 0;
      total += Wide{flat.groups[group].demand} * std::ranges::max(flat.size(k, group));
    }
    if (total > infinite_cost) return std::nullopt;
    ++k;
  }
  for (int group = 0; group < length(flat.groups); ++group) {
    if (!has_place[group] && !flat.groups[group].is_optional) return std::nullopt;
  }
  const Count all = std::reduce(bins.begin(), bins.end());
  return all > 0 && all <= tuning::moves_bins ? std::optional(bins) : std::nullopt;
}

Annealing::Annealing(const assignment::FlatModel& flat, const std::vector<Count>& bins,
                     std::uint64_t seed)
    : cost_(flat.sums[0]),
      layout_(flat, bins),
      dice_(seed),
      recent_(layout_.pieces()),
      has_window_(cost_.largest_weight > 0 || cost_.least_weight < 0),
      sweeps_(tuning::moves_first_cycle / tuning::moves_growth) {
  for (auto& bins_of_piece : recent_)
    std::ranges::generate(bins_of_piece, [&] { return dice_.below(layout_.bins()); });
}

void Annealing::start_cycle(const Packing& packing, Count upper) {
  const std::vector<int> places = layout_.places_of(packing);
  for (int piece = 0; piece < layout_.pieces(); ++piece) {
    if (layout_.price(piece, places[piece]) < Layout::forbidden) layout_.move(piece, places[piece]);
  }
  for (int piece = 0; piece < layout_.pieces(); ++piece) {
    if (layout_.price(piece, layout_.places()[piece]) == Layout::forbidden)
      layout_.move(piece, cheapest_bin(piece));
  }
  upper_ = upper;
  sweeps_ = std::min(sweeps_ * tuning::moves_growth, tuning::moves_longest_cycle);
  done_ = 0;
  check();
  if (upper_ < infinite_cost) extremes_ = layout_.extremes();
  aim();
}

void Annealing::move(int piece, int to) {
  trail_.emplace_back(piece, layout_.places()[piece]);
  layout_.move(piece, to);
}

/// Takes back the moves from `mark` on if the energy is too high, and says whether they stand.
bool Annealing::settle(std::size_t mark, double most_energy) {
  if (layout_.energy() <= most_energy) return true;
  for (; trail_.size() > mark; trail_.pop_back())
    layout_.move(trail_.back().first, trail_.back().second);
  return false;
}

int Annealing::suggest(int piece) {
  return dice_.share() < tuning::moves_recall ? dice_.pick(recent_[piece])
                                              : dice_.below(layout_.bins());
}

/// Returns the best other bin for a piece, or its own if no other may take it.
int Annealing::cheapest_bin(int piece) {
  const int from = layout_.places()[piece];
  std::pair best(Layout::forbidden, from);
  for (int bin = 0; bin < layout_.bins(); ++bin) {
    const double rise = layout_.least_rise<1, 0>(bin, {piece}, {});
    if (bin != from && rise < best.first) best = {rise, bin};
  }
  layout_.work += 10 * layout_.bins();
  return best.second;
}

/// Shifts a piece, alone or with others, if the energy rises by no more than the allowance.
void Annealing::try_move(int piece, int to, double allowance) {
  const int from = layout_.places()[piece];
  layout_.work += 25;
  if (to == from || layout_.price(piece, to) == Layout::forbidden) return;
  const auto attempt = [&](double least_rise, std::initializer_list<std::pair<int, int>> moves) {
    layout_.work += 25;
    if (least_rise == Layout::forbidden || least_rise > allowance + layout_.leeway()) return false;
    const std::size_t mark = trail_.size();
    const double before = layout_.energy();
    for (const auto& [moved, bin] : moves) move(moved, bin);
    return settle(mark, before + allowance);
  };
  const double leaving = layout_.least_rise<0, 1>(from, {}, {piece});
  if (attempt(leaving + layout_.least_rise<1, 0>(to, {piece}, {}), {{piece, to}}) ||
      layout_.held(to).empty())
    return;
  const int other = dice_.pick(layout_.held(to));
  const double replacing = layout_.least_rise<1, 1>(to, {piece}, {other});
  const bool is_twin = layout_.are_twins(piece, other);
  if (!is_twin && attempt(replacing + layout_.least_rise<1, 1>(from, {other}, {piece}),
                          {{piece, to}, {other, from}}))
    return;
  const int onward = suggest(other);
  if (!is_twin && onward != from && onward != to &&
      attempt(leaving + replacing + layout_.least_rise<1, 0>(onward, {other}, {}),
              {{piece, to}, {other, onward}}))
    return;
  const int second = dice_.pick(layout_.held(to));
  if (second == other || is_twin) return;
  attempt(layout_.least_rise<1, 2>(to, {piece}, {other, second}) +
              layout_.least_rise<2, 1>(from, {other, second}, {piece}),
          {{piece, to}, {other, from}, {second, from}});
}

/// Empties a bin or trades its contents with another, and tries to repair the bins that changed.
void Annealing::try_upheaval(double allowance) {
  const int piece = dice_.below(layout_.pieces());
  const int first = layout_.places()[piece];
  const int second = dice_.below(layout_.bins());
  layout_.work += 20;
  if (first == Layout::outside) return;
  const double before = layout_.energy();
  const std::vector<int> firsts = layout_.held(first);
  const auto send = [&](int moved, int to) {
    move(moved, layout_.price(moved, to) < Layout::forbidden ? to : cheapest_bin(moved));
  };
  if (second == Layout::outside || layout_.are_alike(first, second) || dice_.below(3) == 0) {
    for (const int moved : firsts) move(moved, cheapest_bin(moved));
  } else {
    for (const int moved : std::vector(layout_.held(second))) send(moved, first);
    for (const int moved : firsts) send(moved, second);
  }
  for (int tries = tuning::moves_repairs * length(trail_); tries > 0; --tries) {
    const int bin = layout_.places()[dice_.pick(trail_).first];
    if (dice_.below(2) == 0) {
      const int moved = dice_.pick(layout_.held(bin));
      try_move(moved, suggest(moved), 0);
    } else {
      try_move(dice_.below(layout_.pieces()), bin, 0);
    }
  }
  settle(0, before + allowance);
}

/// Learns from the move in hand, if it stands.
void Annealing::conclude() {
  if (trail_.empty()) return;
  for (const auto& [piece, bin] : trail_) {
    if (std::ranges::count(recent_[piece], bin) == 0)
      recent_[piece][dice_.below(recent_[piece].size())] = bin;
  }
  trail_.clear();
  if (layout_.is_faultless() && (has_window_ || layout_.cost() < upper_)) check();
}

void Annealing::check() {
  const Count objective = layout_.objective();
  if (objective >= upper_) return;
  upper_ = objective;
  best_ = layout_.places();
  layout_.work += layout_.pieces() / 4;
  if (!has_window_) return;
  extremes_ = layout_.extremes();
  aim();
}

/// Chooses a window that is a little better than the best packing's. Where both of its ends count,
/// or other costs do, it may give way at one end.
void Annealing::aim() {
  if (!has_window_ || upper_ == infinite_cost) return;
  const auto [least, largest] = extremes_;
  const Size spread = largest - least;
  const auto step = [&] { return dice_.below(2) == 0 ? 0 : dice_.of_any_magnitude(spread) / 2; };
  const bool has_top = cost_.largest_weight > 0;
  const bool has_floor = cost_.least_weight < 0;
  Size low = least;
  Size high = largest;
  const Size narrowing =
      cost_.dearest > 0 && dice_.below(2) == 0 ? -dice_.of_any_magnitude(largest) : 1 + step() / 2;
  if (has_top && (!has_floor || dice_.below(2) == 0)) {
    high -= narrowing;
  } else {
    low += narrowing;
  }
  Size drift = has_top && has_floor ? step() : 0;
  if (dice_.below(2) == 0) drift = -drift;
  layout_.set_window(has_floor ? low + drift : 0,
                     has_top ? std::max<Size>(high + drift, 0) : infinite_cost);
}

bool Annealing::sweep(Budget& budget) {
  const double progress = ++done_ / sweeps_;
  const auto between = [&](double first, double last) {
    return first * std::pow(last / first, progress);
  };
  const double temperature = layout_.scale() * between(tuning::moves_hot, tuning::moves_cold);
  const auto allowance = [&] { return -temperature * std::log(dice_.share()); };
  for (int piece = 0; piece < layout_.pieces(); ++piece) {
    try_move(piece, suggest(piece), allowance());
    conclude();
  }
  upheaval_credit_ += tuning::moves_upheaval_work * layout_.pieces();
  while (upheaval_credit_ > 0) {
    const std::int64_t work = layout_.work;
    try_upheaval(allowance());
    conclude();
    upheaval_credit_ -= layout_.work - work;
  }
  if (has_window_) check();
  const double rise = tuning::moves_rise;
  const double fall = rise * between(tuning::moves_first_fall, tuning::moves_last_fall);
  layout_.reweigh(1 + rise, 1 - fall - (layout_.is_faultless() ? rise : 0));
  budget.spend(100 + std::exchange(layout_.work, 0));
  return done_ < sweeps_;
}

std::optional<Packing> Annealing::take_best() {
  return best_.empty() ? std::nullopt : std::optional(layout_.packing_of(std::exchange(best_, {})));
}

}  // namespace binflow
