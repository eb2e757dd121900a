#include <set>

#include "models/flatzinc/analysis/rules.hpp"

namespace binflow::flatzinc {
namespace {

/// At most `most` of the flags with this weight in a linear constraint are 1.
struct Cap {
  std::int64_t weight = 0;
  std::int64_t most = 0;
};

/// For the weight that most of the flags have. There is none if the items' own flags are all.
std::optional<Cap> cap_of(const Linear& linear, const Network& network,
                          const Assignment& assignment, const Prober& prober) {
  if (!linear.is_bound() || linear.terms.size() < 2) return std::nullopt;
  std::map<std::int64_t, int> counts;
  for (const auto& [variable, weight] : linear.terms) {
    if (network.domains[variable].is_flag() && (weight > 0 || linear.relation == Relation::equal))
      ++counts[weight];
  }
  const auto rarer = [](const auto& a, const auto& b) { return a.second < b.second; };
  const auto common = std::max_element(counts.begin(), counts.end(), rarer);
  if (common == counts.end()) return std::nullopt;
  const int sign = common->first > 0 ? 1 : -1;
  Wide room = sign * Wide{linear.total};
  bool has_helper = false;
  for (const auto& [variable, weight] : linear.terms) {
    if (weight == common->first && network.domains[variable].is_flag()) {
      has_helper = has_helper || !assignment.follower(variable).exists();
      continue;
    }
    const Bounds bounds = prober.root(variable);
    room -= sign * Wide{weight} * (sign * weight > 0 ? bounds.min : bounds.max);
  }
  const Wide most = room / std::abs(common->first);
  if (!has_helper || room < 0 || most >= common->second) return std::nullopt;
  return Cap{common->first, static_cast<std::int64_t>(most)};
}

/// The limit in one bin, and by item the flag that it sets.
struct Palette {
  std::int64_t most = 0;
  std::map<int, int> flag_of;
  std::set<int> flags;
};

/// By bin, the limit over the most different flags.
std::vector<Palette> find_palettes(const Network& network, const Assignment& assignment,
                                   const Prober& prober, const Implications& implications) {
  std::vector<Cap> caps;
  std::unordered_map<int, int> cap_on;
  std::unordered_map<int, std::size_t> longest;
  for (const Linear& linear : network.linears) {
    const std::optional<Cap> cap = cap_of(linear, network, assignment, prober);
    if (!cap) continue;
    for (const auto& [variable, weight] : linear.terms) {
      if (weight != cap->weight || longest[variable] >= linear.terms.size()) continue;
      longest[variable] = linear.terms.size();
      cap_on[variable] = length(caps);
    }
    caps.push_back(*cap);
  }
  std::vector<Palette> palettes(assignment.bins);
  for (int bin = 0; bin < assignment.bins && !caps.empty(); ++bin) {
    std::map<int, Palette> by_cap;
    for (const auto& [item, flag] : implications.raised[bin]) {
      const auto cap = cap_on.find(flag);
      if (cap == cap_on.end()) continue;
      Palette& palette = by_cap[cap->second];
      palette.most = caps[cap->second].most;
      if (palette.flag_of.try_emplace(item, flag).second) palette.flags.insert(flag);
    }
    for (auto& [cap, palette] : by_cap) {
      if (palette.flags.size() > palettes[bin].flags.size()) palettes[bin] = std::move(palette);
    }
  }
  return palettes;
}

}  // namespace

void find_colours(const Network& network, const Assignment& assignment, const Prober& prober,
                  const Implications& implications, Finding& finding) {
  const std::vector<Palette> palettes = find_palettes(network, assignment, prober, implications);
  const Palette& richest =
      *std::max_element(palettes.begin(), palettes.end(), [](const auto& a, const auto& b) {
        return std::pair(a.flags.size(), a.flag_of.size()) <
               std::pair(b.flags.size(), b.flag_of.size());
      });
  if (std::ssize(richest.flags) <= richest.most) return;

  // Its flags are the colours. In another bin, a colour counts as held unless its flag is its own.
  std::int64_t most = 0;
  for (int bin = 0; bin < assignment.bins; ++bin) {
    std::map<int, int> colour_of_flag;
    std::set<int> admitted;
    std::set<int> unlimited;
    for (const auto& [item, colour] : richest.flag_of) {
      if (!network.domains[assignment.items[item]].holds(bin + assignment.first_value)) continue;
      admitted.insert(colour);
      const auto flag = palettes[bin].flag_of.find(item);
      if (flag == palettes[bin].flag_of.end() ||
          colour_of_flag.try_emplace(flag->second, colour).first->second != colour)
        unlimited.insert(colour);
    }
    most =
        std::max(most, std::min(std::ssize(admitted), palettes[bin].most + std::ssize(unlimited)));
  }
  if (most > richest.most)
    finding.notes.emplace_back("a limit on colours is not the same in all bins");
  if (most >= std::ssize(richest.flags)) return;
  finding.most_colours = static_cast<int>(most);
  finding.colour.assign(assignment.items.size(), -1);
  for (const auto& [item, colour] : richest.flag_of) finding.colour[item] = colour;
}

}  // namespace binflow::flatzinc
