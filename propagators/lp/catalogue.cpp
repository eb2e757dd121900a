#include "propagators/lp/catalogue.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace binflow {
namespace {

std::uint64_t hash_of_choices(const PackingState& state, int item) {
  std::uint64_t hash = 0;
  if (state.items()[item].choices == length(state.bins())) return hash;
  for (int bin = 0; bin < length(state.bins()); ++bin) {
    if (state.may_enter(item, bin)) hash = mix(hash, bin);
  }
  return hash;
}

}  // namespace

Catalogue::Catalogue(const PackingState& state, const Rules& rules, int all_bins) : bins(all_bins) {
  for (const std::vector<int>& conflicts : rules.conflicts)
    conflicts_key.push_back(
        std::accumulate(conflicts.begin(), conflicts.end(), std::uint64_t{0}, mix));
  std::map<std::tuple<int, std::uint64_t, std::vector<int>>, int> known;
  Size divisor = 0;
  for (int i = 0; i < length(state.items()); ++i) {
    const PackingState::Item& item = state.items()[i];
    if (item.id >= length(group_of)) group_of.resize(item.id + 1, -1);
    if (item.choices == 0) continue;
    const auto [entry, is_new] = known.try_emplace(
        {item.size, hash_of_choices(state, i), rules.describe(item.id)}, length(groups));
    if (is_new) {
      if (!groups.empty() && groups.back().size == item.size) sizes_are_distinct = false;
      groups.push_back({item.size, 0});
      first_items.push_back(item.id);
    }
    group_of[item.id] = entry->second;
    ++groups[entry->second].demand;
    divisor = std::gcd(divisor, Size{item.size});
  }
  common_divisor = std::max<Size>(divisor, 1);

  for (int b = 0; b < length(state.bins()); ++b) {
    const std::span<const PackingState::Word> bits = state.candidates(b);
    type_of.resize(state.bins()[b].id + 1);
    type_of.back() = std::accumulate(bits.begin(), bits.end(), std::uint64_t{0}, mix);
    max_room = std::max(max_room, state.bins()[b].max);
  }
}

}  // namespace binflow
