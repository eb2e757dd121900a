// The DP-flow LP written over its paths, which is Gilmore and Gomory's LP with patterns bounded by
// the demands. Each pricing round adds the best pattern of every class, which the certificate has
// found anyway, and a batch of unlike patterns for the class that has the most to decide.

#include <algorithm>

#include "lib/lp/relaxation_lp.hpp"

namespace binflow {
namespace {

constexpr double worthwhile = -2e-9;

class PatternLp final : public RelaxationLp {
 public:
  PatternLp() : RelaxationLp(0) {}

  [[nodiscard]] Plan plan() const override { return master().used_patterns(); }

 private:
  void load(const ReducedProblem& problem, const Plan& start) override {
    for (const Use& use : start) add(problem, use.bin_class, use.pattern);
  }

  bool add_columns(const ReducedProblem& problem, const Certificate& certificate) override {
    Plan found;
    int widest = -1;
    const auto volume = [&](int k) {
      return Wide{problem.classes[k].room()} * std::max<Count>(1, problem.classes[k].bins);
    };
    for (int k = 0; k < length(problem.classes); ++k) {
      if (master().reduced_cost(k, certificate.best_pattern(k)) >= worthwhile) continue;
      found.push_back({k, certificate.best_pattern(k)});
      if (widest < 0 || volume(k) > volume(widest)) widest = k;
    }
    if (found.empty()) return false;
    if (problem.fill == Fill::at_most) find_batch(problem, widest, certificate.prices(), found);
    master().thin_out();
    bool added = false;
    for (Use& use : found) {
      if (problem.fill == Fill::at_most && !problem.cost) top_up(problem, use);
      added = add(problem, use.bin_class, std::move(use.pattern)) || added;
    }
    return added;
  }

  bool add(const ReducedProblem& problem, int bin_class, Pattern pattern) {
    if (pattern.empty()) return false;
    const auto weight = problem.weight_of(pattern);
    return master().add(bin_class, {std::move(pattern), weight});
  }

  /// Items of price 0 add nothing now, but a fuller pattern is of use for longer.
  static void top_up(const ReducedProblem& problem, Use& use) {
    const BinClass& bin_class = problem.classes[use.bin_class];
    std::int64_t room = bin_class.room() - problem.weight_of(use.pattern);
    for (int g = 0; g < length(problem.groups) && room >= problem.groups.back().size; ++g) {
      const auto [size, demand] = problem.groups[g];
      if (size > room || demand == 0 || bin_class.admits[g] == 0) continue;
      const auto copies = std::min(room / size, demand - copies_in(use.pattern, g));
      if (copies > 0) add_copies(use.pattern, g, copies);
      room -= copies * size;
    }
  }

  /// Takes, for each size, the best pattern in which it is the largest. Those tend to share their
  /// small items, so a size that has been used often enough leaves the knapsack for the next pass.
  void find_batch(const ReducedProblem& problem, int k, const Prices& prices, Plan& found) {
    constexpr int most_uses = 3;
    constexpr int most_passes = 6;
    constexpr std::size_t most_patterns = 100;
    const BinClass& bin_class = problem.classes[k];
    const int room = bin_class.room();
    const std::size_t limit = found.size() + most_patterns;
    uses_.assign(problem.groups.size(), 0);
    for (int pass = 0; pass < most_passes && found.size() < limit; ++pass) {
      items_.clear();
      for (int g = length(problem.groups) - 1; g >= 0; --g) {
        const int copies = problem.copies_within(g, room);
        if (copies > 0 && bin_class.admits[g] != 0 && prices.item[g] > 0 && uses_[g] < most_uses) {
          items_.push_back({g, static_cast<int>(problem.groups[g].size), copies, prices.item[g]});
        }
      }
      const std::int64_t cells_before = table_.cells_updated();
      table_.solve(items_, room, Fill::at_most);
      charge(table_work(table_.cells_updated() - cells_before) + length(items_) * length(items_));

      candidates_.clear();
      for (std::size_t i = 0; i < items_.size(); ++i) {
        Pattern pattern = table_.best_pattern_before(i, room - items_[i].weight);
        add_copies(pattern, items_[i].group, 1);
        const double reduced_cost = master().reduced_cost(k, pattern);
        if (reduced_cost < worthwhile) candidates_.push_back({k, std::move(pattern), reduced_cost});
      }
      if (candidates_.empty()) return;
      std::stable_sort(candidates_.begin(), candidates_.end(),
                       [](const Use& a, const Use& b) { return a.amount < b.amount; });
      for (Use& candidate : candidates_) {
        const auto is_spent = [&](const PatternEntry& e) { return uses_[e.group] >= most_uses; };
        if (found.size() == limit) return;
        if (std::any_of(candidate.pattern.begin(), candidate.pattern.end(), is_spent)) continue;
        for (const PatternEntry& entry : candidate.pattern) ++uses_[entry.group];
        found.push_back(std::move(candidate));
      }
    }
  }

  Knapsack table_;
  std::vector<KnapsackItem> items_;
  std::vector<int> uses_;
  Plan candidates_;
};

}  // namespace

std::unique_ptr<RelaxationLp> make_pattern_lp() {
  return std::make_unique<PatternLp>();
}

}  // namespace binflow
