#include <binflow/verify.hpp>

#include <fmt/format.h>

#include <iostream>
#include <memory>

#include "lib/bounds/bounds.hpp"
#include "lib/bounds/quick_bound.hpp"
#include "models/cli/answer.hpp"
#include "models/cli/answer_reading.hpp"
#include "models/cli/input_flags.hpp"
#include "models/cli/verify_goals.hpp"
#include "models/cli/wording.hpp"

namespace binflow::cli {
namespace {

/// What can be proved with no help from the answer.
Count own_bound(const Instance& plain) {
  if (!find_fault(plain, {})) return 0;
  const GroupedInstance grouped(plain);
  const Count least = plain.stock.size() == 1 ? 1 : 0;
  if (!grouped.is_cutting_stock) return std::max(least, quick_bound(grouped) * grouped.cost_unit);
  return std::max(least, dff_bound(grouped.surrogate.groups, grouped.surrogate.capacity,
                                   thorough_dff_parameters)
                             .ceiling());
}

/// Prints what is proved of the lower bound.
ExitStatus check_bound(const Instance& instance, const JsonValue& answer, const Packing& packing) {
  const Count value = objective_of(instance, packing);
  const Count claimed = objective(instance, answer, "lower_bound");
  require(claimed <= value, "the lower bound is above the packing");
  require(claimed == value || member(answer, "status").text != "optimal",
          "it is called optimal, but has a gap");
  const bool has_identical_bins = instance.stock.size() == 1;
  const std::vector<Part> parts = parts_of(instance);
  const bool is_optimal = member(answer, "status").text == "optimal";
  const Goals goals = check_goals(instance, parts, packing, is_optimal);
  Count proved = 0;
  for (std::size_t p = 0; p < parts.size(); ++p)
    proved += goals.is_short[p] ? 0 : parts[p].cost_unit(instance) * own_bound(parts[p].instance);
  Proof proof = Proof::fails;
  if (const JsonValue* certificate = answer.find("certificate")) {
    const auto takes_prices = [](const Part& part) {
      return part.stock.empty() || is_cutting_stock(part.instance);
    };
    require(has_identical_bins && !instance.stock[0].quantity &&
                std::all_of(parts.begin(), parts.end(), takes_prices),
            "prices are for plain bin packing alone");
    std::vector<std::int64_t> prices;
    for (const JsonValue* price : list(*certificate, "prices"))
      prices.push_back(whole(*price, "a price"));
    proof = verify_bound(instance, prices, claimed);
    require(proof != Proof::fails, fmt::format("the prices do not prove a bound of {}", claimed));
    if (proof == Proof::holds) proved = std::max(proved, claimed);
  }
  const auto amount = [&](Count some) {
    return has_identical_bins ? counted(some, "bin")
                              : "a cost of " + objective_text(instance, some);
  };
  std::cout << fmt::format(
      "The packing is valid, with {}.\nEvery packing has at least {}, by {}.\n", amount(value),
      amount(proved),
      proof == Proof::holds && proved == claimed ? "the answer's prices"
                                                 : "a bound that needs no prices");
  std::cout << goals.report;
  if (proved == value && goals.are_proved) std::cout << "The packing is optimal.\n";
  if (proved >= claimed) return ExitStatus::success;
  std::cout << fmt::format(
      "The answer's bound of {} was not checked: {}.\n", objective_text(instance, claimed),
      proof == Proof::too_large ? "its knapsack is too large" : "it has no prices");
  return proof == Proof::too_large ? ExitStatus::no_answer : ExitStatus::success;
}

ExitStatus check_infeasible(const Instance& instance) {
  require(!instance.partial, "it is called infeasible, but a partial packing may leave pieces out");
  const std::vector<Part> parts = parts_of(instance);
  if (const auto cause = find_misfit(instance, parts)) {
    std::cout << "The instance is infeasible: " << printable(*cause) << ".\n";
    return ExitStatus::success;
  }
  const auto is_limited = [](const StockType& type) { return type.quantity.has_value(); };
  require(std::any_of(instance.stock.begin(), instance.stock.end(), is_limited),
          "it is called infeasible, but every item fits into a bin");
  const bool is_short = std::any_of(parts.begin(), parts.end(), [](const Part& part) {
    if (part.stock.empty()) return false;
    const GroupedInstance grouped(part.instance);
    return quick_bound(grouped) > grouped.max_cost();
  });
  std::cout << (is_short ? "The instance is infeasible: the stock is short.\n"
                         : "That the stock is short was not checked: it rests on a search.\n");
  return is_short ? ExitStatus::success : ExitStatus::no_answer;
}

/// An answer of a later version may be right, so it is bad input and not a failed check.
void check_version(const JsonValue& answer, const std::string& file) {
  if (answer.find("format_version") == nullptr) return;
  const std::int64_t version = number(answer, "format_version");
  require(version >= 1, "\"format_version\" is below 1");
  if (version <= answer_format_version) return;
  throw InputError(
      file, fmt::format("its format version is {}, and this binflow reads {}; use a later binflow",
                        version, answer_format_version));
}

ExitStatus run(const InputFlags& input, const std::string& answer_file) {
  const Instance instance = input.read_one();
  std::vector<std::string> notes;
  const Source source = read_file(answer_file, {}, notes);
  const JsonDocument document(source);
  const JsonValue& answer = document.root();
  try {
    check_version(answer, source.file);
    const std::string& status = member(answer, "status").text;
    if (status == "infeasible") return check_infeasible(instance);
    require(status == "optimal" || status == "feasible", "its status promises no packing");
    return check_bound(instance, answer, checked_packing(instance, answer));
  } catch (const Rejection& fault) {
    std::cerr << "binflow: " << printable(answer_file) << ": rejected: " << fault.what() << '\n';
    return ExitStatus::infeasible;
  }
}

}  // namespace

Command add_verify_command(CLI::App& app) {
  CLI::App& parser = *app.add_subcommand("verify", "Check an answer's packing and lower bound");
  const auto input = std::make_shared<InputFlags>(parser);
  input->add_goals(parser);
  const auto answer = std::make_shared<std::string>();
  parser.add_option("answer", *answer, "The output of solve --json, or -")->required();
  return {&parser, [input, answer] { return run(*input, *answer); }};
}

}  // namespace binflow::cli
