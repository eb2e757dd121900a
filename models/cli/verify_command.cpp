#include <binflow/verify.hpp>

#include <fmt/format.h>

#include <charconv>
#include <iostream>
#include <memory>

#include "lib/bounds/bounds.hpp"
#include "lib/bounds/quick_bound.hpp"
#include "lib/io/numbers.hpp"
#include "models/cli/answer.hpp"
#include "models/cli/input_flags.hpp"
#include "models/cli/json.hpp"
#include "models/cli/wording.hpp"

namespace binflow::cli {
namespace {

using Kind = JsonValue::Kind;

/// An answer that is valid JSON, but wrong.
class Rejection : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

void require(bool holds, const std::string& fault) {
  if (!holds) throw Rejection(fault);
}

const JsonValue& member(const JsonValue& object, const std::string& key) {
  const JsonValue* const value = object.find(key);
  if (value == nullptr) throw Rejection("\"" + key + "\" is missing");
  return *value;
}

std::vector<const JsonValue*> list(const JsonValue& object, const std::string& key) {
  require(member(object, key).kind == Kind::list, "\"" + key + "\" is not a list");
  return member(object, key).entries();
}

std::int64_t whole(const JsonValue& value, const std::string& meaning) {
  std::int64_t number = -1;
  const char* const last = value.text.data() + value.text.size();
  const bool is_whole =
      value.kind == Kind::number && std::from_chars(value.text.data(), last, number).ptr == last;
  require(is_whole && number >= 0 && number <= max_price,
          meaning + " is not a whole number in 0..2^53");
  return number;
}

std::int64_t number(const JsonValue& object, const std::string& key) {
  return whole(member(object, key), "\"" + key + "\"");
}

/// A decimal number scaled by so many places, or -1 if it is none or has more of them.
std::int64_t scaled(const JsonValue& value, int places) {
  Scales scales{places};
  try {
    const Size size = NumberReader("", scales, '.').size(value.text, 0, "");
    return value.kind == Kind::number && scales.size_places == places ? size : -1;
  } catch (const InputError&) {
    return value.text == decimal_text(max_size, places) ? max_size : -1;
  }
}

bool has_sizes(const Instance& instance, const JsonValue& value,
               const std::vector<Size>& expected) {
  std::vector<Size> sizes;
  for (const JsonValue* entry : value.kind == Kind::list ? value.entries() : std::vector{&value}) {
    sizes.push_back(scaled(*entry, instance.size_places));
  }
  return sizes == expected;
}

Count objective(const Instance& instance, const JsonValue& answer, const std::string& key) {
  const Count value =
      scaled(member(answer, key), instance.stock.size() > 1 ? instance.cost_places : 0);
  require(value >= 0, "\"" + key + "\" is not a possible objective");
  return value;
}

Count check_packing(const Instance& instance, const JsonValue& answer) {
  Packing packing;
  for (const JsonValue* bin : list(answer, "bins")) {
    const std::string where = fmt::format("bin entry {}", packing.size());
    const std::size_t stock = instance.stock.size() > 1 ? number(*bin, "stock") : 0;
    require(stock >= instance.stock.size() ||
                has_sizes(instance, member(*bin, "capacity"), instance.stock[stock].capacity),
            where + " has the wrong capacity");
    packing.push_back({number(*bin, "count"), {}, stock});
    for (const JsonValue* entry : list(*bin, "items")) {
      const auto item = static_cast<std::size_t>(number(*entry, "item"));
      require(item >= instance.items.size() ||
                  has_sizes(instance, member(*entry, "size"), instance.items[item].size),
              fmt::format("{} gives item {} the wrong size", where, item));
      packing.back().items.push_back({item, number(*entry, "count")});
    }
  }
  if (const auto fault = find_fault(instance, packing)) throw Rejection(*fault);
  require(objective(instance, answer, "objective") == objective_of(instance, packing),
          "the objective is not that of the bins");
  return objective_of(instance, packing);
}

/// What can be proved with no help from the answer.
Count own_bound(const GroupedInstance& grouped) {
  if (!grouped.is_cutting_stock) return quick_bound(grouped) * grouped.cost_unit;
  return dff_bound(grouped.surrogate.groups, grouped.surrogate.capacity, thorough_dff_parameters)
      .ceiling();
}

/// Prints what is proved of the lower bound.
ExitStatus check_bound(const Instance& instance, const JsonValue& answer, Count value) {
  const Count claimed = objective(instance, answer, "lower_bound");
  require(claimed <= value, "the lower bound is above the packing");
  require(claimed == value || member(answer, "status").text != "optimal",
          "it is called optimal, but has a gap");
  const bool has_identical_bins = instance.stock.size() == 1;
  Count proved = own_bound(GroupedInstance(instance));
  if (has_identical_bins && find_fault(instance, {})) proved = std::max<Count>(proved, 1);
  Proof proof = Proof::fails;
  if (const JsonValue* certificate = answer.find("certificate")) {
    require(is_cutting_stock(instance), "prices are for plain bin packing alone");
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
  if (proved == value) std::cout << "The packing is optimal.\n";
  if (proved >= claimed) return ExitStatus::success;
  std::cout << fmt::format(
      "The answer's bound of {} was not checked: {}.\n", objective_text(instance, claimed),
      proof == Proof::too_large ? "its knapsack is too large" : "it has no prices");
  return proof == Proof::too_large ? ExitStatus::no_answer : ExitStatus::success;
}

ExitStatus check_infeasible(const Instance& instance) {
  if (const auto item = find_oversized(instance)) {
    std::cout << "The instance is infeasible: " << printable(describe_oversized(instance, *item))
              << ".\n";
    return ExitStatus::success;
  }
  const auto is_limited = [](const StockType& type) { return type.quantity.has_value(); };
  require(std::any_of(instance.stock.begin(), instance.stock.end(), is_limited),
          "it is called infeasible, but every item fits into a bin");
  const GroupedInstance grouped(instance);
  const bool is_short = quick_bound(grouped) > grouped.max_cost();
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
    return check_bound(instance, answer, check_packing(instance, answer));
  } catch (const Rejection& fault) {
    std::cerr << "binflow: " << printable(answer_file) << ": rejected: " << fault.what() << '\n';
    return ExitStatus::infeasible;
  }
}

}  // namespace

Command add_verify_command(CLI::App& app) {
  CLI::App& parser = *app.add_subcommand("verify", "Check an answer's packing and lower bound");
  const auto input = std::make_shared<InputFlags>(parser);
  const auto answer = std::make_shared<std::string>();
  parser.add_option("answer", *answer, "The output of solve --json, or -")->required();
  return {&parser, [input, answer] { return run(*input, *answer); }};
}

}  // namespace binflow::cli
