// The knapsack of one bin, as a table with an axis for each resource that restricts it. A cell
// holds the most that the remaining pieces can add, given the room that is left. A second pass from
// the other end tells what the bin collects if any one group is forced in, or out.
//
// The table is a relaxation. Sizes are rounded down to a coarser unit where it would be too large,
// and of the conflicts it knows only the cliques. Where that rounding would lose too much, a fluid
// knapsack stands in for the table.

#pragma once

#include <span>

#include "lib/assignment/node.hpp"
#include "lib/knapsack/kernel.hpp"
#include "lib/support/budget.hpp"

namespace binflow::assignment {

/// The value of contents that do not exist. The worths of all candidates and the charge for a load
/// add up to at most `value_range` in absolute value, so no real value comes near it.
inline constexpr std::int64_t no_value = -(std::int64_t{1} << 61);
inline constexpr std::int64_t value_range = std::int64_t{1} << 58;

struct Candidate {
  int group = 0;
  Count copies = 1;
  const Size* size = nullptr;  ///< By resource.
  int clique = -1;             ///< A bin takes at most one candidate of a clique.
  std::int64_t worth = 0;      ///< What the bin collects for each piece.
};

/// One resource of the bin.
struct Axis {
  int resource = 0;
  Size need = 0;
  /// The room. If the axis is open, it is instead the load from which more makes no difference.
  Size top = 0;
  bool is_open = false;  ///< Only the first axis may be open.
};

/// The best values with at least one piece of a candidate, and with none. The second is known only
/// for a candidate with one copy.
struct Forced {
  std::int64_t in = no_value;
  std::int64_t out = no_value;
};

/// So much worth for so much size, as in fluid_knapsack.hpp. With the size 0 there is no rate.
struct Rate {
  std::int64_t worth = 0;
  Size size = 0;
};

/// The memory for the cells, which the tables of many bins use one after the other.
struct TableMemory {
  std::vector<std::int64_t> rows{};
  std::vector<std::int64_t> forward{};
};

class BinTable {
 public:
  /// The candidates of a clique must be next to each other. Their worths may change between calls.
  std::vector<Candidate> candidates;
  /// By load on the first axis, what the bin pays. It is empty if loads are free.
  std::vector<std::int64_t> charges;

  /// Lays out a row of at most so many cells. Each candidate must fit every axis that is not open.
  /// `fluid_load` is the range of the first resource's load, or absent if there will be charges.
  void plan(std::span<const Axis> axes, std::int64_t most_cells, std::optional<Range> fluid_load);
  /// The number of loads on the first axis, and the real loads that each of them stands for.
  [[nodiscard]] int loads() const { return static_cast<int>(axes_[0].cells); }
  [[nodiscard]] Range real_loads(int load) const { return real_loads(axes_[0], load); }
  /// The unit of a resource's axis, or 0 if it has no axis with more than one cell.
  [[nodiscard]] Size unit(int resource) const {
    const auto axis = std::ranges::find(axes_, resource, &Grid::resource);
    return axis == axes_.end() || axis->cells == 1 ? 0 : axis->unit;
  }
  [[nodiscard]] bool is_open() const { return axes_[0].is_open; }
  /// The rate of the last call, if a fluid knapsack stands in for the table.
  [[nodiscard]] Rate rate() const { return rate_; }

  /// Returns the most that the bin can collect, or `no_value`, and sets `best` to such contents.
  std::int64_t maximise(TableMemory& memory, Contents& best, Budget& budget);
  /// Calls `take` with up to so many good contents, each with another first piece.
  void diversify(TableMemory& memory, int most, const std::function<void(const Contents&)>& take,
                 Budget& budget);
  /// Fills in `forced` by candidate, and returns the same as `maximise`.
  std::int64_t force_each(TableMemory& memory, std::vector<Forced>& forced, Budget& budget);

 private:
  struct Grid : Axis {
    Size unit = 1;
    Size error = 0;  ///< What rounding may have taken from a load.
    Size cells = 1;
    Size stride = 1;
  };
  /// Some copies of a candidate. A layer of the table takes at most one of its bundles.
  struct Bundle {
    int candidate = 0;
    float density = 0;  ///< This is for knapsack_core.hpp.
    Count copies = 1;
    Size offset = 0;        ///< The cells by which it lowers the room.
    std::size_t units = 0;  ///< Where its sizes by axis start in `units_`.
    std::int64_t worth = 0;
  };

  [[nodiscard]] static Range real_loads(const Grid& axis, Size load);
  void lay_out(std::int64_t most_cells);
  void refine_plan(std::int64_t most_cells);
  void choose_bundles();
  std::int64_t solve_fluid(Contents& best, std::vector<Forced>* forced, Budget& budget);
  void fill_last_row(std::int64_t* row) const;
  void fill(TableMemory& memory, Budget& budget);
  template <class Block>
  void for_each_block(const Bundle& bundle, std::size_t axis, Size first, Block& block) const;
  void offer_backward(const Bundle& bundle, const std::int64_t* from, std::int64_t* to) const;
  void offer_forward(const Bundle& bundle, const std::int64_t* from, std::int64_t* to) const;
  [[nodiscard]] Size cell_after(const Bundle& bundle, Size cell) const;
  void trace(const TableMemory& memory, int layer, Size cell, Contents& contents) const;
  [[nodiscard]] int layers() const { return length(layer_starts_) - 1; }
  [[nodiscard]] std::span<const Bundle> layer(int l) const {
    return std::span(chosen_).subspan(layer_starts_[l], layer_starts_[l + 1] - layer_starts_[l]);
  }
  /// Whether a further piece never helps a bin to a better load.
  [[nodiscard]] bool is_monotone() const { return !has_need_ && charges.empty(); }

  std::vector<Grid> axes_;
  Size cells_ = 1;
  bool has_need_ = false;
  std::optional<Range> fluid_load_;  ///< It is set if a fluid knapsack stands in.
  Rate rate_;
  std::vector<Bundle> bundles_;
  std::vector<Size> units_;
  std::vector<Bundle> chosen_;  ///< The bundles that are worth a place in the table.
  std::vector<int> layer_starts_;
  RowKernel row_kernel_ = fastest_row_kernel();
  BlockKernel block_kernel_ = fastest_block_kernel();
  PairKernel pair_kernel_ = fastest_pair_kernel();
};

}  // namespace binflow::assignment
