#pragma once

#include <optional>

#include "lib/instance/grouped_instance.hpp"

namespace binflow {

/// First-fit decreasing for any instance, one bin at a time. Each bin takes the largest piece left,
/// and is of the stock type that holds the most for its cost. It packs `demands`, by group, into at
/// most `supply` bins of each type, and gives nothing if those run out.
[[nodiscard]] std::optional<Packing> greedy_bins(const GroupedInstance& grouped,
                                                 std::vector<Count> demands,
                                                 std::vector<Count> supply);

}  // namespace binflow
