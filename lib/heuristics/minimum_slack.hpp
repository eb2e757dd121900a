// The minimum-slack heuristic (after Gupta and Ho, and Fleszar and Hindi). It fills one bin after
// the other around the largest piece left, and finds that piece's companions by subset sums.

#pragma once

#include <optional>

#include "lib/model/cutting_stock.hpp"

namespace binflow {

/// Each bin takes the largest pieces that leave no more than its share of the room that `target`
/// bins have to spare, or failing that the fullest contents. Returns nothing if that would take
/// more than `max_work`, in units of about a nanosecond.
[[nodiscard]] std::optional<Packing> minimum_slack_packing(const CuttingStock& problem,
                                                           Count target, std::int64_t max_work);

/// Returns the better of the minimum-slack packing and first-fit decreasing.
[[nodiscard]] Packing quick_packing(const CuttingStock& problem, Count target,
                                    std::int64_t max_work);

}  // namespace binflow
