// Prices are proposed in floating point, and integer arithmetic decides. This is the certificate of
// lib/relaxation, for bins that differ in what each piece takes up and costs.
//
// Give each open piece a price, and each sum (the objective, or a limit) a weight of 0 or more. A
// piece is then worth its price to a bin, less its weighted costs there, and the bin pays its own
// weighted costs too. Let z be the most that a bin can collect, which is one knapsack. Pieces that
// may be left out collect their worth outside the bins in the same way. In any packing
//
//     gap = sum(z) + sum(weight * what the sum may still add) - sum(open pieces * price)
//
// is at least the total by which the bins fall short of their z. So a negative gap refutes the
// node. To put a piece into one bin loses what that bin then falls short, plus what all others lose
// by doing without the piece. If that exceeds the gap, the piece is barred from that bin (Posta,
// Ferland and Michelon, "An exact method with variable fixing for solving the generalized
// assignment problem", 2012).
//
// All worths and charges of one bin add up to at most 2^58, and so do the weights. Sums over bins
// and pieces have 128 bits.

#pragma once

#include "lib/assignment/bin_table.hpp"
#include "lib/assignment/propagation.hpp"

namespace binflow::assignment {

template <class Number>
struct PriceList {
  std::vector<Number> price{};   ///< By group.
  std::vector<Number> weight{};  ///< By sum.
};
/// What is proposed. Where the objective has a weight, that is 1.
using Proposal = PriceList<double>;
using Prices = PriceList<std::int64_t>;

/// What the gap rules out.
struct Filtered {
  std::vector<std::pair<int, int>> barred{};  ///< Each pair is a group and a class.
  std::vector<int> packed{};                  ///< Groups of which no more pieces are left out.

  [[nodiscard]] bool empty() const { return barred.empty() && packed.empty(); }
  void apply_to(Node& node) const;
};

/// The two places for a piece of a group that lose the least, in the units of the proposal.
struct Regret {
  static constexpr int outside = -1;

  int best_class = outside;
  double least = std::numeric_limits<double>::infinity();
  double second = std::numeric_limits<double>::infinity();

  void note(int bin_class, double loss);
};

/// Returns the cells that a row of a table may have. A small Model gets small tables, since its
/// search tree is small even with a weak bound.
[[nodiscard]] std::int64_t table_cells(const FlatModel& model);

class Certificate {
 public:
  /// The knapsack of one class.
  struct Bins {
    BinTable table{};
    Window window{};
    std::int64_t value = no_value;  ///< The most that a bin collects if it is used.
    Contents best{};                ///< Further pieces that collect that much.
    std::int64_t use_charge = 0;
    /// By sum and then by load of the table, the least price. It is empty for a sum with none.
    std::vector<std::vector<Count>> load_prices{};
  };

  explicit Certificate(const FlatModel& model);

  /// Takes a node that has just been propagated. It must stay unchanged while it is evaluated.
  void pose(const Node& node, const std::vector<Window>& windows, Budget& budget);
  /// Rounds any proposal to integers, and works out the gap. A budget that runs out makes it wide.
  void evaluate(const Proposal& proposal, Budget& budget);
  /// Evaluates the same prices again, and returns what they rule out. They must not refute.
  [[nodiscard]] Filtered filter(Budget& budget);
  /// Calls `take` with up to so many good contents for a bin of the class.
  void diversify(int bin_class, int most, const std::function<void(const Contents&)>& take,
                 Budget& budget) {
    bins_[bin_class].table.diversify(memory_, most, take, budget);
  }

  [[nodiscard]] bool refutes() const { return gap_ < 0; }
  /// A proved bound on the objective of the node's packings, whatever the objective's limit is.
  [[nodiscard]] Count bound() const;
  /// The gap, and the bound before it is rounded, in the units of the proposal. They only steer.
  [[nodiscard]] double gap() const { return unscaled(gap_); }
  [[nodiscard]] double level() const { return unscaled(allowance_ - gap_); }
  [[nodiscard]] double unscaled(Wide value) const { return static_cast<double>(value) / scale_; }

  [[nodiscard]] const Node& node() const { return *node_; }
  [[nodiscard]] const Prices& prices() const { return prices_; }
  [[nodiscard]] const Bins& bins(int bin_class) const { return bins_[bin_class]; }
  /// The number of bins of a class that are used when each collects its most.
  [[nodiscard]] Count used(int bin_class) const;
  /// By group, as of the last `filter`.
  [[nodiscard]] const std::vector<Regret>& regrets() const { return regrets_; }

 private:
  void pose_class(int bin_class);
  void round(const Proposal& proposal);
  void set_worths(int bin_class);
  [[nodiscard]] std::int64_t outside_worth(int group) const;
  [[nodiscard]] Wide total(int bin_class, std::int64_t value, Count taken = 0) const;

  const FlatModel& model_;
  const Node* node_ = nullptr;
  std::int64_t cells_;
  std::vector<Bins> bins_;
  std::vector<Axis> axes_;
  std::vector<int> open_groups_;
  TableMemory memory_;
  Prices prices_;
  std::vector<int> weighted_;  ///< The sums whose weight is above 0.
  double scale_ = 1;
  Wide gap_ = 0;
  Wide allowance_ = 0;  ///< The objective's part of the gap.
  std::vector<std::vector<Forced>> forced_;
  std::vector<Regret> regrets_;
};

}  // namespace binflow::assignment
