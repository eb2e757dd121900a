// Reads what the constraints on set variables say about the model's integers and flags. The
// analysis has no set variables of its own. So a partition into sets becomes a matrix of membership
// flags, and the size of a set of bins becomes a count of different values.

#include "models/flatzinc/analysis/network.hpp"

#include <functional>
#include <set>

namespace binflow::flatzinc {
namespace {

struct Set {
  std::map<int, int> flags;  ///< By value, the flag that says whether it is a member.
  std::vector<int> members;  ///< The variables whose values are members.
  std::vector<int> subsets;
};
using Sets = std::unordered_map<int, Set>;

/// Whether a call has this name and these arguments. The pattern has `s` for a set variable, `v`
/// for any other variable and `c` for a constant.
bool is_call(const Call& call, std::string_view name, std::string_view pattern) {
  const auto fits = [](char letter, const Argument& a) {
    return a.size() == 1 && a[0].is_set == (letter == 's') && a[0].is_variable == (letter == 'v');
  };
  return call.name == name && std::ranges::equal(pattern, call.arguments, fits);
}

void read_partition(const Argument& parts, const Argument& whole, Sets& sets, Network& network) {
  std::map<int, std::vector<Term>> rows;
  for (const Operand& part : parts) {
    if (!part.is_set) return;
    for (const auto& [value, flag] : sets[part.value].flags) rows[value].push_back({flag, 1});
  }
  for (auto& [value, row] : rows) {
    bool is_element = false;
    for (std::size_t r = 0; r + 1 < whole.size(); r += 2)
      is_element = is_element || (whole[r].value <= value && value <= whole[r + 1].value);
    if (is_element && row.size() == parts.size()) network.add(std::move(row), Relation::equal, 1);
  }
}

/// Bounds the size of a set by its flags and by its members. `work` is what is left for all sets.
void read_size(int set, int size, Sets& sets, std::int64_t& work, Network& network) {
  std::vector<Term> sum{{size, -1}};
  for (const auto& [value, flag] : sets[set].flags) sum.push_back({flag, 1});
  if (sum.size() > 1) network.add(std::move(sum), Relation::at_most, 0);
  std::vector<int> members;
  std::vector<int> open{set};
  for (std::set<int> seen{set}; !open.empty() && work > 0;) {
    const Set& next = sets[open.back()];
    open.pop_back();
    members.insert(members.end(), next.members.begin(), next.members.end());
    std::ranges::copy_if(next.subsets, std::back_inserter(open),
                         [&](int subset) { return seen.insert(subset).second; });
    work -= std::ssize(next.members) + std::ssize(next.subsets);
  }
  if (members.size() > 1) network.value_counts.emplace_back(size, std::move(members));
}

}  // namespace

void read_sets(const std::vector<Call>& calls, Network& network) {
  Sets sets;
  for (const Call& call : calls) {
    const auto at = [&](int argument) { return call.arguments[argument][0].value; };
    if (is_call(call, "set_in_reif", "csv")) sets[at(1)].flags[at(0)] = network.alias(at(2));
    if (is_call(call, "set_in", "vs")) sets[at(1)].members.push_back(network.alias(at(0)));
    if (is_call(call, "set_in", "cs")) sets[at(1)].members.push_back(network.constant(at(0)));
    if (is_call(call, "set_union", "sss"))
      sets[at(2)].subsets.insert(sets[at(2)].subsets.end(), {at(0), at(1)});
  }
  std::int64_t work = tuning::flatzinc::set_steps_per_call * std::ssize(calls);
  for (auto call = calls.begin(); call != calls.end() && !sets.empty(); ++call) {
    const std::vector<Argument>& arguments = call->arguments;
    if (call->name == "array_set_partition" && arguments.size() == 2 &&
        std::ranges::none_of(arguments[1], std::mem_fn(&Operand::is_set)))
      read_partition(arguments[0], arguments[1], sets, network);
    if (is_call(*call, "set_card", "sv"))
      read_size(arguments[0][0].value, network.alias(arguments[1][0].value), sets, work, network);
  }
}

}  // namespace binflow::flatzinc
