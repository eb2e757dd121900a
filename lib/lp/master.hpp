// The part of the LP that all relaxations share, kept warm from node to node.
//
// It has a row per group, for its demand, and a row per bin class, added when the class is first
// seen. A *filling* is a column that uses one bin of a class. A node changes bounds and costs, and
// shuts the fillings that it does not allow.
//
// Without costs the LP minimises the use of the roomiest class, whose supply is lifted: the problem
// fits if the optimum is within that supply. Penalised artificial columns keep it feasible.

#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lib/lp/linear_program.hpp"
#include "lib/lp/reduced_problem.hpp"

namespace binflow {

struct Filling {
  Pattern pattern{};
  int weight = 0;
  int exit_row = -1;  ///< A row from which it draws one unit of flow, in a flow model.
};

class Master {
 public:
  struct UsedFilling {
    int bin_class = 0;
    const Filling* filling = nullptr;
    double amount = 0;
  };

  /// Row `g` and column `g` belong to group `g`. A relaxation may add rows and columns of its own
  /// to `lp()` until the first `load`.
  explicit Master(int groups);

  [[nodiscard]] LinearProgram& lp() { return lp_; }
  [[nodiscard]] const LinearProgram& lp() const { return lp_; }

  /// Moves to another node. `problem` must stay unchanged until the next call.
  void load(const ReducedProblem& problem);

  /// Adds a filling, unless it is there already or the node does not allow it. Says whether it did.
  bool add(int bin_class, Filling filling);

  /// By the duals of the last solve. Infinite for a filling that the class does not accept.
  [[nodiscard]] double reduced_cost(int bin_class, const Pattern& pattern) const;

  /// Deletes the fillings that are furthest from use, if there are many.
  void thin_out();

  /// Makes the artificial columns dearer. Returns false if they are as dear as they get.
  bool raise_penalty();

  // These read the last solve.
  [[nodiscard]] bool uses_artificials() const;
  /// The total cost, or without costs the bins of the roomiest class.
  [[nodiscard]] double objective() const { return lp_.objective() * cost_unit_; }
  /// Whether the solution packs everything, so that no prices can prove anything new.
  [[nodiscard]] bool fits() const;
  /// The duals of the demand rows, in units of cost.
  [[nodiscard]] std::vector<double> item_prices() const;
  [[nodiscard]] std::vector<UsedFilling> used_fillings() const;

 private:
  static constexpr int absent = -1;

  struct ClassRow {
    std::uint64_t key = 0;
    int bin_class = absent;
  };
  struct Column {
    int class_row = 0;
    Filling filling;
    std::uint64_t hash = 0;
    bool artificial = false;  ///< Stands in for a bin that cannot be filled.
    bool open = true;
  };

  void match_classes();
  void bound_rows();
  void price_columns();
  void append(Column column, double cost);
  [[nodiscard]] std::optional<double> cost_of(int bin_class, std::int64_t weight) const;
  [[nodiscard]] std::optional<double> cost_of(const Column& column) const;
  template <class Predicate>
  void erase_columns_if(Predicate unwanted);

  LinearProgram lp_;
  int groups_;
  int first_class_row_ = 0;
  int first_filling_ = 0;
  const ReducedProblem* problem_ = nullptr;
  std::vector<ClassRow> class_rows_;
  std::unordered_map<std::uint64_t, int> row_by_key_;
  std::vector<int> row_of_class_;
  std::vector<Column> columns_;
  std::unordered_set<std::uint64_t> hashes_;
  int lifted_class_ = absent;
  double cost_unit_ = 1;
  double penalty_ = 1;
};

}  // namespace binflow
