// Every KnapsackKernel goes from the top down and reads a block before it writes it, so the table
// is updated in place and no item is taken twice.

#include "lib/knapsack/kernel.hpp"

#include <algorithm>
#include <cstddef>
#include <type_traits>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace binflow {
namespace {

void portable_kernel(std::int64_t* cells, std::uint8_t* taken, int blocks, int weight,
                     std::int64_t price) {
  for (std::ptrdiff_t block = blocks - 1; block >= weight / block_cells; --block) {
    std::int64_t* const target = cells + block * block_cells;
    unsigned bits = 0;
    for (int lane = block_cells - 1; lane >= 0; --lane) {
      const std::int64_t with = target[lane - weight] + price;
      const bool better = with > target[lane];
      target[lane] = better ? with : target[lane];
      bits = 2 * bits + (better ? 1 : 0);
    }
    taken[block] = static_cast<std::uint8_t>(bits);
  }
}

[[gnu::always_inline]] inline void next_row(const std::int64_t* __restrict from,
                                            std::int64_t* __restrict to, std::int64_t cells,
                                            std::int64_t weight, std::int64_t price) {
  std::copy_n(from, std::min(weight, cells), to);
  for (std::int64_t w = weight; w < cells; ++w) to[w] = std::max(from[w], from[w - weight] + price);
}

[[gnu::always_inline]] inline void raise_block(const std::int64_t* __restrict from,
                                               std::int64_t* __restrict to, std::int64_t lines,
                                               std::int64_t stride, std::int64_t cells,
                                               std::int64_t price) {
  for (std::int64_t start = 0; lines > 0; --lines, start += stride) {
    for (std::int64_t c = start; c < start + cells; ++c) to[c] = std::max(to[c], from[c] + price);
  }
}

[[gnu::always_inline]] inline std::int64_t best_pair(const std::int64_t* first,
                                                     const std::int64_t* second,
                                                     std::int64_t cells) {
  std::int64_t best = first[0] + second[0];
  for (std::int64_t c = 0; c < cells; ++c) best = std::max(best, first[c] + second[c]);
  return best;
}

#if defined(__x86_64__)

// The compiler vectorises a plain loop for the instruction set of the function that it is inlined
// in.
template <auto Loop, class... Arguments>
[[gnu::target("avx2")]] std::invoke_result_t<decltype(Loop), Arguments...> with_avx2(
    Arguments... arguments) {
  return Loop(arguments...);
}

template <auto Loop, class... Arguments>
[[gnu::target("avx512f")]] std::invoke_result_t<decltype(Loop), Arguments...> with_avx512(
    Arguments... arguments) {
  return Loop(arguments...);
}

[[gnu::target("avx2")]] inline int avx2_half(std::int64_t* target, int weight, __m256i prices) {
  auto* const address = reinterpret_cast<__m256i*>(target);
  const auto* const source = reinterpret_cast<const __m256i*>(target - weight);
  const __m256i without = _mm256_loadu_si256(address);
  const __m256i with = _mm256_add_epi64(_mm256_loadu_si256(source), prices);
  const __m256i better = _mm256_cmpgt_epi64(with, without);
  _mm256_storeu_si256(address, _mm256_blendv_epi8(without, with, better));
  return _mm256_movemask_pd(_mm256_castsi256_pd(better));
}

[[gnu::target("avx2")]] void avx2_kernel(std::int64_t* cells, std::uint8_t* taken, int blocks,
                                         int weight, std::int64_t price) {
  const __m256i prices = _mm256_set1_epi64x(price);
  for (std::ptrdiff_t block = blocks - 1; block >= weight / block_cells; --block) {
    std::int64_t* const target = cells + block * block_cells;
    const int high = avx2_half(target + block_cells / 2, weight, prices);
    const int low = avx2_half(target, weight, prices);
    taken[block] = static_cast<std::uint8_t>(16 * high + low);
  }
}

[[gnu::target("avx512f")]] void avx512_kernel(std::int64_t* cells, std::uint8_t* taken, int blocks,
                                              int weight, std::int64_t price) {
  const __m512i prices = _mm512_set1_epi64(price);
  for (std::ptrdiff_t block = blocks - 1; block >= weight / block_cells; --block) {
    std::int64_t* const target = cells + block * block_cells;
    const __m512i without = _mm512_loadu_si512(target);
    const __m512i with = _mm512_add_epi64(_mm512_loadu_si512(target - weight), prices);
    const __mmask8 better = _mm512_cmpgt_epi64_mask(with, without);
    _mm512_storeu_si512(target, _mm512_mask_blend_epi64(better, without, with));
    taken[block] = better;
  }
}

#endif

template <auto Loop>
decltype(Loop) fastest() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512f")) return with_avx512<Loop>;
  if (__builtin_cpu_supports("avx2")) return with_avx2<Loop>;
#endif
  return Loop;
}

}  // namespace

RowKernel fastest_row_kernel() {
  return fastest<next_row>();
}

BlockKernel fastest_block_kernel() {
  return fastest<raise_block>();
}

PairKernel fastest_pair_kernel() {
  return fastest<best_pair>();
}

std::vector<KnapsackKernel> supported_kernels() {
  std::vector<KnapsackKernel> kernels{portable_kernel};
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) kernels.push_back(avx2_kernel);
  if (__builtin_cpu_supports("avx512f")) kernels.push_back(avx512_kernel);
#endif
  return kernels;
}

}  // namespace binflow
