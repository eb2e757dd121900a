#include <fmt/format.h>

#include <iostream>
#include <memory>
#include <optional>

#include "lib/io/limits.hpp"
#include "lib/model/generators.hpp"
#include "lib/support/numbers.hpp"
#include "models/cli/commands.hpp"
#include "models/cli/output_file.hpp"

namespace binflow::cli {
namespace {

enum class Family { uniform, triplets, perfect };

struct GenerateRequest {
  Family family = Family::uniform;
  Count items = 120;
  std::optional<Size> capacity;
  std::optional<Size> smallest;
  std::optional<Size> largest;
  std::optional<Count> bins;
  std::uint64_t seed = 0;
  std::string output;
};

std::vector<Size> sizes_of(const GenerateRequest& request, const Recipe& recipe) {
  if (request.family != Family::uniform && (request.smallest || request.largest))
    throw std::invalid_argument("--min-size and --max-size are for uniform sizes");
  if (request.family != Family::perfect && request.bins)
    throw std::invalid_argument("--bins is for perfect packings");
  if (request.family == Family::triplets) return triplet_sizes(recipe);
  if (request.family == Family::perfect)
    return perfect_sizes(recipe, request.bins.value_or(divide_up<Count>(recipe.items, 4)));
  // Falkenauer's 20 to 100 in 150, unless the other end is given beyond that.
  const Size largest = request.largest.value_or(
      std::max(divide_up<Size>(2 * recipe.capacity, 3), request.smallest.value_or(1)));
  const Size smallest =
      request.smallest.value_or(std::min(divide_up<Size>(2 * recipe.capacity, 15), largest));
  return uniform_sizes(recipe, smallest, largest);
}

ExitStatus run(const GenerateRequest& request) {
  const Size capacity = request.capacity.value_or(request.family == Family::uniform ? 150 : 1000);
  const std::vector<Size> sizes = sizes_of(request, {request.items, capacity, request.seed});
  const std::string text =
      fmt::format("{}\n{}\n{}\n", sizes.size(), capacity, fmt::join(sizes, "\n"));
  if (request.output.empty()) {
    std::cout << text;
  } else {
    OutputFile(request.output).write(text);
  }
  return ExitStatus::success;
}

}  // namespace

Command add_generate_command(CLI::App& app) {
  const auto request = std::make_shared<GenerateRequest>();
  CLI::App& parser = *app.add_subcommand("generate", "Write a seeded instance in the BPP format");
  add_choice(
      parser, "family", request->family,
      {{"uniform", Family::uniform}, {"triplets", Family::triplets}, {"perfect", Family::perfect}},
      "Uniform sizes, bins full of three items, or full bins cut at random");
  const auto add_number = [&](const char* flag, auto& target, Size most, const char* help) {
    parser.add_option(flag, target, help)->check(CLI::Range(Size{1}, most).description(""));
  };
  const Size longest = max_size - 1;  // What the readers take has 15 digits.
  add_number("--items", request->items, max_rows, "The number of items (default: 120)");
  add_number("--capacity", request->capacity, longest, "Default: 150 for uniform, otherwise 1000");
  add_number("--min-size", request->smallest, longest, "For uniform (default: 2/15 of a bin)");
  add_number("--max-size", request->largest, longest, "For uniform (default: 2/3 of a bin)");
  add_number("--bins", request->bins, max_rows, "For perfect (default: one per 4 items)");
  parser.add_option("--seed", request->seed, "Seeds the sizes (default: 0)")
      ->check(CLI::NonNegativeNumber.description(""));
  parser.add_option("-o,--output", request->output, "A file, in place of standard output");
  return {&parser, [request] { return run(*request); }};
}

}  // namespace binflow::cli
