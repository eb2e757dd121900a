#include "propagators/constraint/item_loads.hpp"

#include <binflow/gecode.hpp>

#include <gecode/int/rel.hh>
#include <numeric>

#include "lib/support/numbers.hpp"

namespace binflow {
namespace {

using Gecode::BoolVarArgs;
using Gecode::Home;
using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;
using Parts = BinPacking::Parts;

int size_in_bin(const Parts::Resource& resource, int item, int bin) {
  return resource.size_by_bin.empty() ? resource.size[item] : resource.size_by_bin[item][bin];
}

/// Returns by bin, then by item, whether the item is in the bin.
std::vector<BoolVarArgs> make_matrix(Home home, const Parts& parts) {
  std::vector<BoolVarArgs> inside(parts.bins);
  for (const IntVar& bin : parts.bin) {
    const BoolVarArgs row(home, parts.bins + 1, 0, 1);
    Gecode::channel(home, row, bin, BinPacking::left_out);
    for (int j = 0; j < parts.bins; ++j) inside[j] << row[j + 1];
  }
  return inside;
}

/// Gecode's weighted sums of Booleans are limited to `int`, and those of integers are not.
void post_load(Home home, const IntArgs& size, const BoolVarArgs& inside, const IntVar& load) {
  if (std::accumulate(size.begin(), size.end(), 0LL) <= Gecode::Int::Limits::max / 2) {
    Gecode::dom(home, load, 0, Gecode::Int::Limits::max / 2);
    return Gecode::linear(home, size, inside, Gecode::IRT_EQ, load);
  }
  const IntVarArgs copies(home, inside.size(), 0, 1);
  for (int i = 0; i < inside.size(); ++i) Gecode::channel(home, inside[i], copies[i]);
  Gecode::linear(home, size, copies, Gecode::IRT_EQ, load);
}

}  // namespace

IntVar place_from_zero(Home home, const IntVar& bin) {
  using Gecode::Int::IntView;
  using Gecode::Int::OffsetView;
  IntVar place(home, 0, Gecode::Int::Limits::max);
  // `linear` would also keep the two domains equal, but takes quadratic time for it.
  if (!home.failed() && Gecode::Int::Rel::EqDom<IntView, OffsetView>::post(
                            home, place, OffsetView(bin, 1)) == Gecode::ES_FAILED)
    home.fail();
  return place;
}

void post_item_loads(Home home, const Parts& parts, const std::vector<IntVarArgs>& loads,
                     const Options& options) {
  IntVarArgs places;
  std::vector<BoolVarArgs> inside;
  for (int r = 0; r < length(loads) && !home.failed(); ++r) {
    const Parts::Resource& resource = parts.resources[r];
    const IntArgs size(resource.size.begin(), resource.size.end());
    const long long total = std::accumulate(size.begin(), size.end(), 0LL);
    if (resource.size_by_bin.empty() && parts.is_optional.empty()) {
      binflow::binpacking(home, loads[r], parts.bin, size, options);
    } else if (resource.size_by_bin.empty() && total <= Gecode::Int::Limits::max) {
      // The items that are left out go into one more bin. That takes any load, so an LP is no use.
      while (places.size() < size.size()) places << place_from_zero(home, parts.bin[places.size()]);
      Options without_lp = options;
      if (options.filter != Filter::gecode) without_lp.filter = Filter::shaw;
      binflow::binpacking(home, IntVar(home, 0, static_cast<int>(total)) + loads[r], places, size,
                          without_lp);
    } else {
      if (inside.empty()) inside = make_matrix(home, parts);
      for (int j = 0; j < parts.bins; ++j) {
        IntArgs sizes_here;
        for (int i = 0; i < size.size(); ++i) sizes_here << size_in_bin(resource, i, j);
        post_load(home, sizes_here, inside[j], loads[r][j]);
      }
    }
  }
}

void post_min_loads(Home home, const Parts& parts) {
  const Parts::Resource& first = parts.resources[0];
  for (int j = 0; j < length(parts.min_load); ++j) {
    if (parts.min_load[j] == 0) continue;
    const int loads[][2] = {{0, 0}, {parts.min_load[j], Gecode::Int::Limits::max}};
    Gecode::dom(home, first.load[j], Gecode::IntSet(loads, 2));
    // An item of size 0 does not show in the load, and may not be alone in the bin.
    for (int i = 0; i < parts.bin.size(); ++i) {
      if (size_in_bin(first, i, j) > 0) continue;
      const Gecode::BoolVar is_inside(home, 0, 1);
      Gecode::rel(home, parts.bin[i], Gecode::IRT_EQ, j, is_inside);
      Gecode::rel(home, first.load[j], Gecode::IRT_GR, 0, Gecode::imp(is_inside));
    }
  }
}

}  // namespace binflow
