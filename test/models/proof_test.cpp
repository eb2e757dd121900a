// True proofs are confirmed, and no change to one confirms a false bound.

#include <binflow/proof.hpp>

#include <set>
#include <sstream>

#include "lib/heuristics/completion.hpp"
#include "lib/solver/exact_cover/dominance.hpp"
#include "lib/solver/exact_cover/exact_cover.hpp"
#include "test/support/proof_text.hpp"
#include "test/support/tight_order.hpp"
#include "test/support/variant_optimum.hpp"

namespace binflow::test {
namespace {

/// Small numbers, with every variant, where the LP often leaves a gap.
Instance random_variant(Random& random) {
  Instance instance = tight_order(random, 3, 60);
  instance.items.resize(std::min<std::size_t>(instance.items.size(), 8));
  const Size capacity = instance.stock[0].capacity[0];
  if (random.one_in(2)) {
    instance.stock[0].cost = random.between(3, 9);
    for (int more = random.between(1, 2); more > 0; --more)
      instance.stock.push_back({{random.between(capacity / 2, capacity)}, random.between(2, 9)});
  }
  if (random.one_in(4)) instance.stock[0].quantity = random.between(1, 3);
  for (int pairs = random.one_in(2) ? random.below(16) : 0; pairs > 0; --pairs)
    instance.conflicts.emplace_back(random.below(instance.items.size()),
                                    random.below(instance.items.size()));
  if (random.one_in(6)) instance.max_items = random.between(2, 3);
  if (instance.stock.size() > 1 && random.one_in(4)) {
    // The first stock type has one further resource and the others another, which makes two
    // sections.
    for (Item& item : instance.items) {
      const Size first = random.below(2);
      item.size.insert(item.size.end(), {first, 1 - first});
    }
    for (StockType& type : instance.stock) type.capacity.insert(type.capacity.end(), {0, 4});
    std::swap(instance.stock[0].capacity[1], instance.stock[0].capacity[2]);
  } else if (random.one_in(4)) {
    for (Item& item : instance.items) item.size.push_back(random.between(2, 6));
    for (StockType& type : instance.stock) type.capacity.push_back(10);
  } else {
    instance.kerf = random.one_in(5) ? 1 : 0;
    instance.trim = random.one_in(8) ? 1 : 0;
  }
  return instance;
}

/// Steps that `solve` takes only on larger instances. Empty if `bins` are enough.
std::string proof_by_dominance_and_cover(const Instance& instance, Count bins) {
  const Presolved presolved(instance);
  if (spare_room(presolved.surrogate, bins) < 0) return {};
  Budget budget;
  Dominance dominance(presolved.surrogate, bins, budget);
  dominance.reduce(true);
  Packing dominant;
  for (const LeadBin& bin : dominance.fixed()) dominant.push_back(bin_of(bin.pattern, bin.count));
  const auto cover = ExactCover::enumerate(capped_problem(dominance.rest(), dominance.bins_left()),
                                           10'000, budget);
  if (!cover || CoverSearch(*cover).run(budget)) return {};
  std::ostringstream steps;
  ProofLog log(steps, presolved);
  log.cover(log.root(dominant, bins), bins, {cover->prices(), {cover->most_collected()}});
  return frame(instance, steps.str());
}

void raise_limits(Lines& lines) {
  for (auto& words : lines) {
    for (const char* step : {"fix", "prices", "cover", "volume", "rounding", "clique", "counts"}) {
      if (words[0] == step) words[2] = std::to_string(std::stoll(words[2]) + 1);
    }
  }
}

}  // namespace

TEST_CASE("No changed proof confirms a bound above the optimum", "[proof]") {
  std::set<std::string> steps_seen;
  int still_valid = 0;
  for (int seed = 0, mutations = 0; mutations < seeds(40'000); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool is_plain = seed % 2 == 0;
    const Instance instance = is_plain ? tight_order(random, 4, 200) : random_variant(random);
    const std::optional<Count> optimum =
        is_plain ? fewest_bins(group_sizes(instance)) : BruteForce(instance).optimum();
    std::string proof = is_plain ? proof_by_dominance_and_cover(instance, *optimum - 1) : "";
    if (proof.empty() && is_plain && seed % 8 != 0) continue;
    if (proof.empty()) proof = solve_with_proof(instance, {}).second;
    const ProvedBound proved = check_text(instance, proof);
    REQUIRE(proved.is_infeasible == !optimum);
    if (!optimum) continue;
    REQUIRE(proved.lower_bound == *optimum);
    const Lines original = lines_of(proof);
    for (const auto& words : original) steps_seen.insert(words[0]);
    for (int trial = 0; trial < 20; ++trial, ++mutations) {
      Lines lines = original;
      if (trial % 2 == 0) raise_limits(lines);
      for (int changes = trial == 0 ? 0 : random.between(1, 3); changes > 0; --changes)
        mutate(random, lines);
      try {
        const ProvedBound claim = check_text(instance, text_of(lines));
        CAPTURE(text_of(lines));
        REQUIRE((!claim.is_infeasible && claim.lower_bound <= *optimum));
        ++still_valid;
      } catch (const ProofError& error) {
        REQUIRE(error.line() <= lines.size() + 1);
      }
    }
  }
  CHECK(still_valid > seeds(40'000) / 100);
  for (const char* step : {"fix", "prices", "cover", "volume", "rounding", "clique", "split",
                           "counts", "row", "volume-row", "section"})
    CHECK(steps_seen.contains(step));
}

TEST_CASE("Steps drawn at random prove no false bound", "[proof]") {
  int fixes = 0;
  for (int seed = 0; seed < seeds(1500); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Instance instance = tight_order(random, 3, 60);
    const Presolved presolved(instance);
    const std::string limit = " " + std::to_string(fewest_bins(presolved.surrogate));
    std::ostringstream types;
    const ProofLog log(types, presolved);
    const auto type = [&] { return " " + std::to_string(random.below(presolved.groups())); };
    std::string steps = types.str() + "root 1\n";
    for (int trial = 0; trial < 30; ++trial) {
      std::string fix = "fix 1" + limit + " 1" + type();
      for (int partners = random.between(1, 2); partners > 0; --partners) fix += type();
      if (!refusal(instance, frame(instance, steps + fix + "\ndrop 1\n")).starts_with("proves"))
        continue;
      steps += fix + "\n";
      ++fixes;
    }
    // With no prices, the cover tries every packing.
    const auto cover = [&](const std::string& node) {
      return ("cover " + node).append(limit).append(" 1\n");
    };
    REQUIRE_THAT(refusal(instance, frame(instance, steps + cover("1"))),
                 Catch::Matchers::EndsWith("hold a packing"));
    const std::string rounding = "rounding 1" + limit + " 0 " + std::to_string(random.below(3)) +
                                 " " + std::to_string(random.below(12));
    REQUIRE_FALSE(
        refusal(instance, frame(instance, steps + rounding + "\n")).starts_with("proves"));

    steps = types.str() + "root 1\npair 1 2 3" + type() + type() + type() + "0\n";
    REQUIRE_FALSE(
        refusal(instance, frame(instance, steps + cover("2") + cover("3"))).starts_with("proves"));
  }
  CHECK(fixes > seeds(1500) / 2);
}

TEST_CASE("A bad proof is refused with its line and the cause", "[proof]") {
  const Instance instance = make_instance(10, {4, 4, 4, 7});
  const std::string start = "type 3\ntype 0 1 2\nroot 1\n";
  const std::string whole = frame(instance, start + "prices 1 2 2 0 2 1 1\n");
  const auto of_steps = [&](const std::string& steps) {
    return refusal(instance, frame(instance, start + steps));
  };
  CHECK(refusal(instance, whole) == "proves 3");
  for (std::size_t kept = 0; kept + 1 < whole.size(); ++kept)
    CHECK_THAT(refusal(instance, whole.substr(0, kept)),
               Catch::Matchers::EndsWith("the proof is cut short"));
  CHECK(refusal(make_instance(11, {4, 4, 4, 7}), whole) ==
        "2: the proof was made for another instance, or with other flags");
  CHECK(refusal(instance, "binflow-proof 3\n") ==
        "1: its format version is 3, and this binflow reads 2; use a later binflow");
  CHECK(refusal(instance, whole + "end\n") == "8: the proof goes on after its end");
  CHECK(of_steps("pair 1 2 3 1 1 2\nprices 3 2 1 0 1 1 1\n") ==
        "9: a branch is missing: node 2 of line 7 is not closed");
  CHECK(of_steps("prices 1 2 2 0 99999999999999999999\n") == "7: a number is out of range");
  CHECK(of_steps("prices 1 2 2 0 -2\n") == "7: -2 is out of range for a price");
  CHECK(of_steps("prices 1 3 1 0 2 1 1\n") == "7: a bin collects more than the line says");
  CHECK(of_steps("prices 1 3 2 0 2 1 1\n") ==
        "7: the bins within the limit can collect these prices");
  CHECK(of_steps("prices 2 2 2 0 2 1 1\n") == "7: node 2 is not open");
  CHECK(of_steps("guess 1\n") == "7: there is no such step");
}

TEST_CASE("A deep proof is checked without recursion", "[proof]") {
  const int depth = seeds(100'000);
  const Instance instance{.items = {{{1}, 2 * Count{depth} + 2}}, .stock = {{{2}}}};
  std::string steps = "type 0\nroot 0\n";
  const std::string leaf = " " + std::to_string(depth) + " 0\n";
  for (int d = 0; d < depth; ++d) {
    const std::string right = std::to_string(2 * d + 1);
    steps += "pair " + std::to_string(2 * d) + " " + std::to_string(2 * d + 2) + " " + right +
             " 0 0 1\n";
    (steps += "volume " + right) += leaf;
  }
  CHECK(refusal(instance, frame(instance, steps + "volume " + std::to_string(2 * depth) + leaf)) ==
        "proves " + std::to_string(depth + 1));
}

TEST_CASE("A proof covers the bound of a stopped run, and each material", "[proof]") {
  for (int seed = 0; seed < seeds(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Instance instance = random_variant(random);
    if (seed % 2 == 0) {
      instance.materials.resize(2);
      for (std::size_t i = 0; i < instance.items.size(); ++i)
        instance.materials[random.below(2)].items.push_back(i);
      for (std::size_t k = 0; k < instance.stock.size(); ++k) {
        instance.materials[0].stock.push_back(k);
        if (!instance.stock[k].quantity) instance.materials[1].stock.push_back(k);
      }
    }
    std::stop_source stop;
    int reports_left = random.between(1, 12);
    const auto count_down = [&](const Progress& /*now*/) {
      if (--reports_left == 0) stop.request_stop();
    };
    solve_with_proof(instance, {.method = Method::bp,
                                .bp = {.root_heuristic = RootHeuristic::none},
                                .on_progress = count_down,
                                .cancel = stop.get_token()});
  }
}

TEST_CASE("What writes no proof says so before it searches", "[proof]") {
  Instance instance = make_instance(10, {4, 7});
  std::ostringstream proof;
  CHECK_THROWS_AS(solve(instance, {.method = Method::cp, .proof = &proof}), std::invalid_argument);
  CHECK_THROWS_AS(
      solve(instance, {.method = Method::bp, .bp = {BranchingScheme::generic}, .proof = &proof}),
      std::invalid_argument);
  instance.keeps_leftover = true;
  CHECK_THROWS_AS(solve(instance, {.proof = &proof}), std::invalid_argument);
  CHECK(proof.str().empty());
}

}  // namespace binflow::test
