// The restricted master problem of column generation (Gilmore and Gomory 1961). All relaxations and
// branch-and-price share it, and it is kept warm from node to node.
//
// It has a row for each group's demand, a row for each bin class, and the problem's side rows. A
// *column* fills one bin of a class with a pattern. A node changes bounds and costs, and shuts the
// columns that it does not allow. Rows come when they are first needed, and go with the last of
// their columns.
//
// Without costs the LP minimises the use of the roomiest class, whose supply is lifted: the problem
// fits if the optimum is within that supply. Penalised artificial columns keep it feasible.

#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "lib/relaxation/fractional_packing.hpp"
#include "lib/relaxation/linear_program.hpp"
#include "lib/relaxation/prices.hpp"

namespace binflow {

struct Column {
  Pattern pattern{};
  Size weight = 0;
  int exit_row = -1;  ///< In a flow model, the row from which the column draws one unit of flow.
  /// Whether it is a path of a graph. A path keeps no rule, and only needs an item left in each of
  /// its groups.
  bool is_path = false;
};

/// A basis of a problem with one class, in terms that outlast the LP's rows and columns.
struct MasterBasis {
  std::vector<Pattern> patterns;
  std::vector<int> short_groups;  ///< The groups whose artificial column is basic.
  std::vector<int> tight_groups;  ///< The groups whose row's slack is not basic.
};

class Master {
 public:
  struct UsedColumn {
    int bin_class = 0;
    const Column* column = nullptr;
    double amount = 0;
  };

  /// Row `g` belongs to group `g` for good, if that is among the pinned ones. A relaxation may add
  /// rows and columns of its own to `lp()` until the first `load`.
  explicit Master(int pinned_groups = 0);

  [[nodiscard]] LinearProgram& lp() { return lp_; }
  [[nodiscard]] const LinearProgram& lp() const { return lp_; }

  /// Moves to another node. `problem` must stay unchanged until the next call. A group keeps its
  /// number and size from node to node, and there may be more groups than before. The side rows
  /// keep their cost classes.
  ///
  /// With `steadies_prices`, an item that is left out at first costs little more than its share of
  /// the first class's room. That keeps the prices near the sizes, which steadies column
  /// generation.
  void load(const Problem& problem, bool steadies_prices);

  /// Adds a column, unless it is there already or the node does not allow it. Says whether it did.
  bool add(int bin_class, Column column);
  bool add(int bin_class, Pattern pattern);

  /// Returns to the basis of a node with the same demands. Its patterns that this node does not
  /// allow come back shut, for the dual method to pivot out.
  void restore(const MasterBasis& basis);

  /// Deletes the columns that are furthest from use, if there are many.
  void thin_out();

  /// Makes the artificial columns dearer, and in the end all others free. Returns false after that.
  bool raise_penalty();

  /// The patterns that the node allows.
  [[nodiscard]] FractionalPacking open_patterns() const;

  // These read the last solve.
  [[nodiscard]] bool uses_artificials() const;
  /// The total cost, or without costs the bins of the roomiest class.
  [[nodiscard]] double objective() const { return lp_.objective() * cost_unit_ * amount_unit_; }
  /// Whether the solution packs everything, so that no prices can prove anything new.
  [[nodiscard]] bool fits() const;
  /// Whether it packs everything with an objective of at most this.
  [[nodiscard]] bool is_within(std::int64_t limit) const;
  [[nodiscard]] Duals duals() const;
  /// A column improves the solution if its items' prices add up to more than its threshold. Both
  /// are in the LP's own unit, and the class must take the weight.
  [[nodiscard]] double price_of(int group) const;
  [[nodiscard]] double threshold(int bin_class, Size weight) const;
  [[nodiscard]] std::vector<UsedColumn> used_columns() const;
  [[nodiscard]] FractionalPacking used_patterns() const;
  [[nodiscard]] MasterBasis basis() const;

 private:
  static constexpr int absent = -1;

  struct Row {
    std::uint64_t key = 0;   ///< The key of a class row's class.
    int group = absent;      ///< The group of a demand row.
    int bin_class = absent;  ///< The class of a class row, while that is in the problem.
    int side_row = absent;
  };
  struct Entry {
    int class_row = absent;
    Column column{};
    std::uint64_t hash = 0;
    bool artificial = false;  ///< Whether it stands in for an item left out or a missing bin.
    bool open = true;
  };

  void pin_rows(int side_rows);
  void match_rows();
  void purge();
  void bound_rows();
  void price_columns();
  [[nodiscard]] std::uint64_t hash_of(const Entry& entry) const;
  [[nodiscard]] Entry shortage_entry(int group) const;
  void append(Entry entry, double cost);
  [[nodiscard]] bool is_live(const Row& row) const;
  [[nodiscard]] bool is_counted(int side_row, int bin_class, Size weight) const;
  [[nodiscard]] std::optional<double> cost_of(int bin_class, std::int64_t weight) const;
  [[nodiscard]] std::optional<double> cost_of(const Entry& entry) const;
  template <class Predicate>
  void erase_columns_if(Predicate unwanted);
  std::vector<int> drop_unused_rows();

  LinearProgram lp_;
  int pinned_rows_ = 0;
  int first_column_ = 0;
  const Problem* problem_ = nullptr;
  bool steadies_prices_ = false;
  bool ignores_costs_ = false;
  int first_side_row_ = 0;
  std::vector<Row> rows_;
  std::unordered_map<std::uint64_t, int> row_by_key_;
  std::vector<int> row_of_class_;
  std::vector<int> row_of_group_;
  std::vector<Entry> entries_;
  std::unordered_set<std::uint64_t> hashes_;
  int lifted_class_ = absent;
  double cost_unit_ = 1;
  double amount_unit_ = 1;  ///< The divisor that keeps huge demands within Clp's tolerances.
  double penalty_ = 1;
};

}  // namespace binflow
