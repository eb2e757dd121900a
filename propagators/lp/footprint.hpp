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
    return std::all_of(state.items().begin(), state.items().end(), has_fewer_choices) &&
           std::all_of(state.bins().begin(), state.bins().end(), is_narrower);
  }

 private:
  std::vector<int> choices_;             ///< By item id.
  std::vector<PackingState::Bin> bins_;  ///< By id.
};

}  // namespace binflow
