#include <binflow/packing.hpp>
#include <binflow/read.hpp>
#include <binflow/verify.hpp>

#include <fmt/format.h>

#include <iostream>
#include <memory>

#include "lib/bounds/bounds.hpp"
#include "lib/io/text.hpp"
#include "models/cli/commands.hpp"
#include "models/cli/json.hpp"

namespace binflow::cli {
namespace {

struct Request {
  std::string file;
  std::string answer;
};

/// An answer that is valid JSON, but wrong.
class Rejection : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

void require(bool holds, const std::string& fault) {
  if (!holds) throw Rejection(fault);
}

const Json& member(const Json& object, const std::string& key) {
  require(object.is_object() && object.contains(key), "\"" + key + "\" is missing");
  return object[key];
}

const Json& list(const Json& object, const std::string& key) {
  require(member(object, key).is_array(), "\"" + key + "\" is not a list");
  return object[key];
}

std::int64_t whole(const Json& value, const std::string& meaning) {
  require(value.is_number_unsigned() && value.get<std::uint64_t>() <= max_price,
          meaning + " is not a whole number in 0..2^53");
  return value.get<std::int64_t>();
}

std::int64_t number(const Json& object, const std::string& key) {
  return whole(member(object, key), "\"" + key + "\"");
}

Json read_answer(const std::string& file) {
  std::ifstream stream;
  if (file != "-") stream = open_input(file);
  const std::string name = file == "-" ? "stdin" : file;
  return parse_json(read_text(file == "-" ? std::cin : stream, name), name);
}

Count check_packing(const Instance& instance, const Json& answer) {
  Packing packing;
  for (const Json& bin : list(answer, "bins")) {
    const std::string where = fmt::format("bin entry {}", packing.size());
    require(number(bin, "capacity") == instance.stock[0].capacity[0],
            where + " has the wrong capacity");
    packing.push_back({number(bin, "count")});
    for (const Json& entry : list(bin, "items")) {
      const auto item = static_cast<std::size_t>(number(entry, "item"));
      require(
          item >= instance.items.size() || number(entry, "size") == instance.items[item].size[0],
          fmt::format("{} gives item {} the wrong size", where, item));
      packing.back().items.push_back({item, number(entry, "count")});
    }
  }
  if (const auto fault = find_fault(instance, packing)) throw Rejection(*fault);
  Wide bins = 0;
  for (const PackedBin& bin : packing) bins += bin.count;
  require(number(answer, "objective") == bins, "the objective is not the number of bins");
  return static_cast<Count>(bins);
}

/// Prints what is proved of the lower bound.
ExitStatus check_bound(const Instance& instance, const Json& answer, Count bins) {
  const Count claimed = number(answer, "lower_bound");
  require(claimed <= bins, "the lower bound is above the packing");
  require(claimed == bins || answer["status"] != "optimal", "it is called optimal, but has a gap");
  const CuttingStock problem = group_sizes(instance);
  Count proved = dff_bound(problem.groups, problem.capacity, thorough_dff_parameters).ceiling();
  if (find_fault(instance, {})) proved = std::max<Count>(proved, 1);
  Proof proof = Proof::fails;
  if (answer.contains("certificate")) {
    std::vector<std::int64_t> prices;
    for (const Json& price : list(answer["certificate"], "prices"))
      prices.push_back(whole(price, "a price"));
    proof = verify_bound(instance, prices, claimed);
    require(proof != Proof::fails, fmt::format("the prices do not prove a bound of {}", claimed));
    if (proof == Proof::holds) proved = std::max(proved, claimed);
  }
  std::cout << fmt::format("The packing into {} bins is valid.\n", bins);
  std::cout << fmt::format("At least {} bins are needed, by {}.\n", proved,
                           proof == Proof::holds && proved == claimed ? "the answer's prices"
                                                                      : "a dual feasible function");
  if (proved == bins) std::cout << "The packing is optimal.\n";
  if (proved >= claimed) return ExitStatus::success;
  std::cout << fmt::format("The answer's bound of {} was not checked: {}.\n", claimed,
                           proof == Proof::too_large ? "its knapsack is too large"
                                                     : "it rests on a search, and has no prices");
  return proof == Proof::too_large ? ExitStatus::no_answer : ExitStatus::success;
}

ExitStatus check(const Instance& instance, const Json& answer) {
  const Json& status = member(answer, "status");
  if (status == "infeasible") {
    const auto item = find_oversized(instance);
    require(item.has_value(), "it is called infeasible, but every item fits into a bin");
    std::cout << fmt::format("The instance is infeasible: {}.\n",
                             describe_oversized(instance, *item));
    return ExitStatus::success;
  }
  require(status == "optimal" || status == "feasible", "its status promises no packing");
  return check_bound(instance, answer, check_packing(instance, answer));
}

ExitStatus run(const Request& request) {
  const Instance instance = read_input(request.file);
  require_classic(instance);
  try {
    return check(instance, read_answer(request.answer));
  } catch (const Rejection& fault) {
    std::cerr << "binflow: " << request.answer << ": rejected: " << fault.what() << '\n';
    return ExitStatus::infeasible;
  }
}

}  // namespace

Command add_verify_command(CLI::App& app) {
  const auto request = std::make_shared<Request>();
  CLI::App& parser = *app.add_subcommand("verify", "Check an answer's packing and lower bound");
  add_file(parser, request->file);
  parser.add_option("answer", request->answer, "The output of solve --json, or -")->required();
  return {&parser, [request] { return run(*request); }};
}

}  // namespace binflow::cli
