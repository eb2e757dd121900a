// The lines that merge equal items into groups and equal stock types into kinds. The steps rely on
// the pieces of a group, and the bins of a kind, being interchangeable. So their numbers must be
// equal, and any rule that could tell them apart is dropped, which only adds packings.

#pragma once

#include "problem.hpp"

namespace binflow::checker::assignment {

struct Group {
  const Lot* lot = nullptr;  ///< The first of its lots, which has the numbers of all.
  Count demand = 0;
  std::set<int> colours{};   ///< Those that all of its lots have.
  bool is_solitary = false;  ///< Whether a bin holds at most one of its pieces.
  int clique = -1;           ///< A bin holds at most one piece of the groups with this number.
  // These lists of groups are in order, and mean the same as those of a lot.
  std::vector<int> rivals{};
  std::vector<int> earlier{};
  std::vector<int> later{};
};

struct Kind {
  std::vector<std::size_t> types;
  Supply supply;
  std::vector<int> families{};  ///< The families that it is in.
};

class Grouping {
 public:
  explicit Grouping(const Problem& given) : problem(given) {}

  // Each reads the rest of its line. The kinds come first, and then the groups.
  void add_kind(Numbers& numbers);
  void add_group(Numbers& numbers);
  void add_clique(Numbers& numbers);
  void add_family(Numbers& numbers);
  /// Requires that every item and stock type is covered, and links the groups.
  void complete();

  [[nodiscard]] const std::vector<Size>& size(int kind, int group) const {
    return groups[group].lot->size(kinds[kind].types[0]);
  }
  [[nodiscard]] Count cost(int kind, int group) const {
    return groups[group].lot->cost(kinds[kind].types[0]);
  }
  [[nodiscard]] bool admits(int kind, int group) const;

  const Problem& problem;
  std::vector<Kind> kinds;
  std::vector<Group> groups;
  int families = 0;
  Count divisor = 0;  ///< The greatest common divisor of all costs and values.

 private:
  std::set<std::size_t> kinded_;
  std::set<std::size_t> grouped_;
  std::map<std::size_t, int> lone_;  ///< By lot, its group if that has no other lot.
  std::size_t family_entries_ = 0;
  bool is_complete_ = false;
};

}  // namespace binflow::checker::assignment
