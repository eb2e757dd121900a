#include "lib/assignment/branching.hpp"

#include <cmath>
#include <map>

#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

using About = Decision::About;

/// Keeps the decision with the highest score above 0.
struct Best {
  std::optional<Decision> decision{};
  double score = 0;

  void note(Decision other, double its_score) {
    if (its_score > score) *this = {other, its_score};
  }
  /// Notes the decision whether an amount is above its whole part.
  void note_fraction(About about, int subject, double amount, double least) {
    const double part = amount - std::floor(amount);
    note({about, subject, static_cast<Count>(amount), part >= 0.5},
         std::min(part, 1 - part) - least);
  }
};

/// Whether using a bin of this kind has a price of its own, or a least load.
bool has_threshold(const FlatModel& model, int kind, int first_count) {
  return model.kinds[kind].least_load_in_use > 0 ||
         std::any_of(model.sums.begin(), model.sums.begin() + first_count,
                     [&](const FlatSum& sum) { return sum.of_use[kind] != 0; });
}

std::optional<Decision> choose_use(const Certificate& certificate, const Estimate& estimate,
                                   int first_count) {
  const Node& node = certificate.node();
  const FlatModel& model = *node.model;
  std::vector<double> used(node.classes.size());
  for (const Column& column : estimate.columns) used[column.bin_class] += column.bins;
  const double least =
      estimate.is_basic ? tuning::assignment_fraction : tuning::subgradient_fraction;
  Best best;
  for (int s = first_count; s < length(model.sums) && estimate.is_basic; s += 2) {
    auto count = static_cast<double>(node.spent[s]);
    for (std::size_t c = 0; c < used.size(); ++c) {
      if (node.classes[c].held.empty())
        count += used[c] * static_cast<double>(model.sums[s].of_use[node.classes[c].kind]);
    }
    if (count < static_cast<double>(node.most[s]) && -count < static_cast<double>(node.most[s + 1]))
      best.note_fraction(About::count, s, count, least);
  }
  if (best.decision) return best.decision;
  for (int c = 0; c < length(used); ++c) {
    const BinClass& bins = node.classes[c];
    if (has_threshold(model, bins.kind, first_count) && !bins.admitted.empty() &&
        used[c] > static_cast<double>(certificate.bins(c).window.required) &&
        used[c] < static_cast<double>(bins.bins))
      best.note_fraction(About::use, c, used[c], least);
  }
  return best.decision;
}

/// Takes a large piece about which the LP is in doubt.
std::optional<Decision> choose_by_columns(const Certificate& certificate, const Estimate& estimate,
                                          const Pseudocosts& pseudocosts) {
  const Node& node = certificate.node();
  const FlatModel& model = *node.model;
  std::map<std::pair<int, int>, double> shares;
  std::vector<double> omitted(node.open.begin(), node.open.end());
  for (const auto& [c, contents, bins] : estimate.columns) {
    for (const auto& [group, copies] : contents) {
      omitted[group] -= bins * static_cast<double>(copies);
      if (node.classes[c].bins == 1 && node.admits(c, static_cast<int>(group)))
        shares[{c, group}] += bins;
    }
  }
  Best best;
  for (int group = 0; group < length(omitted); ++group) {
    const double amount = omitted[group];
    if (node.may_omit[group] != 0 && node.open[group] > 0 && amount > tuning::assignment_fraction &&
        std::abs(amount - std::round(amount)) > tuning::assignment_fraction)
      best.note({About::omit, group, 0, amount > 0.5},
                (std::min(amount, std::abs(1 - amount)) + 0.01) *
                    static_cast<double>(1 + std::abs(model.sums[0].of_omission[group])));
  }
  if (best.decision) return best.decision;
  for (const auto& [place, share] : shares) {
    const auto size =
        static_cast<double>(model.size(node.classes[place.first].kind, place.second)[0] + 1);
    const Decision decision{About::place, place.first, place.second};
    const double learnt = pseudocosts.score(Pseudocosts::key_of(node, decision));
    if (share < 1 - tuning::assignment_fraction)
      best.note(decision, std::min(share, 1 - share) * size * learnt * learnt);
  }
  if (best.decision) return best.decision;
  for (const Column& column : estimate.columns) {
    const auto& [c, contents, bins] = column;
    const double part = bins - std::floor(bins + tuning::assignment_fraction);
    if (contents.empty() || !node.admits(c, static_cast<int>(contents[0].item))) continue;
    const bool is_open = part > tuning::assignment_fraction ||
                         (estimate.completion && !keeps_rules(certificate, column));
    if (is_open) best.note({About::place, c, static_cast<Count>(contents[0].item)}, 1 + part);
  }
  return best.decision;
}

/// Takes a piece that loses much if it does not get its best place.
Decision choose_by_regret(const Certificate& certificate, const Pseudocosts& pseudocosts) {
  const Node& node = certificate.node();
  const double gap = certificate.gap();
  Best best;
  for (int group = 0; group < length(node.open); ++group) {
    const auto [c, least, second] = certificate.regrets()[group];
    if (node.open[group] == 0 || (c == Regret::outside && node.may_omit[group] == 0)) continue;
    const Decision decision =
        c == Regret::outside ? Decision{About::omit, group} : Decision{About::place, c, group};
    const double doubt = 1 + (gap > 0 ? std::min(second, gap) / gap : 0);
    best.note(decision, doubt * pseudocosts.score(Pseudocosts::key_of(node, decision)));
  }
  if (best.decision) return *best.decision;
  // A filter that ran out of budget has left no regrets.
  const auto some = std::ranges::find_if(
      node.classes, [](const BinClass& bins) { return !bins.admitted.empty(); });
  return {About::place, static_cast<int>(some - node.classes.begin()), some->admitted[0]};
}

}  // namespace

bool keeps_rules(const Certificate& certificate, const Column& column) {
  const FlatModel& model = *certificate.node().model;
  BinClass bin = certificate.node().classes[column.bin_class];
  for (int r = 0; r < model.resources; ++r) {
    const Size load = load_of(model, bin.kind, column.contents, r);
    const Range range =
        r == 0 ? certificate.bins(column.bin_class).window.load : Range{bin.need[r], bin.room[r]};
    if (load < range.low || load > range.high) return false;
  }
  for (const auto& [group, copies] : column.contents) {
    if (!std::ranges::binary_search(bin.admitted, static_cast<int>(group))) return false;
    bin.take(model, static_cast<int>(group));
  }
  return true;
}

void add_count_sums(FlatModel& model) {
  const int kinds = length(model.kinds);
  const int first_count = length(model.sums);
  std::map<std::vector<Count>, std::vector<int>> families;
  for (int kind = 0; kind < kinds; ++kind) {
    if (!has_threshold(model, kind, first_count)) continue;
    std::vector<Count> description = model.kinds[kind].capacity;
    for (const FlatSum& sum : model.sums) description.push_back(sum.of_use[kind]);
    families[description].push_back(kind);
    families[{}].push_back(kind);
  }
  if (families.size() == 2) families.erase(families.begin());
  for (const auto& [description, members] : families) {
    if (members.size() == 1 && model.kinds[members[0]].bins == 1) continue;
    for (const Count sign : {1, -1}) {
      FlatSum& sum =
          model.sums.emplace_back(FlatSum{.of_omission = std::vector<Count>(model.groups.size()),
                                          .of_use = std::vector<Count>(kinds),
                                          .dearest = 1});
      sum.steps.resize(kinds);
      for (const int kind : members) sum.of_use[kind] = sign;
    }
  }
}

Widths finest_ranges(Node node) {
  if (!propagate(node)) return {};
  const Count pieces = std::min(node.model->pieces, tuning::most_windows);
  const Count windows = std::min(1 + pieces * pieces / 4, tuning::most_windows);
  return {(node.largest.high - node.largest.low) / windows,
          (node.least.high - node.least.low) / windows};
}

std::optional<Decision> split_range(const Certificate& certificate, Widths finest) {
  const Node& node = certificate.node();
  for (int s = 0; s < length(node.most); ++s) {
    const FlatSum& sum = node.model->sums[s];
    const Size of_largest = sum.largest_weight == 0 ? 0 : node.largest.high - node.largest.low;
    const Size of_least = sum.least_weight == 0 ? 0 : node.least.high - node.least.low;
    const Wide doubt = Wide{std::abs(sum.largest_weight)} * of_largest +
                       Wide{std::abs(sum.least_weight)} * of_least;
    const double weight = certificate.unscaled(certificate.prices().weight[s]);
    if (doubt <= node.slack(s) && weight * static_cast<double>(doubt) <= certificate.gap())
      continue;
    if (of_least > finest.least)
      return Decision{About::least, 0, node.least.low + of_least / 2, sum.least_weight < 0};
    if (of_largest > finest.largest && (sum.dearest > 0 || of_least == 0))
      return Decision{About::largest, 0, node.largest.low + of_largest / 2, sum.largest_weight < 0};
  }
  return std::nullopt;
}

Decision choose_decision(const Certificate& certificate, const Estimate& estimate, int first_count,
                         const Pseudocosts& pseudocosts) {
  std::optional<Decision> decision = choose_use(certificate, estimate, first_count);
  if (!decision && estimate.is_basic)
    decision = choose_by_columns(certificate, estimate, pseudocosts);
  return decision ? *decision : choose_by_regret(certificate, pseudocosts);
}

}  // namespace binflow::assignment
