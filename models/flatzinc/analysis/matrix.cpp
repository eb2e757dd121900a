#include "models/flatzinc/analysis/matrix.hpp"

namespace binflow::flatzinc {
namespace {

void sort_longest_first(std::vector<std::vector<int>>& lists) {
  std::ranges::stable_sort(lists, std::greater(), std::ranges::size);
}

}  // namespace

Matrix::Matrix(const Network& network)
    : row_of_(network.domains.size(), none), column_of_(network.domains.size(), none) {
  std::vector<std::vector<int>> candidates;
  for (const Linear& linear : network.linears) {
    const auto is_entry = [&](const Term& term) {
      return term.weight == linear.total && term.variable < network.model_variables &&
             network.domains[term.variable].is_flag();
    };
    if (!linear.is_bound() || linear.relation != Relation::equal || linear.terms.size() < 2 ||
        !std::ranges::all_of(linear.terms, is_entry))
      continue;
    std::vector<int>& flags = candidates.emplace_back();
    for (const Term& term : linear.terms) flags.push_back(term.variable);
  }
  sort_longest_first(candidates);
  for (std::vector<int>& flags : candidates) {
    if (std::ranges::any_of(flags, [&](int flag) { return row_of_[flag] != none; })) continue;
    for (const int flag : flags) row_of_[flag] = length(rows_);
    rows_.push_back(std::move(flags));
  }
}

void Matrix::share_literals(Network& network) const {
  for (const Linear& linear : network.linears) {
    if (rows_.empty() || !linear.is_bound() || linear.relation != Relation::equal) continue;
    const auto is_outside = [&](const Term& term) { return row_of_[term.variable] == none; };
    const auto sum = std::ranges::find_if(linear.terms, is_outside);
    const auto entry = std::ranges::find_if_not(linear.terms, is_outside);
    if (sum == linear.terms.end() || entry == linear.terms.end() || std::abs(sum->weight) != 1)
      continue;
    const int row = row_of_[entry->variable];
    const auto in_row = std::ranges::count_if(
        linear.terms, [&](const Term& term) { return row_of_[term.variable] == row; });
    if (in_row + 1 != length(linear.terms) || in_row + 1 < length(rows_[row])) continue;
    std::map<int, int> literals;
    for (const int flag : rows_[row]) {
      const std::int64_t value = (linear.total - linear.weight_of(flag)) * sum->weight;
      if (network.domains[sum->variable].holds(value)) literals[static_cast<int>(value)] = flag;
    }
    if (literals.size() < rows_[row].size()) continue;
    for (const auto& [value, flag] : literals) network.literals[sum->variable][value] = flag;
  }
}

/// Puts the flags of a sum into one column. That is the column which some of them are in already,
/// or else a new one. Nothing happens if they are in two columns, or if a column would get a row
/// twice.
void Matrix::add_column(const std::vector<int>& flags) {
  int column = none;
  std::vector<int> fresh;
  for (const int flag : flags) {
    if (column_of_[flag] == none) fresh.push_back(flag);
    if (column_of_[flag] == none || column_of_[flag] == column) continue;
    if (std::exchange(column, column_of_[flag]) != none) return;
  }
  if (fresh.empty()) return;
  std::vector<int> joined = column == none ? std::vector<int>() : columns_[column];
  joined.insert(joined.end(), fresh.begin(), fresh.end());
  const auto row_of = [&](int flag) { return row_of_[flag]; };
  std::ranges::sort(joined, {}, row_of);
  if (std::ranges::adjacent_find(joined, {}, row_of) != joined.end()) return;
  if (column == none) column = length(columns_);
  columns_.resize(std::max(length(columns_), column + 1));
  for (const int flag : fresh) column_of_[flag] = column;
  columns_[column] = std::move(joined);
}

std::int64_t Matrix::find_columns(const Network& network) {
  if (rows_.empty()) return 0;
  std::vector<std::vector<int>> sums;
  for (const Linear& linear : network.linears) {
    std::vector<int> flags;
    std::size_t positive = 0;
    for (const auto& [variable, weight] : linear.terms) {
      if (row_of_[variable] == none) continue;
      flags.push_back(variable);
      positive += weight > 0 ? 1 : 0;
    }
    if (flags.size() > 1 && positive % flags.size() == 0) sums.push_back(std::move(flags));
  }
  sort_longest_first(sums);
  for (const std::vector<int>& flags : sums) add_column(flags);

  const auto is_placed = [&](int flag) { return column_of_[flag] != none; };
  std::erase_if(rows_, [&](const auto& row) { return std::ranges::none_of(row, is_placed); });
  std::int64_t flags = 0;
  for (const std::vector<int>& row : rows_) {
    flags += length(row);
    for (const int flag : row) {
      if (!is_placed(flag)) columns_.push_back({flag});
    }
  }
  // Flags that no sum joins into columns are no matrix.
  return !rows_.empty() && columns_.size() <= 2 * rows_[0].size() ? flags : 0;
}

// The rows and columns are numbered in the order in which the model declares their first flags.
std::vector<int> Matrix::make_items(Network& network) {
  for (std::vector<int>& column : columns_) std::ranges::sort(column);
  std::ranges::sort(columns_);
  std::ranges::sort(rows_);
  for (int column = 0; column < length(columns_); ++column) {
    for (const int flag : columns_[column]) column_of_[flag] = column;
  }
  std::vector<int> items;
  for (const std::vector<int>& row : rows_) {
    std::map<int, int> literals;
    for (const int flag : row) literals[column_of_[flag]] = flag;
    items.push_back(network.add_variable(literals.begin()->first, literals.rbegin()->first));
    for (int next = literals.begin()->first; const auto& [value, flag] : literals) {
      if (value > next) network.domains.back().gaps.emplace_back(next, value - 1);
      next = value + 1;
    }
    network.literals[items.back()] = std::move(literals);
  }
  return items;
}

}  // namespace binflow::flatzinc
