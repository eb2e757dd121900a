#include "lib/assignment/price_source.hpp"

#include "lib/support/parameters.hpp"

namespace binflow::assignment {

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

}  // namespace binflow::assignment
