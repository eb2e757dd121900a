#include "propagators/search/neighbourhood.hpp"

#include <algorithm>

namespace binflow {

void Neighbourhood::centre_on(const PackingHandle& solution) {
  items_.assign(solution.loads().size(), {});
  loads_.assign(items_.size(), 0);
  for (int i = 0; i < solution.bins().size(); ++i) {
    items_[solution.bins()[i].val()].push_back(i);
    loads_[solution.bins()[i].val()] += solution.setup().sizes[0][i];
  }
}

void Neighbourhood::restrict(Gecode::Space& space) {
  const PackingHandle& packing = PackingHandle::of(space);
  std::vector<std::pair<std::uint64_t, int>> kept;
  for (int bin = 0; bin < length(items_); ++bin) {
    const auto may_stay = [&](int item) { return packing.bins()[item].in(bin); };
    const long long most = packing.loads()[bin].max();
    if (items_[bin].empty() || loads_[bin] > most) continue;
    if (!std::ranges::all_of(items_[bin], may_stay)) continue;
    const long long paid_for = packing.setup().objective.step_of(bin, loads_[bin])->high;
    const auto waste = static_cast<std::uint64_t>(std::min(most, paid_for) - loads_[bin]);
    kept.emplace_back(1024 * waste * (random_() % 1024) + random_() % 1024, bin);
  }
  std::ranges::sort(kept);
  for (int freed = 0; freed < freed_ && !kept.empty(); ++freed)
    kept.erase(freed % 2 == 0 ? kept.end() - 1 : std::next(kept.begin(), random_() % kept.size()));
  for (const auto& [key, bin] : kept) {
    for (const int item : items_[bin])
      Gecode::rel(space, packing.bins()[item], Gecode::IRT_EQ, bin);
  }
}

void Neighbourhood::adapt(bool was_exhausted) {
  freed_ = std::clamp(freed_ + (was_exhausted ? 1 + freed_ / tuning::lns_growth_parts : -1), 2,
                      std::max(length(items_), 2));
}

}  // namespace binflow
