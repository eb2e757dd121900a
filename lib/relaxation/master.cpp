#include "lib/relaxation/master.hpp"

#include <algorithm>
#include <cmath>

#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

int roomiest_class(const Problem& problem) {
  const auto rank = [](const BinClass& bins) { return std::pair(bins.room(), bins.bins); };
  return std::ranges::max_element(problem.classes, {}, rank) - problem.classes.begin();
}

/// If no bin may waste room, no piece can be packed in surplus. Rows that say so take fewer pivots.
bool fills_all_bins(const Problem& problem) {
  return problem.max_waste == 0 && problem.classes.size() == 1;
}

/// Where every bin is full, prices in proportion to the sizes add the same to each.
void lift_negative_prices(const Problem& problem, Duals& duals) {
  const auto size_of = [&](int g) { return static_cast<double>(problem.groups[g].size); };
  double rate = 0;
  for (int g = 0; g < length(duals.item); ++g) {
    if (problem.groups[g].demand > 0) rate = std::max(rate, -duals.item[g] / size_of(g));
  }
  for (int g = 0; g < length(duals.item); ++g) duals.item[g] += rate * size_of(g);
  duals.threshold[0] += rate * static_cast<double>(problem.max_room());
}

double amount_unit(const Problem& problem) {
  Count unit = 1;
  for (const SizeGroup& group : problem.groups) {
    while (group.demand > unit * tuning::lp_largest_amount) unit *= 2;
  }
  return static_cast<double>(unit);
}

}  // namespace

Master::Master(int pinned_groups) {
  lp_.add_rows(pinned_groups);
  for (int g = 0; g < pinned_groups; ++g) {
    rows_.push_back({.group = g});
    row_of_group_.push_back(g);
  }
}

void Master::pin_rows(int side_rows) {
  first_side_row_ = lp_.rows();
  lp_.add_rows(side_rows);
  pinned_rows_ = lp_.rows();
  rows_.resize(first_side_row_);
  for (int t = 0; t < side_rows; ++t) rows_.push_back({.key = mix(0, t), .side_row = t});
  first_column_ = lp_.columns();
}

void Master::load(const Problem& problem, bool steadies_prices) {
  if (problem_ == nullptr) pin_rows(length(problem.side_rows));
  problem_ = &problem;
  steadies_prices_ = steadies_prices;
  ignores_costs_ = false;
  lifted_class_ = problem.cost ? absent : roomiest_class(problem);
  cost_unit_ = static_cast<double>(std::max<std::int64_t>(1, problem.max_cost()));
  amount_unit_ = amount_unit(problem);
  penalty_ = !steadies_prices          ? tuning::lp_first_penalty
             : fills_all_bins(problem) ? 1
                                       : tuning::lp_first_markup;
  match_rows();
  price_columns();
  purge();
  bound_rows();
  const auto add_artificial = [&](const Entry& entry) { append(entry, *cost_of(entry)); };
  for (int g = 0; g < length(problem.groups); ++g) {
    if (problem.groups[g].demand > 0) add_artificial(shortage_entry(g));
  }
  const auto add_missing_bin = [&](int row) {
    add_artificial({.class_row = row, .column = {.weight = -1}, .artificial = true});
  };
  for (int k = 0; k < length(problem.classes); ++k) {
    if (problem.fill == Fill::exactly || problem.classes[k].least_bins > 0) add(k, Column{});
    if (problem.fill == Fill::exactly) add_missing_bin(row_of_class_[k]);
  }
  for (int t = 0; t < length(problem.side_rows); ++t) add_missing_bin(first_side_row_ + t);
}

void Master::match_rows() {
  const int old_rows = length(rows_);
  row_of_group_.resize(problem_->groups.size(), absent);
  for (int g = 0; g < length(row_of_group_); ++g) {
    if (row_of_group_[g] != absent || problem_->groups[g].demand == 0) continue;
    row_of_group_[g] = length(rows_);
    rows_.push_back({.group = g});
  }
  for (Row& row : rows_) row.bin_class = absent;
  row_of_class_.clear();
  for (int k = 0; k < length(problem_->classes); ++k) {
    // Classes with the same key take successive ones.
    for (std::uint64_t key = problem_->classes[k].key; length(row_of_class_) == k; ++key) {
      const auto [entry, is_new] = row_by_key_.try_emplace(key, length(rows_));
      if (is_new) rows_.push_back({key});
      if (rows_[entry->second].bin_class != absent) continue;
      rows_[entry->second].bin_class = k;
      row_of_class_.push_back(entry->second);
    }
  }
  lp_.add_rows(length(rows_) - old_rows);
}

bool Master::is_live(const Row& row) const {
  if (row.group != absent) return problem_->groups[row.group].demand > 0;
  return row.bin_class != absent || row.side_row != absent;
}

void Master::purge() {
  const auto shut = std::ranges::count(entries_, false, &Entry::open);
  const auto is_dead = [&](const Row& row) { return !is_live(row); };
  const auto dead = std::count_if(rows_.begin() + pinned_rows_, rows_.end(), is_dead);
  if (2 * shut <= lp_.columns() && 2 * dead <= lp_.rows()) return;
  // A shut column in the basis stays until the dual method has pivoted it out, unless its whole
  // class is gone.
  erase_columns_if([&](int c) {
    const Entry& entry = entries_[c];
    const bool orphan = entry.class_row != absent && !is_live(rows_[entry.class_row]);
    return !entry.open && (orphan || !lp_.is_basic(first_column_ + c));
  });
}

void Master::bound_rows() {
  constexpr double infinity = LinearProgram::infinity;
  const bool exact = problem_->fill == Fill::exactly;
  const auto scaled = [&](Count amount) { return static_cast<double>(amount) / amount_unit_; };
  Count pieces = 0;
  for (const SizeGroup& group : problem_->groups) pieces += group.demand;
  for (int r = 0; r < length(rows_); ++r) {
    const int k = rows_[r].bin_class;
    if (const int g = rows_[r].group; g != absent) {
      const double demand = scaled(problem_->groups[g].demand);
      lp_.bound_row(r, demand, exact || fills_all_bins(*problem_) ? demand : infinity);
    } else if (k != absent) {
      const BinClass& bins = problem_->classes[k];
      const bool all_used = exact && !(k == lifted_class_ && bins.loads.front().low == 0 &&
                                       problem_->allows(bins, {}));
      const Count least = all_used ? bins.bins : bins.least_bins;
      const bool is_plentiful = k == lifted_class_ || (!exact && least == 0 && bins.bins >= pieces);
      lp_.bound_row(r, least > 0 || all_used ? scaled(least) : -infinity,
                    is_plentiful ? infinity : scaled(bins.bins));
    } else if (const int t = rows_[r].side_row; t != absent) {
      lp_.bound_row(r, scaled(problem_->side_rows[t].least), scaled(problem_->side_rows[t].most));
    } else if (r >= pinned_rows_) {
      lp_.bound_row(r, -infinity, 0);
    }
  }
}

void Master::price_columns() {
  for (int c = 0; c < length(entries_); ++c) {
    const std::optional<double> cost = cost_of(entries_[c]);
    entries_[c].open = cost.has_value();
    lp_.set_column(first_column_ + c, cost);
  }
}

std::optional<double> Master::cost_of(int bin_class, std::int64_t weight) const {
  const LoadSpan* const span = problem_->classes[bin_class].span_for(weight, problem_->fill);
  if (span == nullptr) return std::nullopt;
  if (ignores_costs_) return 0;
  return bin_class == lifted_class_ ? 1 : static_cast<double>(span->cost) / cost_unit_;
}

std::optional<double> Master::cost_of(const Entry& entry) const {
  const Column& column = entry.column;
  if (entry.class_row == absent) {
    if (problem_->groups[column.pattern[0].group].demand == 0) return std::nullopt;
    if (!steadies_prices_ || ignores_costs_ || penalty_ >= tuning::lp_last_penalty) return penalty_;
    const auto room = static_cast<double>(problem_->classes[0].room());
    return (1 + penalty_) * static_cast<double>(column.weight) / room;
  }
  if (!is_live(rows_[entry.class_row])) return std::nullopt;
  if (entry.artificial) return penalty_;
  const int k = rows_[entry.class_row].bin_class;
  const BinClass& bin_class = problem_->classes[k];
  const auto is_left = [&](const PatternEntry& e) { return problem_->groups[e.group].demand > 0; };
  const Pattern& pattern = column.pattern;
  const bool is_allowed =
      column.is_path || column.exit_row >= 0
          ? std::ranges::all_of(pattern, is_left)
          : problem_->offers(bin_class, pattern) && problem_->allows(bin_class, pattern);
  return is_allowed ? cost_of(k, column.weight) : std::nullopt;
}

bool Master::is_counted(int side_row, int bin_class, Size weight) const {
  return problem_->side_rows[side_row].counts(
      problem_->classes[bin_class].span_for(weight, Fill::exactly)->cost_class);
}

bool Master::add(int bin_class, Column column) {
  Entry entry{.class_row = row_of_class_[bin_class], .column = std::move(column)};
  const std::optional<double> cost = cost_of(entry);
  const std::size_t before = entries_.size();
  if (cost) append(std::move(entry), *cost);
  return entries_.size() > before;
}

bool Master::add(int bin_class, Pattern pattern) {
  const Size weight = problem_->weight_of(pattern);
  return !pattern.empty() && add(bin_class, Column{std::move(pattern), weight});
}

Master::Entry Master::shortage_entry(int group) const {
  return {.column = {{{group, 1}}, problem_->groups[group].size}, .artificial = true};
}

std::uint64_t Master::hash_of(const Entry& entry) const {
  std::uint64_t hash =
      entry.class_row == absent ? 0 : mix(rows_[entry.class_row].key, entry.column.weight);
  for (const auto& [group, copies] : entry.column.pattern) hash = mix(mix(hash, group), copies);
  return hash;
}

void Master::append(Entry entry, double cost) {
  entry.hash = hash_of(entry);
  if (!hashes_.insert(entry.hash).second) return;
  boost::container::small_vector<LinearProgram::Coefficient, 16> coefficients;
  for (const auto& [group, copies] : entry.column.pattern)
    coefficients.push_back({row_of_group_[group], static_cast<double>(copies)});
  if (entry.column.exit_row >= 0) coefficients.push_back({entry.column.exit_row, -1});
  if (entry.class_row != absent) coefficients.push_back({entry.class_row, 1});
  for (int t = 0; t < length(problem_->side_rows) && !entry.artificial; ++t) {
    if (is_counted(t, rows_[entry.class_row].bin_class, entry.column.weight))
      coefficients.push_back({first_side_row_ + t, 1});
  }
  lp_.add_column({coefficients.data(), coefficients.size()}, cost);
  entries_.push_back(std::move(entry));
}

void Master::restore(const MasterBasis& basis) {
  std::unordered_set<std::uint64_t> basic;
  for (const Pattern& pattern : basis.patterns) {
    Entry entry{row_of_class_[0], {pattern, problem_->weight_of(pattern)}};
    basic.insert(hash_of(entry));
    append(std::move(entry), 1);
  }
  for (const int group : basis.short_groups) basic.insert(hash_of(shortage_entry(group)));
  price_columns();
  std::vector<bool> basic_columns(first_column_);
  for (const Entry& entry : entries_) basic_columns.push_back(basic.contains(entry.hash));
  std::vector<bool> basic_rows(rows_.size(), true);
  for (const int group : basis.tight_groups) basic_rows[row_of_group_[group]] = false;
  lp_.set_basis(basic_rows, basic_columns);
}

MasterBasis Master::basis() const {
  MasterBasis basis;
  for (int c = 0; c < length(entries_); ++c) {
    const Pattern& pattern = entries_[c].column.pattern;
    if (!lp_.is_basic(first_column_ + c) || !problem_->offers(problem_->classes[0], pattern))
      continue;
    if (entries_[c].artificial) {
      basis.short_groups.push_back(pattern[0].group);
    } else {
      basis.patterns.push_back(pattern);
    }
  }
  for (int r = 0; r < length(rows_); ++r) {
    if (rows_[r].group != absent && is_live(rows_[r]) && !lp_.is_row_basic(r))
      basis.tight_groups.push_back(rows_[r].group);
  }
  return basis;
}

template <class Predicate>
void Master::erase_columns_if(Predicate unwanted) {
  std::vector<int> old_columns;
  int kept = 0;
  for (int c = 0; c < length(entries_); ++c) {
    if (unwanted(c)) {
      old_columns.push_back(first_column_ + c);
      hashes_.erase(entries_[c].hash);
      continue;
    }
    if (kept != c) entries_[kept] = std::move(entries_[c]);
    ++kept;
  }
  entries_.resize(kept);
  lp_.erase(drop_unused_rows(), old_columns);
}

/// Forgets the rows that the node does not need and no column refers to, and returns them.
std::vector<int> Master::drop_unused_rows() {
  std::vector<char> referred(rows_.size());
  for (const Entry& entry : entries_) {
    if (entry.class_row != absent) referred[entry.class_row] = 1;
    for (const PatternEntry& part : entry.column.pattern) referred[row_of_group_[part.group]] = 1;
  }
  std::vector<int> old_rows;
  std::vector<int> renumbered = positions_below(length(rows_));
  int kept = pinned_rows_;
  for (int r = pinned_rows_; r < length(rows_); ++r) {
    const Row row = rows_[r];
    const bool stays = referred[r] != 0 || is_live(row);
    renumbered[r] = stays ? kept : absent;
    if (row.group != absent) {
      row_of_group_[row.group] = renumbered[r];
    } else if (stays) {
      row_by_key_[row.key] = kept;
    } else {
      row_by_key_.erase(row.key);
    }
    if (stays) rows_[kept++] = row;
    if (!stays) old_rows.push_back(r);
  }
  rows_.resize(kept);
  for (int& row : row_of_class_) row = renumbered[row];
  for (Entry& entry : entries_) {
    if (entry.class_row != absent) entry.class_row = renumbered[entry.class_row];
  }
  return old_rows;
}

void Master::thin_out() {
  const int wanted = tuning::lp_columns_per_row * lp_.rows() + tuning::lp_spare_columns;
  const std::span<const double> reduced = lp_.reduced_costs().subspan(first_column_);
  if (length(reduced) <= 2 * wanted) return;
  std::vector<double> ranked(reduced.begin(), reduced.end());
  std::nth_element(ranked.begin(), ranked.begin() + wanted, ranked.end());
  const double cutoff = std::max(ranked[wanted], tuning::lp_primal_tolerance);
  erase_columns_if([&](int c) {
    return c < length(reduced) && (reduced[c] > cutoff || !entries_[c].open) &&
           !entries_[c].artificial && !entries_[c].column.pattern.empty() &&
           !lp_.is_basic(first_column_ + c);
  });
}

bool Master::raise_penalty() {
  if (ignores_costs_ || (penalty_ >= tuning::lp_last_penalty && !problem_->cost)) return false;
  ignores_costs_ = penalty_ >= tuning::lp_last_penalty;
  penalty_ = ignores_costs_ ? 1 : penalty_ * tuning::lp_penalty_growth;
  price_columns();
  return true;
}

FractionalPacking Master::open_patterns() const {
  FractionalPacking patterns;
  for (const Entry& entry : entries_) {
    if (entry.open && !entry.artificial)
      patterns.push_back({rows_[entry.class_row].bin_class, entry.column.pattern});
  }
  return patterns;
}

bool Master::uses_artificials() const {
  const std::span<const double> values = lp_.values().subspan(first_column_);
  for (int c = 0; c < length(values); ++c) {
    if (values[c] > tuning::lp_primal_tolerance && entries_[c].artificial) return true;
  }
  return false;
}

bool Master::is_within(std::int64_t limit) const {
  const double noise =
      std::min(tuning::lp_primal_tolerance * cost_unit_ * amount_unit_, tuning::lp_most_noise);
  return objective() <= static_cast<double>(limit) + noise && !uses_artificials();
}

bool Master::fits() const {
  return is_within(problem_->cost ? problem_->cost->at_least
                                  : problem_->classes[lifted_class_].bins);
}

Duals Master::duals() const {
  const std::span<const double> row = lp_.duals();
  Duals duals{.item = std::vector<double>(row_of_group_.size()), .weighs_costs = !ignores_costs_};
  for (int g = 0; g < length(duals.item); ++g) {
    if (row_of_group_[g] != absent) duals.item[g] = row[row_of_group_[g]] * cost_unit_;
  }
  for (int t = 0; t < length(problem_->side_rows); ++t)
    duals.side_row.push_back(row[first_side_row_ + t] * cost_unit_);
  // The tolerance costs this share of the bound, so it shrinks as the bound grows.
  const double tolerance = std::clamp(tuning::lp_bound_loss / (std::abs(objective()) + 1),
                                      tuning::lp_finest_tolerance, tuning::lp_dual_tolerance);
  for (int k = 0; k < length(row_of_class_); ++k) {
    const double own_cost = k == lifted_class_ ? 1 : 0;
    duals.threshold.push_back((own_cost - row[row_of_class_[k]] + tolerance) * cost_unit_);
  }
  if (fills_all_bins(*problem_)) lift_negative_prices(*problem_, duals);
  return duals;
}

double Master::price_of(int group) const {
  return row_of_group_[group] == absent ? 0 : lp_.duals()[row_of_group_[group]];
}

double Master::threshold(int bin_class, Size weight) const {
  double threshold = *cost_of(bin_class, weight) - lp_.duals()[row_of_class_[bin_class]];
  for (int t = 0; t < length(problem_->side_rows); ++t) {
    if (is_counted(t, bin_class, weight)) threshold -= lp_.duals()[first_side_row_ + t];
  }
  return threshold;
}

std::vector<Master::UsedColumn> Master::used_columns() const {
  std::vector<UsedColumn> used;
  const std::span<const double> values = lp_.values().subspan(first_column_);
  for (int c = 0; c < length(values); ++c) {
    const Entry& entry = entries_[c];
    if (values[c] > tuning::lp_primal_tolerance && entry.open && !entry.artificial)
      used.push_back({rows_[entry.class_row].bin_class, &entry.column, values[c] * amount_unit_});
  }
  return used;
}

FractionalPacking Master::used_patterns() const {
  FractionalPacking fractional;
  for (const auto& [bin_class, column, amount] : used_columns())
    fractional.push_back({bin_class, column->pattern, amount});
  return fractional;
}

}  // namespace binflow
