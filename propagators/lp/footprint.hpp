// A propagator is not told where in the search tree it is. The throttle's trials need to know when
// the search has left a node, so the LP stage keeps a footprint of that node's domains.

#pragma once

#include <algorithm>
#include <vector>

#include "propagators/state/packing_state.hpp"

namespace binflow {

/// Enough of a state to tell, nearly always, whether a later one lies below it in the search.
class Footprint {
 public:
  void take(const PackingState& state) {
    choices_.clear();
    bins_.clear();
    for (const PackingState::Item& item : state.items()) {
      choices_.resize(std::max(length(choices_), item.id + 1));
      choices_[item.id] = item.choices;
    }
    for (const PackingState::Bin& bin : state.bins()) {
      bins_.resize(bin.id + 1);
      bins_.back() = bin;
    }
  }

  [[nodiscard]] bool covers(const PackingState& state) const {
    const auto has_fewer_choices = [&](const PackingState::Item& item) {
      return item.choices <= (item.id < length(choices_) ? choices_[item.id] : 0);
    };
    const auto is_narrower = [&](const PackingState::Bin& bin) {
      if (bin.candidates == 0) return true;
      return bin.id < length(bins_) && bin.packed >= bins_[bin.id].packed &&
             bin.candidates <= bins_[bin.id].candidates && bin.max <= bins_[bin.id].max;
    };
    return std::ranges::all_of(state.items(), has_fewer_choices) &&
           std::ranges::all_of(state.bins(), is_narrower);
  }

 private:
  std::vector<int> choices_;             ///< By item id, the number of bins that it could enter.
  std::vector<PackingState::Bin> bins_;  ///< The bins as they were, by id.
};

}  // namespace binflow
