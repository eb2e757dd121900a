// A beam search for an exact cover, guided by belief propagation. It is a heuristic: it finds
// covers where a depth-first search gets lost, and proves nothing.
//
// A pattern tells each of its pieces how well it can cover it: the product, over its other pieces,
// of 1 over what their other patterns offer them. At a fixed point these messages give the share of
// all covers that hold each pattern, and Bethe's estimate of the number of covers. Among the nodes
// with as many bins, those with the most covers go on. Each branches on its least uncertain piece.

#include "lib/solver/exact_cover/exact_cover.hpp"

#include <cmath>
#include <map>
#include <unordered_set>

#include "lib/solver/exact_cover/full_patterns.hpp"

namespace binflow {
namespace {

/// A node of the beam, with its messages and the logarithm of its estimated number of covers.
struct Belief {
  CoverNode node;
  /// For each entry of each open pattern, what the pattern offers one piece of that group.
  std::vector<float> offers{};
  double log_covers = std::numeric_limits<double>::infinity();
};

class CoverBeam {
 public:
  CoverBeam(const ExactCover& cover, Budget& budget)
      : cover_(cover), budget_(budget), weights_(cover.patterns(), 1) {}

  std::optional<FractionalPacking> run(std::int64_t effort) {
    Belief root{cover_.root()};
    if (!cover_.settle(root.node, budget_)) return std::nullopt;
    if (root.node.is_complete()) return cover_.packing_of(root.node);
    for (const int p : root.node.open)
      root.offers.insert(root.offers.end(), cover_.pattern(p).size(), 0.5);
    propagate(root, tuning::belief_first_rounds);
    levels_[0].push_back(std::move(root));
    while (!levels_.empty()) {
      std::vector<Belief> level = std::move(levels_.extract(levels_.begin()).mapped());
      keep_best(level, 2 * width(level, effort));
      for (Belief& belief : level) propagate(belief, tuning::belief_rounds);
      keep_best(level, width(level, effort));
      for (const Belief& belief : level) {
        if (std::optional<FractionalPacking> packing = branch(belief)) return packing;
        if (budget_.runs_out(0)) return std::nullopt;
      }
      for (auto& [bins, later] : levels_) {
        if (later.size() > 4 * width(later, effort)) keep_best(later, 2 * width(later, effort));
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] static std::size_t width(const std::vector<Belief>& level, std::int64_t effort) {
    const CoverNode& node = level.front().node;
    return std::max<std::size_t>(1, effort / (node.open.size() + node.demands.size() / 8));
  }

  /// Keeps the `most` nodes with the most covers. Of nodes with the same pieces left, only one
  /// stays.
  void keep_best(std::vector<Belief>& level, std::size_t most) {
    std::ranges::stable_sort(level, std::greater{}, &Belief::log_covers);
    std::unordered_set<std::uint64_t> seen;
    std::erase_if(level, [&](const Belief& belief) {
      if (seen.size() == most) return true;
      std::uint64_t hash = 0;
      for (const int demand : belief.node.demands) hash = mix(hash, demand);
      budget_.spend(3 * std::ssize(belief.node.demands));
      return !seen.insert(hash).second;
    });
  }

  /// Calls `visit` with each open pattern, each of its groups, and what it offers that group.
  template <class Visit>
  void for_each_offer(const Belief& belief, Visit visit) const {
    const float* offer = belief.offers.data();
    for (const int p : belief.node.open) {
      for (const PatternEntry& entry : cover_.pattern(p)) visit(p, entry.group, *offer++);
    }
  }

  void add_up_offers(const Belief& belief) {
    totals_.assign(belief.node.demands.size(), 0);
    for_each_offer(belief, [&](int, int group, float offer) { totals_[group] += offer; });
  }

  /// Counts the ways to make the pattern of the pieces, if those of a group are told apart.
  [[nodiscard]] static double ways_to_make(const Pattern& pattern,
                                           const std::vector<int>& demands) {
    double ways = 1;
    for (const auto& [group, copies] : pattern) {
      ways *= demands[group];
      for (int c = 1; c < copies && ways < tuning::belief_loudest * tuning::belief_loudest; ++c)
        ways *= static_cast<double>(demands[group] - c) / (c + 1);
    }
    return ways;
  }

  /// Renews one pattern's offers. If it is asked to, returns its term of Bethe's estimate.
  double renew(int p, const std::vector<int>& demands, float* offers, bool estimates) {
    const Pattern& pattern = cover_.pattern(p);
    const double ways = ways_to_make(pattern, demands);
    const std::size_t entries = pattern.size();
    if (others_.size() < entries) others_.resize(entries);
    const auto ways_per_piece = [&](const PatternEntry& e) {
      return ways == 1 ? 1 : ways * static_cast<double>(e.copies) / demands[e.group];
    };
    double competition = 1;
    double overlap = 1;
    for (std::size_t e = 0; e < entries; ++e) {
      const double own = ways == 1 ? offers[e] : offers[e] / ways_per_piece(pattern[e]);
      others_[e] = std::max(totals_[pattern[e].group] - own, tuning::belief_faintest);
      for (Count c = 0; c < std::min<Count>(pattern[e].copies, tuning::belief_most_copies); ++c) {
        competition *= others_[e];
        if (estimates) overlap *= 1 + own / others_[e];
      }
    }
    const double odds = weights_[p] / std::clamp(competition, 1e-100, 1e100);
    if (estimates) return ways * std::log((1 + odds) / std::min(overlap, 1e100));
    for (std::size_t e = 0; e < entries; ++e) {
      const auto offer = static_cast<float>(std::clamp(
          odds * others_[e] * ways_per_piece(pattern[e]), 1e-20, tuning::belief_loudest));
      totals_[pattern[e].group] += static_cast<double>(offer) - offers[e];
      offers[e] = offer;
    }
    return 0;
  }

  /// Makes a pattern as likely as its losses are. Returns the logarithm of what that takes from the
  /// weight of any cover.
  double weigh_losses(const CoverNode& node) {
    std::vector<double> rates;
    double discount = 0;
    for (const Wide gap : node.gaps) {
      rates.push_back(loss_rate(gap, cover_.bins() - std::ssize(node.taken)));
      discount += rates.back() * static_cast<double>(gap);
    }
    for (const int p : node.open) {
      double surprise = 0;
      for (std::size_t gap = 0; gap < rates.size(); ++gap)
        surprise += rates[gap] * static_cast<double>(cover_.loss(p, gap));
      weights_[p] = surprise == 0 ? 1 : std::exp(-std::min(surprise, tuning::belief_most_surprise));
    }
    return discount;
  }

  void propagate(Belief& belief, int rounds) {
    const CoverNode& node = belief.node;
    add_up_offers(belief);
    const double expected = belief.log_covers;
    belief.log_covers = weigh_losses(node);
    for (int round = 0; round <= rounds && !budget_.runs_out(6 * std::ssize(belief.offers));
         ++round) {
      float* offers = belief.offers.data();
      for (const int p : node.open) {
        belief.log_covers += renew(p, node.demands, offers, round == rounds);
        offers += cover_.pattern(p).size();
      }
    }
    for (int g = 0; g < length(totals_); ++g) {
      if (node.demands[g] > 0)
        belief.log_covers +=
            node.demands[g] * std::log(std::max(totals_[g], tuning::belief_faintest));
    }
    // Messages that have not settled can promise anything.
    if (belief.log_covers > expected + tuning::belief_most_gain) belief.log_covers = expected;
  }

  /// The group whose offers are the least spread out.
  int surest_group(const Belief& belief) {
    add_up_offers(belief);
    std::vector<double> spread(totals_.size());
    for_each_offer(belief, [&](int, int group, float offer) { spread[group] += std::sqrt(offer); });
    int surest = -1;
    for (int g = 0; g < length(spread); ++g) {
      if (belief.node.demands[g] == 0) continue;
      spread[g] /= std::sqrt(totals_[g]);
      if (surest < 0 || spread[g] < spread[surest]) surest = g;
    }
    budget_.spend(4 * std::ssize(belief.offers));
    return surest;
  }

  void inherit_offers(const Belief& parent, Belief& child) const {
    child.offers.reserve(parent.offers.size());
    auto kept = child.node.open.begin();
    const float* offers = parent.offers.data();
    for (auto p = parent.node.open.begin(); kept != child.node.open.end(); ++p) {
      const std::size_t entries = cover_.pattern(*p).size();
      for (std::size_t e = 0; e < entries && *p == *kept; ++e) child.offers.push_back(offers[e]);
      if (*p == *kept) ++kept;
      offers += entries;
    }
  }

  std::optional<FractionalPacking> branch(const Belief& belief) {
    const int group = surest_group(belief);
    std::vector<std::pair<double, int>> choices;
    for_each_offer(belief, [&](int p, int offered_to, float offer) {
      if (offered_to == group) choices.emplace_back(-offer / totals_[group], p);
    });
    std::ranges::sort(choices);
    for (std::size_t c = 0; c < std::min(choices.size(), tuning::beam_children); ++c) {
      const double share = -choices[c].first;
      if (c > 0 && share < tuning::beam_least_share) break;
      Belief child{belief.node, {}, belief.log_covers + std::log(share)};
      cover_.take(child.node, choices[c].second);
      if (!cover_.settle(child.node, budget_)) continue;
      if (child.node.is_complete()) return cover_.packing_of(child.node);
      inherit_offers(belief, child);
      budget_.spend(2 * std::ssize(child.offers));
      levels_[child.node.taken.size()].push_back(std::move(child));
    }
    return std::nullopt;
  }

  const ExactCover& cover_;
  Budget& budget_;
  std::vector<double> weights_;  ///< How likely each pattern's losses make it.
  std::vector<double> totals_;   ///< By group, all that one of its pieces is offered.
  std::vector<double> others_;
  std::map<std::size_t, std::vector<Belief>> levels_;  ///< The nodes, by the number of bins taken.
};

}  // namespace

std::optional<FractionalPacking> cover_by_beam(const ExactCover& cover, std::int64_t effort,
                                               Budget& budget) {
  return CoverBeam(cover, budget).run(effort);
}

}  // namespace binflow
