// The inner loops of the knapsack tables, which offer one item to a whole row of cells. They take
// most of the time of pricing, so each is compiled for several instruction sets, and the fastest
// one that the processor has is picked at run time.

#pragma once

#include <cstdint>
#include <vector>

namespace binflow {

/// Cells are handled in blocks of this many, with one byte of decisions per block.
inline constexpr int block_cells = 8;

/// Offers one item to the blocks from `weight / block_cells` up to `blocks`: a cell `w` becomes
/// `cells[w - weight] + price` where that is more, and its bit in `taken` says whether it did.
/// The block before `cells` is read too.
using KnapsackKernel = void (*)(std::int64_t* cells, std::uint8_t* taken, int blocks, int weight,
                                std::int64_t price);

/// Makes one row of a table from the row before: `to[w]` is the better of `from[w]` and
/// `from[w - weight] + price`.
using RowKernel = void (*)(const std::int64_t* from, std::int64_t* to, std::int64_t cells,
                           std::int64_t weight, std::int64_t price);

[[nodiscard]] RowKernel fastest_row_kernel();

/// Offers one item to `lines` runs of `cells` cells, which start `stride` apart. A cell `to[c]`
/// becomes `from[c] + price` where that is more. The two must not overlap.
using BlockKernel = void (*)(const std::int64_t* from, std::int64_t* to, std::int64_t lines,
                             std::int64_t stride, std::int64_t cells, std::int64_t price);

[[nodiscard]] BlockKernel fastest_block_kernel();

/// Returns the greatest of the sums `first[c] + second[c]`, of which there is at least one.
using PairKernel = std::int64_t (*)(const std::int64_t* first, const std::int64_t* second,
                                    std::int64_t cells);

[[nodiscard]] PairKernel fastest_pair_kernel();

/// The kernels that this processor can run, the fastest last.
[[nodiscard]] std::vector<KnapsackKernel> supported_kernels();

}  // namespace binflow
