#pragma once

#include "lib/instance/order.hpp"

namespace binflow {

/// A lower bound on the cost of any order, without an LP: from each dimension alone, and from
/// cliques of pieces of which no two can share a bin. It is above `order.max_cost()` if the stock
/// has too little room.
[[nodiscard]] Count quick_bound(const Order& order);

}  // namespace binflow
