#include "lib/assignment/diving.hpp"

#include <map>

#include "lib/assignment/branching.hpp"
#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

/// Where the LP gives one bin many pieces of a group, places all of those but the last few.
bool place_in_bulk(Node& node, const Estimate& estimate) {
  std::map<std::pair<int, int>, double> amounts;
  for (const auto& [c, contents, bins] : estimate.columns) {
    for (const auto& [group, copies] : contents) {
      if (node.classes[c].bins == 1 && copies > 1)
        amounts[{c, group}] += bins * static_cast<double>(copies);
    }
  }
  bool has_placed = false;
  for (const auto& [place, amount] : amounts) {
    const auto [c, group] = place;
    const Count pieces = std::min(static_cast<Count>(amount) - 2,
                                  node.copies(node.classes[c], group, node.classes[c].room[0]));
    if (pieces < 2 || !node.admits(c, group)) continue;
    node.place(group, c, pieces);
    has_placed = true;
  }
  return has_placed;
}

/// Completes the bins that the LP uses whole or, if there are none, one that it nearly does.
bool fix_columns(Node& node, const Certificate& certificate, const Estimate& estimate, Dice& dice) {
  std::vector<double> sureness;
  for (const Column& column : estimate.columns)
    sureness.push_back(column.bins * (1 - tuning::dive_noise * dice.share()));
  bool has_fixed = false;
  int left = 1 + length(sureness) / tuning::dive_column_parts;
  for (const int position : ranked_by(length(sureness), [&](int k) { return sureness[k]; })) {
    const Column& column = estimate.columns[position];
    const auto& [c, contents, bins] = column;
    Count whole =
        std::min(std::max<Count>(static_cast<Count>(bins + tuning::assignment_fraction), 1),
                 node.classes[c].bins);
    for (const auto& [group, copies] : contents) whole = std::min(whole, node.open[group] / copies);
    if (whole == 0 || contents.empty() || !keeps_rules(certificate, column)) continue;
    node.fix(c, contents, whole);
    has_fixed = true;
    if (whole == 1 && --left == 0) break;
  }
  return has_fixed;
}

/// Gives their best places to the pieces that would lose most in their second best.
bool place_pieces(Node& node, const Certificate& certificate, Dice& dice) {
  std::vector<int> groups;
  std::vector<double> sureness;
  for (int group = 0; group < length(node.open); ++group) {
    const auto [c, least, second] = certificate.regrets()[group];
    if (node.open[group] == 0 || least >= second) continue;
    groups.push_back(group);
    sureness.push_back((second - least) * (1 - tuning::dive_noise * dice.share()));
  }
  int left = 1 + length(groups) / tuning::dive_piece_parts;
  const int wanted = left;
  for (const int position : ranked_by(length(groups), [&](int k) { return sureness[k]; })) {
    const int group = groups[position];
    const int c = certificate.regrets()[group].best_class;
    if (c == Regret::outside) {
      node.omit(group, 1);
    } else if (node.admits(c, group)) {
      node.place(group, c);
    } else {
      continue;
    }
    if (--left == 0) break;
  }
  return left < wanted;
}

}  // namespace

std::optional<Node> dive(const Certificate& certificate, const Estimate& estimate, Dice& dice) {
  Node node = certificate.node();
  if (std::reduce(node.open.begin(), node.open.end()) <= tuning::dive_last_pieces)
    return std::nullopt;
  const bool has_moved =
      estimate.is_basic && !node.model->has_precedences
          ? place_in_bulk(node, estimate) || fix_columns(node, certificate, estimate, dice)
          : place_pieces(node, certificate, dice);
  return has_moved ? std::optional(std::move(node)) : std::nullopt;
}

}  // namespace binflow::assignment
