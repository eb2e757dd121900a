// The proofs on assignments confirm every optimum, and no steps at all confirm a false bound.

#include "checker/assignment/gaps.hpp"
#include "lib/model/parts.hpp"
#include "test/support/extended_instance.hpp"
#include "test/support/proof_text.hpp"

namespace binflow::test {
namespace {

namespace replay = checker::assignment;

/// Makes the second entry of a table equal to the first.
void repeat_first(auto& table) {
  if (table.size() > 1) table[1] = table[0];
}

/// Adds what the proofs treat specially: items and stock types that are equal or nearly so, sizes
/// of 0, binary patterns and materials.
Instance varied_instance(int seed, int most_pieces) {
  Instance instance = RandomGoals(seed, most_pieces).instance;
  Random random(-seed);
  if (instance.items.size() > 1 && random.one_in(2)) {
    instance.items[1].size = instance.items[0].size;
    repeat_first(instance.item_sizes);
    if (!random.one_in(4)) repeat_first(instance.item_costs);
    if (!random.one_in(4)) repeat_first(instance.values);
  }
  if (instance.stock.size() > 1 && random.one_in(2)) {
    instance.stock[1].capacity = instance.stock[0].capacity;
    if (!random.one_in(4)) instance.stock[1].cost = instance.stock[0].cost;
    if (!random.one_in(4)) repeat_first(instance.min_loads);
    for (auto& row : instance.item_sizes) repeat_first(row);
    for (auto& row : instance.item_costs) repeat_first(row);
  }
  if (random.one_in(8)) instance.items.back().size[0] = 0;
  instance.binary = random.one_in(8);
  if (instance.partial && random.one_in(2)) instance.min_loads.clear();
  if (instance.together.empty() && instance.before.empty() && !balances_loads(instance.goal) &&
      random.one_in(5)) {
    instance.materials.resize(2);
    for (std::size_t i = 0; i < instance.items.size(); ++i)
      instance.materials[random.below(2)].items.push_back(i);
    for (std::size_t k = 0; k < instance.stock.size(); ++k) {
      instance.materials[k % 2].stock.push_back(k);
      if (!instance.stock[k].quantity) instance.materials[1 - k % 2].stock.push_back(k);
    }
  }
  return instance;
}

/// It is too large for brute force. Some of its demands are as high as the limits allow.
Instance larger_instance(int seed) {
  Instance instance = varied_instance(seed, 16);
  instance.partial = false;
  for (StockType& type : instance.stock) {
    if (type.quantity) *type.quantity *= 2;
  }
  if (seed % 3 != 0 || !instance.together.empty() || !instance.before.empty()) return instance;
  Random random(seed);
  Instance scaled = instance;
  const Count factor = 1 + random.of_any_magnitude(seed % 2 == 0 ? 20 : max_total_demand / 20);
  for (Item& item : scaled.items) item.demand *= factor;
  for (StockType& type : scaled.stock) {
    if (type.quantity) *type.quantity *= factor;
  }
  try {
    validate(scaled);
  } catch (const std::invalid_argument&) {
    return instance;
  }
  return scaled;
}

std::optional<Count> best_objective(const Instance& instance) {
  const std::optional<Standing> best = EveryPlacement(instance).best;
  return best ? std::optional(std::get<2>(*best)) : std::nullopt;
}

/// The optimum of the question that a bound of a partial instance is about.
std::optional<Count> best_objective(const Instance& instance, const PartBound& bound) {
  const Part part = parts_of(instance)[bound.material];
  Instance question = part.instance;
  for (std::size_t k = 0; k < bound.stock_costs.size(); ++k)
    question.stock[k].cost = bound.stock_costs[k];
  question.values.assign(bound.values.begin(), bound.values.end());
  const std::optional<Count> optimum = best_objective(question);
  if (!optimum) return std::nullopt;
  return *optimum * (bound.values.empty() ? part.cost_unit(instance) : 1);
}

void require_sound(const auto& proved, std::optional<Count> optimum) {
  if (optimum) REQUIRE((!proved.is_infeasible && proved.lower_bound <= *optimum));
}

/// Sets every limit to one that some packing keeps, so that no tree may be closed.
void set_limits(Lines& lines, Count limit) {
  for (auto& words : lines) {
    if (words[0] == "tree" || words[0] == "limit") words[1] = std::to_string(limit);
  }
}

/// Searches with the checker's own steps, which it draws at random.
class RandomProver {
 public:
  RandomProver(const replay::Problem& problem, Random& random)
      : problem_(problem), random_(random) {
    for (int trial = 0; !declare(trial < 6 ? 2 : 1'000'000); ++trial) REQUIRE(trial < 10);
  }

  /// Whether a node in which every piece is decided survives.
  bool finds_packing(Count limit) { return survives(replay::State(*grouping_), limit, 0); }

 private:
  using Line = std::vector<std::int64_t>;

  void add(void (replay::Grouping::*read)(checker::Numbers&), const Line& line) {
    checker::Numbers numbers(line);
    ((*grouping_).*read)(numbers);
  }

  /// Merges neighbours at random, and says whether the checker allows that.
  bool declare(int merges_one_in) {
    const auto add_runs = [&](auto read, const Line& names) {
      for (Line run; const std::int64_t name : names) {
        run.push_back(name);
        if (name == names.back() || !random_.one_in(merges_one_in))
          add(read, std::exchange(run, {}));
      }
    };
    Line types(problem_.stock.size());
    std::iota(types.begin(), types.end(), 0);
    Line lots;
    for (const auto& [name, lot] : problem_.lots) lots.push_back(static_cast<std::int64_t>(name));
    grouping_.emplace(problem_);
    try {
      add_runs(&replay::Grouping::add_kind, types);
      add_runs(&replay::Grouping::add_group, lots);
      grouping_->complete();
      if (merges_one_in == 2 && random_.one_in(2))
        add(&replay::Grouping::add_clique, {any(grouping_->groups), any(grouping_->groups)});
      add(&replay::Grouping::add_family, {any(grouping_->kinds)});
    } catch (const checker::Refusal&) {
      return false;
    }
    return true;
  }

  std::int64_t any(const auto& list) { return random_.below(list.size()); }

  /// A unit that leaves a few dozen cells at most.
  Size unit_for(checker::Big room) {
    return random_.one_in(8) ? 0 : static_cast<Size>(room) / random_.between(1, 30) + 1;
  }

  /// Prices near the costs, or near the sizes, leave a narrow gap.
  Line prices(const replay::State& node, const replay::Survey& survey) {
    const std::int64_t weight = random_.between(0, 2);
    Line line{weight, random_.below(4) / 3, random_.below(4) / 3};
    const int per_size = random_.between(-1, 1) * random_.between(0, 1);
    for (int group = 0; group < std::ssize(node.open); ++group) {
      const auto kind = static_cast<int>(any(grouping_->kinds));
      const Count cost = grouping_->cost(kind, group);
      const Count near =
          random_.pick<Count>({cost, cost + grouping_->kinds[kind].supply.cost,
                               2 * grouping_->groups[group].lot->value.value_or(cost)});
      line.push_back(weight * near + per_size * grouping_->size(kind, group)[0] +
                     random_.between(-1, 3));
    }
    for (std::size_t c = 0; c < node.classes.size(); ++c) {
      const checker::Big top = std::max<checker::Big>(survey.windows[c].load.high, 0);
      line.push_back(unit_for(top) * (random_.one_in(3) ? -1 : 1));
      for (const Size room : std::span(node.classes[c].room).subspan(1))
        line.push_back(unit_for(4 * room));
    }
    if (random_.one_in(3))
      line.insert(line.end(),
                  {any(node.classes), per_size + random_.between(-1, 1), random_.between(1, 3)});
    return line;
  }

  /// Returns a branching. From some depth on it decides a piece, so that the search ends.
  std::pair<std::string, Line> branching(const replay::State& node, int depth) {
    const auto within = [&](replay::Interval range) {
      return random_.between(static_cast<Size>(range.low), static_cast<Size>(range.high));
    };
    const std::int64_t c = any(node.classes);
    const int choice = depth < 4 ? random_.below(8) : -1;
    if (choice == 0) return {"largest", {within(node.largest)}};
    if (choice == 1) return {"least", {within(node.least)}};
    if (choice == 2) return {"count", {0, random_.below(3)}};
    if (choice == 3) return {"omit", {any(node.open)}};
    if (choice == 4) return {"place", {c, any(node.open)}};
    if (choice == 5 && node.classes[c].bins > 0)
      return {"use", {c, within({0, node.classes[c].bins - 1})}};
    for (std::size_t other = 0; other < node.classes.size(); ++other) {
      const std::vector<int>& admitted = node.classes[other].admitted;
      if (!admitted.empty()) return {"place", {static_cast<int>(other), admitted[any(admitted)]}};
    }
    return {};
  }

  bool survives(replay::State node, Count limit, int depth) {
    for (int round = 0;; ++round) {
      const replay::Survey survey(node, limit);
      if (node.is_void) return false;
      if (round == 4) break;
      const bool pours = random_.one_in(4);
      Line line = pours ? Line{unit_for(4 * node.largest.high), 100} : prices(node, survey);
      if (pours && random_.one_in(3))
        line.insert(line.end(), {random_.between(-2, 9), random_.between(1, 9)});
      checker::Numbers numbers(line);
      (pours ? replay::apply_pouring : replay::apply_prices)(node, survey, numbers, table_);
    }
    const auto [word, line] = branching(node, depth);
    if (word.empty()) return true;
    checker::Numbers numbers(line);
    replay::State other = node.split(word, numbers);
    return survives(std::move(other), limit, depth + 1) ||
           survives(std::move(node), limit, depth + 1);
  }

  const replay::Problem& problem_;
  Random& random_;
  std::optional<replay::Grouping> grouping_;
  replay::Table table_;
};

}  // namespace

TEST_CASE("A proof on assignments confirms the optimum, and no changed one a higher bound",
          "[proof]") {
  int still_valid = 0;
  for (int seed = 0; seed < seeds(600); ++seed) {
    CAPTURE(seed);
    const Instance instance = varied_instance(seed, 5);
    if (!is_extended(instance) || instance.partial) continue;
    const std::optional<Count> optimum = best_objective(instance);
    const auto [solution, proof] = solve_with_proof(instance, {});
    REQUIRE(solution.status == (optimum ? Status::optimal : Status::infeasible));
    if (!optimum) continue;
    REQUIRE(check_text(instance, proof).lower_bound == *optimum);
    REQUIRE(solution.objective == (is_maximised(instance.goal) ? -*optimum : *optimum));
    Random random(seed);
    for (int trial = 0; trial < 10 && proof.find("tree") != std::string::npos; ++trial) {
      Lines lines = lines_of(proof);
      if (trial % 2 == 0) set_limits(lines, *optimum);
      for (int changes = trial == 0 ? 0 : random.between(1, 3); changes > 0; --changes)
        mutate(random, lines);
      try {
        CAPTURE(text_of(lines));
        require_sound(check_text(instance, text_of(lines)), optimum);
        ++still_valid;
      } catch (const ProofError& error) {
        REQUIRE(error.line() <= lines.size() + 1);
      }
    }
  }
  CHECK(still_valid > seeds(600) / 10);
}

TEST_CASE("The proof of a partial packing bounds each of its questions", "[proof]") {
  int left_out = 0;
  for (int seed = 0; seed < seeds(2000); ++seed) {
    CAPTURE(seed);
    const Instance instance = varied_instance(seed, 5);
    if (!instance.partial) continue;
    std::ostringstream proof;
    static_cast<void>(solve(instance, {.proof = &proof}));
    CAPTURE(proof.str());
    for (const PartBound& bound : check_text(instance, proof.str()).parts) {
      const std::optional<Count> optimum = best_objective(instance, bound);
      REQUIRE(bound.is_infeasible == !optimum);
      if (optimum) REQUIRE(bound.lower_bound == *optimum);
      left_out += bound.values.empty() ? 0 : 1;
    }
  }
  CHECK(left_out > seeds(2000) / 100);
}

TEST_CASE("Steps on assignments that are drawn at random keep some best packing", "[proof]") {
  int refuted = 0;
  for (int seed = 0; seed < seeds(1500); ++seed) {
    CAPTURE(seed);
    Instance instance = varied_instance(seed, 5);
    instance.partial = false;
    instance.materials.clear();
    const std::optional<Count> optimum = best_objective(instance);
    const replay::Problem problem(instance, checker::parts_of(instance)[0]);
    if (!optimum || problem.lots.empty() || problem.stock.empty() || problem.cost_unit != 1)
      continue;
    Random random(seed);
    RandomProver prover(problem, random);
    for (int trial = 0; trial < 3; ++trial) REQUIRE(prover.finds_packing(*optimum));
    refuted += prover.finds_packing(*optimum - 1) ? 0 : 1;
  }
  CHECK(refuted > seeds(1500) / 3);
}

TEST_CASE("The checker follows the search on larger instances, also if it is stopped", "[proof]") {
  for (int seed = 0; seed < seeds(300); ++seed) {
    CAPTURE(seed);
    const Instance instance = larger_instance(seed);
    if (!is_extended(instance)) continue;
    std::stop_source stop;
    if (seed % 5 == 0) stop.request_stop();
    int reports_left = 1 + seed % 40;
    const auto count_down = [&](const Progress& /*now*/) {
      if (--reports_left == 0) stop.request_stop();
    };
    solve_with_proof(instance,
                     {.time_limit = 0.05, .on_progress = count_down, .cancel = stop.get_token()});
  }
}

TEST_CASE("Bins that hold very many pieces get a close bound, with its proof", "[proof]") {
  for (int seed = 0; seed < seeds(9); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Size largest = 1'000'000 + random.of_any_magnitude(max_size / 1000);
    Instance instance{.stock = {{{40 * largest}, 0, 1}, {{90 * largest}, 0, 1}}};
    for (int item = 0; item < 12; ++item) {
      instance.items.push_back(
          {{random.between(largest / 10, largest / 3)}, random.between(20, 30)});
      if (seed % 3 == 0)
        instance.item_costs.push_back({random.between(1, 9), random.between(10, 30)});
      if (seed % 3 == 1) instance.values.emplace_back(random.between(10, 30));
    }
    if (seed % 3 == 1) instance.stock[1].capacity = {largest};
    if (seed % 3 == 2) {
      instance.goal = Goal::most_bins;
      instance.stock = {{{max_size}}};
      instance.min_loads = {20 * largest};
    }
    // The run ends as soon as the two sides are close, so it needs no time limit.
    std::stop_source stop;
    const auto watch = [&](const Progress& now) {
      const Count bound = now.upper_bound.value_or(now.lower_bound);
      if (now.objective && 20 * std::abs(*now.objective - bound) <= bound) stop.request_stop();
    };
    const auto [solution, proof] =
        solve_with_proof(instance, {.on_progress = watch, .cancel = stop.get_token()});
    const Count bound = solution.upper_bound.value_or(solution.lower_bound);
    CHECK(20 * std::abs(solution.objective - bound) <= bound);
  }
}

TEST_CASE("A bad proof on assignments is refused with its line and the cause", "[proof]") {
  // This is the example of docs/proofs.md.
  const Instance instance{.items = {{{6}}, {{6}}},
                          .stock = {{{10}, 0, 1}, {{10}, 0, 1}},
                          .item_costs = {{1, 5}, {2, 4}}};
  const std::string start = "assignment\nkind 0\nkind 1\ngroup 0\ngroup 1\n";
  const auto of = [&](const std::string& lines) {
    return refusal(instance, frame(instance, lines));
  };
  CHECK(of("") == "proves 3");
  CHECK(of(start + "tree 4\npriced 1 4 4 1 1\nclosed\n") == "proves 5");
  CHECK(of(start + "tree 4\nplace 1 0 0\nforce 1 1\nclosed\nforce 1 0\nforce 0 1\nclosed\n") ==
        "proves 5");
  CHECK(of(start + "tree 4\nplace 1 0 0\nforce 1 1\nclosed\n") == "proves 3");
  CHECK(of(start + "tree 5\npriced 1 4 4 1 1\nclosed\n") ==
        "11: the node may have a packing within the limit");
  CHECK(of(start + "tree 4\nforce 0 0\n") == "10: the piece has another place");
  CHECK(of(start + "tree 4\nlimit 5\n") == "10: 5 is out of range for a limit");
  CHECK(of(start + "tree 4\npriced 1 1152921504606846976 4 1 1\n") ==
        "10: the worths of what fits a bin add up to more than 2^59");
  CHECK(of(start + "closed\n") == "9: no node is open");
  CHECK(of(start + "apart 0 1\n") == "9: two pieces of the clique can share a bin");
  CHECK(of("assignment\nkind 0 1\ngroup 0\n") ==
        "6: the pieces of a group differ in the bins of a kind");
  CHECK(of("assignment\nkind 0\nkind 1\ngroup 0 1\n") ==
        "7: the pieces of a group differ in the bins of a kind");
  CHECK(of("assignment\nkind 0\nkind 1\ngroup 0\ntree 4\n") == "8: an item is in no group");
  CHECK(of("assignment\nkind 0\ngroup 0\ngroup 1\ntree 4\n") == "8: a stock type is in no kind");
  CHECK(of("type 0 1\n") ==
        "4: with this objective or these sizes, the steps must be on assignments");
  CHECK(of("leave-out 0 1 1 1 1\n") == "4: the instance is not partial");
}

TEST_CASE("A group drops the rules that tell its items apart", "[proof]") {
  Instance instance{.items = {{{4}}, {{4}}, {{4}}},
                    .stock = {{{8}, 1, 1}, {{4}, 1, 1}},
                    .colours = {"red", "blue", "blue"},
                    .max_colours = 1};
  const auto of = [&](const std::string& lines) {
    return refusal(instance, frame(instance, "assignment\n" + lines));
  };
  // The only packing has the second and the third item in the first bin.
  const std::string merged = "kind 0\nkind 1\ngroup 0 1\ngroup 2\ntree 2\nplace 1 0 1\nclosed\n";
  CHECK(of(merged) == "11: the node may have a packing within the limit");
  instance.colours.clear();
  instance.max_colours.reset();
  instance.conflicts = {{0, 1}, {0, 2}};
  instance.before = {{1, 0}};
  CHECK(of(merged) == "11: the node may have a packing within the limit");
  CHECK(of("kind 1\n") ==
        "5: where items come before others, each stock type is a kind, in their order");
}

TEST_CASE("A proof on assignments that needs too much memory is refused", "[proof]") {
  Instance instance{.items = {{{1}}, {{1}}, {{1}, 1'000'000'000'000}},
                    .stock = {{{max_size}}},
                    .values = {1, 1, 1}};
  const std::string start = "assignment\nkind 0\ngroup 0\ngroup 1\ngroup 2\ntree 9\n";
  CHECK(refusal(instance, frame(instance, start + "priced 1 1 1 1 1\n")) ==
        "10: the table is too large");
  instance.before = {{0, 1}};
  CHECK(refusal(instance, frame(instance, start)) == "9: the root is too large");
}

}  // namespace binflow::test
