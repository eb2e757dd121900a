// A packing problem as a user states it: items, stock, rules, and how its numbers were written.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace binflow {

using Size = std::int64_t;
using Count = std::int64_t;

/// The largest size or capacity that an instance may hold.
inline constexpr Size max_size = 1'000'000'000'000'000;
/// The most pieces that an instance may ask for, over all of its items.
inline constexpr Count max_total_demand = 1'000'000'000'000'000;

/// One row of an order: `demand` identical pieces.
struct Item {
  std::vector<Size> size;  ///< One entry per dimension.
  Count demand = 1;
  std::string label{};
};

/// One kind of bin.
struct StockType {
  std::vector<Size> capacity;  ///< One entry per dimension.
  std::int64_t cost = 1;
  std::optional<Count> quantity{};  ///< Unlimited when absent.
  std::string label{};
};

/// What the items and bins stand for. It changes only the words of an answer.
enum class Subject {
  packing,
  colouring,  ///< Items are vertices, and bins are colours.
  timetable,  ///< Items are meetings, and bins are periods.
};

/// Items that may share a bin, and the stock that they may be cut from.
struct Material {
  std::string name{};
  std::vector<std::size_t> items{};  ///< Positions in Instance::items.
  std::vector<std::size_t> stock{};  ///< Positions in Instance::stock.
};

/// How an order was written. It changes only the text of an answer.
struct Notation {
  bool is_cut_list = false;
  bool has_prices = false;     ///< Whether the costs were given, and are not just lengths.
  std::string unit{};          ///< Of the sizes, where the order names one.
  bool is_converted = false;   ///< Whether a length had another unit or a fraction, or was rounded.
  bool has_fractions = false;  ///< As in 3/8.
  /// By position, as written. An entry that is empty or absent was a plain decimal.
  std::vector<std::string> item_lengths{};
  std::vector<std::string> stock_lengths{};
};

/// A packing problem: put every piece of every item into the fewest bins or, with several stock
/// types, into bins of least total cost.
struct Instance {
  std::string name{};
  std::vector<Item> items{};
  std::vector<StockType> stock{};
  /// Pairs of positions in `items` that may not share a bin. An item paired with itself may have
  /// only one piece in a bin.
  std::vector<std::pair<std::size_t, std::size_t>> conflicts{};
  std::optional<Count> max_items{};  ///< The most pieces in one bin.
  bool binary = false;               ///< Whether a bin holds at most one piece of each item.
  Subject subject = Subject::packing;
  Size kerf = 0;  ///< Lost between two pieces, and not after the last. For one dimension only.
  /// For showing an answer: sizes and costs are the user's numbers times 10 to these powers.
  int size_places = 0;
  int cost_places = 0;
  /// Empty if all items may share bins and stock. Otherwise each item is in exactly one material,
  /// and stock that is limited serves at most one.
  std::vector<Material> materials{};
  // The next three need one dimension.
  Size trim = 0;  ///< Lost at each end of every bin.
  /// If not all pieces can be packed: pack the most size in all, and that at least cost.
  bool partial = false;
  /// Among the best packings, ask for one whose longest leftover is longest, in each material.
  bool keeps_leftover = false;
  Notation notation{};
};

/// Classic bin packing: one piece of each size, and unlimited bins of one capacity.
[[nodiscard]] Instance make_instance(Size capacity, const std::vector<Size>& sizes);

/// Throws std::invalid_argument, naming the cause, unless there is stock, every item and stock type
/// has the same dimensions, every number is within its limits, every conflict names two items and
/// the materials are as Instance::materials says.
void validate(const Instance& instance);

}  // namespace binflow
