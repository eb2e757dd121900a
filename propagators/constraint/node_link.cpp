#include "propagators/constraint/node_link.hpp"

#include <binflow/bin_packing.hpp>

#include "lib/assignment/branching.hpp"

namespace binflow {

NodeLink::NodeLink(const assignment::FlatModel& model, AssignmentViews& views)
    : model_(model),
      views_(views),
      node_(model),
      class_of_bin_(positions_below(length(model.kind_of_type))),
      forced_class_(model.groups.size(), -1) {
  read_loads();
  read_items();
  merge_empty_bins();
}

void NodeLink::read_loads() {
  const int bins = length(class_of_bin_);
  node_.classes.assign(bins, {.bins = 1});
  assignment::Range& largest = node_.largest = {0, 0};
  assignment::Range& least = node_.least = {infinite_cost, infinite_cost};
  for (int j = 0; j < bins; ++j) {
    assignment::BinClass& bin = node_.classes[j];
    bin.kind = model_.kind_of_type[j];
    for (int r = 0; r < model_.resources; ++r) {
      const Gecode::Int::IntView load = views_.loads[r * bins + j];
      bin.room.push_back(std::min<Size>(load.max(), model_.kinds[bin.kind].capacity[r]));
      bin.need.push_back(load.min());
    }
    largest = {std::max(largest.low, bin.need[0]), std::max(largest.high, bin.room[0])};
    least = {std::min(least.low, bin.need[0]), std::min(least.high, bin.room[0])};
  }
}

void NodeLink::read_items() {
  std::vector<std::pair<int, int>> placed;
  for (int group = 0; group < length(model_.items); ++group) {
    node_.may_omit[group] = 0;
    for (const PackedItem& member : model_.items[group]) {
      const Gecode::Int::IntView bin = views_.bins[static_cast<int>(member.item)];
      if (bin.assigned()) placed.emplace_back(group, bin.val());
      for (Gecode::Int::ViewValues j(bin); j() && !bin.assigned(); ++j) {
        if (j.val() == BinPacking::left_out) {
          node_.may_omit[group] = 1;
          continue;
        }
        std::vector<int>& admitted = node_.classes[j.val()].admitted;
        if (admitted.empty() || admitted.back() != group) admitted.push_back(group);
      }
    }
  }
  for (const auto& [group, bin] : placed) {
    if (bin == BinPacking::left_out) {
      node_.omit(group, 1);
    } else {
      node_.place(group, bin);
    }
  }
}

void NodeLink::merge_empty_bins() {
  std::vector<int> last_of_kind(model_.kinds.size(), -1);
  for (int j = length(class_of_bin_) - 1; j >= 0; --j) {
    assignment::BinClass& bin = node_.classes[j];
    if (!bin.held.empty()) continue;
    int& last = last_of_kind[bin.kind];
    const auto state = [](const assignment::BinClass& of) {
      return std::tie(of.room, of.need, of.admitted);
    };
    if (last < 0 || state(node_.classes[last]) != state(bin)) {
      last = j;
      continue;
    }
    ++node_.classes[class_of_bin_[j] = last].bins;
    bin.bins = 0;
    bin.admitted.clear();
  }
}

std::optional<std::vector<assignment::Window>> NodeLink::propagate() {
  const auto is_overfull = [](const assignment::BinClass& bin) {
    return std::ranges::min(bin.room) < 0;
  };
  if (std::ranges::any_of(node_.classes, is_overfull)) return std::nullopt;
  return assignment::propagate(node_, [&](int group, int c) { forced_class_[group] = c; });
}

bool NodeLink::admits(int bin, int group) const {
  if (bin == BinPacking::left_out) return node_.may_omit[group] != 0;
  const int c = class_of_bin_[bin];
  return forced_class_[group] == c || std::ranges::binary_search(node_.classes[c].admitted, group);
}

std::vector<PackingState::Pair> NodeLink::lost_values() const {
  std::vector<PackingState::Pair> lost;
  for (int group = 0; group < length(model_.items); ++group) {
    for (const PackedItem& member : model_.items[group]) {
      const auto item = static_cast<int>(member.item);
      if (views_.bins[item].assigned()) continue;
      for (Gecode::Int::ViewValues j(views_.bins[item]); j(); ++j) {
        if (!admits(j.val(), group)) lost.push_back({item, j.val()});
      }
    }
  }
  return lost;
}

std::optional<Advice> NodeLink::advise_piece(int group, int bin_class) const {
  const int bin =
      bin_class == assignment::Regret::outside
          ? BinPacking::left_out
          : static_cast<int>(std::ranges::find(class_of_bin_, bin_class) - class_of_bin_.begin());
  for (const PackedItem& member : model_.items[group]) {
    const auto item = static_cast<int>(member.item);
    if (!views_.bins[item].assigned() && views_.bins[item].in(bin) && admits(bin, group))
      return Advice{item, bin};
  }
  return std::nullopt;
}

std::optional<Advice> NodeLink::advise(const assignment::Certificate& certificate,
                                       const assignment::Estimate& estimate) const {
  const auto advise_any = [&](const assignment::Contents& contents, int bin_class) {
    std::optional<Advice> advice;
    for (auto piece = contents.begin(); piece != contents.end() && !advice; ++piece)
      advice = advise_piece(static_cast<int>(piece->item), bin_class);
    return advice;
  };
  for (const PackedBin& bin : estimate.completion.value_or(Packing{})) {
    if (auto advice = advise_any(bin.items, static_cast<int>(bin.stock))) return advice;
  }
  using About = assignment::Decision::About;
  const auto [about, subject, value, is_true] =
      assignment::choose_decision(certificate, estimate, length(model_.sums));
  if (about == About::place) return advise_piece(static_cast<int>(value), subject);
  if (about == About::omit) {
    return advise_piece(
        subject, is_true ? assignment::Regret::outside : certificate.regrets()[subject].best_class);
  }
  if (about != About::use) return std::nullopt;
  // No variable counts the bins of a class, so one of several is just given its best contents.
  std::optional<Advice> advice = advise_any(certificate.bins(subject).best, subject);
  if (advice && node_.classes[subject].bins == 1) advice->is_used = is_true;
  return advice;
}

}  // namespace binflow
