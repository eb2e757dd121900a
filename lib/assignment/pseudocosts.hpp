// What the search has learnt about its decisions on pieces. A pseudocost is the share of the gap
// that a decision has lately closed, on each of its two sides (Bénichou and others 1971). A
// decision that closes much on both sides is taken early, and not again at the bottom of every
// subtree.

#pragma once

#include <array>
#include <map>

#include "lib/assignment/node.hpp"
#include "lib/support/parameters.hpp"

namespace binflow::assignment {

class Pseudocosts {
 public:
  /// A kind and a group. The kind is -1 for a piece that is left out.
  using Key = std::pair<int, int>;

  [[nodiscard]] static Key key_of(const Node& node, const Decision& decision) {
    return decision.about == Decision::About::omit
               ? Key(-1, decision.subject)
               : Key(node.classes[decision.subject].kind, decision.value);
  }

  void learn(Key key, bool side, double share) {
    double& known = shares_.try_emplace(key, mean_).first->second[side ? 1 : 0];
    known += tuning::pseudocost_learning * (share - known);
    mean_[side ? 1 : 0] += tuning::pseudocost_mean_learning * (share - mean_[side ? 1 : 0]);
  }

  /// A decision that has not been tried counts as an average one.
  [[nodiscard]] double score(Key key) const {
    const auto place = shares_.find(key);
    const auto [down, up] = place == shares_.end() ? mean_ : place->second;
    return (down + tuning::pseudocost_floor) * (up + tuning::pseudocost_floor);
  }

 private:
  std::map<Key, std::array<double, 2>> shares_;
  std::array<double, 2> mean_{tuning::pseudocost_start, tuning::pseudocost_start};
};

}  // namespace binflow::assignment
