#include "lib/assignment/price_source.hpp"

#include <cmath>

#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

/// The part of a bin that a piece takes up, or that it fills of a bin that earns by its load.
double share_of(const FlatModel& model, int kind, int group, double rent) {
  const std::span<const Size> size = model.size(kind, group);
  const Size threshold = model.kinds[kind].least_load_in_use;
  if (rent < 0)
    return size[0] >= threshold ? 1 : static_cast<double>(size[0]) / static_cast<double>(threshold);
  double share = 0;
  for (int r = 0; r < model.resources; ++r)
    share += static_cast<double>(size[r]) /
             static_cast<double>(std::max<Size>(model.kinds[kind].capacity[r], 1));
  return share / model.resources;
}

}  // namespace

std::unique_ptr<PriceSource> make_price_source(const FlatModel& model, Source source) {
  return source == Source::columns ? make_column_generation(model) : make_subgradient();
}

Source source_for(const FlatModel& model) {
  Wide bins = 0;
  for (const Kind& kind : model.kinds) bins += kind.bins;
  const bool has_small_demands = model.pieces <= 2 * std::ssize(model.groups);
  if (length(model.groups) + length(model.kinds) > tuning::assignment_lp_rows ||
      (has_small_demands && model.pieces > bins * tuning::assignment_lp_pieces))
    return Source::subgradient;
  const bool differ =
      std::ranges::all_of(model.kinds, [](const Kind& kind) { return kind.bins <= 1; });
  const bool is_by_item = model.sizes.size() > 1 || !model.sums[0].of_piece.empty();
  const bool is_plain = model.resources == 1 && model.sums.size() == 1 && has_small_demands;
  return differ && is_by_item && is_plain ? Source::subgradient : Source::columns;
}

Proposal first_proposal(const FlatModel& model, bool counts_costs) {
  const FlatSum& objective = model.sums[0];
  const bool has_costs = counts_costs && objective.dearest > 0;
  Proposal proposal{std::vector(model.groups.size(), std::numeric_limits<double>::infinity()),
                    std::vector<double>(model.sums.size())};
  const double weight = proposal.weight[0] = has_costs ? 1 : 0;
  for (int kind = 0; kind < length(model.kinds); ++kind) {
    const double rent = has_costs ? static_cast<double>(objective.of_use[kind]) : 1;
    for (const int group : model.kinds[kind].admitted)
      proposal.price[group] = std::min(proposal.price[group],
                                       weight * static_cast<double>(objective.piece(kind, group)) +
                                           rent * share_of(model, kind, group, rent));
  }
  for (int group = 0; double& price : proposal.price) {
    if (model.groups[group].is_optional)
      price = std::min(price, weight * static_cast<double>(objective.of_omission[group]));
    if (!std::isfinite(price)) price = 0;
    ++group;
  }
  return proposal;
}

}  // namespace binflow::assignment
