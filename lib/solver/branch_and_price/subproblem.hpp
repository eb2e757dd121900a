// A node of branch-and-price. Items are never expanded into pieces: a branch joins one piece of two
// types into a piece of a new type, or keeps all pieces of two types apart, as da Silva and
// Schouery extend Ryan and Foster's rule to cutting stock.
//
// Generic branching (Guyard, section 3.2) uses *anchors*. An anchor is a single piece that stands
// for a bin with some contents fixed. No two share a bin, and all its conflicts involve an anchor,
// so the pricer makes one plain knapsack per anchor and one for the other bins.

#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <tuple>
#include <vector>

#include "lib/heuristics/completion.hpp"
#include "lib/relaxation/fractional_packing.hpp"

namespace binflow {

struct ItemType {
  Size size = 0;   ///< Its size in the surrogate problem.
  Pattern pieces;  ///< What it is made of, by the problem's groups.
  bool is_anchor = false;
  std::vector<Size> sizes{};  ///< By dimension. Empty for a group, whose sizes the Presolved has.
};

/// The problem's groups under their own numbers, and then every type that a branch has made. Copies
/// agree on those numbers, and each may serve another thread.
class ItemTypes {
 public:
  static constexpr int new_bin = -1;

  explicit ItemTypes(const Presolved& presolved);

  [[nodiscard]] const Presolved& presolved() const { return presolved_; }
  [[nodiscard]] int count() const { return length(types_); }
  [[nodiscard]] const ItemType& operator[](int type) const { return types_[type]; }

  [[nodiscard]] std::span<const Size> size_of(int type) const {
    return type < presolved_.groups() ? presolved_.size_of(type) : types_[type].sizes;
  }

  /// Whether the Model's own conflicts keep a piece of each type apart.
  [[nodiscard]] bool clash(int first, int second) const;
  /// Whether no piece in the type is barred from the stock type.
  [[nodiscard]] bool admits(int stock, int type) const;
  /// Adds the type's colours to the sorted list of a bin's, and says whether they are few enough.
  bool add_colours(std::vector<int>& held, int type) const;

  /// The type of two pieces joined, or with `new_bin` first, an anchor. Versions tell apart the
  /// types that have the same contents and different conflicts.
  int joined(int first, int second, int version);

  /// Takes in the types that copies have made.
  void catch_up();

  /// A pattern of types as a pattern of groups.
  [[nodiscard]] Pattern pieces_of(const Pattern& pattern) const;

 private:
  struct Joined {
    std::mutex mutex;
    std::vector<ItemType> types;
    std::map<std::tuple<int, int, int>, int> numbers;
  };

  const Presolved& presolved_;
  std::vector<ItemType> types_;
  std::shared_ptr<Joined> joined_ = std::make_shared<Joined>();
};

/// Two types, the same one twice, or ItemTypes::new_bin and a type.
using TypePair = std::pair<int, int>;

/// How many bins of a stock type are to be used.
struct StockRange {
  Count least = 0;
  Count most = 0;
  int splits = 0;  ///< The branches that have narrowed it.
};

class Subproblem {
 public:
  explicit Subproblem(const Presolved& presolved);

  [[nodiscard]] Count demand(int type) const {
    return type < length(demands_) ? demands_[type] : 0;
  }
  /// With `new_bin`, a conflict says that the type must go with an anchor.
  [[nodiscard]] const std::vector<TypePair>& conflicts() const { return conflicts_; }
  [[nodiscard]] bool in_conflict(int first, int second) const;
  [[nodiscard]] Count fixed_bins() const { return fixed_bins_; }
  [[nodiscard]] Count fixed_cost() const { return fixed_cost_; }
  /// The bins of a stock type that are to be used besides the fixed ones.
  [[nodiscard]] StockRange stock(int type) const { return stock_[type]; }
  void restrict_stock(int type, StockRange range) { stock_[type] = range; }

  /// The type of the piece that joining the pair makes.
  [[nodiscard]] int type_for(TypePair pair, ItemTypes& types) const;
  /// Takes the left branch, which joins the pair. The new piece inherits the conflicts of both.
  void join(TypePair pair, int type, const ItemTypes& types);
  /// Takes the right branch, which keeps the pair apart.
  void separate(TypePair pair);

  /// Packs up to `count` bins for good, less the pieces that have run out. Returns how many.
  Count fix(Pattern pattern, Count count, int stock = 0);

  /// The fixed bins, over the problem's groups.
  [[nodiscard]] PartialPacking fixed_packing(const ItemTypes& types) const;

 private:
  struct Fixed {
    Pattern pattern;
    Count count = 0;
    int stock = 0;
  };

  [[nodiscard]] std::vector<int> conflicts_of(int type) const;
  /// Drops the pieces that exceed the demands.
  void trim(Pattern& pattern) const;

  std::vector<Count> demands_;
  std::vector<TypePair> conflicts_;  ///< Sorted, each with its smaller member first.
  /// The fixed bins, in batches that copies of the node share.
  std::vector<std::shared_ptr<std::vector<Fixed>>> fixed_;
  Count fixed_bins_ = 0;
  Count fixed_cost_ = 0;
  const Presolved* presolved_;
  std::vector<StockRange> stock_;
};

}  // namespace binflow
