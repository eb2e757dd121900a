// A Gecode engine asks its stop object at every node whether to go on. This one lets an engine take
// turns with other searches, since its limits can be moved between the turns.

#pragma once

#include <gecode/search.hh>
#include <limits>
#include <stop_token>

namespace binflow::flatzinc {

/// Stops a search on request, and at a number of nodes or failures.
struct NodeStop final : Gecode::Search::Stop {
  static constexpr std::uint64_t no_limit = std::numeric_limits<std::uint64_t>::max();

  explicit NodeStop(std::stop_token stop_token) : token(std::move(stop_token)) {}

  bool stop(const Gecode::Search::Statistics& counts,
            const Gecode::Search::Options& /*options*/) override {
    return token.stop_requested() || counts.node >= most_nodes || counts.fail >= most_failures;
  }

  std::stop_token token;
  std::uint64_t most_nodes = no_limit;
  std::uint64_t most_failures = no_limit;
};

}  // namespace binflow::flatzinc
