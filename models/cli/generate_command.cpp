// `binflow generate` writes a random instance of one of the classic families, in the BPP format.
// The same seed always gives the same instance.

#include <fmt/format.h>

#include <iostream>

#include "lib/model/generators.hpp"
#include "lib/support/numbers.hpp"
#include "models/cli/commands.hpp"
#include "models/cli/output_file.hpp"

namespace binflow::cli {
namespace {

enum class Family { uniform, triplets, perfect };

std::vector<Size> generated_sizes(Family family, const Recipe& recipe, const Arguments& arguments) {
  const auto least = arguments.find<Size>("--min-size");
  const auto most = arguments.find<Size>("--max-size");
  const auto bins = arguments.find<Count>("--bins");
  if (family != Family::uniform && (least || most))
    throw std::invalid_argument("--min-size and --max-size are for uniform sizes");
  if (family != Family::perfect && bins)
    throw std::invalid_argument("--bins is for perfect packings");
  if (family == Family::triplets) return triplet_sizes(recipe);
  if (family == Family::perfect)
    return perfect_sizes(recipe, bins.value_or(divide_up<Count>(recipe.items, 4)));
  // The default range is that of Falkenauer's instances: 20 to 100, in bins of 150. If the user
  // gives one end beyond that range, the other end moves with it.
  const Size largest =
      most.value_or(std::max(divide_up<Size>(2 * recipe.capacity, 3), least.value_or(1)));
  const Size smallest = least.value_or(std::min(divide_up<Size>(2 * recipe.capacity, 15), largest));
  return uniform_sizes(recipe, smallest, largest);
}

}  // namespace

ExitStatus run_generate(const Arguments& arguments) {
  const auto family = arguments.choice<Family>("family");
  const Size capacity =
      arguments.find<Size>("--capacity").value_or(family == Family::uniform ? 150 : 1000);
  const Recipe recipe{arguments.get<Count>("--items"), capacity,
                      arguments.get<std::uint64_t>("--seed")};
  const std::vector<Size> sizes = generated_sizes(family, recipe, arguments);
  const std::string text =
      fmt::format("{}\n{}\n{}\n", sizes.size(), capacity, fmt::join(sizes, "\n"));
  if (const std::string name = arguments.get("--output"); name.empty()) {
    std::cout << text;
  } else {
    OutputFile(name).write(text);
  }
  return ExitStatus::success;
}

}  // namespace binflow::cli
