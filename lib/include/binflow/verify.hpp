// Checks a lower bound from its prices, in integers, with no LP and no code of the solvers.

#pragma once

#include <binflow/instance.hpp>

#include <cstdint>
#include <span>

namespace binflow {

/// The largest price that a certificate may hold.
inline constexpr std::int64_t max_price = std::int64_t{1} << 53;

enum class Proof {
  holds,
  fails,      ///< The prices do not prove the bound, which may be true all the same.
  too_large,  ///< The check would need more than about a gigabyte.
};

/// Whether a price per item, in 0..max_price, proves that at least `bins` bins are needed.
///
/// Suppose that one bin fewer were enough. No bin could then leave more room unused than those bins
/// have to spare together. The proof holds if that many bins, each with the most valuable such
/// contents, collect less than the prices of all pieces.
///
/// Throws std::invalid_argument unless the instance has one dimension, one unlimited stock type and
/// no other rule. It may have a trim, and materials, whose bounds then add up.
[[nodiscard]] Proof verify_bound(const Instance& instance, std::span<const std::int64_t> prices,
                                 Count bins);

}  // namespace binflow
