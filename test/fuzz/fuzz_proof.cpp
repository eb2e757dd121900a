// A libFuzzer target for the checker. The first byte picks an instance, and the rest is a proof
// without its first two lines. It must be refused, or prove no more than the optimum.

#include <binflow/proof.hpp>

#include <array>
#include <cstdlib>
#include <sstream>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace binflow;
  static const std::array<std::pair<Instance, Count>, 4> cases{
      {{{.items = {{{7}}, {{6}}, {{4}, 3}, {{3}}, {{2}}}, .stock = {{{10}}}}, 3},
       {{.items = {{{6, 1}, 2}, {{4, 2}}, {{3, 2}, 2}},
         .stock = {{{10, 4}, 5}, {{7, 4}, 4, 1}},
         .conflicts = {{0, 1}, {2, 2}}},
        14},
       {{.items = {{{6}}, {{5}}, {{4}, 2}, {{3}}},
         .stock = {{{10}, 3, 2}, {{9}, 2, 1}},
         .conflicts = {{0, 1}},
         .item_costs = {{1, 4}, {2, -1}, {}, {}},
         .values = {std::nullopt, 6, 4, 2},
         .min_loads = {7, 0}},
        7},
       {{.items = {{{7}}, {{6}}, {{4}, 2}, {{2}}},
         .stock = {{{20}, 1, 3}},
         .goal = Goal::spread,
         .before = {{0, 1}}},
        1}}};
  if (size == 0) return 0;
  const auto& [instance, optimum] = cases.at(data[0] & 3);
  std::istringstream proof("binflow-proof 1\ninstance " + std::to_string(fingerprint_of(instance)) +
                           std::string(data + 1, size - 1));
  try {
    const ProvedBound proved = check_proof(instance, proof);
    if (proved.is_infeasible || proved.lower_bound > optimum) std::abort();
  } catch (const ProofError&) {
    return 0;
  }
  return 0;
}
