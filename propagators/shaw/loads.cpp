#include "propagators/shaw/loads.hpp"

namespace binflow {
namespace {

/// Both single-item rules concern the largest candidates, so the scan ends at the first one that
/// neither affects.
void check_single_items(PackingState& state, int b, bool commit) {
  const PackingState::Bin& bin = state.bins()[b];
  for (int item = 0; bin.candidates > 0 && !state.failed(); ++item) {
    item = PackingState::next_in(state.candidates(b), item);
    const int size = state.items()[item].size;
    if (size > bin.max) {
      state.forbid(item, b);
    } else if (commit && size > bin.possible - bin.min) {
      state.place(item, b);
    } else {
      break;
    }
  }
  state.lower_max(b, bin.possible);
}

void check_stale_bins(PackingState& state, bool commit) {
  state.place_forced_items();
  for (int b = 0; b < length(state.bins()) && !state.failed(); ++b) {
    if (state.take_stale(b, PackingState::single_items)) check_single_items(state, b, commit);
  }
}

void make_loads_coherent(PackingState& state) {
  std::int64_t spare_room = -state.open_size();
  std::int64_t spare_size = state.open_size();
  for (const PackingState::Bin& bin : state.bins()) {
    spare_room += bin.max;
    spare_size -= bin.min;
  }
  if (spare_room < 0 || spare_size < 0) return state.fail();
  for (int b = 0; b < length(state.bins()); ++b) {
    const std::int64_t min = state.bins()[b].min;
    const std::int64_t max = state.bins()[b].max;
    if (max - min > spare_room) state.raise_min(b, max - spare_room);
    if (max - min > spare_size) state.lower_max(b, min + spare_size);
  }
}

}  // namespace

void maintain_loads(PackingState& state) {
  while (!state.failed() && state.take_stale(PackingState::single_items))
    check_stale_bins(state, false);
}

void apply_load_rules(PackingState& state) {
  while (!state.failed() && state.take_stale(PackingState::single_items)) {
    check_stale_bins(state, true);
    if (!state.failed()) make_loads_coherent(state);
  }
}

}  // namespace binflow
