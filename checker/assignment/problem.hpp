// What the steps on assignments know of a part: its items and stock types with all their costs and
// rules. Items that go together are joined into one. The objective is always minimised, so a goal
// that is maximised is negated.

#pragma once

#include <binflow/proof.hpp>

#include "../part.hpp"

namespace binflow::checker::assignment {

/// An item, or several that go together.
struct Lot {
  Count demand = 0;
  std::vector<std::vector<Size>> sizes{};  ///< By stock type, or one for all types.
  std::vector<Count> costs{};              ///< By stock type, or one for all types.
  std::optional<Count> value{};    ///< What it costs to leave out a piece, if that is allowed.
  std::set<std::size_t> barred{};  ///< The stock types that it may not enter.
  bool is_impossible = false;      ///< Whether it breaks a rule in any bin.
  std::set<int> colours{};
  std::set<std::size_t> rivals{};   ///< The lots that it conflicts with, which may include itself.
  std::set<std::size_t> earlier{};  ///< The other lots that may not be in a later bin.
  std::set<std::size_t> later{};    ///< The other lots that may not be in an earlier bin.

  [[nodiscard]] const std::vector<Size>& size(std::size_t type) const {
    return sizes[sizes.size() > 1 ? type : 0];
  }
  [[nodiscard]] Count cost(std::size_t type) const { return costs[costs.size() > 1 ? type : 0]; }
  [[nodiscard]] bool is_barred(std::size_t type) const {
    return is_impossible || barred.contains(type);
  }
};

struct Supply {
  std::vector<Size> capacity;
  Count bins = 0;     ///< An unlimited supply counts as the number of pieces.
  Count cost = 0;     ///< What a bin pays if it is in use.
  Size min_load = 0;  ///< What a bin in use must hold in the first dimension.
};

struct Problem {
  /// With `prices`, the stock has those costs, and each item may be left out at its value there.
  Problem(const Instance& instance, const Part& part, const PartBound* prices = nullptr);

  /// Returns a bound that needs no step, or nothing if a piece can neither be packed nor left out.
  [[nodiscard]] std::optional<Big> first_bound() const;

  std::map<std::size_t, Lot> lots;  ///< Those in demand, each by the position of its first item.
  std::vector<Supply> stock;
  Count pieces = 0;
  Count most_colours = 0;
  bool is_ordered = false;    ///< Whether some lot must come before another.
  bool adds_largest = false;  ///< Whether the largest load is added to the objective.
  bool takes_least = false;   ///< Whether the least load is taken from the objective.
  Count cost_unit = 1;        ///< What a cost of 1 here is in the instance's objective.
};

}  // namespace binflow::checker::assignment
