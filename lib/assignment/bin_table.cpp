#include "lib/assignment/bin_table.hpp"

#include "lib/assignment/fluid_knapsack.hpp"
#include "lib/assignment/knapsack_core.hpp"
#include "lib/support/bundles.hpp"
#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

/// Cells that cannot be reached start at `no_value`, and drift from there by the worths.
std::int64_t cleaned(std::int64_t value) {
  return value < no_value / 2 ? no_value : value;
}

}  // namespace

/// Doubles the unit of the longest axis until a row has at most so many cells.
void BinTable::lay_out(std::int64_t most_cells) {
  for (;;) {
    Wide cells = 1;
    for (Grid& grid : axes_) {
      grid.cells = 1 + (grid.is_open ? divide_up(grid.top, grid.unit) : grid.top / grid.unit);
      cells = std::min<Wide>(cells * grid.cells, infinite_cost);
    }
    if (cells <= most_cells) break;
    // An open axis keeps two cells, so one that can vanish goes first.
    const auto span = [](const Grid& grid) { return grid.cells - (grid.is_open ? 1 : 0); };
    Grid& longest = *std::ranges::max_element(axes_, {}, span);
    longest.unit *= 2;
    longest.error = 1;
  }
  for (Grid& grid : axes_) {
    if (grid.error == 0) continue;
    Wide pieces = 0;
    Size smallest = infinite_cost;
    for (const Candidate& candidate : candidates) {
      const Size size = candidate.size[grid.resource];
      if (size > 0) pieces += candidate.copies;
      if (size > 0) smallest = std::min(smallest, size);
    }
    pieces = std::min<Wide>(pieces, grid.top / smallest + 1);
    grid.error = static_cast<Size>(std::min<Wide>(pieces * (grid.unit - 1), grid.top));
  }
}

/// A table with one axis that must be rounded loses up to a unit for each piece in the bin. It
/// needs no more cells than keep that loss to a small part of one piece. If it cannot have enough
/// of them, the fluid knapsack is better. On an open axis, the loss is that of the most pieces that
/// fit.
void BinTable::refine_plan(std::int64_t most_cells) {
  const Grid& axis = axes_[0];
  if (axes_.size() > 1 || axis.error == 0) return fluid_load_.reset();
  Wide volume = 0;
  double pieces = 0;
  for (const Candidate& candidate : candidates) {
    volume += Wide{candidate.copies} * candidate.size[0];
    pieces += static_cast<double>(candidate.copies);
    if (candidate.clique >= 0 || volume > infinite_cost) fluid_load_.reset();
  }
  const double mean = static_cast<double>(volume + 1) / std::max(pieces, 1.0);
  const double held = static_cast<double>(axis.top) / mean;
  const double loss =
      axis.is_open ? static_cast<double>(axis.error) : held * static_cast<double>(axis.unit);
  if (loss < tuning::fluid_loss * mean) fluid_load_.reset();
  if (axis.is_open) return;
  const double enough =
      std::max(tuning::rounded_fineness * held * held, tuning::rounded_least_cells);
  if (enough < static_cast<double>(most_cells)) lay_out(static_cast<std::int64_t>(enough));
}

void BinTable::plan(std::span<const Axis> axes, std::int64_t most_cells,
                    std::optional<Range> fluid_load) {
  axes_.clear();
  for (const Axis& axis : axes) {
    Grid& grid = axes_.emplace_back(Grid{axis, 0});
    for (std::size_t c = 0; c < candidates.size() && grid.unit != 1; ++c)
      grid.unit = std::gcd(grid.unit, candidates[c].size[axis.resource]);
    if (grid.unit == 0) grid.unit = axis.top + 1;
  }
  lay_out(most_cells);
  fluid_load_ = fluid_load;
  refine_plan(most_cells);
  rate_ = {0, fluid_load_ ? 1 : 0};
  if (fluid_load_) return;
  cells_ = 1;
  has_need_ = false;
  for (Grid& grid : axes_) {
    grid.stride = std::exchange(cells_, cells_ * grid.cells);
    has_need_ = has_need_ || grid.need > 0;
  }
  bundles_.clear();
  units_.clear();
  for (int c = 0; c < length(candidates); ++c) {
    for_each_bundle(candidates[c].copies, [&](Count copies) {
      Bundle& bundle = bundles_.emplace_back(Bundle{c, 0, copies, 0, units_.size()});
      for (const Grid& grid : axes_) {
        const Size size = copies * candidates[c].size[grid.resource];
        units_.push_back(std::min(grid.unit == 1 ? size : size / grid.unit, grid.cells - 1));
        bundle.offset += units_.back() * grid.stride;
      }
    });
  }
}

Range BinTable::real_loads(const Grid& axis, Size load) {
  const Size low = load * axis.unit;
  const bool is_past = axis.is_open && (load == axis.cells - 1 || low + axis.error >= axis.top);
  return {std::max(low, axis.need), is_past ? infinite_cost : std::min(low + axis.error, axis.top)};
}

void BinTable::choose_bundles() {
  chosen_.clear();
  layer_starts_.clear();
  const bool skips_losses = is_monotone();
  for (int clique = -1; const Bundle& bundle : bundles_) {
    const Candidate& candidate = candidates[bundle.candidate];
    if (candidate.worth <= 0 && skips_losses) continue;
    if (std::exchange(clique, candidate.clique) != candidate.clique || clique < 0)
      layer_starts_.push_back(length(chosen_));
    chosen_.emplace_back(bundle).worth = bundle.copies * candidate.worth;
  }
  layer_starts_.push_back(length(chosen_));
}

void BinTable::fill_last_row(std::int64_t* row) const {
  if (is_monotone()) return std::fill(row, row + cells_, 0);
  const auto is_met = [](const Grid& axis, Size room) {
    const Range loads = real_loads(axis, axis.cells - 1 - room);
    return loads.low <= loads.high;
  };
  for (Size room = 0; room < axes_[0].cells; ++room) {
    row[room] = !is_met(axes_[0], room) ? no_value
                : charges.empty()       ? 0
                                        : -charges[axes_[0].cells - 1 - room];
  }
  for (const Grid& axis : std::span(axes_).subspan(1)) {
    for (Size room = axis.cells - 1; room >= 0; --room) {
      std::int64_t* const slice = row + room * axis.stride;
      if (room > 0) std::copy_n(row, axis.stride, slice);
      if (!is_met(axis, room)) std::fill_n(slice, axis.stride, no_value);
    }
  }
}

/// Calls `block(first, lines)` for the cells in which the bundle can end up. A block has so many
/// lines along the first axis, one after the other.
template <class Block>
void BinTable::for_each_block(const Bundle& bundle, std::size_t axis, Size first,
                              Block& block) const {
  const Size steps = axis == 0 ? 1 : axes_[axis].cells - units_[bundle.units + axis];
  if (axis <= 1) return block(first, steps);
  for (Size step = 0; step < steps; ++step)
    for_each_block(bundle, axis - 1, first + step * axes_[axis].stride, block);
}

void BinTable::offer_backward(const Bundle& bundle, const std::int64_t* from,
                              std::int64_t* to) const {
  const Size width = axes_[0].cells;
  const Size units = units_[bundle.units];
  auto block = [&](Size first, Size lines) {
    block_kernel_(from + first, to + first + bundle.offset, lines, width, width - units,
                  bundle.worth);
    for (Size start = first; axes_[0].is_open && lines > 0; --lines, start += width) {
      const std::int64_t value = from[start] + bundle.worth;
      for (std::int64_t& cell : std::span(to + start + bundle.offset - units, units))
        cell = std::max(cell, value);
    }
  };
  for_each_block(bundle, axes_.size() - 1, 0, block);
}

void BinTable::offer_forward(const Bundle& bundle, const std::int64_t* from,
                             std::int64_t* to) const {
  const Size width = axes_[0].cells;
  const Size units = units_[bundle.units];
  auto block = [&](Size first, Size lines) {
    block_kernel_(from + first + bundle.offset, to + first, lines, width, width - units,
                  bundle.worth);
    for (Size start = first; axes_[0].is_open && lines > 0; --lines, start += width) {
      for (const std::int64_t cell : std::span(from + start + bundle.offset - units, units))
        to[start] = std::max(to[start], cell + bundle.worth);
    }
  };
  for_each_block(bundle, axes_.size() - 1, 0, block);
}

void BinTable::fill(TableMemory& memory, Budget& budget) {
  if (std::ssize(memory.rows) < (layers() + 1) * cells_)
    memory.rows.resize((layers() + 1) * cells_);
  std::int64_t* row = memory.rows.data() + layers() * cells_;
  fill_last_row(row);
  const bool is_line = axes_.size() == 1 && !axes_[0].is_open;
  for (int l = layers() - 1; l >= 0; --l) {
    const std::int64_t* const from = std::exchange(row, row - cells_);
    std::span<const Bundle> bundles = layer(l);
    if (is_line) {
      row_kernel_(from, row, cells_, bundles[0].offset, bundles[0].worth);
      bundles = bundles.subspan(1);
    } else {
      std::copy_n(from, cells_, row);
    }
    for (const Bundle& bundle : bundles) offer_backward(bundle, from, row);
  }
  budget.spend(std::ssize(chosen_) * (20 + cells_ / (is_line ? 4 : 2)));
}

/// Returns -1 if the bundle does not fit the room of that cell.
Size BinTable::cell_after(const Bundle& bundle, Size cell) const {
  if (axes_.size() == 1) return std::max<Size>(cell - bundle.offset, axes_[0].is_open ? 0 : -1);
  Size after = 0;
  for (std::size_t a = 0; a < axes_.size(); ++a) {
    const Size room = cell / axes_[a].stride % axes_[a].cells - units_[bundle.units + a];
    if (room < 0 && !axes_[a].is_open) return -1;
    after += std::max<Size>(room, 0) * axes_[a].stride;
  }
  return after;
}

void BinTable::trace(const TableMemory& memory, int first_layer, Size cell,
                     Contents& contents) const {
  for (int l = first_layer; l < layers(); ++l) {
    const std::int64_t* const row = memory.rows.data() + l * cells_;
    if (row[cell] == row[cells_ + cell]) continue;
    for (const Bundle& bundle : layer(l)) {
      const Size after = cell_after(bundle, cell);
      if (after < 0 || row[cell] != row[cells_ + after] + bundle.worth) continue;
      add_pieces(contents, candidates[bundle.candidate].group, bundle.copies);
      cell = after;
      break;
    }
  }
}

std::int64_t BinTable::solve_fluid(Contents& best, std::vector<Forced>* forced, Budget& budget) {
  const Range load = fluid_load_.value_or(Range{});
  budget.spend(100 + 30 * std::ssize(candidates));
  rate_ = break_rate(candidates, load, best);
  return fluid_bound(candidates, load, rate_, forced);
}

std::int64_t BinTable::maximise(TableMemory& memory, Contents& best, Budget& budget) {
  if (fluid_load_) return solve_fluid(best, nullptr, budget);
  choose_bundles();
  best.clear();
  budget.spend(30 + 3 * std::ssize(bundles_));
  const Size all_cells = cells_;
  std::int64_t value = 0;
  if (is_monotone() && axes_.size() == 1 && !axes_[0].is_open && layers() == length(chosen_)) {
    budget.spend(15 * std::ssize(chosen_));
    Size room = cells_ - 1;
    reduce_to_core(chosen_, room, [&](const Bundle& sure) {
      add_pieces(best, candidates[sure.candidate].group, sure.copies);
      value += sure.worth;
    });
    if (chosen_.empty()) return value;
    layer_starts_.resize(chosen_.size() + 1);
    cells_ = room + 1;
  }
  fill(memory, budget);
  const std::int64_t rest = cleaned(memory.rows[cells_ - 1]);
  if (rest != no_value) trace(memory, 0, cells_ - 1, best);
  cells_ = all_cells;
  return value + rest;
}

void BinTable::diversify(TableMemory& memory, int most,
                         const std::function<void(const Contents&)>& take, Budget& budget) {
  if (fluid_load_) return;
  choose_bundles();
  fill(memory, budget);
  std::vector<std::tuple<std::int64_t, int, const Bundle*>> starts;
  for (int l = 0; l < layers(); ++l) {
    for (const Bundle& bundle : layer(l)) {
      const std::int64_t value =
          bundle.worth + memory.rows[(l + 1) * cells_ + cell_after(bundle, cells_ - 1)];
      if (cleaned(value) != no_value) starts.emplace_back(-value, l, &bundle);
    }
  }
  std::ranges::sort(starts);
  for (const auto& [value, l, bundle] : std::span(starts).first(std::min(most, length(starts)))) {
    Contents contents;
    add_pieces(contents, candidates[bundle->candidate].group, bundle->copies);
    trace(memory, l + 1, cell_after(*bundle, cells_ - 1), contents);
    take(contents);
  }
}

std::int64_t BinTable::force_each(TableMemory& memory, std::vector<Forced>& forced,
                                  Budget& budget) {
  if (Contents best; fluid_load_) return solve_fluid(best, &forced, budget);
  choose_bundles();
  fill(memory, budget);
  const std::int64_t* const rows = memory.rows.data();
  const std::int64_t best = cleaned(rows[cells_ - 1]);
  forced.assign(candidates.size(), {no_value, best});
  for (const Bundle& bundle : bundles_) {
    const std::int64_t worth = candidates[bundle.candidate].worth;
    if (is_monotone() && worth <= 0 && bundle.copies == 1)
      forced[bundle.candidate].in = worth + rows[cell_after(bundle, cells_ - 1)];
  }
  // The forward row holds the most that the layers so far collect, by the room that they leave.
  memory.forward.assign(3 * cells_, no_value);
  std::int64_t* before = memory.forward.data();
  std::int64_t* after = before + cells_;
  std::int64_t* const with_bundle = after + cells_;
  before[cells_ - 1] = 0;
  for (int l = 0; l < layers(); ++l, std::swap(before, after)) {
    const std::int64_t* const rest = rows + (l + 1) * cells_;
    std::int64_t without = cleaned(pair_kernel_(before, rest, cells_));
    std::int64_t runner_up = no_value;
    std::copy_n(before, cells_, after);
    for (const Bundle& bundle : layer(l)) {
      std::int64_t with = no_value;
      if (axes_.size() == 1 && !axes_[0].is_open) {
        with = bundle.worth + pair_kernel_(before + bundle.offset, rest, cells_ - bundle.offset);
      } else {
        std::fill_n(with_bundle, cells_, no_value);
        offer_forward(bundle, before, with_bundle);
        with = pair_kernel_(with_bundle, rest, cells_);
      }
      offer_forward(bundle, before, after);
      std::int64_t& in = forced[bundle.candidate].in;
      in = std::max(in, with = cleaned(with));
      runner_up = std::max(runner_up, std::min(without, with));
      without = std::max(without, with);
    }
    // Only the best bundle of a layer is missed when it is out, and then the next best steps in.
    for (const Bundle& bundle : layer(l)) {
      Forced& of = forced[bundle.candidate];
      if (candidates[bundle.candidate].copies == 1 && of.in == best) of.out = runner_up;
    }
  }
  budget.spend(std::ssize(chosen_) * (40 + cells_) + 5 * std::ssize(bundles_));
  return best;
}

}  // namespace binflow::assignment
