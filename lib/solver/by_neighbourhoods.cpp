// The technique that looks for packings with parts of by_assignment's tree. It dives from the root
// towards a random target. In turn it searches a large neighbourhood (Shaw 1998): it keeps most
// bins of the best packing, and lets the tree look for the best way to pack the rest. The number of
// bins that it frees grows while those trees come to their end, and falls otherwise.

#include "lib/assignment/tree.hpp"
#include "lib/solver/patience.hpp"
#include "lib/support/dice.hpp"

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

  /// Dives and neighbourhoods get equal shares of the work.
  void run(const Task& task) {
    Budget& budget = patience_.budget();
    for (std::int64_t dive_work = 0; patience_.lasts();) {
      const std::int64_t start = budget.work();
      if (2 * dive_work > start && best_.upper() < infinite_cost && !flat_.has_precedences) {
        search_neighbourhood(budget);
        continue;
      }
      tree_.start_from(*task.root_prices, dice_.below(infinite_cost));
      const auto gap = static_cast<double>(best_.upper()) - static_cast<double>(best_.lower());
      const Count target = dive_work == 0 || best_.upper() == infinite_cost
                               ? infinite_cost
                               : best_.lower() + static_cast<Count>(gap * dice_.share());
      tree_.search(Node(tree_.model()), target, budget, Tree::Depth::dive);
      dive_work += budget.work() - start;
    }
  }

 private:
  void search_neighbourhood(Budget& budget) {
    const Packing packing = flat_.regroup(best_.record().packing.value_or(Packing{}));
    budget.spend(tuning::heuristic_offer_work * std::ssize(flat_.groups) / 16);
    const auto bins = static_cast<Count>(freed_ + dice_.share());
    const bool is_exhausted = budget.lend(
        tuning::neighbourhood_work + budget.work() / tuning::neighbourhood_work_parts,
        [&] { return tree_.search(keep_all_but(packing, bins), infinite_cost, budget); });
    // A search of all bins is by_assignment's job.
    const bool grows = is_exhausted && bins + 1 < bin_count(packing);
    freed_ = std::max(
        2.0, freed_ * (grows ? tuning::neighbourhood_growth : tuning::neighbourhood_shrinking));
  }

  /// Frees bins at random. Half of them are the bins that a freed piece would be cheapest in.
  Node keep_all_but(Packing packing, Count bins) {
    std::vector<std::size_t> freed;
    for (Count left = std::min(bins, bin_count(packing)); left > 0; --left) {
      std::size_t entry = dice_.below(packing.size());
      while (packing[entry].count == 0) entry = (entry + 1) % packing.size();
      if (!freed.empty() && dice_.below(2) == 0) {
        const auto group = static_cast<int>(dice_.pick(packing[dice_.pick(freed)].items).item);
        const auto cost = [&](std::size_t of) {
          return flat_.sums[0].piece(static_cast<int>(packing[of].stock), group);
        };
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
  double freed_ = 2;
};

}  // namespace

Routine by_neighbourhoods(Task& task) {
  if (task.is_covered || !assignment::FlatModel::suits(task.model, tuning::tree_entries)) return {};
  return [&task](const Budget::Watch& watch) {
    // The other techniques settle most Models within this head start.
    do {
      task.postponed += tuning::neighbourhood_delay;
      if (watch(tuning::solver_turn)) return;
    } while (!task.root_prices);
    Patience patience(task, watch, tuning::neighbourhood_patience);
    NeighbourhoodSearch(task, assignment::FlatModel(task.model), patience).run(task);
  };
}

}  // namespace binflow
