#include "table.hpp"

#include <algorithm>

namespace binflow::checker::assignment {
namespace {

constexpr Size most_entries = 1 << 26;
/// The worths add up to at most this in absolute value. A cell with no path starts far below that,
/// and the sum of two such cells still has 64 bits.
constexpr std::int64_t most_worth = max_value / 2;
constexpr std::int64_t no_path = -2 * max_value;

std::int64_t cleaned(std::int64_t value) {
  return value < -most_worth ? none : value;
}

}  // namespace

void Table::lay_out() {
  grids_.clear();
  cells_ = 1;
  for (std::size_t d = 0; d < question_->axes.size(); ++d) {
    const auto [top, given] = question_->axes[d];
    const Size unit = given > 0 ? given : top + 1;
    const Size cells =
        1 + (d == 0 && question_->is_open ? (question_->need + unit - 1) : top) / unit;
    demand_that(cells <= most_entries / cells_, "the table is too large");
    if (d == 0 || cells > 1) grids_.push_back({d, unit, cells, cells_});
    cells_ *= cells;
  }
}

/// If the bin needs no load, a piece that is worth nothing can always be taken out.
bool Table::is_useless(const Offer& offer) const {
  return question_->need == 0 && offer.worth <= 0;
}

void Table::list_layers() {
  bundles_.clear();
  starts_.clear();
  Big all = 0;
  for (std::size_t o = 0; o < question_->offers.size(); ++o) {
    const Offer& offer = question_->offers[o];
    all += Big{std::abs(offer.worth)} * offer.copies;
    demand_that(all <= most_worth, "the worths of what fits a bin add up to more than 2^59");
    for (Count left = offer.copies, pieces = 1; left > 0 && !is_useless(offer); pieces *= 2) {
      if (offer.clique < 0 || bundles_.empty() ||
          question_->offers[bundles_.back().offer].clique != offer.clique)
        starts_.push_back(bundles_.size());
      bundles_.push_back({o, std::min(pieces, left)});
      left -= bundles_.back().pieces;
    }
  }
  starts_.push_back(bundles_.size());
  demand_that(std::ssize(starts_) + 2 <= most_entries / cells_, "the table is too large");
}

/// The most that rounding takes from a load on its way to the end of the first axis. Each bundle
/// loses less than a unit.
Big Table::rounding_loss() const {
  const Size unit = grids_[0].unit;
  const Size end = question_->is_open ? question_->need : question_->axes[0].top;
  Big pieces = 0;
  Size smallest = max_value;
  bool is_exact = true;
  for (const Offer& offer : question_->offers) {
    if (offer.size[0] == 0) continue;
    pieces += offer.copies;
    smallest = std::min(smallest, offer.size[0]);
    is_exact = is_exact && offer.size[0] % unit == 0;
  }
  return is_exact ? 0 : std::min<Big>(pieces, end / smallest + 1) * (unit - 1);
}

Size Table::shift(const Bundle& bundle, const Grid& grid) const {
  const Size size = bundle.pieces * question_->offers[bundle.offer].size[grid.dimension];
  return std::min(size / grid.unit, grid.cells - 1);
}

/// Calls `move(from, to)` for each load that has room for the bundle, with the load after it.
template <class Move>
void Table::for_each_move(const Bundle& bundle, Move move) {
  lines_.assign(1, 0);
  Size offset = 0;
  for (const Grid& grid : std::span(grids_).subspan(1)) {
    const Size step = shift(bundle, grid);
    const std::size_t lower = lines_.size();
    offset += step * grid.stride;
    for (Size load = 1; load + step < grid.cells; ++load) {
      for (std::size_t l = 0; l < lower; ++l) lines_.push_back(lines_[l] + load * grid.stride);
    }
  }
  const Size step = shift(bundle, grids_[0]);
  const Size width = grids_[0].cells;
  for (const Size line : lines_) {
    for (Size from = line; from < line + width - step; ++from) move(from, from + offset + step);
    if (!question_->is_open) continue;
    for (Size from = line + width - step; from < line + width; ++from)
      move(from, line + offset + width - 1);
  }
}

/// What a piece is worth above its charge, times `per`.
Big Table::surplus(const Offer& offer) const {
  return Big{offer.worth} * question_->per - Big{question_->rate} * offer.size[0];
}

void Table::add_surpluses() {
  collected_ =
      Big{question_->rate} * (question_->rate > 0 ? question_->axes[0].top : question_->need);
  Big all = 0;
  for (const Offer& offer : question_->offers) {
    all += Big{std::abs(offer.worth)} * offer.copies;
    demand_that(all <= most_worth && collected_ < Big{1} << 124, "a sum is too large to check");
    collected_ += offer.copies * std::max<Big>(surplus(offer), 0);
  }
}

/// Rounds down what the bin collects. Real contents are within `most_worth` of 0.
std::int64_t Table::at_rate(Big change) const {
  const Big amount = collected_ + change;
  const Big whole = amount / question_->per - (amount % question_->per < 0 ? 1 : 0);
  return static_cast<std::int64_t>(std::clamp<Big>(whole, -most_worth, most_worth));
}

std::int64_t Table::fill(const Question& question) {
  question_ = &question;
  if (question.per > 0) {
    add_surpluses();
    return at_rate(0);
  }
  lay_out();
  list_layers();
  const std::size_t layers = starts_.size() - 1;
  rows_.resize(std::max<std::size_t>(rows_.size(), (layers + 3) * cells_));
  const Big least = question.need > 0 ? question.need - rounding_loss() : 0;
  const Size width = grids_[0].cells;
  for (Size load = 0; load < width; ++load)
    row(layers)[load] = Big{load} * grids_[0].unit >= least ? 0 : no_path;
  for (Size line = width; line < cells_; line += width)
    std::copy_n(row(layers), width, row(layers) + line);
  for (std::size_t l = layers; l-- > 0;) {
    std::int64_t* const own = row(l);
    const std::int64_t* const later = row(l + 1);
    std::copy_n(later, cells_, own);
    for (std::size_t b = starts_[l]; b < starts_[l + 1]; ++b) {
      const std::int64_t worth = bundles_[b].pieces * question.offers[bundles_[b].offer].worth;
      for_each_move(bundles_[b], [=](Size from, Size to) {
        own[from] = std::max(own[from], later[to] + worth);
      });
    }
  }
  return cleaned(rows_[0]);
}

/// Goes through the layers from the first, with the most that those so far collect at each load.
std::vector<Forced> Table::force_each() {
  const std::vector<Offer>& offers = question_->offers;
  const std::int64_t best = question_->per > 0 ? at_rate(0) : cleaned(rows_[0]);
  std::vector<Forced> forced(offers.size(), {none, best});
  if (question_->per > 0) {
    for (std::size_t o = 0; o < offers.size(); ++o) {
      forced[o].in = at_rate(std::min<Big>(surplus(offers[o]), 0));
      if (offers[o].copies == 1) forced[o].out = at_rate(-std::max<Big>(surplus(offers[o]), 0));
    }
    return forced;
  }
  for (std::size_t o = 0; o < offers.size(); ++o) {
    if (!is_useless(offers[o])) continue;
    Size load = 0;
    for (const Grid& grid : grids_) load += shift({o, 1}, grid) * grid.stride;
    forced[o].in = offers[o].worth + rows_[load];
  }
  std::int64_t* before = row(starts_.size());
  std::int64_t* after = row(starts_.size() + 1);
  std::fill_n(before, cells_, no_path);
  before[0] = 0;
  for (std::size_t l = 0; l + 1 < starts_.size(); ++l, std::swap(before, after)) {
    const std::int64_t* const later = row(l + 1);
    // The two best values of the layer's choices, of which one is to take nothing.
    std::int64_t first = none;
    std::int64_t second = none;
    for (Size load = 0; load < cells_; ++load) first = std::max(first, before[load] + later[load]);
    std::copy_n(before, cells_, after);
    for (std::size_t b = starts_[l]; b < starts_[l + 1]; ++b) {
      const std::int64_t worth = bundles_[b].pieces * offers[bundles_[b].offer].worth;
      std::int64_t with = none;
      for_each_move(bundles_[b], [=, &with](Size from, Size to) {
        after[to] = std::max(after[to], before[from] + worth);
        with = std::max(with, before[from] + worth + later[to]);
      });
      forced[bundles_[b].offer].in = std::max(forced[bundles_[b].offer].in, cleaned(with));
      second = std::max(second, std::min(first, with));
      first = std::max(first, with);
    }
    for (std::size_t b = starts_[l]; b < starts_[l + 1]; ++b) {
      Forced& own = forced[bundles_[b].offer];
      if (offers[bundles_[b].offer].copies == 1 && own.in == best) own.out = cleaned(second);
    }
  }
  return forced;
}

}  // namespace binflow::checker::assignment
