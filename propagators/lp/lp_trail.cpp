#include "propagators/lp/lp_trail.hpp"

namespace binflow {

std::vector<double> LpSnapshot::flows(int item_id) const {
  std::vector<double> by_bin(class_of_bin.size());
  if (item_id >= length(catalogue->group_of)) return by_bin;
  std::vector<double> by_class(class_of_bin.size());
  for (const PatternUse& use : fractional)
    by_class[use.bin_class] += use.amount * copies_in(use.pattern, catalogue->group_of[item_id]);
  for (int bin = 0; bin < length(by_bin); ++bin) {
    if (class_of_bin[bin] >= 0) by_bin[bin] = by_class[class_of_bin[bin]];
  }
  return by_bin;
}

FractionalPacking LpTrail::fractional_for(const std::vector<int>& class_of_bin) const {
  if (!snapshot) return {};
  const std::vector<int>& old_class = snapshot->class_of_bin;
  std::vector<ClassMove> moves;
  std::vector<int> move_of_bin(old_class.size(), -1);
  for (const auto& [item, bin] : placed_since) {
    if (old_class[bin] < 0) continue;
    if (move_of_bin[bin] < 0) {
      move_of_bin[bin] = length(moves);
      moves.push_back({old_class[bin], class_of_bin[bin], 1, {}});
    }
    add_copies(moves[move_of_bin[bin]].received, snapshot->catalogue->group_of[item], 1);
  }
  // The other bins of a class mostly move together.
  std::vector<int> last_move_from(old_class.size(), -1);
  for (int bin = 0; bin < length(old_class); ++bin) {
    if (class_of_bin[bin] < 0 || old_class[bin] < 0 || move_of_bin[bin] >= 0) continue;
    int& move = last_move_from[old_class[bin]];
    if (move < 0 || moves[move].to != class_of_bin[bin]) {
      move = length(moves);
      moves.push_back({old_class[bin], class_of_bin[bin], 0, {}});
    }
    ++moves[move].bins;
  }
  return carry_over(snapshot->fractional, moves);
}

}  // namespace binflow
