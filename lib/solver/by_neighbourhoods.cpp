// The technique of large neighbourhood search (Shaw 1998) for the Models that by_assignment solves.
// It keeps most bins of the best packing, and lets a tree look for the best way to pack the rest.
// The number of bins that it frees grows while those trees come to their end, and falls otherwise.

#include <map>

#include "lib/assignment/tree.hpp"
#include "lib/heuristics/dice.hpp"
#include "lib/solver/patience.hpp"

namespace binflow {
namespace {

using assignment::Node;
using assignment::Tree;

class NeighbourhoodSearch {
 public:
  NeighbourhoodSearch(const Task& task, const assignment::FlatModel& flat, Patience& patience)
      : best_(task.best),
        flat_(flat),
        patience_(patience),
        dice_(task.options.seed),
        tree_(flat, assignment::source_for(flat),
              {[this](const Packing& packing) { patience_.offer(flat_.restore(packing)); },
               [this] { return best_.upper() - 1; }}) {}

  void run() {
    if (assignment::source_for(flat_) == assignment::Source::columns) round_root();
    double freed = 2;
    for (std::int64_t round = 0; patience_.lasts(); ++round) {
      const std::optional<Packing> best = best_.record().packing;
      patience_.budget().spend(best ? tuning::heuristic_offer_work * flat_.groups.size() / 16 : tuning::solver_turn);
      if (!best) continue;
      const Packing packing = flat_.regroup(*best);
      const auto bins = static_cast<Count>(freed + dice_.share());
      // A search of all bins is by_assignment's job.
      const bool is_easy = search(keep_all_but(packing, bins), round) && bins + 1 < bin_count(packing);
      if (KNOB("V", 0) == -1) printf("freed %ld easy %d upper %ld work %.3f\n", bins, is_easy, best_.upper(), patience_.budget().work() * 1e-9);
      freed = std::max(2.0, freed * (is_easy ? KNOB("UP", 1.03) : KNOB("DOWN", 0.9)));
    }
  }

 private:
  bool search(Node node, std::int64_t round) {
    Budget& budget = patience_.budget();
    return budget.lend(tuning::neighbourhood_work + round * tuning::neighbourhood_work / KNOB("ROUNDS", 200),
                       [&] { return tree_.search(std::move(node), infinite_cost, budget); });
  }

  /// Keeps the whole bins of the root's fractional packing. With large demands that is nearly all.
  void round_root() {
    if (tree_.bound_root(patience_.budget()) == -infinite_cost) return;
    Node node(tree_.model());
    for (const auto& [kind, contents, bins] : tree_.root_estimate().columns) {
      Count whole = kind < length(node.classes) ? std::min(static_cast<Count>(bins + 1e-6), node.classes[kind].bins) : 0;
      for (const auto& [group, copies] : contents) whole = std::min(whole, node.open[group] / copies);
      if (whole > 0 && !contents.empty()) node.fix(kind, contents, whole);
    }
    search(std::move(node), 0);
  }

  /// Frees bins at random. Half of them are the bins that a freed piece would be cheapest in.
  Node keep_all_but(Packing packing, Count bins) {
    std::vector<std::size_t> freed;
    for (Count left = std::min(bins, bin_count(packing)); left > 0; --left) {
      const auto draw = [&] {
        std::size_t entry = dice_.below(packing.size());
        while (packing[entry].count == 0) entry = (entry + 1) % packing.size();
        return entry;
      };
      std::size_t entry = draw();
      if (!freed.empty() && dice_.share() < KNOB("NEAR", 0.5)) {
        const auto group = static_cast<int>(dice_.pick(packing[dice_.pick(freed)].items).item);
        const auto cost = [&](std::size_t of) { return flat_.sums[0].piece(static_cast<int>(packing[of].stock), group); };
        for (std::size_t other = 0; other < packing.size(); ++other) {
          if (packing[other].count > 0 && cost(other) < cost(entry)) entry = other;
        }
      }
      --packing[freed.emplace_back(entry)].count;
    }
    Node node(tree_.model());
    for (auto& [count, items, kind] : packing) {
      std::ranges::sort(items, {}, &PackedItem::item);
      if (count > 0) node.fix(static_cast<int>(kind), items, count);
    }
    return node;
  }

  Incumbent& best_;
  const assignment::FlatModel& flat_;
  Patience& patience_;
  Dice dice_;
  Tree tree_;
};

}  // namespace

Routine by_neighbourhoods(Task& task) {
  if (task.is_covered || !task.model.before.empty() || !assignment::FlatModel::suits(task.model)) return {};
  return [&task](const Budget::Watch& watch) {
    // The other techniques settle most Models within this head start.
    if (watch(tuning::neighbourhood_delay)) return;
    Patience patience(task, watch, tuning::neighbourhood_patience);
    NeighbourhoodSearch(task, assignment::FlatModel(task.model), patience).run();
  };
}

}  // namespace binflow
