#pragma once

#include <binflow/proof.hpp>
#include <binflow/solve.hpp>

#include <sstream>

#include "lib/solver/search/proof_log.hpp"
#include "test/support/catch.hpp"

namespace binflow::test {

inline ProvedParts check_text(const Instance& instance, const std::string& proof) {
  std::istringstream text(proof);
  return check_proof_by_parts(instance, text);
}

/// Requires that the checker confirms the solution's bound, and no more than its packing allows.
inline void require_confirmed(const Instance& instance, const Solution& solution,
                              const std::string& proof) {
  const ProvedBound proved = check_text(instance, proof);
  if (solution.status != Status::unknown)
    REQUIRE(proved.is_infeasible == (solution.status == Status::infeasible));
  if (proved.is_infeasible) return;
  const Count sign = is_maximised(instance.goal) ? -1 : 1;
  REQUIRE(proved.lower_bound >= sign * solution.upper_bound.value_or(solution.lower_bound));
  if (solution.status != Status::unknown) REQUIRE(proved.lower_bound <= sign * solution.objective);
}

/// The proof is checked, unless the options write none.
inline std::pair<Solution, std::string> solve_with_proof(const Instance& instance,
                                                         SolveOptions options) {
  std::ostringstream proof;
  if (!why_no_proof(instance, options)) options.proof = &proof;
  const Solution solution = solve(instance, options);
  if (options.proof != nullptr) require_confirmed(instance, solution, proof.str());
  return {solution, proof.str()};
}

}  // namespace binflow::test
