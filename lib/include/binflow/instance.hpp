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
};

/// Classic bin packing: one piece of each size, and unlimited bins of one capacity.
[[nodiscard]] Instance make_instance(Size capacity, const std::vector<Size>& sizes);

/// Throws std::invalid_argument, naming the cause, unless there is stock, every item and stock type
/// has the same dimensions, every number is within its limits and every conflict names two items.
void validate(const Instance& instance);

}  // namespace binflow
