#include "lib/engine/plan.hpp"

#include <algorithm>
#include <cmath>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

constexpr double negligible_use = 1e-7;

bool holds_all(const Pattern& pattern, const Pattern& part) {
  return std::all_of(part.begin(), part.end(), [&](const PatternEntry& entry) {
    return copies_in(pattern, entry.group) >= entry.copies;
  });
}

/// Null if the class does not accept the pattern.
const LoadSpan* span_of(const Problem& problem, const Use& use) {
  const BinClass& bin_class = problem.classes[use.bin_class];
  if (!problem.allows(bin_class, use.pattern)) return nullptr;
  return bin_class.span_for(problem.weight_of(use.pattern), problem.fill);
}

class Repair {
 public:
  Repair(const Problem& problem, Plan& plan) : problem_(problem), plan_(plan) {
    for (const SizeGroup& group : problem.groups) {
      missing_.push_back(static_cast<double>(group.demand));
    }
    std::vector<double> unused;
    for (const BinClass& bin_class : problem.classes) {
      unused.push_back(static_cast<double>(bin_class.bins));
    }
    for (Use& use : plan) {
      trim(problem, use);
      if (span_of(problem, use) == nullptr) use.amount = 0;
      unused[use.bin_class] -= use.amount;
      for (const auto& [group, copies] : use.pattern) missing_[group] -= use.amount * copies;
    }
    for (int k = 0; k < length(unused); ++k) {
      if (unused[k] > negligible_use) plan.push_back({k, {}, unused[k]});
    }
  }

  [[nodiscard]] bool is_complete() const {
    return std::all_of(missing_.begin(), missing_.end(), [&](double missing) {
      return (problem_.fill == Fill::exactly ? std::abs(missing) : missing) <= negligible_use;
    });
  }

  void drop_surplus() {
    for (int u = 0; u < length(plan_); ++u) {
      for (int e = length(plan_[u].pattern) - 1; e >= 0 && plan_[u].amount > negligible_use; --e) {
        const auto [group, copies] = plan_[u].pattern[e];
        if (missing_[group] < -negligible_use) change(u, group, -copies);
      }
    }
  }

  void pack_missing(Budget& budget) {
    std::vector<std::int64_t> rooms;
    for (int g = 0; g < length(missing_); ++g) {
      if (missing_[g] > negligible_use && budget.runs_out(std::ssize(plan_))) return;
      for (int u = 0; u < length(plan_) && missing_[g] > negligible_use; ++u) {
        if (u == length(rooms)) rooms.push_back(room_left(plan_[u]));
        if (rooms[u] < problem_.groups[g].size) continue;
        const Count spare = problem_.spare_copies(problem_.classes[plan_[u].bin_class],
                                                  plan_[u].pattern, g, rooms[u]);
        if (spare == 0) continue;
        change(u, g, spare);
        rooms[u] = room_left(plan_[u]);
      }
    }
  }

  [[nodiscard]] bool is_affordable() const {
    if (problem_.fill == Fill::at_most && !problem_.cost) return true;
    double total = 0;
    for (const Use& use : plan_) {
      if (use.amount <= negligible_use) continue;
      const LoadSpan* const span = span_of(problem_, use);
      if (span == nullptr) return false;
      total += use.amount * static_cast<double>(span->cost);
    }
    const std::vector<double> counted = tallies_of(problem_, plan_);
    for (int t = 0; t < length(counted); ++t) {
      if (counted[t] + negligible_use < static_cast<double>(problem_.tallies[t].least) ||
          counted[t] - negligible_use > static_cast<double>(problem_.tallies[t].most)) {
        return false;
      }
    }
    return !problem_.cost || total <= static_cast<double>(problem_.cost->at_least) + negligible_use;
  }

 private:
  [[nodiscard]] std::int64_t room_left(const Use& use) const {
    if (use.amount <= negligible_use) return -1;
    return problem_.classes[use.bin_class].room() - problem_.weight_of(use.pattern);
  }

  /// Changes as much of a use as the group's shortfall or surplus calls for, and splits off the
  /// rest.
  void change(int u, int group, Count copies) {
    const double amount = std::min(plan_[u].amount, missing_[group] / copies);
    if (plan_[u].amount - amount > negligible_use) {
      plan_.push_back({plan_[u].bin_class, plan_[u].pattern, plan_[u].amount - amount});
      plan_[u].amount = amount;
    }
    add_copies(plan_[u].pattern, group, copies);
    missing_[group] -= plan_[u].amount * copies;
  }

  const Problem& problem_;
  Plan& plan_;
  std::vector<double> missing_;
};

/// A whole packing by worst fit, which evens out the loads and so tends to meet their minima. Empty
/// if an item finds no bin.
Plan spread_evenly(const Problem& problem, Budget& budget) {
  Plan bins;
  std::vector<Size> rooms;
  std::vector<Size> needs;
  for (int k = 0; k < length(problem.classes); ++k) {
    const BinClass& bin_class = problem.classes[k];
    bins.insert(bins.end(), bin_class.bins, {k, {}, 1});
    rooms.insert(rooms.end(), bin_class.bins, bin_class.room());
    needs.insert(needs.end(), bin_class.bins, bin_class.loads.front().low);
  }
  for (int g = 0; g < length(problem.groups); ++g) {
    const auto [size, demand] = problem.groups[g];
    for (Count placed = 0; placed < demand; ++placed) {
      const auto want = [&](int b) { return std::pair(std::max<Size>(needs[b], 0), rooms[b]); };
      int best = -1;
      for (int b = 0; b < length(bins); ++b) {
        const BinClass& bin_class = problem.classes[bins[b].bin_class];
        if (rooms[b] >= size && (best < 0 || want(b) > want(best)) &&
            problem.spare_copies(bin_class, bins[b].pattern, g, rooms[b]) > 0)
          best = b;
      }
      if (best < 0 || budget.runs_out(4 * std::ssize(bins))) return {};
      add_copies(bins[best].pattern, g, 1);
      rooms[best] -= size;
      needs[best] -= size;
    }
  }
  return bins;
}

/// Packs anew, and takes the result only if it holds.
bool start_over(const Problem& problem, Plan& plan, Budget& budget) {
  Plan spread = spread_evenly(problem, budget);
  const Repair check(problem, spread);
  if (!check.is_complete() || !check.is_affordable()) return false;
  plan = std::move(spread);
  return true;
}

}  // namespace

Plan carry_over(const Plan& plan, std::span<const ClassMove> moves) {
  // The uses of each class, as linked lists.
  std::vector<int> first;
  std::vector<int> next(plan.size());
  std::vector<double> left(plan.size());
  for (int u = length(plan) - 1; u >= 0; --u) {
    if (plan[u].bin_class >= length(first)) first.resize(plan[u].bin_class + 1, -1);
    next[u] = std::exchange(first[plan[u].bin_class], u);
    left[u] = plan[u].amount;
  }
  Plan carried;
  carried.reserve(plan.size() + moves.size());
  const auto take_over = [&](const ClassMove& move) {
    double wanted = move.bins;
    for (int u = move.from < length(first) ? first[move.from] : -1; u >= 0; u = next[u]) {
      if (!holds_all(plan[u].pattern, move.received)) continue;
      const double amount = std::min(wanted, left[u]);
      wanted -= amount;
      left[u] -= amount;
      if (move.to == ClassMove::closed) continue;
      carried.push_back({move.to, plan[u].pattern, amount});
      for (const auto& [group, copies] : move.received) {
        add_copies(carried.back().pattern, group, -copies);
      }
    }
  };
  // The bins that received items have the least choice, so they choose first.
  for (const ClassMove& move : moves) {
    if (!move.received.empty()) take_over(move);
  }
  for (const ClassMove& move : moves) {
    if (move.received.empty() && move.to != ClassMove::closed) take_over(move);
  }
  return carried;
}

void trim(const Problem& problem, Use& use) {
  const BinClass& bin_class = problem.classes[use.bin_class];
  for (int e = length(use.pattern) - 1; e >= 0; --e) {
    const auto [group, copies] = use.pattern[e];
    const Count most = bin_class.admits[group] != 0 ? problem.groups[group].demand : 0;
    if (copies > most) add_copies(use.pattern, group, most - copies);
  }
}

std::vector<double> tallies_of(const Problem& problem, const Plan& plan) {
  std::vector<double> counted(problem.tallies.size());
  for (auto use = plan.begin(); use != plan.end() && !counted.empty(); ++use) {
    const LoadSpan* const span = span_of(problem, *use);
    for (int t = 0; t < length(counted) && span != nullptr; ++t) {
      if (problem.tallies[t].counts(span->tier)) counted[t] += use->amount;
    }
  }
  return counted;
}

bool repair(const Problem& problem, Plan& plan, Budget& budget) {
  // Repairs split uses. A plan that has crumbled is made anew.
  if (plan.size() > 8 * (problem.groups.size() + problem.classes.size())) plan.clear();
  if (problem.fill == Fill::exactly && plan.empty() && start_over(problem, plan, budget))
    return true;
  Repair repair(problem, plan);
  if (problem.fill == Fill::at_most && !repair.is_complete()) {
    repair.drop_surplus();
    repair.pack_missing(budget);
  }
  return repair.is_complete() && repair.is_affordable();
}

}  // namespace binflow
