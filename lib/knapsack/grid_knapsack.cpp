#include "lib/knapsack/grid_knapsack.hpp"

#include <bit>

#include "lib/support/bundles.hpp"
#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

Size size_in(const PricingProblem& problem, int item, int resource) {
  return resource == 0 ? problem.items[item].size : problem.sizes_of(item)[resource - 1];
}

Size room_in(const PricingProblem& problem, int resource) {
  return resource == 0 ? problem.capacity() : problem.rooms[resource - 1];
}

/// Whether anything but the room depends on the load in a resource.
bool is_shaped(const PricingProblem& problem, int resource) {
  if (resource == 0) return problem.loads.size() > 1 || problem.loads[0].low > 0;
  return !problem.needs.empty() && problem.needs[resource - 1] > 0;
}

Wide total_in(const PricingProblem& problem, int resource) {
  Wide total = 0;
  for (int i = 0; i < length(problem.items); ++i)
    total += Wide{size_in(problem, i, resource)} * problem.items[i].copies;
  return total;
}

/// Whether contents stay allowed, at no higher charge, when an item is taken out.
bool is_monotone(const PricingProblem& problem) {
  const auto breaks = [](const LoadCharge& first, const LoadCharge& second) {
    return second.low > first.high + 1 || second.charge < first.charge;
  };
  return problem.value_of_nothing() &&
         std::ranges::adjacent_find(problem.loads, breaks) == problem.loads.end();
}

}  // namespace

/// Returns nothing if the items, or the axes so far, already keep the load within the room.
std::optional<GridKnapsack::Axis> GridKnapsack::axis_for(const PricingProblem& problem,
                                                         int resource) const {
  Wide most = total_in(problem, resource);
  for (const Axis& other : axes_) {
    Wide filled = 0;  // This much fits if the densest item fills the other axis.
    for (int i = 0; i < length(problem.items) && filled < most; ++i) {
      const Size size = size_in(problem, i, resource);
      const Size units = size_in(problem, i, other.resource) / other.unit;
      if (size > 0) filled = std::max(filled, units > 0 ? Wide{size} * other.top / units : most);
    }
    most = std::min(most, filled);
  }
  const Size room = room_in(problem, resource);
  if (most <= room && !is_shaped(problem, resource)) return std::nullopt;
  Size unit = 0;
  for (int i = 0; i < length(problem.items) && unit != 1; ++i)
    unit = std::gcd(unit, size_in(problem, i, resource));
  unit = std::max<Size>(unit, 1);
  return Axis{resource, unit, static_cast<Size>(std::min<Wide>(most, room)) / unit};
}

std::optional<std::int64_t> GridKnapsack::plan(const PricingProblem& problem) {
  const bool skips = is_monotone(problem);
  std::int64_t rows = 1;
  std::int64_t rows_of_use = 1;
  for (const PricedItem& item : problem.items) {
    const auto bundles =
        static_cast<std::int64_t>(std::bit_width(static_cast<std::uint64_t>(item.copies)));
    rows += bundles;
    if (item.price > 0 || !skips) rows_of_use += bundles;
  }
  // The tightest resources come first, since they may make others redundant.
  std::vector<double> pressure;
  for (int r = 0; r <= length(problem.rooms); ++r) {
    pressure.push_back(static_cast<double>(total_in(problem, r)) /
                       static_cast<double>(room_in(problem, r) + 1));
  }
  axes_.clear();
  cells_ = 1;
  for (const int resource : ranked_by(length(pressure), [&](int r) { return pressure[r]; })) {
    const std::optional<Axis> axis = axis_for(problem, resource);
    if (!axis) continue;
    if (Wide{cells_} * (axis->top + 1) > tuning::grid_cells / rows) return std::nullopt;
    cells_ *= axis->top + 1;
    axes_.push_back(*axis);
  }
  std::ranges::stable_sort(axes_, std::greater{}, &Axis::top);
  for (std::size_t a = 1; a < axes_.size(); ++a)
    axes_[a].stride = axes_[a - 1].stride * (axes_[a - 1].top + 1);
  return rows_of_use * (50 + cells_ / 2);
}

void GridKnapsack::list_layers() {
  const PricingProblem& problem = *problem_;
  const bool skips =
      !enumerates() && is_monotone(problem) && problem.value_of_nothing() <= threshold();
  for (int i = 0; i < length(problem.items); ++i) {
    const PricedItem& item = problem.items[i];
    if ((skips && item.price <= 0) || !may_join(item.group)) continue;
    for_each_bundle(item.copies, [&](Count bundle) {
      layers_.push_back({item.group, i, bundle, bundle * item.price});
    });
  }
  gather_cliques();
  units_.clear();
  for (Layer& layer : layers_) {
    for (const Axis& axis : axes_) {
      units_.push_back(layer.copies * size_in(problem, layer.item, axis.resource) / axis.unit);
      layer.offset += std::min(units_.back(), axis.top) * axis.stride;
    }
  }
  budget_->spend(100 * std::ssize(layers_));
}

/// Each item of one copy that is in no clique yet starts one, which its opponents join if they can.
/// The layers with conflicts come first, so that the table is exact past them.
void GridKnapsack::gather_cliques() {
  std::vector<int> waiting(problem_->conflicts.size(), -1);  // By group, its layer.
  std::vector<Layer> gathered;
  std::vector<Layer> others;
  for (int l = 0; l < length(layers_); ++l) {
    const Layer& layer = layers_[l];
    if (conflicts_of(layer.group).empty()) {
      others.push_back(layer);
    } else if (problem_->items[layer.item].copies == 1) {
      waiting[layer.group] = l;
    } else {
      gathered.push_back(layer);
      gathered.back().after = length(gathered);
    }
  }
  for (int group = 0; group < length(waiting); ++group) {
    if (waiting[group] < 0) continue;
    const int first = length(gathered);
    gathered.push_back(layers_[std::exchange(waiting[group], -1)]);
    for (const int other : conflicts_of(group)) {
      const auto opposes = [&](const Layer& member) {
        return std::ranges::binary_search(conflicts_of(other), member.group);
      };
      if (waiting[other] >= 0 && std::all_of(gathered.begin() + first, gathered.end(), opposes))
        gathered.push_back(layers_[std::exchange(waiting[other], -1)]);
    }
    for (int l = first; l < length(gathered); ++l) gathered[l].after = length(gathered);
    budget_->spend(10 * std::ssize(conflicts_of(group)) * (length(gathered) - first));
  }
  for (const Layer& layer : others) {
    gathered.push_back(layer);
    gathered.back().after = length(gathered);
  }
  layers_ = std::move(gathered);
}

/// The last row holds what it adds to end with the loads of each cell.
void GridKnapsack::fill_last_row() {
  const PricingProblem& problem = *problem_;
  std::int64_t* const last = row(length(layers_));
  last[0] = is_shaped(problem, 0) ? 0 : -problem.loads[0].charge;
  for (const Axis& axis : axes_) {
    for (Size units = axis.top; units >= 0; --units) {
      const Size load = units * axis.unit;
      std::int64_t value = 0;
      if (is_shaped(problem, axis.resource) && axis.resource == 0) {
        const auto loads = std::ranges::lower_bound(problem.loads, load, {}, &LoadCharge::high);
        value = loads->low <= load ? -loads->charge : unreached_value;
      } else if (is_shaped(problem, axis.resource) && load < problem.needs[axis.resource - 1]) {
        value = unreached_value;
      }
      std::transform(last, last + axis.stride, last + units * axis.stride, [&](std::int64_t rest) {
        return is_reached(rest) && is_reached(value) ? rest + value : unreached_value;
      });
    }
  }
}

/// Offers a layer to the cells that it fits, among those from `first` on that differ only in the
/// first so many axes.
// NOLINTNEXTLINE(misc-no-recursion): it goes as deep as there are axes.
void GridKnapsack::offer_layer(int layer, std::size_t axis, Size first) {
  const auto loads = [&](std::size_t a) {
    return a < axes_.size() ? axes_[a].top + 1 - units_of(layer)[a] : 1;
  };
  if (axis <= 2) {
    const Layer& offered = layers_[layer];
    return kernel_(row(offered.after) + first + offered.offset, row(layer) + first, loads(1),
                   axes_.size() > 1 ? axes_[1].stride : 0, loads(0), offered.price);
  }
  for (Size load = 0; load < loads(axis - 1); ++load)
    offer_layer(layer, axis - 1, first + load * axes_[axis - 1].stride);
}

/// Returns false if the budget runs out.
bool GridKnapsack::build_table() {
  table_.resize(std::max<std::size_t>(table_.size(), (layers_.size() + 1) * cells_));
  fill_last_row();
  for (int l = length(layers_) - 1; l >= 0; --l) {
    std::copy_n(row(l + 1), cells_, row(l));
    if (std::ranges::equal(units_of(l), axes_, std::less_equal{}, {}, &Axis::top))
      offer_layer(l, axes_.size(), 0);
    if (budget_->runs_out(cells_ / 2)) return false;
  }
  return true;
}

Size GridKnapsack::advance(int layer, Size cell) {
  for (std::size_t a = 0; a < axes_.size(); ++a) axes_[a].used += units_of(layer)[a];
  return cell + layers_[layer].offset;
}

void GridKnapsack::retreat(int layer) {
  for (std::size_t a = 0; a < axes_.size(); ++a) axes_[a].used -= units_of(layer)[a];
}

std::int64_t GridKnapsack::final_value(Size cell) {
  return row(length(layers_))[cell];
}

void GridKnapsack::list_steps(int from, Size cell, std::int64_t value) {
  const std::size_t first = steps_.size();
  const std::int64_t needed = best_ - value;
  const auto fits = [](Size units, const Axis& axis) { return axis.used + units <= axis.top; };
  int l = from;
  for (; l < length(layers_) && row(l)[cell] > needed; ++l) {
    const Layer& layer = layers_[l];
    if (!std::ranges::equal(units_of(l), axes_, fits)) continue;
    const std::int64_t gain = layer.price + row(layer.after)[cell + layer.offset];
    if (gain > needed && may_join(layer.group)) steps_.push_back({value + gain, l});
  }
  budget_->spend(40 + 16 * (l - from));
  rank_steps(first);
}

GridKnapsack::Result GridKnapsack::maximise(const PricingProblem& problem, std::int64_t threshold,
                                            Budget& budget) {
  reset(problem, threshold, budget);
  list_layers();
  if (!build_table()) return {std::max(threshold, max_knapsack_value), std::nullopt};
  begin_search(tuning::knapsack_patience + cells_ * std::ssize(layers_),
               [this] { return !has_found(); });
  steps_.clear();
  list_steps(0, 0, 0);
  return search_steps(0);
}

}  // namespace binflow
