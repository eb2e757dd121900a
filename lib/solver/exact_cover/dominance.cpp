#include "lib/solver/exact_cover/dominance.hpp"

#include <algorithm>

#include "lib/support/bundles.hpp"

namespace binflow {
namespace {

Size waste_of(const CuttingStock& problem, const Pattern& pattern) {
  Size waste = problem.capacity;
  for (const auto& [group, copies] : pattern) waste -= copies * problem.groups[group].size;
  return waste;
}

}  // namespace

std::int64_t Dominance::work_to_start(const CuttingStock& problem) {
  return std::ssize(problem.groups) * (problem.capacity / 4 + 1000);
}

Dominance::Dominance(CuttingStock problem, Count bins, Budget& budget)
    : rest_(std::move(problem)), bins_(bins), spare_(spare_room(rest_, bins)), budget_(budget) {
  if (rest_.capacity > max_capacity || spare_ < 0) return;
  // The lead is the largest of its three pieces.
  const auto least_lead = static_cast<Size>(std::max<Wide>(0, rest_.capacity - spare_) / 3);
  table_.assign(rest_.capacity - least_lead + 1, 1);
  group_of_.assign(table_.size(), -1);
  for (int g = 0; g < length(rest_.groups) && !table_.empty(); ++g) {
    if (size_of(g) < std::ssize(group_of_)) group_of_[size_of(g)] = g;
    recount(g, 0, demand_of(g));
    if (budget_.runs_out(0)) table_.clear();
  }
}

Size Dominance::least_beside(int lead) const {
  return static_cast<Size>(std::max<Wide>(0, rest_.capacity - size_of(lead) - spare_));
}

bool Dominance::can_lead(int group) const {
  return demand_of(group) > 0 && rest_.capacity - size_of(group) < std::ssize(table_);
}

Size Dominance::period(int group, Count pieces) const {
  return (copies_that_fit(size_of(group), std::ssize(table_), pieces) + 1) * size_of(group);
}

// As a polynomial, the table has a factor (1 - x^period) / (1 - x^size) for each group.
void Dominance::recount(int group, Count before, Count after) {
  const Size old_period = period(group, before);
  const Size new_period = period(group, after);
  const Size cells = std::ssize(table_);
  if (old_period == new_period) return;
  std::uint64_t* const table = table_.data();
  for (Size w = cells - 1; w >= new_period; --w) table[w] -= table[w - new_period];
  for (Size w = old_period; w < cells; ++w) table[w] += table[w - old_period];
  budget_.spend(std::max<Size>(0, cells - std::min(old_period, new_period)) / 2);
}

void Dominance::move_pieces(const LeadBin& bin, int sign) {
  bins_ += sign * bin.count;
  spare_ += Wide{sign} * bin.count * waste_of(rest_, bin.pattern);
  for (const auto& [group, copies] : bin.pattern) {
    const Count before = demand_of(group);
    recount(group, before, rest_.groups[group].demand += sign * bin.count * copies);
  }
}

void Dominance::fix(const LeadBin& bin) {
  move_pieces(bin, -1);
  fixed_.push_back(bin);
}

void Dominance::undo(std::size_t kept) {
  for (; fixed_.size() > kept; fixed_.pop_back()) move_pieces(fixed_.back(), 1);
}

std::uint64_t Dominance::sets_up_to(Size weight, std::span<const Limit> limits) {
  if (weight < 0) return 0;
  if (limits.empty()) return table_[weight];
  const auto [group, kept] = limits.front();
  const std::span<const Limit> others = limits.subspan(1);
  if (size_of(group) > weight) return sets_up_to(weight, others);
  const Size old_period = period(group, demand_of(group));
  const Size new_period = period(group, kept);
  std::uint64_t sets = 0;
  for (; weight >= 0 && !budget_.runs_out(10); weight -= old_period)
    sets += sets_up_to(weight, others) - sets_up_to(weight - new_period, others);
  return sets;
}

std::optional<Size> Dominance::fullest_beside(int lead) {
  const std::array<Limit, 1> others{{{lead, demand_of(lead) - 1}}};
  Size low = least_beside(lead);
  Size high = rest_.capacity - size_of(lead);
  const std::uint64_t all = sets_up_to(high, others);
  if (sets_up_to(low - 1, others) == all) return std::nullopt;
  for (Size middle = high - 1; low < high; middle = low + (high - low) / 2) {
    if (sets_up_to(middle, others) == all) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return high;
}

std::optional<LeadBin> Dominance::bin_of(int lead, std::span<const int> partners) const {
  LeadBin bin{{{lead, 1}}, bins_};
  for (const int partner : partners) add_copies(bin.pattern, partner, 1);
  for (const auto& [group, copies] : bin.pattern)
    bin.count = std::min(bin.count, demand_of(group) / copies);
  if (const Size waste = waste_of(rest_, bin.pattern); waste > 0)
    bin.count = static_cast<Count>(std::min<Wide>(bin.count, spare_ / waste));
  if (bin.count == 0 || bin.pattern.front().group != lead) return std::nullopt;
  return bin;
}

template <class Visit>
bool Dominance::for_each_bin(int lead, Visit visit) {
  const std::optional<Size> fullest = fullest_beside(lead);
  if (!fullest) return false;
  const auto is_left = [&](Size size) {
    return group_of_[size] >= 0 && demand_of(group_of_[size]) > 0;
  };
  if (*fullest == 0 || is_left(*fullest)) {
    const auto bin = bin_of(lead, std::span(&group_of_[*fullest], *fullest == 0 ? 0 : 1));
    if (bin && visit(*bin)) return true;
  }
  const auto is_too_large = [&](const SizeGroup& group) { return group.size >= *fullest; };
  const auto first =
      std::partition_point(rest_.groups.begin() + lead, rest_.groups.end(), is_too_large);
  for (auto b = static_cast<int>(first - rest_.groups.begin());
       b < length(rest_.groups) && 2 * size_of(b) >= *fullest && !budget_.runs_out(2); ++b) {
    if (demand_of(b) == 0 || !is_left(*fullest - size_of(b))) continue;
    const int c = group_of_[*fullest - size_of(b)];
    std::optional<LeadBin> bin = bin_of(lead, std::array{b, c});
    if (!bin) continue;
    boost::container::small_vector<Limit, 3> limits;
    for (const PatternEntry& entry : bin->pattern)
      limits.push_back(
          {entry.group, entry.group == b || entry.group == c ? 0 : demand_of(lead) - 1});
    const std::span<const Limit> without(limits.data(), limits.size());
    bin->alternatives = sets_up_to(*fullest, without) -
                        sets_up_to(std::max(least_beside(lead) - 1, size_of(b)), without);
    budget_.spend(60);
    if (visit(*bin)) break;
  }
  return true;
}

bool Dominance::confirms(const LeadBin& bin) {
  const int lead = bin.pattern.front().group;
  const Size room = rest_.capacity - size_of(lead);
  Pattern partners = bin.pattern;
  add_copies(partners, lead, -1);
  sums_.reset(room);
  const auto add_groups = [&](bool are_partners) {
    const std::int64_t before = sums_.work();
    for (int g = length(rest_.groups) - 1; g >= 0 && size_of(g) <= room; --g) {
      if ((copies_in(partners, g) > 0) != are_partners) continue;
      const Count pieces = demand_of(g) - (g == lead ? 1 : 0);
      for_each_bundle(copies_that_fit(size_of(g), room, pieces),
                      [&](Count bundle) { sums_.add({}, bundle * size_of(g)); });
    }
    budget_.spend(sums_.work() - before);
    return sums_.fullest();
  };
  const Size larger = partners.empty() ? 0 : size_of(partners.front().group);
  return add_groups(false) <= std::max(least_beside(lead) - 1, larger) &&
         add_groups(true) == room - waste_of(rest_, bin.pattern);
}

void Dominance::reduce(bool confirmed) {
  const int groups = length(rest_.groups);
  for (int lead = 0, idle = 0; idle < groups && !budget_.runs_out(2); lead = (lead + 1) % groups) {
    ++idle;
    if (!can_lead(lead)) continue;
    for_each_bin(lead, [&](const LeadBin& bin) {
      if (bin.alternatives != 0 || (confirmed && !confirms(bin))) return false;
      fix(bin);
      idle = 0;
      return true;
    });
  }
}

Outlook Dominance::outlook() {
  std::uint64_t fewest = tuning::guess_alternatives;
  Outlook outlook;
  std::vector<LeadBin> bins;
  const auto keep = [&](const LeadBin& bin) {
    bins.push_back({bin.pattern, 1, bin.alternatives});
    return false;
  };
  for (int lead = 0; lead < length(rest_.groups); ++lead) {
    if (!can_lead(lead)) continue;
    bins.clear();
    if (budget_.runs_out(2) || !for_each_bin(lead, keep)) return {};
    if (bins.empty()) {
      outlook.orphans += 2 * size_of(lead) > rest_.capacity ? 1 : 0;
    } else if (const auto best = std::ranges::min_element(bins, {}, &LeadBin::alternatives);
               best->alternatives < fewest) {
      fewest = best->alternatives;
      outlook.bins.swap(bins);
    }
  }
  std::ranges::stable_sort(outlook.bins, {}, &LeadBin::alternatives);
  return outlook;
}

}  // namespace binflow
