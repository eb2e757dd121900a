#include "lib/lp/master.hpp"

#include <algorithm>
#include <array>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

// Penalties are in units of the dearest filling.
constexpr double first_penalty = 4;
constexpr double penalty_growth = 32;
constexpr double last_penalty = 1e5;
constexpr double negligible = 1e-8;

int roomiest_class(const ReducedProblem& problem) {
  const auto less = [](const BinClass& a, const BinClass& b) {
    return std::pair(a.room(), a.bins) < std::pair(b.room(), b.bins);
  };
  const auto& classes = problem.classes;
  return static_cast<int>(std::max_element(classes.begin(), classes.end(), less) - classes.begin());
}

}  // namespace

Master::Master(int groups) : groups_(groups) {
  lp_.add_rows(groups);
  for (int g = 0; g < groups; ++g) {
    lp_.add_column(std::array{LinearProgram::Coefficient{g, 1}}, first_penalty);
  }
}

void Master::load(const ReducedProblem& problem) {
  if (problem_ == nullptr) {
    first_class_row_ = lp_.rows();
    first_filling_ = lp_.columns();
  }
  problem_ = &problem;
  lifted_class_ = problem.cost ? absent : roomiest_class(problem);
  cost_unit_ = static_cast<double>(std::max<std::int64_t>(1, problem.max_cost()));
  penalty_ = first_penalty;
  match_classes();
  price_columns();
  const auto shut = std::count_if(columns_.begin(), columns_.end(),
                                  [](const Column& column) { return !column.open; });
  if (4 * shut > lp_.columns() || length(class_rows_) > 2 * length(problem.classes) + 8) {
    erase_columns_if([&](int c) {
      return !columns_[c].open && (class_rows_[columns_[c].class_row].bin_class == absent ||
                                   !lp_.is_basic(first_filling_ + c));
    });
  }
  bound_rows();
  if (problem.fill == Fill::exactly) {
    for (int k = 0; k < length(problem.classes); ++k) {
      add(k, {});
      append({.class_row = row_of_class_[k], .filling = {.weight = -1}, .artificial = true},
             penalty_);
    }
  }
}

void Master::match_classes() {
  for (ClassRow& row : class_rows_) row.bin_class = absent;
  row_of_class_.clear();
  const int old_rows = length(class_rows_);
  for (int k = 0; k < length(problem_->classes); ++k) {
    // Classes with the same key take successive ones.
    for (std::uint64_t key = problem_->classes[k].key; length(row_of_class_) == k; ++key) {
      const auto [entry, is_new] = row_by_key_.try_emplace(key, length(class_rows_));
      if (is_new) class_rows_.push_back({key});
      if (class_rows_[entry->second].bin_class != absent) continue;
      class_rows_[entry->second].bin_class = k;
      row_of_class_.push_back(entry->second);
    }
  }
  lp_.add_rows(length(class_rows_) - old_rows);
}

void Master::bound_rows() {
  constexpr double infinity = LinearProgram::infinity;
  const bool exact = problem_->fill == Fill::exactly;
  for (int g = 0; g < groups_; ++g) {
    const auto demand = static_cast<double>(problem_->groups[g].demand);
    lp_.bound_row(g, demand, exact ? demand : infinity);
  }
  for (int r = 0; r < length(class_rows_); ++r) {
    const int k = class_rows_[r].bin_class;
    const double bins = k == absent ? 0 : static_cast<double>(problem_->classes[k].bins);
    const bool lifted = k != absent && k == lifted_class_;
    const bool all_used = exact && k != absent && !(lifted && cost_of(k, 0));
    lp_.bound_row(first_class_row_ + r, all_used ? bins : -infinity, lifted ? infinity : bins);
  }
}

void Master::price_columns() {
  for (int g = 0; g < groups_; ++g) lp_.set_column(g, true, penalty_);
  for (int c = 0; c < length(columns_); ++c) {
    const std::optional<double> cost = cost_of(columns_[c]);
    columns_[c].open = cost.has_value();
    lp_.set_column(first_filling_ + c, cost.has_value(), cost.value_or(0));
  }
}

std::optional<double> Master::cost_of(int bin_class, std::int64_t weight) const {
  const auto cost = problem_->classes[bin_class].cost_of(weight, problem_->fill);
  if (!cost) return std::nullopt;
  return bin_class == lifted_class_ ? 1 : static_cast<double>(*cost) / cost_unit_;
}

std::optional<double> Master::cost_of(const Column& column) const {
  const int k = class_rows_[column.class_row].bin_class;
  if (k == absent) return std::nullopt;
  if (column.artificial) return penalty_;
  if (!problem_->offers(problem_->classes[k], column.filling.pattern)) return std::nullopt;
  return cost_of(k, column.filling.weight);
}

bool Master::add(int bin_class, Filling filling) {
  Column column{.class_row = row_of_class_[bin_class], .filling = std::move(filling)};
  const std::optional<double> cost = cost_of(column);
  const std::size_t before = columns_.size();
  if (cost) append(std::move(column), *cost);
  return columns_.size() > before;
}

void Master::append(Column column, double cost) {
  column.hash = mix(class_rows_[column.class_row].key, column.filling.weight);
  for (const auto& [group, copies] : column.filling.pattern) {
    column.hash = mix(mix(column.hash, group), copies);
  }
  if (!hashes_.insert(column.hash).second) return;
  boost::container::small_vector<LinearProgram::Coefficient, 16> coefficients;
  for (const auto& [group, copies] : column.filling.pattern) {
    coefficients.push_back({group, static_cast<double>(copies)});
  }
  if (column.filling.exit_row >= 0) coefficients.push_back({column.filling.exit_row, -1});
  coefficients.push_back({first_class_row_ + column.class_row, 1});
  lp_.add_column({coefficients.data(), coefficients.size()}, cost);
  columns_.push_back(std::move(column));
}

double Master::reduced_cost(int bin_class, const Pattern& pattern) const {
  const std::optional<double> cost = cost_of(bin_class, problem_->weight_of(pattern));
  if (!cost) return LinearProgram::infinity;
  const std::span<const double> duals = lp_.duals();
  double reduced = *cost - duals[first_class_row_ + row_of_class_[bin_class]];
  for (const auto& [group, copies] : pattern) reduced -= duals[group] * copies;
  return reduced;
}

/// Also deletes the rows of absent classes that no column refers to any more.
template <class Predicate>
void Master::erase_columns_if(Predicate unwanted) {
  std::vector<int> old_columns;
  std::vector<bool> referred(class_rows_.size());
  int kept = 0;
  for (int c = 0; c < length(columns_); ++c) {
    if (unwanted(c)) {
      old_columns.push_back(first_filling_ + c);
      hashes_.erase(columns_[c].hash);
      continue;
    }
    referred[columns_[c].class_row] = true;
    if (kept != c) columns_[kept] = std::move(columns_[c]);
    ++kept;
  }
  columns_.resize(kept);

  std::vector<int> old_rows;
  std::vector<int> renumbered(class_rows_.size());
  kept = 0;
  for (int r = 0; r < length(class_rows_); ++r) {
    const ClassRow row = class_rows_[r];
    if (row.bin_class == absent && !referred[r]) {
      old_rows.push_back(first_class_row_ + r);
      row_by_key_.erase(row.key);
      continue;
    }
    if (row.bin_class != absent) row_of_class_[row.bin_class] = kept;
    row_by_key_[row.key] = renumbered[r] = kept;
    class_rows_[kept++] = row;
  }
  class_rows_.resize(kept);
  for (Column& column : columns_) column.class_row = renumbered[column.class_row];
  lp_.erase(old_rows, old_columns);
}

void Master::thin_out() {
  const int wanted = 3 * lp_.rows() + 50;
  const std::span<const double> reduced = lp_.reduced_costs().subspan(first_filling_);
  if (length(reduced) <= 2 * wanted) return;
  std::vector<double> ranked(reduced.begin(), reduced.end());
  std::nth_element(ranked.begin(), ranked.begin() + wanted, ranked.end());
  const double cutoff = std::max(ranked[wanted], negligible);
  erase_columns_if([&](int c) {
    return c < length(reduced) && (reduced[c] > cutoff || !columns_[c].open) &&
           !columns_[c].artificial && !lp_.is_basic(first_filling_ + c);
  });
}

bool Master::raise_penalty() {
  if (penalty_ >= last_penalty) return false;
  penalty_ *= penalty_growth;
  price_columns();
  return true;
}

bool Master::uses_artificials() const {
  const std::span<const double> values = lp_.values();
  for (int g = 0; g < groups_; ++g) {
    if (values[g] > negligible) return true;
  }
  for (int c = 0; c < length(values) - first_filling_; ++c) {
    if (columns_[c].artificial && values[first_filling_ + c] > negligible) return true;
  }
  return false;
}

bool Master::fits() const {
  const std::int64_t enough =
      problem_->cost ? problem_->cost->at_least : problem_->classes[lifted_class_].bins;
  return objective() <= static_cast<double>(enough) + negligible * cost_unit_ &&
         !uses_artificials();
}

std::vector<double> Master::item_prices() const {
  std::vector<double> prices(groups_);
  for (int g = 0; g < groups_; ++g) prices[g] = lp_.duals()[g] * cost_unit_;
  return prices;
}

std::vector<Master::UsedFilling> Master::used_fillings() const {
  std::vector<UsedFilling> used;
  const std::span<const double> values = lp_.values().subspan(first_filling_);
  for (int c = 0; c < length(values); ++c) {
    const Column& column = columns_[c];
    if (values[c] > negligible && column.open && !column.artificial) {
      used.push_back({class_rows_[column.class_row].bin_class, &column.filling, values[c]});
    }
  }
  return used;
}

}  // namespace binflow
