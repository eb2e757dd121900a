#include "lib/assignment/certificate.hpp"

#include <cmath>

#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

/// The least price of any of these loads.
Count least_price(const FlatSum& sum, int kind, Range loads) {
  Count least = sum.of_load(kind, loads.low);
  const std::vector<LoadStep>& steps = sum.steps[kind];
  for (auto step = std::ranges::upper_bound(steps, loads.low, {}, &LoadStep::load);
       step != steps.end() && step->load <= loads.high; ++step)
    least = std::min(least, step->price);
  return least;
}

}  // namespace

void Filtered::apply_to(Node& node) const {
  for (const auto& [group, bin_class] : barred) node.bar(group, bin_class);
  for (const int group : packed) node.may_omit[group] = 0;
}

void Regret::note(int bin_class, double loss) {
  second = std::min(second, std::max(least, loss));
  if (loss < least) best_class = bin_class;
  least = std::min(least, loss);
}

std::int64_t table_cells(const FlatModel& model) {
  std::int64_t layers = 1;
  for (const Group& group : model.groups)
    layers += std::bit_width(static_cast<std::uint64_t>(group.demand));
  const std::int64_t few = std::min<Count>(model.pieces + 1, tuning::assignment_row_cells);
  return std::max<std::int64_t>(
      4, std::min({few * few * few, tuning::assignment_row_cells,
                   tuning::assignment_table_cells / layers,
                   tuning::assignment_all_cells / layers / std::max(length(model.kinds), 1)}));
}

Certificate::Certificate(const FlatModel& model) : model_(model), cells_(table_cells(model)) {}

void Certificate::pose(const Node& node, const std::vector<Window>& windows, Budget& budget) {
  node_ = &node;
  if (bins_.size() < windows.size()) bins_.resize(windows.size());
  for (int c = 0; c < length(windows); ++c) {
    bins_[c].window = windows[c];
    pose_class(c);
    budget.spend(200 + 40 * std::ssize(node.classes[c].admitted));
  }
  open_groups_.clear();
  for (int group = 0; group < length(node.open); ++group) {
    if (node.open[group] > 0) open_groups_.push_back(group);
  }
}

void Certificate::pose_class(int bin_class) {
  const BinClass& given = node_->classes[bin_class];
  auto& [table, window, value, best, use_charge, load_prices] = bins_[bin_class];
  Size last_step = 0;
  for (const FlatSum& sum : model_.sums) {
    if (!sum.steps[given.kind].empty())
      last_step = std::max(last_step, sum.steps[given.kind].back().load - given.load);
  }
  // A limit that only the other bins' needs set is not worth a much longer table.
  const Size enough = std::max(window.load.low, last_step);
  const bool is_open = !window.is_crowded && window.load.high > 2 * enough;
  axes_ = {{0, window.load.low, is_open ? enough : std::max<Size>(window.load.high, 0), is_open}};
  table.candidates.clear();
  for (const int group : given.admitted) {
    const Count copies = node_->copies(given, group, window.load.high);
    if (copies > 0)
      table.candidates.push_back(
          {group, copies, model_.size(given.kind, group).data(), model_.groups[group].clique});
  }
  if (!std::ranges::is_sorted(table.candidates, {}, &Candidate::clique))
    std::ranges::stable_sort(table.candidates, {}, &Candidate::clique);
  for (int r = 1; r < model_.resources; ++r) {
    Wide volume = 0;
    for (const Candidate& candidate : table.candidates)
      volume += Wide{candidate.copies} * candidate.size[r];
    if (volume > given.room[r] || given.need[r] > 0)
      axes_.push_back({r, std::max<Size>(given.need[r], 0),
                       static_cast<Size>(std::min<Wide>(volume, given.room[r]))});
  }
  const auto has_steps = [&](const FlatSum& sum) { return !sum.steps[given.kind].empty(); };
  const bool may_flow =
      window.load.low <= window.load.high && std::ranges::none_of(model_.sums, has_steps);
  table.plan(axes_, cells_, may_flow ? std::optional(window.load) : std::nullopt);
  load_prices.assign(model_.sums.size(), {});
  for (std::size_t s = 0; s < load_prices.size(); ++s) {
    for (int load = 0; load < table.loads() && !model_.sums[s].steps[given.kind].empty(); ++load) {
      const auto [low, high] = table.real_loads(load);
      load_prices[s].push_back(
          least_price(model_.sums[s], given.kind, {given.load + low, given.load + high}));
    }
  }
}

/// The scale keeps the worths within half of their range, which leaves room for any rounding error.
void Certificate::round(const Proposal& proposal) {
  const auto sane = [](double value) { return std::abs(value) < 1e100 ? value : 0; };
  const auto weight_of = [&](std::size_t s) {
    return s > 0 && node_->most[s] == infinite_cost ? 0 : std::max(sane(proposal.weight[s]), 0.0);
  };
  double dearest = 0;
  double weights = 0;
  double finest = std::numeric_limits<double>::max();
  for (std::size_t s = 0; s < model_.sums.size(); ++s) {
    dearest += weight_of(s) * static_cast<double>(model_.sums[s].dearest);
    weights += weight_of(s);
    if (weight_of(s) > 0) finest = std::min(finest, weight_of(s));
  }
  double magnitude = 2 * dearest + weights;
  double pieces = 1;
  double highest = 1e-100;
  for (const int group : open_groups_) {
    const auto open = static_cast<double>(node_->open[group]);
    magnitude += open * (std::abs(sane(proposal.price[group])) + dearest);
    highest = std::max(highest, std::abs(sane(proposal.price[group])));
    pieces += open;
  }
  // Prices are no finer than they need to be, which keeps a proof short.
  const double wanted = tuning::assignment_precision * pieces /
                        (weight_of(0) > 0 ? finest : std::min(finest, highest / pieces));
  scale_ = std::exp2(std::ilogb(std::min(wanted, value_range / 2.0 / (magnitude + 1e-100))));
  prices_.price.assign(node_->open.size(), 0);
  for (const int group : open_groups_)
    prices_.price[group] =
        static_cast<std::int64_t>(std::floor(sane(proposal.price[group]) * scale_));
  prices_.weight.clear();
  weighted_.clear();
  for (int s = 0; s < length(model_.sums); ++s) {
    if (prices_.weight.emplace_back(static_cast<std::int64_t>(weight_of(s) * scale_)) > 0)
      weighted_.push_back(s);
  }
}

void Certificate::set_worths(int bin_class) {
  const BinClass& given = node_->classes[bin_class];
  Bins& bins = bins_[bin_class];
  for (Candidate& candidate : bins.table.candidates)
    candidate.worth = prices_.price[candidate.group];
  bins.table.charges.clear();
  bins.use_charge = 0;
  for (const int s : weighted_) {
    const FlatSum& sum = model_.sums[s];
    const std::int64_t weight = prices_.weight[s];
    if (given.held.empty()) bins.use_charge += weight * sum.of_use[given.kind];
    if (!bins.load_prices[s].empty()) bins.table.charges.resize(bins.table.loads());
    for (std::size_t load = 0; load < bins.load_prices[s].size(); ++load)
      bins.table.charges[load] += weight * bins.load_prices[s][load];
    if (sum.of_piece.empty()) continue;
    const std::vector<Count>& costs = sum.of_piece[given.kind];
    for (Candidate& candidate : bins.table.candidates)
      candidate.worth -= weight * costs[candidate.group];
  }
}

std::int64_t Certificate::outside_worth(int group) const {
  std::int64_t worth = prices_.price[group];
  for (const int s : weighted_) worth -= prices_.weight[s] * model_.sums[s].of_omission[group];
  return worth;
}

/// Returns what the bins of a class collect, apart from `taken` that are used, if each that is used
/// collects this value.
Wide Certificate::total(int bin_class, std::int64_t value, Count taken) const {
  const Count bins = value > 0 ? node_->classes[bin_class].bins : bins_[bin_class].window.required;
  return Wide{std::max<Count>(bins - taken, 0)} * value;
}

Count Certificate::used(int bin_class) const {
  return bins_[bin_class].value > 0 ? node_->classes[bin_class].bins
                                    : bins_[bin_class].window.required;
}

void Certificate::evaluate(const Proposal& proposal, Budget& budget) {
  round(proposal);
  allowance_ = prices_.weight[0] * node_->slack(0);
  gap_ = 0;
  for (const int s : weighted_) gap_ += prices_.weight[s] * node_->slack(s);
  for (const int group : open_groups_) {
    const std::int64_t outside =
        node_->may_omit[group] != 0 ? std::max<std::int64_t>(outside_worth(group), 0) : 0;
    gap_ += Wide{node_->open[group]} * (outside - prices_.price[group]);
  }
  bool is_stuck = false;
  for (int c = 0; c < length(node_->classes); ++c) {
    const BinClass& given = node_->classes[c];
    Bins& bins = bins_[c];
    bins.value = no_value;
    bins.best.clear();
    if (!given.held.empty() || !bins.table.candidates.empty()) {
      set_worths(c);
      bins.value =
          budget.runs_out(0) ? 2 * value_range : bins.table.maximise(memory_, bins.best, budget);
    }
    if (bins.value != no_value) bins.value -= bins.use_charge;
    is_stuck = is_stuck || (bins.value == no_value && bins.window.required > 0);
    gap_ += total(c, bins.value);
  }
  budget.spend(200 + 15 * std::ssize(open_groups_));
  if (!is_stuck) return;
  gap_ = -1;
  allowance_ = prices_.weight[0] = 0;
}

Count Certificate::bound() const {
  const std::int64_t weight = prices_.weight[0];
  if (weight == 0) return refutes() ? infinite_cost : -infinite_cost;
  const Wide unit = model_.sums[0].unit;
  const Wide bound =
      node_->known(0) + unit * divide_up(divide_up<Wide>(allowance_ - gap_, weight), unit);
  return static_cast<Count>(std::clamp<Wide>(bound, -infinite_cost, infinite_cost));
}

Filtered Certificate::filter(Budget& budget) {
  const int classes = length(node_->classes);
  forced_.resize(classes);
  regrets_.assign(node_->open.size(), {});
  // By group with one open piece, what all places together lose by doing without it.
  std::vector<Wide> all_out(node_->open.size());
  for (const int group : open_groups_) {
    if (node_->may_omit[group] != 0 && node_->open[group] == 1)
      all_out[group] = std::max<std::int64_t>(outside_worth(group), 0);
  }
  for (int c = 0; c < classes; ++c) {
    Bins& bins = bins_[c];
    forced_[c].assign(bins.table.candidates.size(), {});
    if (budget.runs_out(0) || bins.value > value_range) return {};
    if (bins.value != no_value && !forced_[c].empty())
      bins.table.force_each(memory_, forced_[c], budget);
    for (std::size_t k = 0; k < forced_[c].size(); ++k) {
      const int group = bins.table.candidates[k].group;
      auto& [in, out] = forced_[c][k];
      if (in != no_value) in -= bins.use_charge;
      out = node_->open[group] > 1 ? bins.value : out == no_value ? out : out - bins.use_charge;
      if (out != bins.value) all_out[group] += total(c, bins.value) - total(c, out);
    }
  }
  Filtered filtered;
  for (int c = 0; c < classes; ++c) {
    for (std::size_t k = 0; k < forced_[c].size(); ++k) {
      const int group = bins_[c].table.candidates[k].group;
      const auto [in, out] = forced_[c][k];
      const Wide loss = all_out[group] + total(c, out) - total(c, out, 1) - in;
      if (in == no_value || loss > gap_) {
        filtered.barred.emplace_back(group, c);
      } else {
        regrets_[group].note(c, unscaled(loss));
      }
    }
  }
  for (const int group : open_groups_) {
    if (node_->may_omit[group] == 0) continue;
    const std::int64_t worth = outside_worth(group);
    const Wide loss =
        node_->open[group] == 1 ? all_out[group] - worth : std::max<std::int64_t>(-worth, 0);
    if (loss > gap_) filtered.packed.push_back(group);
    if (loss <= gap_) regrets_[group].note(Regret::outside, unscaled(loss));
  }
  return filtered;
}

}  // namespace binflow::assignment
