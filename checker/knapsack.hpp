// Finds the contents of a bin that collect more than a threshold, by a search through all contents.
// It skips only those that a table shows to be worth too little.

#pragma once

#include <functional>

#include "node.hpp"

namespace binflow::checker {

using Prices = std::map<TypeName, std::int64_t>;  ///< Each in 0..max_value, and 0 if absent.
using Contents = std::map<TypeName, Count>;

struct Question {
  const Node& node;
  const Prices& prices;
  const std::vector<Size>& capacity;
  Size least_load = 0;  ///< In the first dimension.
  std::int64_t threshold = 0;
  /// Whether contents may be passed over if they are just better ones with free pieces added.
  bool any_will_do = true;
};

class Knapsack {
 public:
  /// Calls `found` with all such contents that are not empty, some more than once.
  void search(const Question& question, const std::function<void(const Contents&)>& found);

 private:
  /// Some pieces of one type, taken all or not at all. Any number is a sum of its bundles.
  struct Bundle {
    TypeName type = 0;
    Count pieces = 0;
    std::int64_t price = 0;
    std::vector<Size> size;             ///< By dimension, and last by its share of all dimensions.
    std::vector<std::size_t> rivals{};  ///< Bundles.
  };
  /// For one dimension: by bundle and room, no less than that bundle and the later ones can add.
  /// Sizes and rooms are rounded down to multiples of 2^shift, so what fits still fits.
  struct Table {
    std::size_t dimension = 0;
    int shift = 0;
    std::vector<std::size_t> rows{};
    std::vector<std::int64_t> cells{};
  };

  void list_bundles(const Question& question);
  void list_rivals(const Node& node);
  void fill(Table& table, Size least_load);
  [[nodiscard]] bool may_add(std::size_t from, std::int64_t needed) const;
  void move(std::size_t bundle, int sign);
  /// Returns false if it takes more steps than that.
  bool explore(const Question& question, std::int64_t steps,
               const std::function<void(const Contents&)>& found);

  std::size_t table_cells_ = 1 << 14;  ///< Grows when a search is long.
  std::vector<Bundle> bundles_;
  std::vector<Size> capacity_;
  std::vector<Table> tables_;
  std::vector<Size> room_;
  std::vector<int> blocked_;  ///< By bundle, its rivals in the bin.
};

}  // namespace binflow::checker
