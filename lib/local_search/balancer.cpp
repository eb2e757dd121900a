#include "lib/local_search/balancer.hpp"

#include <array>
#include <queue>
#include <span>

#include "lib/presolve/members.hpp"
#include "lib/support/parameters.hpp"

namespace binflow {
namespace {

/// A number, and what it stands for: a position, or a set of positions as bits.
using Tagged = std::pair<Size, std::uint32_t>;

/// Returns the sums of all subsets, in order.
std::vector<Tagged> sums_of_subsets(std::span<const Tagged> numbers) {
  std::vector<Tagged> sums(std::size_t{1} << numbers.size());
  for (int bit = 0; bit < length(numbers); ++bit) {
    // The sums without and with this number are merged from the top, so that they need no copy.
    for (int without = (1 << bit) - 1, with = without; with >= 0;) {
      const Tagged raised{sums[with].first + numbers[bit].first, sums[with].second | 1U << bit};
      const bool is_raised = without < 0 || raised.first >= sums[without].first;
      sums[without + with + 1] = is_raised ? raised : sums[without];
      --(is_raised ? with : without);
    }
  }
  return sums;
}

/// Returns a side for each number, so that the sums of the two sides are close. That is exact if
/// there are at most `2 * half` numbers.
std::vector<bool> split_in_two(std::vector<Tagged> numbers, int half) {
  std::vector<bool> sides(numbers.size());
  std::vector<std::pair<std::uint32_t, std::uint32_t>> opposed;
  std::ranges::make_heap(numbers);
  while (length(numbers) > 2 * half) {
    std::ranges::pop_heap(numbers);
    const Tagged largest = numbers.back();
    numbers.pop_back();
    std::ranges::pop_heap(numbers);
    opposed.emplace_back(numbers.back().second, largest.second);
    numbers.back() = {largest.first - numbers.back().first, largest.second};
    std::ranges::push_heap(numbers);
  }
  Size total = 0;
  for (const Tagged& number : numbers) total += number.first;
  // The sides can be swapped, so the last number stays out of the subsets.
  const std::size_t middle = numbers.size() / 2;
  const auto low = sums_of_subsets(std::span(numbers).first(middle));
  const auto high = sums_of_subsets(std::span(numbers).subspan(middle, (numbers.size() - 1) / 2));
  Tagged best{total, 0};
  for (int l = 0, h = length(high) - 1; l < length(low) && h >= 0 && best.first > 1;) {
    const Size excess = 2 * (low[l].first + high[h].first) - total;
    if (std::abs(excess) < best.first)
      best = {std::abs(excess), low[l].second | high[h].second << middle};
    l += excess < 0 ? 1 : 0;
    h -= excess < 0 ? 0 : 1;
  }
  for (int i = 0; i < length(numbers); ++i) sides[numbers[i].second] = (best.second >> i & 1U) != 0;
  std::ranges::reverse(opposed);
  for (const auto& [smaller, larger] : opposed) sides[smaller] = !sides[larger];
  return sides;
}

}  // namespace

bool Balancer::suits(const Model& model) {
  const auto favours_even_loads = [](const Term& term) {
    const auto* const largest = std::get_if<LargestLoad>(&term);
    const auto* const least = std::get_if<LeastLoad>(&term);
    return (largest != nullptr && largest->weight > 0) || (least != nullptr && least->weight < 0);
  };
  if (model.resources.size() != 1 || model.objective.terms.empty() ||
      !std::ranges::all_of(model.objective.terms, favours_even_loads) || !model.apart.empty() ||
      !model.before.empty() || !model.barred.empty() || !model.colours.empty() ||
      !model.limits.empty() || !model.optional.empty() || !model.least_load_in_use.empty() ||
      model.has_least_loads())
    return false;
  const Resource& resource = model.resources[0];
  const Count bins = model.usable_bins();
  if (bins == 0 || !resource.size_by_type.empty() ||
      std::ranges::count(resource.capacity, resource.capacity[0]) < model.types())
    return false;
  Wide total = 0;
  Count listed = bins;
  for (int item = 0; item < model.items(); ++item) {
    total += Wide{model.demand[item]} * resource.size[item];
    listed += std::min(model.demand[item], bins);
  }
  return total <= Wide{bins} * std::min(resource.capacity[0], infinite_cost / 4) &&
         listed <= 2 * Count{model.items()} + tuning::balance_pieces;
}

Balancer::Balancer(const Model& model, std::uint64_t seed, Budget& budget)
    : model_(model), dice_(seed) {
  std::vector<Piece> items;
  Wide total = 0;
  for (std::size_t item = 0; item < model.demand.size(); ++item) {
    if (model.demand[item] > 0) items.push_back({model.resources[0].size[item], item});
    total += Wide{model.demand[item]} * model.resources[0].size[item];
  }
  std::ranges::stable_sort(items, std::greater<>(), &Piece::size);
  Count bins = model.usable_bins();
  for (const auto& [size, item] : items) {
    if (Wide{size} * bins <= total) break;
    giants_.push_back({model.demand[item], {{item}}});
    bins -= model.demand[item];
    total -= Wide{size} * model.demand[item];
  }
  bins_.resize(bins);
  std::priority_queue<Tagged, std::vector<Tagged>, std::greater<>> emptiest;
  for (std::uint32_t bin = 0; bin < bins; ++bin) emptiest.emplace(0, bin);
  const Count spare = tuning::balance_spare_pieces / bins / std::ssize(items);
  for (const Piece& piece : std::span(items).subspan(giants_.size())) {
    const Count each = std::max<Count>(model.demand[piece.item] / bins - spare, 0);
    if (each > 0) common_.push_back({piece.item, each});
    if (unit_ != 1) unit_ = std::gcd(unit_, piece.size);
    for (Count left = model.demand[piece.item] - each * bins; left > 0; --left) {
      const std::uint32_t bin = emptiest.top().second;
      emptiest.pop();
      bins_[bin].pieces.push_back(piece);
      emptiest.emplace(bins_[bin].load += piece.size, bin);
      budget.spend(250);
    }
  }
}

bool Balancer::is_even() const {
  const auto [least, largest] = std::ranges::minmax_element(bins_, {}, &Bin::load);
  return largest->load - least->load <= unit_;
}

Size Balancer::least_load() const {
  Size load = std::ranges::min_element(bins_, {}, &Bin::load)->load;
  for (const auto& [item, copies] : common_) load += copies * model_.resources[0].size[item];
  return load;
}

/// Divides a sample of the two bins' pieces anew, if that brings their loads closer together.
bool Balancer::divide_anew(Bin& first, Bin& second, Budget& budget) {
  budget.spend(20);
  const Size difference = std::abs(first.load - second.load);
  if (difference <= unit_) return false;
  std::vector<Piece> sample;
  std::array<std::size_t, 2> kept{};
  std::array loads{first.load, second.load};
  const std::array pair{&first, &second};
  for (const int side : {0, 1}) {
    std::vector<Piece>& pieces = pair[side]->pieces;
    kept[side] = std::max(length(pieces) - (tuning::balance_sample << effort_), 0);
    for (std::size_t end = pieces.size(); end > kept[side]; --end) {
      if (kept[side] > 0) std::swap(pieces[dice_.below(end)], pieces[end - 1]);
      loads[side] -= sample.emplace_back(pieces[end - 1]).size;
    }
  }
  // What stays in the bins counts as one more number, which stays with the fuller of them.
  const int fuller = loads[1] > loads[0] ? 1 : 0;
  std::vector<Tagged> numbers;
  numbers.reserve(sample.size() + 1);
  for (const Piece& piece : sample) numbers.emplace_back(piece.size, numbers.size());
  numbers.emplace_back(loads[fuller] - loads[1 - fuller], numbers.size());
  const int half = std::min(tuning::balance_half + effort_, length(sample) / 2 + 1);
  budget.spend(300 + 80 * length(sample) + (20 << half));
  const std::vector<bool> sides = split_in_two(std::move(numbers), half);
  const auto side_of = [&](int i) { return sides[i] == sides.back() ? fuller : 1 - fuller; };
  for (int i = 0; i < length(sample); ++i) loads[side_of(i)] += sample[i].size;
  if (std::abs(loads[0] - loads[1]) >= difference) return false;
  for (const int side : {0, 1}) {
    pair[side]->load = loads[side];
    pair[side]->pieces.resize(kept[side]);
  }
  for (int i = 0; i < length(sample); ++i) pair[side_of(i)]->pieces.push_back(sample[i]);
  return true;
}

bool Balancer::improve(Budget& budget) {
  std::ranges::stable_sort(bins_, {}, &Bin::load);
  const int bins = length(bins_);
  budget.spend(Count{200} * bins);
  // A bin is due if it is in the outer half of the way from the median to either end.
  const Size median = bins_[bins / 2].load;
  const Size low = median - (median - bins_.front().load) / 2;
  const Size high = median + (bins_.back().load - median) / 2;
  const auto is_due = [&](const Bin& bin) { return bin.load < low || bin.load > high; };
  const int due = std::max<int>(1, std::ranges::count_if(bins_, is_due));
  const int partners = std::min(tuning::balance_partners << effort_, bins) + bins / due / 4;
  bool has_gained = false;
  for (int turn = 0; turn < bins; ++turn) {
    const int bin = turn % 2 == 0 ? turn / 2 : bins - 1 - turn / 2;
    // The first partner is as far from the other end. The others are drawn at random.
    for (int tried = 0; tried < partners && is_due(bins_[bin]); ++tried) {
      const int partner = tried == 0 ? bins - 1 - bin : dice_.below(bins);
      has_gained = divide_anew(bins_[bin], bins_[partner], budget) || has_gained;
      if (budget.runs_out(0)) return false;
    }
  }
  return !is_even() && (has_gained || ++effort_ < tuning::balance_efforts);
}

Packing Balancer::packing() const {
  Packing packing = giants_;
  for (const Bin& bin : bins_) {
    if (bin.pieces.empty() && common_.empty()) continue;
    std::vector<PackedItem>& items = packing.emplace_back(PackedBin{1, common_}).items;
    items.reserve(items.size() + bin.pieces.size());
    for (const Piece& piece : bin.pieces) items.push_back({piece.item});
    std::ranges::sort(items, {}, &PackedItem::item);
    for (std::size_t i = 1; i < items.size(); ++i) {
      if (items[i].item == items[i - 1].item)
        items[i].count += std::exchange(items[i - 1].count, 0);
    }
    std::erase_if(items, [](const PackedItem& entry) { return entry.count == 0; });
  }
  Members types(1);
  for (std::size_t type = 0; type < model_.supply.size(); ++type)
    types[0].push_back({type, model_.supply[type].value_or(max_total_demand)});
  return with_types(std::move(packing), std::move(types), std::array{0}).value_or(Packing{});
}

}  // namespace binflow
