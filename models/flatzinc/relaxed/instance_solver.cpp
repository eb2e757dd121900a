#include <boost/pending/disjoint_sets.hpp>
#include <map>
#include <numeric>

#include "lib/presolve/presolved.hpp"
#include "lib/solve/solve_until.hpp"
#include "models/flatzinc/relaxed/bin_types.hpp"
#include "models/flatzinc/relaxed/relaxed_solver.hpp"
#include "models/flatzinc/relaxed/statement.hpp"

namespace binflow::flatzinc {
namespace {

using Kind = Finding::Goal::Kind;

/// Items that stay together, as one item each of an instance that has no stock yet.
struct Lumps {
  Instance instance;
  std::vector<int> of_item;
};

/// Nothing if some lump is too large, or must be apart from itself.
std::optional<Lumps> lump_items(const Finding& finding, const LineProblem& line) {
  boost::disjoint_sets_with_storage<> sets(finding.items.size());
  for (const auto& [first, second] : finding.together) sets.union_set(first, second);
  Lumps lumps;
  std::map<std::size_t, int> numbers;
  for (int item = 0; item < length(finding.items); ++item) {
    const int lump = numbers.try_emplace(sets.find_set(item), length(numbers)).first->second;
    lumps.of_item.push_back(lump);
    lumps.instance.items.resize(numbers.size());
    std::vector<Size>& size = lumps.instance.items[lump].size;
    size.resize(line.sizes.size());
    for (int r = 0; r < length(size); ++r) {
      size[r] += line.sizes[r][item];
      if (size[r] > line.capacity[r]) return std::nullopt;
    }
  }
  for (const auto& [first, second] : line.apart) {
    if (lumps.of_item[first] == lumps.of_item[second]) return std::nullopt;
    lumps.instance.conflicts.emplace_back(lumps.of_item[first], lumps.of_item[second]);
  }
  return lumps;
}

class InstanceSolver final : public RelaxedSolver {
 public:
  InstanceSolver(const Finding& finding, Lumps lumps, RelaxedSettings settings)
      : finding_(finding),
        settings_(std::move(settings)),
        counts_bins_(counts_bins(finding)),
        instance_(std::move(lumps.instance)),
        lump_of_item_(std::move(lumps.of_item)) {
    for (int bin = 0; const int type : type_bins(finding)) {
      if (type == length(bins_of_type_)) add_stock(bin);
      bins_of_type_[type].push_back(bin++);
      ++*instance_.stock[type].quantity;
    }
    // The number of bins is checked afterwards, as the quickest methods take unlimited stock.
    if (counts_bins_ || finding.goal.kind == Kind::largest_load)
      instance_.stock[0].quantity.reset();
  }

  bool advance(std::int64_t effort, long long /*known*/, const Listener& listener) override {
    calls_left_ = effort;
    if (finding_.goal.kind == Kind::largest_load) return lower_largest_load(listener);
    const auto goal = [&](Count cost) {
      if (counts_bins_) return goal_of_bins(finding_, cost);
      const Count unit = instance_.stock.size() == 1 ? instance_.stock[0].cost : 1;
      return finding_.goal.kind == Kind::none
                 ? 0
                 : static_cast<long long>(finding_.goal.constant + unit * cost);
    };
    const Solution solution = solve_to(goal);
    raise(solution.status == Status::infeasible ? above_any_objective : goal(solution.lower_bound));
    if (!solution.packing.empty()) propose(solution, goal(solution.objective), listener);
    return bound() >= best_;
  }

 private:
  void add_stock(int bin) {
    StockType type{{}, finding_.goal.kind == Kind::cost_of_use ? finding_.goal.by_bin[bin] : 1, 0};
    for (const Finding::Resource& resource : finding_.resources)
      type.capacity.push_back(resource.loads[bin].max);
    instance_.stock.push_back(std::move(type));
    bins_of_type_.emplace_back();
  }

  /// Until the effort is spent, or the best packing and the bound have the same value.
  Solution solve_to(const std::function<long long(Count)>& value) {
    bool is_closed = false;
    const auto hear = [&](const Progress& now) {
      is_closed = now.objective && value(*now.objective) == value(now.lower_bound);
    };
    return solve_until(instance_,
                       {.seed = settings_.seed, .on_progress = hear, .cancel = settings_.stop},
                       [&] { return is_closed || --calls_left_ < 0; });
  }

  void propose(const Solution& solution, long long objective, const Listener& listener) {
    if (objective >= best_) return;
    best_ = objective;
    std::vector<int> bin_of_lump(instance_.items.size());
    std::vector<int> taken(bins_of_type_.size());
    for (const PackedBin& bin : solution.packing) {
      const int number = bins_of_type_[bin.stock][taken[bin.stock]++];
      for (const PackedItem& entry : bin.items) bin_of_lump[entry.item] = number;
    }
    Proposal proposal{{}, objective};
    for (const int lump : lump_of_item_) proposal.bin_of_item.push_back(bin_of_lump[lump]);
    listener(proposal);
  }

  /// Tries capacities from the lower bound up, in growing steps. With no effort it tries one at
  /// which a greedy packing is sure to fit, if no other rule is in the way.
  bool lower_largest_load(const Listener& listener) {
    const auto& [size, loads, widest] = finding_.resources[0];
    const Size constant = finding_.goal.constant;
    const Size largest = *std::max_element(size.begin(), size.end());
    const Size mean =
        divide_up<Size>(std::accumulate(size.begin(), size.end(), Size{0}), finding_.bins);
    raise(constant + std::max(largest, mean));
    for (Size step = calls_left_ > 0 ? 0 : largest; bound() < best_; step = 2 * step + 1) {
      if (bound() - constant > loads[0].max) raise(above_any_objective);
      if (bound() == above_any_objective) break;
      const Size capacity = std::min<Size>(
          bound() - constant + std::min<Size>(step, (best_ - 1 - bound()) / 2), loads[0].max);
      instance_.stock[0].capacity[0] = capacity;
      const Solution solution = solve_to([&](Count bins) { return bins > finding_.bins ? 1 : 0; });
      if (solution.status == Status::infeasible || solution.lower_bound > finding_.bins) {
        raise(constant + capacity + 1);
      } else if (solution.objective <= finding_.bins) {
        propose(solution, constant + capacity, listener);
        step = 0;
      }
      if (calls_left_ <= 0 || settings_.stop.stop_requested()) break;
    }
    return bound() >= best_;
  }

  const Finding& finding_;
  RelaxedSettings settings_;
  bool counts_bins_;
  Instance instance_;
  std::vector<int> lump_of_item_;
  std::vector<std::vector<int>> bins_of_type_;
  std::int64_t calls_left_ = 0;
  long long best_ = above_any_objective;
};

bool suits(const Finding& finding) {
  constexpr int most_types = 1000;
  const std::vector<int> types = type_bins(finding);
  const int last_type = *std::max_element(types.begin(), types.end());
  const Kind kind = finding.goal.kind;
  int with_minimum = 0;
  for (const Finding::Resource& resource : finding.resources) {
    for (const Finding::Load& load : resource.loads) with_minimum += load.min > 0 ? 1 : 0;
  }
  // Minimum loads would be left out, which matters unless they are few.
  return finding.colour.empty() && 2 * with_minimum < finding.bins && last_type < most_types &&
         length(finding.items) <= Presolved::max_general_groups &&
         (kind == Kind::none || (kind == Kind::cost_of_use && weighs_all_items(finding)) ||
          (last_type == 0 && (kind == Kind::last_bin || kind == Kind::largest_load)));
}

}  // namespace

std::unique_ptr<RelaxedSolver> make_instance_solver(const Finding& finding,
                                                    const RelaxedSettings& settings) {
  const std::optional<LineProblem> line = suits(finding) ? line_of(finding) : std::nullopt;
  std::optional<Lumps> lumps = line ? lump_items(finding, *line) : std::nullopt;
  return lumps ? std::make_unique<InstanceSolver>(finding, std::move(*lumps), settings) : nullptr;
}

}  // namespace binflow::flatzinc
