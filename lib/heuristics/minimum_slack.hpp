#pragma once

#include <optional>

#include "lib/model/cutting_stock.hpp"

namespace binflow {

/// Fills one bin after the other around the largest piece left, by subset sums (after Gupta and Ho,
/// and Fleszar and Hindi). It takes the largest pieces that leave no more than the bin's share of
/// the room that `target` bins have to spare, or failing that the fullest contents.
///
/// Gives nothing if that would take more than `max_work`, in units of about a nanosecond.
[[nodiscard]] std::optional<Packing> minimum_slack_packing(const CuttingStock& problem,
                                                           Count target, std::int64_t max_work);

/// The better of that and first-fit decreasing.
[[nodiscard]] Packing quick_packing(const CuttingStock& problem, Count target,
                                    std::int64_t max_work);

}  // namespace binflow
