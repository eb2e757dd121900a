#pragma once

#include <binflow/instance.hpp>

#include <span>
#include <stdexcept>
#include <string>

namespace binflow::checker {

/// Sizes, counts and costs are below 2^52, and prices below 2^61. So this holds any sum of up to
/// 2^13 products of two, and any sum over pieces, of which there are fewer than 2^50.
__extension__ using Big = __int128;

inline constexpr std::int64_t max_value = std::int64_t{1} << 60;

/// The current line is wrong.
struct Refusal : std::runtime_error {
  using runtime_error::runtime_error;
};

inline void demand_that(bool holds, const char* otherwise) {
  if (!holds) throw Refusal(otherwise);
}

/// Refuses a number that is so large that a product of two such could overflow a sum.
inline std::int64_t in_range(Big number) {
  demand_that(-4 * max_value <= number && number <= 4 * max_value,
              "a number is too large to check");
  return static_cast<std::int64_t>(number);
}

/// The numbers of a line, from left to right.
class Numbers {
 public:
  explicit Numbers(std::span<const std::int64_t> numbers) : rest_(numbers) {}

  [[nodiscard]] bool empty() const { return rest_.empty(); }
  void skip() { rest_ = {}; }

  std::int64_t next(const char* meaning, std::int64_t least = 0, std::int64_t most = max_value) {
    if (rest_.empty()) throw Refusal(std::string("the line ends before ") + meaning);
    const std::int64_t number = rest_.front();
    if (number < least || number > most)
      throw Refusal(std::to_string(number) + " is out of range for " + meaning);
    rest_ = rest_.subspan(1);
    return number;
  }

 private:
  std::span<const std::int64_t> rest_;
};

}  // namespace binflow::checker
