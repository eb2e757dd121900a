// Bounds what one bin can collect, by a table with an axis for each dimension. Sizes are rounded
// down to a unit, so all real contents have a path through the table.

#pragma once

#include <vector>

#include "../basics.hpp"

namespace binflow::checker::assignment {

/// The value of contents that do not exist. No real value is below `-max_value`.
inline constexpr std::int64_t none = -4 * max_value;

struct Offer {
  int group = 0;
  Count copies = 0;            ///< At least 1. Together they are within every top.
  const Size* size = nullptr;  ///< By dimension.
  int clique = -1;             ///< The bin takes at most one piece of a clique.
  std::int64_t worth = 0;      ///< What the bin collects for each piece.
};

struct Axis {
  Size top = 0;   ///< The room in this dimension.
  Size unit = 0;  ///< With 0, the dimension is ignored.
};

struct Question {
  std::vector<Offer> offers{};  ///< Those of a clique are next to each other.
  std::vector<Axis> axes{};     ///< By dimension.
  Size need = 0;                ///< The least load in the first dimension.
  bool is_open = false;         ///< Whether the first axis ends at the need, and ignores the top.
  /// If `per` is above 0, no table is made. Instead each unit of the first dimension is charged
  /// `rate / per`, and the bin gets that back for its top or, if the rate is negative, its need.
  std::int64_t rate = 0;
  Size per = 0;
};

/// The most that the bin collects with a piece of an offer, and without any. The second is known
/// only for an offer of one copy.
struct Forced {
  std::int64_t in = none;
  std::int64_t out = none;
};

class Table {
 public:
  /// Returns the most that the bin collects. The question must outlive a call of `force_each`.
  std::int64_t fill(const Question& question);
  /// Returns the values by offer, for the question that was just filled in.
  std::vector<Forced> force_each();

 private:
  struct Grid {
    std::size_t dimension = 0;
    Size unit = 1;
    Size cells = 1;
    Size stride = 1;
  };
  /// Some pieces of an offer, taken all or not at all. Any number is a sum of its bundles.
  struct Bundle {
    std::size_t offer = 0;
    Count pieces = 0;
  };

  [[nodiscard]] Big surplus(const Offer& offer) const;
  [[nodiscard]] std::int64_t at_rate(Big change) const;
  void add_surpluses();
  void lay_out();
  void list_layers();
  [[nodiscard]] Big rounding_loss() const;
  [[nodiscard]] bool is_useless(const Offer& offer) const;
  [[nodiscard]] Size shift(const Bundle& bundle, const Grid& grid) const;
  template <class Move>
  void for_each_move(const Bundle& bundle, Move move);
  [[nodiscard]] std::int64_t* row(std::size_t layer) { return rows_.data() + layer * cells_; }

  const Question* question_ = nullptr;
  std::vector<Grid> grids_;
  Size cells_ = 1;
  /// Contents have at most one bundle of each layer. Layer `l` has those from `starts_[l]` to
  /// `starts_[l + 1]`.
  std::vector<Bundle> bundles_;
  std::vector<std::size_t> starts_;
  /// By layer and then by load, the most that this layer and the later ones can add.
  std::vector<std::int64_t> rows_;
  std::vector<Size> lines_;
  Big collected_ = 0;  ///< With a rate, the most that the bin collects, times `per`.
};

}  // namespace binflow::checker::assignment
