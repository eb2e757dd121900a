#include "lib/solver/branch_and_price/subproblem.hpp"

#include <algorithm>

namespace binflow {

ItemTypes::ItemTypes(const Presolved& presolved) : presolved_(presolved) {
  for (int g = 0; g < presolved.groups(); ++g)
    types_.push_back({presolved.surrogate.groups[g].size, {{g, 1}}});
}

bool ItemTypes::clash(int first, int second) const {
  if (!presolved_.has_conflicts) return false;
  for (const PatternEntry& a : types_[first].pieces) {
    for (const PatternEntry& b : types_[second].pieces) {
      if (presolved_.in_conflict(a.group, b.group)) return true;
    }
  }
  return false;
}

bool ItemTypes::admits(int stock, int type) const {
  return std::ranges::all_of(types_[type].pieces, [&](const PatternEntry& piece) {
    return presolved_.admits(stock, piece.group);
  });
}

bool ItemTypes::add_colours(std::vector<int>& held, int type) const {
  return std::ranges::all_of(types_[type].pieces, [&](const PatternEntry& piece) {
    return presolved_.add_colours(held, piece.group);
  });
}

int ItemTypes::joined(int first, int second, int version) {
  std::unique_lock lock(joined_->mutex);
  const auto [entry, is_new] = joined_->numbers.try_emplace(
      {first, second, version}, presolved_.groups() + length(joined_->types));
  const int number = entry->second;
  if (is_new) {
    ItemType type = first == new_bin ? ItemType{0, {}, true} : types_[first];
    type.size += types_[second].size;
    type.is_anchor = type.is_anchor || types_[second].is_anchor;
    for (const auto& [group, copies] : types_[second].pieces)
      add_copies(type.pieces, group, copies);
    type.sizes.assign(size_of(second).begin(), size_of(second).end());
    if (first != new_bin) occupy(type.sizes, size_of(first), -1);
    joined_->types.push_back(std::move(type));
  }
  lock.unlock();
  catch_up();
  return number;
}

void ItemTypes::catch_up() {
  const std::scoped_lock lock(joined_->mutex);
  types_.insert(types_.end(), joined_->types.begin() + (count() - presolved_.groups()),
                joined_->types.end());
}

Pattern ItemTypes::pieces_of(const Pattern& pattern) const {
  Pattern pieces;
  for (const auto& [type, copies] : pattern) {
    for (const auto& [group, each] : types_[type].pieces) add_copies(pieces, group, copies * each);
  }
  return pieces;
}

Subproblem::Subproblem(const Presolved& presolved) : presolved_(&presolved) {
  for (const SizeGroup& group : presolved.surrogate.groups) demands_.push_back(group.demand);
  const Count pieces = total_demand(presolved.surrogate);
  for (const StockType& type : presolved.stock)
    stock_.push_back({0, std::min(pieces, type.quantity.value_or(pieces))});
}

bool Subproblem::in_conflict(int first, int second) const {
  return std::ranges::binary_search(conflicts_, TypePair(std::minmax(first, second)));
}

std::vector<int> Subproblem::conflicts_of(int type) const {
  std::vector<int> conflicts;
  for (const auto& [first, second] : conflicts_) {
    if (first == ItemTypes::new_bin || type == ItemTypes::new_bin) continue;
    if (first == type || second == type) conflicts.push_back(first == type ? second : first);
  }
  return conflicts;
}

int Subproblem::type_for(TypePair pair, ItemTypes& types) const {
  const auto [first, second] = pair;
  const bool has_conflicts = !conflicts_of(first).empty() || !conflicts_of(second).empty();
  // Pieces may share a type only if neither has conflicts, and an anchor stands alone.
  int type = types.joined(first, second, 0);
  const auto is_taken = [&] {
    return demand(type) > 0 &&
           (types[type].is_anchor || has_conflicts || !conflicts_of(type).empty());
  };
  for (int version = 1; is_taken(); ++version) type = types.joined(first, second, version);
  return type;
}

void Subproblem::join(TypePair pair, int type, const ItemTypes& types) {
  const auto [first, second] = pair;
  std::vector<int> conflicts = conflicts_of(second);
  for (const int opponent : conflicts_of(first)) conflicts.push_back(opponent);
  demands_.resize(types.count());
  if (first != ItemTypes::new_bin) --demands_[first];
  --demands_[second];
  ++demands_[type];
  for (const int opponent : conflicts) {
    // What conflicts with one anchor says nothing of another, and two anchors never meet.
    if (!types[type].is_anchor || !types[opponent].is_anchor) separate({opponent, type});
  }
  std::erase_if(conflicts_, [&](const TypePair& conflict) {
    const bool gone = conflict.first != ItemTypes::new_bin && demands_[conflict.first] == 0;
    return gone || demands_[conflict.second] == 0;
  });
}

void Subproblem::separate(TypePair pair) {
  if (pair.first > pair.second) std::swap(pair.first, pair.second);
  const auto place = std::lower_bound(conflicts_.begin(), conflicts_.end(), pair);
  if (place == conflicts_.end() || *place != pair) conflicts_.insert(place, pair);
}

void Subproblem::trim(Pattern& pattern) const {
  for (PatternEntry& entry : pattern) entry.copies = std::min(entry.copies, demand(entry.group));
  const auto is_gone = [](const PatternEntry& entry) { return entry.copies == 0; };
  pattern.erase(std::remove_if(pattern.begin(), pattern.end(), is_gone), pattern.end());
}

Count Subproblem::fix(Pattern pattern, Count count, int stock) {
  count = std::min(count, stock_[stock].most);
  trim(pattern);
  for (const auto& [type, copies] : pattern) count = std::min(count, demands_[type] / copies);
  if (pattern.empty() || count <= 0) return 0;
  for (const auto& [type, copies] : pattern) demands_[type] -= copies * count;
  if (fixed_.empty() || fixed_.back().use_count() > 1)
    fixed_.push_back(std::make_shared<std::vector<Fixed>>());
  fixed_.back()->push_back({std::move(pattern), count, stock});
  fixed_bins_ += count;
  fixed_cost_ += count * presolved_->stock[stock].cost;
  stock_[stock].least = std::max<Count>(0, stock_[stock].least - count);
  stock_[stock].most -= count;
  return count;
}

PartialPacking Subproblem::fixed_packing(const ItemTypes& types) const {
  PartialPacking packing(*presolved_);
  for (const auto& batch : fixed_) {
    for (const auto& [pattern, count, stock] : *batch)
      packing.add(types.pieces_of(pattern), count, stock);
  }
  return packing;
}

}  // namespace binflow
