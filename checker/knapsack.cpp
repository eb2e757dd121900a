#include "knapsack.hpp"

#include <algorithm>

namespace binflow::checker {
namespace {

constexpr Size whole_share = 1 << 20;
constexpr std::int64_t impossible = -4 * max_value;
constexpr std::size_t most_cells = 1 << 26;

}  // namespace

void Knapsack::list_bundles(const Question& question) {
  const std::size_t dimensions = question.capacity.size();
  capacity_ = question.capacity;
  capacity_.push_back(whole_share * static_cast<Size>(dimensions));
  bundles_.clear();
  Big all = 0;
  for (const auto& [name, type] : question.node.types) {
    const std::int64_t price = question.prices.contains(name) ? question.prices.at(name) : 0;
    if (price == 0 && question.any_will_do && question.least_load == 0) continue;
    Count left = copies_in(question.capacity, type.piece->size,
                           question.node.clash(name, name) ? 1 : type.demand);
    all += Big{price} * left;
    demand_that(all <= max_value, "the prices of what fits a bin add up to more than 2^60");
    for (Count pieces = 1; left > 0; left -= pieces, pieces *= 2) {
      pieces = std::min(pieces, left);
      Bundle bundle{name, pieces, price * pieces, std::vector<Size>(dimensions + 1)};
      for (std::size_t d = 0; d < dimensions; ++d) {
        const Size size = bundle.size[d] = pieces * type.piece->size[d];
        if (size > 0)
          bundle.size.back() += static_cast<Size>(Big{size} * whole_share / capacity_[d]);
      }
      bundles_.push_back(std::move(bundle));
    }
  }
}

/// Those with rivals go first, and then the large ones, which leaves the least to search.
void Knapsack::list_rivals(const Node& node) {
  const auto has_rivals = [&](const Bundle& bundle) {
    const auto pair = node.apart.lower_bound({bundle.type, 0});
    return !node.type(bundle.type).piece->rivals.empty() ||
           (pair != node.apart.end() && pair->first == bundle.type);
  };
  std::stable_sort(bundles_.begin(), bundles_.end(), [](const Bundle& a, const Bundle& b) {
    return std::pair(a.size.back(), a.price) > std::pair(b.size.back(), b.price);
  });
  const auto plain = static_cast<std::size_t>(
      std::stable_partition(bundles_.begin(), bundles_.end(), has_rivals) - bundles_.begin());
  for (std::size_t a = 0; a < plain; ++a) {
    for (std::size_t b = a + 1; b < plain; ++b) {
      if (node.clash(bundles_[a].type, bundles_[b].type)) bundles_[a].rivals.push_back(b);
    }
  }
}

void Knapsack::fill(Table& table, Size least_load) {
  const std::size_t d = table.dimension;
  const std::size_t count = bundles_.size();
  // A row is read only once an earlier bundle is in the bin. If its own then never fits, the next
  // row serves.
  std::vector<Size> most_room(count + 1);
  for (std::size_t b = 0; b < count; ++b)
    most_room[b + 1] = std::max(most_room[b], capacity_[d] - bundles_[b].size[d]);
  const auto has_row = [&](std::size_t b) {
    return b == count || bundles_[b].size[d] <= most_room[b];
  };
  Big cells = 0;
  for (table.shift = 0;; ++table.shift) {
    cells = 0;
    for (std::size_t b = 1; b <= count; ++b)
      cells += has_row(b) ? (most_room[b] >> table.shift) + 1 : 0;
    if (cells <= Big{table_cells_ / tables_.size() + count}) break;
  }
  table.cells.resize(std::max(table.cells.size(), static_cast<std::size_t>(cells)));
  table.rows.assign(count + 1, 0);
  std::int64_t* const cell = table.cells.data();
  std::size_t end = 0;
  for (Size room = 0; room <= most_room[count] >> table.shift; ++room)
    cell[end++] = table.shift == 0 && capacity_[d] - room < least_load ? impossible : 0;
  for (std::size_t b = count - 1; b >= 1; --b) {
    table.rows[b] = has_row(b) ? end : table.rows[b + 1];
    if (!has_row(b)) continue;
    const std::int64_t* const later = cell + table.rows[b + 1];
    const Size size = bundles_[b].size[d] >> table.shift;
    const Size last = most_room[b] >> table.shift;
    const std::int64_t price = bundles_[b].price;
    for (Size room = 0; room <= last; ++room)
      cell[end++] = room < size ? later[room] : std::max(later[room], later[room - size] + price);
  }
}

bool Knapsack::may_add(std::size_t from, std::int64_t needed) const {
  return std::all_of(tables_.begin(), tables_.end(), [&](const Table& table) {
    return table.cells[table.rows[from] + (room_[table.dimension] >> table.shift)] > needed;
  });
}

void Knapsack::move(std::size_t bundle, int sign) {
  for (std::size_t d = 0; d < room_.size(); ++d) room_[d] -= sign * bundles_[bundle].size[d];
  for (const std::size_t rival : bundles_[bundle].rivals) blocked_[rival] += sign;
}

bool Knapsack::explore(const Question& question, std::int64_t steps,
                       const std::function<void(const Contents&)>& found) {
  room_ = capacity_;
  blocked_.assign(bundles_.size(), 0);
  std::vector<std::size_t> taken;
  std::int64_t needed = question.threshold;
  for (std::size_t next = 0; --steps >= 0; ++next) {
    if (next == bundles_.size() || (!taken.empty() && !may_add(next, needed))) {
      if (taken.empty()) return true;
      next = taken.back();
      taken.pop_back();
      move(next, -1);
      needed += bundles_[next].price;
      continue;
    }
    if (blocked_[next] > 0 || !fits(bundles_[next].size, room_)) continue;
    taken.push_back(next);
    move(next, 1);
    needed -= bundles_[next].price;
    if (needed < 0 && capacity_[0] - room_[0] >= question.least_load) {
      Contents contents;
      for (const std::size_t b : taken) contents[bundles_[b].type] += bundles_[b].pieces;
      found(contents);
    }
  }
  return false;
}

void Knapsack::search(const Question& question, const std::function<void(const Contents&)>& found) {
  list_bundles(question);
  if (bundles_.empty()) return;
  list_rivals(question.node);
  const std::size_t dimensions = question.capacity.size();
  tables_.resize(dimensions == 1 ? 1 : std::min<std::size_t>(dimensions, 2) + 1);
  for (;; table_cells_ *= 4) {
    bool can_refine = false;
    for (std::size_t t = 0; t < tables_.size(); ++t) {
      tables_[t].dimension = t + 1 == tables_.size() && dimensions != 1 ? dimensions : t;
      fill(tables_[t], t == 0 ? question.least_load : 0);
      can_refine = can_refine || (tables_[t].shift > 0 && table_cells_ < most_cells);
    }
    if (explore(question, can_refine ? static_cast<std::int64_t>(table_cells_ / 4) : max_value,
                found))
      return;
  }
}

}  // namespace binflow::checker
