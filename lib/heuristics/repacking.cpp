#include "lib/heuristics/repacking.hpp"

#include <algorithm>
#include <numeric>

#include "lib/support/parameters.hpp"

namespace binflow {

bool Repacking::suits(const Presolved& presolved) {
  return Wide{presolved.groups()} * presolved.stock.size() <= tuning::repack_sizes &&
         total_demand(presolved.surrogate) <=
             (presolved.has_conflicts ? tuning::repack_conflict_pieces : tuning::repack_pieces) &&
         total_demand(presolved.surrogate) * presolved.dimensions() <= tuning::repack_sizes &&
         std::ranges::all_of(presolved.sizes, [](Size size) { return size <= max_size / 10; });
}

std::span<Size> Repacking::room_of(int bin) {
  return std::span(rooms_).subspan(bin * no_size_.size(), no_size_.size());
}

std::int64_t& Repacking::clashes(int group, int bin) {
  return clashes_[group * bins_.size() + bin];
}

std::int64_t Repacking::pair_weight(int first, int second) const {
  return pair_weights_[first * presolved_.groups() + second];
}

/// Accounts for pieces that have entered or left a bin.
void Repacking::shift(int group, int bin, int copies) {
  occupy(room_of(bin), presolved_.size_of(group), copies);
  for (const int opponent : presolved_.conflicts[group])
    clashes(opponent, bin) += copies * pair_weight(group, opponent);
  work_ += 3 * length(presolved_.conflicts[group]);
}

double Repacking::overflow_change(int bin, int leaves, int enters) {
  const std::size_t dimensions = no_size_.size();
  const Size* const out =
      leaves == nothing ? no_size_.data() : presolved_.sizes.data() + leaves * dimensions;
  const Size* const in =
      enters == nothing ? no_size_.data() : presolved_.sizes.data() + enters * dimensions;
  double change = 0;
  for (std::size_t d = 0, at = bin * dimensions; d < dimensions; ++d, ++at) {
    const Size before = std::min<Size>(rooms_[at], 0);
    const Size after = std::min<Size>(rooms_[at] + out[d] - in[d], 0);
    change += weights_[at] * static_cast<double>(before - after);
  }
  return change;
}

/// Counts the pieces that would have to go, so that the bin has few enough colours after a move.
int Repacking::stray_colours(int bin, int leaves, int enters) {
  colours_.clear();
  const auto count = [&](int group, int pieces) {
    for (const int colour : presolved_.colours[group]) {
      const auto known = std::ranges::find(colours_, colour, &std::pair<int, int>::first);
      (known != colours_.end() ? *known : colours_.emplace_back(colour, 0)).second += pieces;
    }
  };
  for (const int group : bins_[bin].pieces) count(group, 1);
  if (leaves != nothing) count(leaves, -1);
  if (enters != nothing) count(enters, 1);
  work_ += 60 + 20 * std::ssize(bins_[bin].pieces);
  std::ranges::sort(colours_, std::greater{}, &std::pair<int, int>::second);
  int strays = 0;
  for (int c = presolved_.most_colours; c < length(colours_); ++c) strays += colours_[c].second;
  return strays;
}

/// What a move adds to the weighted violation of one bin, conflicts aside.
double Repacking::change_in(int bin, int leaves, int enters) {
  const double change = overflow_change(bin, leaves, enters);
  if (presolved_.colours.empty()) return change;
  return change +
         bins_[bin].colour_weight * (stray_colours(bin, leaves, enters) - bins_[bin].strays);
}

bool Repacking::is_violated(int bin) {
  if (!presolved_.colours.empty()) bins_[bin].strays = stray_colours(bin, nothing, nothing);
  const std::span<const Size> room = room_of(bin);
  const auto has_conflict = [&](int group) {
    return clashes(group, bin) > pair_weight(group, group);
  };
  return std::ranges::any_of(room, [](Size left) { return left < 0; }) || bins_[bin].strays > 0 ||
         (presolved_.has_conflicts && std::ranges::any_of(bins_[bin].pieces, has_conflict));
}

void Repacking::list_bins(const Packing& packing) {
  bins_.clear();
  for (const PackedBin& given : packing) {
    Bin bin{given.stock};
    for (const auto& [group, copies] : given.items)
      bin.pieces.insert(bin.pieces.end(), copies, static_cast<int>(group));
    bins_.insert(bins_.end(), given.count, bin);
  }
}

Size Repacking::load_of(const Bin& bin) const {
  Size total = 0;
  for (const int group : bin.pieces) total += presolved_.surrogate.groups[group].size;
  return total;
}

void Repacking::put(int group, int bin) {
  bins_[bin].pieces.push_back(group);
  shift(group, bin, 1);
  violated_[bin] = is_violated(bin) ? 1 : 0;
}

void Repacking::start_below(const Packing& packing) {
  list_bins(packing);
  std::swap(bins_.back(),
            *std::ranges::min_element(bins_, {}, [&](const Bin& bin) { return load_of(bin); }));
  const std::vector<int> homeless = std::move(bins_.back().pieces);
  bins_.pop_back();
  measure_bins();
  for (const int group : homeless) put(group, below(length(bins_)));
}

bool Repacking::start_with(const Packing& packing, std::span<const Count> counts) {
  for (std::size_t at = admitted_.size(); at < counts.size() * presolved_.groups(); ++at) {
    const std::size_t stock = at / presolved_.groups();
    const auto group = static_cast<int>(at % presolved_.groups());
    admitted_.push_back(static_cast<char>(
        presolved_.admits(stock, group) &&
        presolved_.copies_within(group, presolved_.stock[stock].capacity, 1) == 1));
  }
  // The fullest bins of each type stay as they are.
  list_bins(packing);
  std::ranges::stable_sort(bins_, std::greater{}, [&](const Bin& bin) { return load_of(bin); });
  std::vector<Count> spare(counts.begin(), counts.end());
  std::vector<Count> homeless;
  for (const SizeGroup& group : presolved_.surrogate.groups) homeless.push_back(group.demand);
  for (Bin& bin : std::exchange(bins_, {})) {
    if (spare[bin.stock] == 0) continue;
    --spare[bin.stock];
    for (const int group : bin.pieces) --homeless[group];
    bins_.push_back(std::move(bin));
  }
  // More new bins than pieces are of no use, so the types take turns until there are as many.
  Count wanted = std::reduce(homeless.begin(), homeless.end());
  for (Count round = 0, rounds = std::ranges::max(spare); round < rounds && wanted > 0; ++round) {
    for (std::size_t stock = 0; stock < spare.size(); ++stock) {
      if (round >= spare[stock]) continue;
      bins_.push_back({stock});
      --wanted;
    }
  }
  measure_bins();
  for (int group = 0, next = 0; group < length(homeless); ++group) {
    for (Count piece = 0; piece < homeless[group]; ++piece) {
      Move best;
      for (int tried = 0; tried < length(bins_) && best.change > 0; ++tried, work_ += 10) {
        if (tried >= tuning::repack_bins_tried && best.to_bin != nothing) break;
        const int bin = (next + tried) % length(bins_);
        if (!admits(bin, group)) continue;
        const std::int64_t clash = presolved_.has_conflicts ? clashes(group, bin) : 0;
        consider(best, {change_in(bin, nothing, group) + static_cast<double>(clash), 0, 0, bin});
      }
      if (best.to_bin == nothing) return false;
      put(group, best.to_bin);
      // With more bins than one look takes in, the next look starts near this bin.
      if (length(bins_) > tuning::repack_bins_tried)
        next = best.change > 0 ? below(length(bins_)) : best.to_bin;
    }
  }
  return true;
}

/// Works out the rooms and conflicts of the bins as they are, and gives each its first weights.
void Repacking::measure_bins() {
  no_size_.assign(presolved_.dimensions(), 0);
  units_.clear();
  for (int d = 0; d < presolved_.dimensions(); ++d) {
    double total = 0;
    double pieces = 0;
    for (int g = 0; g < presolved_.groups(); ++g) {
      const auto demand = static_cast<double>(
          presolved_.size_of(g)[d] > 0 ? presolved_.surrogate.groups[g].demand : 0);
      total += demand * static_cast<double>(presolved_.size_of(g)[d]);
      pieces += demand;
    }
    units_.push_back(total > 0 ? pieces / total : 0);
  }
  if (presolved_.has_conflicts) {
    pair_weights_.assign(static_cast<std::size_t>(presolved_.groups()) * presolved_.groups(), 0);
    clashes_.assign(presolved_.groups() * bins_.size(), 0);
    for (int g = 0; g < presolved_.groups(); ++g) {
      for (const int opponent : presolved_.conflicts[g])
        pair_weights_[g * presolved_.groups() + opponent] = 1;
    }
  }
  rooms_.clear();
  weights_.clear();
  for (int bin = 0; bin < length(bins_); ++bin) {
    const std::vector<Size>& capacity = presolved_.stock[bins_[bin].stock].capacity;
    rooms_.insert(rooms_.end(), capacity.begin(), capacity.end());
    weights_.insert(weights_.end(), units_.begin(), units_.end());
    for (const int group : bins_[bin].pieces) shift(group, bin, 1);
  }
  violated_.clear();
  for (int bin = 0; bin < length(bins_); ++bin) violated_.push_back(is_violated(bin) ? 1 : 0);
  work_ += std::ssize(pair_weights_) + 10 * std::ssize(presolved_.sizes) + 100 * std::ssize(bins_);
}

/// Keeps the better move, and one of equal moves at random.
void Repacking::consider(Move& best, Move move) {
  if (move.change > best.change + tuning::repack_tie) return;
  move.ties = move.change < best.change - tuning::repack_tie ? 1 : ++best.ties;
  if (move.ties == 1 || below(move.ties) == 0) best = move;
}

void Repacking::consider_moves(int bin, int slot, Move& best) {
  const int group = bins_[bin].pieces[slot];
  const auto clash_change = [&](int mover, int from, int to) {
    return presolved_.has_conflicts
               ? clashes(mover, to) - clashes(mover, from) + pair_weight(mover, mover)
               : 0;
  };
  const double relief = change_in(bin, group, nothing);
  if (relief == 0 && !(presolved_.has_conflicts && clashes(group, bin) > pair_weight(group, group)))
    return;
  const int first = below(length(bins_));
  for (int tried = 0; tried < std::min(tuning::repack_bins_tried, length(bins_)); ++tried) {
    const int to = (first + tried) % length(bins_);
    if (to == bin || !admits(to, group)) continue;
    const auto going = static_cast<double>(clash_change(group, bin, to));
    consider(best, {relief + change_in(to, nothing, group) + going, 0, slot, to, nothing});
    for (int other_slot = 0; other_slot < length(bins_[to].pieces); ++other_slot) {
      const int other = bins_[to].pieces[other_slot];
      if (other == group || !admits(bin, other)) continue;
      const std::int64_t coming = presolved_.has_conflicts
                                      ? clash_change(other, to, bin) - 2 * pair_weight(group, other)
                                      : 0;
      const double change = change_in(bin, group, other) + change_in(to, other, group) + going +
                            static_cast<double>(coming);
      consider(best, {change, 0, slot, to, other_slot});
    }
    work_ += (1 + length(bins_[to].pieces)) * (6 + 2 * presolved_.dimensions());
  }
}

void Repacking::apply(int bin, const Move& move) {
  std::vector<int>& from = bins_[bin].pieces;
  std::vector<int>& to = bins_[move.to_bin].pieces;
  shift(from[move.slot], bin, -1);
  shift(from[move.slot], move.to_bin, 1);
  if (move.other_slot == nothing) {
    to.push_back(from[move.slot]);
    from.erase(from.begin() + move.slot);
  } else {
    shift(to[move.other_slot], move.to_bin, -1);
    shift(to[move.other_slot], bin, 1);
    std::swap(from[move.slot], to[move.other_slot]);
  }
  for (const int changed : {bin, move.to_bin}) violated_[changed] = is_violated(changed) ? 1 : 0;
}

void Repacking::add_weight(int bin) {
  for (int d = 0; d < presolved_.dimensions(); ++d) {
    if (room_of(bin)[d] < 0) weights_[bin * units_.size() + d] += units_[d];
  }
  if (bins_[bin].strays > 0) ++bins_[bin].colour_weight;
  const std::vector<int>& pieces = bins_[bin].pieces;
  for (int a = 0; a < length(pieces) && presolved_.has_conflicts; ++a) {
    for (int b = 0; b < a; ++b) {
      const int first = pieces[a];
      const int second = pieces[b];
      if (pair_weight(first, second) == 0 || pair_weight(first, second) > 1'000'000'000) continue;
      pair_weights_[second * presolved_.groups() + first] =
          ++pair_weights_[first * presolved_.groups() + second];
      for (int other = 0; other < length(bins_); ++other) {
        for (const int group : bins_[other].pieces) {
          if (group == first || group == second) ++clashes(group == first ? second : first, other);
        }
      }
      work_ += 2 * presolved_.groups();
    }
  }
}

Packing Repacking::packing() const {
  Packing packing;
  for (Bin bin : bins_) {
    if (bin.pieces.empty()) continue;
    std::ranges::sort(bin.pieces);
    std::vector<PackedItem>& items = packing.emplace_back(PackedBin{.stock = bin.stock}).items;
    for (const std::size_t group : bin.pieces) {
      if (items.empty() || items.back().item != group) items.push_back({group, 0});
      ++items.back().count;
    }
  }
  return packing;
}

std::optional<Packing> Repacking::run(std::int64_t work) {
  std::vector<int> violated;
  for (const std::int64_t end = work_ + work; work_ < end;) {
    violated.clear();
    for (int bin = 0; bin < length(bins_); ++bin) {
      if (violated_[bin] != 0) violated.push_back(bin);
    }
    if (violated.empty()) return packing();
    const int bin = violated[below(length(violated))];
    const int pieces = length(bins_[bin].pieces);
    const int first = below(pieces);
    Move best{.change = 0};
    for (int p = 0; p < std::min(pieces, tuning::repack_pieces_tried); ++p)
      consider_moves(bin, (first + p) % pieces, best);
    if (best.change > -tuning::repack_tie) add_weight(bin);
    if (best.slot != nothing) apply(bin, best);
    work_ += 100 + length(bins_);
    // Old weights fade, or the search would freeze.
    if (++steps_ % tuning::repack_fade_steps == 0) {
      for (std::size_t at = 0; at < weights_.size(); ++at)
        weights_[at] = (weights_[at] + units_[at % units_.size()]) / 2;
      for (Bin& each : bins_) each.colour_weight = (each.colour_weight + 1) / 2;
    }
  }
  return std::nullopt;
}

}  // namespace binflow
