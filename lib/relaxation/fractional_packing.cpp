#include "lib/relaxation/fractional_packing.hpp"

#include <algorithm>
#include <cmath>

#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

bool holds_all(const Pattern& pattern, const Pattern& part) {
  return std::ranges::all_of(part, [&](const PatternEntry& entry) {
    return copies_in(pattern, entry.group) >= entry.copies;
  });
}

/// Returns the span of loads in which the pattern ends, or null if its class does not accept it.
const LoadSpan* span_of(const Problem& problem, const PatternUse& use) {
  const BinClass& bin_class = problem.classes[use.bin_class];
  if (!problem.allows(bin_class, use.pattern)) return nullptr;
  return bin_class.span_for(problem.weight_of(use.pattern), problem.fill);
}

class Repair {
 public:
  Repair(const Problem& problem, FractionalPacking& fractional)
      : problem_(problem), fractional_(fractional) {
    for (const auto& [size, demand] : problem.groups) missing_.push_back(demand);
    std::vector<double> unused;
    for (const BinClass& bin_class : problem.classes) unused.push_back(bin_class.bins);
    for (PatternUse& use : fractional) {
      trim(problem, use);
      if (span_of(problem, use) == nullptr) use.amount = 0;
      unused[use.bin_class] -= use.amount;
      for (const auto& [group, copies] : use.pattern) missing_[group] -= use.amount * copies;
    }
    for (int k = 0; k < length(unused); ++k) {
      if (unused[k] > tuning::lp_least_use) fractional.push_back({k, {}, unused[k]});
    }
  }

  [[nodiscard]] bool is_complete() const {
    return std::ranges::all_of(missing_, [&](double missing) {
      return (problem_.fill == Fill::exactly ? std::abs(missing) : missing) <= tuning::lp_least_use;
    });
  }

  void drop_surplus() {
    for (int u = 0; u < length(fractional_); ++u) {
      for (int e = length(fractional_[u].pattern) - 1;
           e >= 0 && fractional_[u].amount > tuning::lp_least_use; --e) {
        const auto [group, copies] = fractional_[u].pattern[e];
        if (missing_[group] < -tuning::lp_least_use) change(u, group, -copies);
      }
    }
  }

  void pack_missing(Budget& budget) {
    std::vector<std::int64_t> rooms;
    for (int g = 0; g < length(missing_); ++g) {
      if (missing_[g] > tuning::lp_least_use && budget.runs_out(std::ssize(fractional_))) return;
      for (int u = 0; u < length(fractional_) && missing_[g] > tuning::lp_least_use; ++u) {
        if (u == length(rooms)) rooms.push_back(room_left(fractional_[u]));
        if (rooms[u] < problem_.groups[g].size) continue;
        const Count spare = problem_.spare_copies(problem_.classes[fractional_[u].bin_class],
                                                  fractional_[u].pattern, g, rooms[u]);
        if (spare == 0) continue;
        change(u, g, spare);
        rooms[u] = room_left(fractional_[u]);
      }
    }
  }

  [[nodiscard]] bool is_affordable() const {
    if (problem_.fill == Fill::at_most && !problem_.cost) return true;
    double total = 0;
    for (const PatternUse& use : fractional_) {
      if (use.amount <= tuning::lp_least_use) continue;
      const LoadSpan* const span = span_of(problem_, use);
      if (span == nullptr) return false;
      total += use.amount * static_cast<double>(span->cost);
    }
    const std::vector<double> counted = side_row_totals(problem_, fractional_);
    for (int t = 0; t < length(counted); ++t) {
      const SideRow& row = problem_.side_rows[t];
      if (counted[t] + tuning::lp_least_use < static_cast<double>(row.least)) return false;
      if (counted[t] - tuning::lp_least_use > static_cast<double>(row.most)) return false;
    }
    return !problem_.cost ||
           total <= static_cast<double>(problem_.cost->at_least) + tuning::lp_least_use;
  }

 private:
  [[nodiscard]] std::int64_t room_left(const PatternUse& use) const {
    if (use.amount <= tuning::lp_least_use) return -1;
    return problem_.classes[use.bin_class].room() - problem_.weight_of(use.pattern);
  }

  /// Changes as much of a use as the group's shortfall or surplus calls for, and splits off the
  /// rest.
  void change(int u, int group, Count copies) {
    const double amount = std::min(fractional_[u].amount, missing_[group] / copies);
    if (const double rest = fractional_[u].amount - amount; rest > tuning::lp_least_use) {
      fractional_.push_back({fractional_[u].bin_class, fractional_[u].pattern, rest});
      fractional_[u].amount = amount;
    }
    add_copies(fractional_[u].pattern, group, copies);
    missing_[group] -= fractional_[u].amount * copies;
  }

  const Problem& problem_;
  FractionalPacking& fractional_;
  std::vector<double> missing_;
};

/// Makes a whole packing by worst fit, which evens out the loads and so tends to meet their minima.
/// The result is empty if an item finds no bin.
FractionalPacking spread_evenly(const Problem& problem, Budget& budget) {
  FractionalPacking bins;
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
bool start_over(const Problem& problem, FractionalPacking& fractional, Budget& budget) {
  FractionalPacking spread = spread_evenly(problem, budget);
  const Repair check(problem, spread);
  if (!check.is_complete() || !check.is_affordable()) return false;
  fractional = std::move(spread);
  return true;
}

}  // namespace

FractionalPacking carry_over(const FractionalPacking& fractional,
                             std::span<const ClassMove> moves) {
  // The uses of each class, as linked lists.
  std::vector<int> first;
  std::vector<int> next(fractional.size());
  std::vector<double> left(fractional.size());
  for (int u = length(fractional) - 1; u >= 0; --u) {
    if (fractional[u].bin_class >= length(first)) first.resize(fractional[u].bin_class + 1, -1);
    next[u] = std::exchange(first[fractional[u].bin_class], u);
    left[u] = fractional[u].amount;
  }
  FractionalPacking carried;
  carried.reserve(fractional.size() + moves.size());
  const auto take_over = [&](const ClassMove& move) {
    double wanted = move.bins;
    for (int u = move.from < length(first) ? first[move.from] : -1; u >= 0; u = next[u]) {
      if (!holds_all(fractional[u].pattern, move.received)) continue;
      const double amount = std::min(wanted, left[u]);
      wanted -= amount;
      left[u] -= amount;
      if (move.to == ClassMove::closed) continue;
      carried.push_back({move.to, fractional[u].pattern, amount});
      for (const auto& [group, copies] : move.received)
        add_copies(carried.back().pattern, group, -copies);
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

void trim(const Problem& problem, PatternUse& use) {
  const BinClass& bin_class = problem.classes[use.bin_class];
  for (int e = length(use.pattern) - 1; e >= 0; --e) {
    const auto [group, copies] = use.pattern[e];
    const Count most = bin_class.admits[group] != 0 ? problem.groups[group].demand : 0;
    if (copies > most) add_copies(use.pattern, group, most - copies);
  }
}

std::vector<double> side_row_totals(const Problem& problem, const FractionalPacking& fractional) {
  std::vector<double> counted(problem.side_rows.size());
  for (auto use = fractional.begin(); use != fractional.end() && !counted.empty(); ++use) {
    const LoadSpan* const span = span_of(problem, *use);
    for (int t = 0; t < length(counted) && span != nullptr; ++t) {
      if (problem.side_rows[t].counts(span->cost_class)) counted[t] += use->amount;
    }
  }
  return counted;
}

bool repair(const Problem& problem, FractionalPacking& fractional, Budget& budget) {
  // Repairs split patterns into ever smaller amounts, so a packing with too many is made anew.
  if (fractional.size() >
      tuning::lp_uses_per_row * (problem.groups.size() + problem.classes.size()))
    fractional.clear();
  if (problem.fill == Fill::exactly && fractional.empty() &&
      start_over(problem, fractional, budget))
    return true;
  Repair repair(problem, fractional);
  if (problem.fill == Fill::at_most && !repair.is_complete()) {
    repair.drop_surplus();
    repair.pack_missing(budget);
  }
  return repair.is_complete() && repair.is_affordable();
}

}  // namespace binflow
