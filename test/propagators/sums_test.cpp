// Packings with sums, optional items and sizes by bin, mixed with the other rules, against brute
// force.

#include <binflow/minimize.hpp>

#include <algorithm>
#include <set>

#include "lib/support/numbers.hpp"
#include "propagators/search/relaxed_solver.hpp"
#include "test/support/catch.hpp"
#include "test/support/random.hpp"

namespace binflow::test::sums {
namespace {

using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;
using Kind = PackingSum::Term::Kind;
using Row = std::vector<int>;
using Table = std::vector<Row>;

constexpr int most = Gecode::Int::Limits::max;

IntArgs args(const Row& row) {
  return {row.begin(), row.end()};
}

std::vector<IntArgs> args(const Table& table) {
  std::vector<IntArgs> rows(table.size());
  std::ranges::transform(table, rows.begin(), [](const Row& row) { return args(row); });
  return rows;
}

struct Bounds {
  int low = -most;
  int high = most;

  [[nodiscard]] bool contain(Wide value) const { return low <= value && value <= high; }
};

struct Dimension {
  Table size{};  ///< By item, then by bin.
  bool is_by_bin = false;
  std::vector<Bounds> load{};
};

struct Total {
  PackingSum sum{};
  Bounds bounds{};
};

struct Problem {
  int items = 0;
  int bins = 0;
  Table domains{};  ///< Only an optional item may have the value -1.
  Row optional{};
  std::vector<Dimension> dimensions{};
  Row min_load{};
  Table apart{};
  Table together{};
  Row colour{};  ///< A bin holds one colour.
  std::optional<Bounds> used{};
  std::optional<Bounds> last{};
  std::vector<Total> totals{};  ///< The last is the objective.
  bool maximizes = false;
  bool has_side_rule = false;  ///< Whether the first item's bin is below the last item's.
};

using Loads = std::vector<std::vector<Wide>>;

Loads loads_of(const Problem& problem, const Row& bin) {
  Loads loads;
  for (const Dimension& dimension : problem.dimensions) {
    loads.emplace_back(problem.bins);
    for (int i = 0; i < problem.items; ++i) {
      if (bin[i] >= 0) loads.back()[bin[i]] += dimension.size[i][bin[i]];
    }
  }
  return loads;
}

/// A load past the end of a table has a price that no total can take.
Wide value_of(const PackingSum& sum, const Row& bin, const Loads& loads) {
  const std::vector<Wide>& load = loads[0];
  Wide total = 0;
  for (const auto& [kind, rows, weight] : sum.terms()) {
    if (kind == Kind::largest_load || kind == Kind::spread)
      total += weight * std::ranges::max(load);
    if (kind == Kind::least_load) total += weight * std::ranges::min(load);
    if (kind == Kind::spread) total -= weight * std::ranges::min(load);
    for (int i = 0; i < length(bin); ++i) {
      if (kind == Kind::item_costs && bin[i] >= 0) total += rows[i][bin[i]];
      if (kind == Kind::omission_costs && bin[i] < 0) total += rows[0][i];
    }
    for (int j = 0; j < length(load); ++j) {
      const bool is_used = std::ranges::any_of(loads, [&](const auto& of) { return of[j] > 0; });
      if (kind == Kind::bins_used && is_used) total += weight;
      if (kind == Kind::cost_of_use && is_used) total += rows[0][j];
      if (kind == Kind::bins_reaching && load[j] >= rows[0][0]) total += weight;
      if (kind == Kind::bins_reaching_by_bin && load[j] >= rows[0][j]) total += weight;
      if (kind != Kind::cost && kind != Kind::cost_by_bin) continue;
      const Row& table = rows[kind == Kind::cost ? 0 : j];
      total += load[j] < length(table) ? table[static_cast<int>(load[j])] : Wide{1} << 80;
    }
  }
  return total;
}

bool keeps_pairs(const Problem& problem, const Row& bin) {
  for (int i = 0; i < length(problem.colour); ++i) {
    for (int k = 0; k < i; ++k) {
      const bool differ = std::min(problem.colour[i], problem.colour[k]) >= 0 &&
                          problem.colour[i] != problem.colour[k];
      if (differ && bin[i] >= 0 && bin[i] == bin[k]) return false;
    }
  }
  const auto meet = [&](const Row& pair) { return bin[pair[0]] == bin[pair[1]]; };
  const auto clash = [&](const Row& pair) { return meet(pair) && bin[pair[0]] >= 0; };
  return std::ranges::all_of(problem.together, meet) &&
         std::ranges::none_of(problem.apart, clash) &&
         (!problem.has_side_rule || bin.front() < bin.back());
}

/// Returns the bins and then the totals, if the bins are a solution.
std::optional<Row> solution_of(const Problem& problem, const Row& bin) {
  if (!keeps_pairs(problem, bin)) return std::nullopt;
  const Loads loads = loads_of(problem, bin);
  for (int j = 0; j < problem.bins; ++j) {
    for (int d = 0; d < length(loads); ++d) {
      if (!problem.dimensions[d].load[j].contain(loads[d][j])) return std::nullopt;
    }
    if (!problem.min_load.empty() && std::ranges::count(bin, j) > 0 &&
        loads[0][j] < problem.min_load[j])
      return std::nullopt;
  }
  if ((problem.used && !problem.used->contain(value_of(PackingSum::bins_used(), bin, loads))) ||
      (problem.last && !problem.last->contain(std::ranges::max(bin))))
    return std::nullopt;
  Row solution = bin;
  for (const Total& total : problem.totals) {
    const Wide value = value_of(total.sum, bin, loads);
    if (!total.bounds.contain(value)) return std::nullopt;
    solution.push_back(static_cast<int>(value));
  }
  return solution;
}

void enumerate(const Problem& problem, Row& bin, std::multiset<Row>& solutions) {
  if (length(bin) == problem.items) {
    if (std::optional<Row> solution = solution_of(problem, bin)) solutions.insert(*solution);
    return;
  }
  for (const int value : problem.domains[bin.size()]) {
    bin.push_back(value);
    enumerate(problem, bin, solutions);
    bin.pop_back();
  }
}

/// Draws a problem around a planted packing, which keeps most of its rules.
class Generator {
 public:
  explicit Generator(Random& random) : random_(random) {}

  Problem draw() {
    problem_.items = random_.between(1, 6);
    problem_.bins = random_.between(1, problem_.items > 4 ? 3 : 4);
    add_domains();
    do add_dimension();
    while (random_.one_in(4));
    add_rules();
    do add_total();
    while (random_.one_in(3));
    if (!random_.one_in(5)) problem_.totals.back().bounds = {};
    problem_.maximizes = random_.one_in(3);
    return problem_;
  }

 private:
  int number(int high, bool is_signed) {
    const int value =
        high > 100 ? static_cast<int>(random_.of_any_magnitude(high)) : random_.between(0, high);
    return is_signed && random_.one_in(3) ? -value : value;
  }

  /// Rows and their entries often repeat, so that items and bins have twins.
  Table table(int rows, int columns, int high, bool is_signed) {
    Table numbers;
    while (length(numbers) < rows) {
      Row row;
      while (length(row) < columns)
        row.push_back(is_regular_ && !row.empty() && !random_.one_in(6) ? row.back()
                                                                        : number(high, is_signed));
      numbers.push_back(is_regular_ && !numbers.empty() && random_.one_in(2) ? numbers.back()
                                                                             : row);
    }
    return numbers;
  }

  Bounds around(Wide value, int slack) {
    const auto within = [](Wide end) {
      return static_cast<int>(std::clamp<Wide>(end, -most, most));
    };
    return {random_.one_in(4) ? within(value - number(slack, false)) : -most,
            within(value + number(slack, false))};
  }

  void add_domains() {
    const bool has_optional = random_.one_in(2);
    const bool has_barred = !is_regular_ && random_.one_in(2);
    for (int i = 0; i < problem_.items; ++i) {
      const bool is_optional = has_optional && !random_.one_in(4);
      if (is_optional) problem_.optional.push_back(i);
      planted_.push_back(random_.between(is_optional ? -1 : 0, problem_.bins - 1));
      Row& domain = problem_.domains.emplace_back();
      for (int j = is_optional ? -1 : 0; j < problem_.bins; ++j) {
        if (j == planted_[i] || !has_barred || !random_.one_in(4)) domain.push_back(j);
      }
    }
  }

  void add_dimension() {
    const int high = random_.pick<int>({3, 12, 12, 12, 5000, most});
    Dimension& dimension = problem_.dimensions.emplace_back();
    dimension.is_by_bin = random_.one_in(3);
    dimension.size = table(problem_.items, problem_.bins, high, false);
    for (Row& row : dimension.size) {
      if (!dimension.is_by_bin) row = Row(row.size(), row[0]);
    }
    const std::vector<Wide> load = loads_of(problem_, planted_).back();
    const int widest = around(std::ranges::max(load), high).high;
    for (const Wide one : load)
      dimension.load.push_back(is_regular_ ? Bounds{0, widest} : around(one, high));
  }

  void add_rules() {
    const Loads loads = loads_of(problem_, planted_);
    while (random_.one_in(3)) {
      const Row pair{random_.below(problem_.items), random_.below(problem_.items)};
      const bool meet = planted_[pair[0]] == planted_[pair[1]];
      (meet != random_.one_in(8) ? problem_.together : problem_.apart).push_back(pair);
    }
    for (int i = 0, has_colours = random_.below(6); i < problem_.items && has_colours == 0; ++i)
      problem_.colour.push_back(random_.one_in(5) ? random_.between(-1, 1) : planted_[i]);
    if (random_.one_in(5)) problem_.min_load = table(1, problem_.bins, 8, false)[0];
    if (random_.one_in(6))
      problem_.used = around(value_of(PackingSum::bins_used(), planted_, loads), 1);
    if (random_.one_in(8)) problem_.last = around(std::ranges::max(planted_), 1);
    problem_.has_side_rule =
        !is_regular_ && planted_.front() < planted_.back() && random_.one_in(3);
  }

  PackingSum term(int high) {
    const int bins = problem_.bins;
    const auto prices = [&](int rows, int columns) {
      return args(table(rows, columns, high, true));
    };
    const int weight = random_.one_in(2) ? 1 : number(std::min(high, 1 << 24), true);
    const int loads = random_.between(20, 60);
    switch (random_.below(14)) {
      case 0:
        return PackingSum::bins_used(weight);
      case 1:
        return PackingSum::cost_of_use(prices(1, bins)[0]);
      case 2:
        return PackingSum::cost(prices(1, loads)[0]);
      case 3:
        return PackingSum::cost_by_bin(prices(bins, loads));
      case 4:
        return PackingSum::bins_reaching(1 + number(15, false), weight);
      case 5:
        return PackingSum::bins_reaching(IntArgs::create(bins, 3, random_.below(4)), -weight);
      case 6:
        return PackingSum::largest_load(weight);
      case 7:
        return PackingSum::least_load(-weight);
      case 8:
        return PackingSum::spread(weight);
      case 9:
      case 10:
        return PackingSum::omission_costs(prices(1, problem_.items)[0]);
      default:
        return PackingSum::item_costs(prices(problem_.items, bins));
    }
  }

  void add_total() {
    const int high = random_.pick<int>({2, 9, 9, 1000, most});
    Total total;
    do total.sum += term(high);
    while (total.sum.terms().size() < 4 && random_.one_in(2));
    total.bounds = around(value_of(total.sum, planted_, loads_of(problem_, planted_)), high);
    problem_.totals.push_back(total);
  }

  Random& random_;
  bool is_regular_ = random_.one_in(2);
  Problem problem_;
  Row planted_;
};

struct Stated final : Gecode::Space {
  /// With no rules, the model has a brancher of Gecode's, which tells the constraint of no
  /// objective.
  Stated(const Problem& problem, const Options& options, std::optional<BranchingRules> rules) {
    IntVarArgs bin;
    for (const Row& domain : problem.domains) bin << IntVar(*this, Gecode::IntSet(args(domain)));
    BinPacking packing = state_resources(problem, bin);
    packing.optional_items(args(problem.optional));
    if (!problem.min_load.empty()) packing.min_load(args(problem.min_load));
    for (const Row& pair : problem.apart) packing.apart(args(pair));
    for (const Row& pair : problem.together) packing.together(args(pair));
    if (!problem.colour.empty()) packing.colours(args(problem.colour), 1);
    if (problem.used) packing.bins_used(within(*problem.used));
    if (problem.last) packing.last_bin(within(*problem.last));
    IntVarArgs totals;
    for (const Total& total : problem.totals) {
      totals << within(total.bounds);
      packing.sum(total.sum, totals[totals.size() - 1]);
    }
    shown = {*this, bin + totals};
    if (problem.has_side_rule) Gecode::rel(*this, bin[0], Gecode::IRT_LE, bin[bin.size() - 1]);
    binflow::binpacking(*this, packing, options);
    const auto branch_to_best = problem.maximizes ? branch_to_maximize : branch_to_minimize;
    if (rules) {
      branch_to_best(*this, packing, totals[totals.size() - 1], *rules);
    } else {
      Gecode::branch(*this, bin, Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAL_MAX());
    }
  }
  Stated(Stated& other) : Space(other) { shown.update(*this, other.shown); }
  Space* copy() override { return new Stated(*this); }

  IntVar within(Bounds bounds) { return {*this, bounds.low, bounds.high}; }

  BinPacking state_resources(const Problem& problem, const IntVarArgs& bin) {
    std::optional<BinPacking> packing;
    for (const auto& [table, is_by_bin, bounds] : problem.dimensions) {
      IntVarArgs load;
      for (const Bounds one : bounds) load << within(one);
      IntArgs size;
      for (const Row& row : table) size << row[0];
      if (!packing) {
        packing =
            is_by_bin ? BinPacking::by_bin(load, bin, args(table)) : BinPacking(load, bin, size);
      } else {
        is_by_bin ? packing->resource_by_bin(load, args(table)) : packing->resource(load, size);
      }
    }
    return *packing;
  }

  Gecode::IntVarArray shown;  ///< The bins, and then the totals.
};

template <class Engine>
std::multiset<Row> found_by(Engine& engine) {
  std::multiset<Row> found;
  while (const std::unique_ptr<Stated> solution{engine.next()}) {
    Row values;
    for (const IntVar& variable : solution->shown) values.push_back(variable.val());
    found.insert(values);
  }
  return found;
}

/// It is past Gecode's integers if there are no solutions.
long long best_of(const Problem& problem, const std::multiset<Row>& solutions) {
  const long long sign = problem.maximizes ? -1 : 1;
  long long best = most + 1LL;
  for (const Row& solution : solutions) best = std::min(best, sign * solution.back());
  return sign * best;
}

void check_problem(int seed, int threads) {
  CAPTURE(seed);
  Random random(seed);
  const Problem problem = Generator(random).draw();
  std::multiset<Row> expected;
  Row bin;
  enumerate(problem, bin, expected);
  const long long optimum = best_of(problem, expected);
  Options options{.filter = random.one_in(4) ? random.pick<Filter>({Filter::shaw, Filter::lp})
                                             : Filter::shaw_lp,
                  .lp_filtering = !random.one_in(8),
                  .effort = random.one_in(2) ? Effort::adaptive : Effort::full};
  if (threads == 1 && random.one_in(4))
    options.monitor = std::make_shared<Monitor>([&] { return random.one_in(8); });
  Gecode::Search::Options search;
  search.c_d = random.between(1, 8);
  search.threads = threads;

  Stated model(problem, options, BranchingRules{});
  Minimize<Stated> engine(&model, search);
  const std::multiset<Row> found = found_by(engine);
  REQUIRE(best_of(problem, found) == optimum);
  REQUIRE(std::ranges::includes(expected, found));
  REQUIRE(engine.lower_bound() == (expected.empty() ? most + 1LL : optimum));
  REQUIRE(engine.upper_bound() == (expected.empty() ? -most - 1LL : optimum));
  if (threads > 1) return;

  Gecode::DFS<Stated> all(&model, search);
  REQUIRE(found_by(all) == expected);
  Stated unaimed(problem, options, std::nullopt);
  Gecode::DFS<Stated> all_unaimed(&unaimed, search);
  REQUIRE(found_by(all_unaimed) == expected);
  if (problem.has_side_rule) return;
  Stated without_twins(problem, options, BranchingRules{.symmetry = true});
  Gecode::DFS<Stated> some(&without_twins, search);
  REQUIRE(best_of(problem, found_by(some)) == optimum);
}

/// Four items of size 5, and three bins of 10.
struct Small : Gecode::Space {
  Small() = default;
  Small(Small& other) : Space(other) {}
  Space* copy() override { return new Small(*this); }

  IntVarArgs load = IntVarArgs(*this, 3, 0, 10);
  IntVarArgs bin = IntVarArgs(*this, 4, -1, 2);
  IntVar total{*this, -1000, 1000};
  BinPacking packing{load, bin, {5, 5, 5, 5}};
};

/// Jobs go to agents who differ in what each job takes and costs, and the quick agents are dear.
struct Agents : Gecode::Space {
  static constexpr int agents = 4;

  Agents(int jobs, int room_per_job, const Options& options, bool is_guided)
      : bin(*this, jobs, 0, agents - 1), total(*this, 0, most) {
    Random random(1);
    Table size(jobs);
    Table cost(jobs);
    for (int at = 0; at < jobs * agents; ++at) {
      size[at / agents].push_back(random.between(1, 40));
      cost[at / agents].push_back(random.between(45, 55) - size[at / agents].back());
    }
    const IntVarArgs load(*this, agents, 0, room_per_job * jobs / agents);
    const auto& packing =
        BinPacking::by_bin(load, bin, args(size)).sum(PackingSum::item_costs(args(cost)), total);
    binflow::binpacking(*this, packing, options);
    if (is_guided) branch_to_minimize(*this, packing, total);
    Gecode::branch(*this, bin, Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAL_MIN());
  }
  Agents(Agents& other) : Space(other) {
    bin.update(*this, other.bin);
    total.update(*this, other.total);
  }
  Space* copy() override { return new Agents(*this); }
  void constrain(const Space& best) override {
    Gecode::rel(*this, total, Gecode::IRT_LE, static_cast<const Agents&>(best).total.val());
  }

  Gecode::IntVarArray bin;
  IntVar total;
};

}  // namespace

TEST_CASE("Prices bound a sum from both sides, and bar items from bins", "[strength]") {
  // Each bin holds two items, and all four would rather be in the first.
  const std::vector<IntArgs> cost{{0, 1, 30}, {0, 2, 30}, {0, 8, 30}, {0, 9, 30}};
  for (const Filter filter : {Filter::shaw_lp, Filter::shaw}) {
    const bool has_prices = filter == Filter::shaw_lp;
    Small model;
    binflow::binpacking(model, model.packing.sum(PackingSum::item_costs(cost), model.total),
                        {.filter = filter});
    REQUIRE(model.status() != Gecode::SS_FAILED);
    CHECK(model.total.min() == (has_prices ? 3 : 0));
    CHECK(model.total.max() == (has_prices ? 77 : 120));
    Gecode::rel(model, model.total, Gecode::IRT_LQ, 8);
    REQUIRE(model.status() != Gecode::SS_FAILED);
    CHECK(model.bin[0].assigned() == has_prices);
  }
}

TEST_CASE("A spread below 0 fails at once, however wide the loads are", "[strength]") {
  for (const PackingSum& sum :
       {PackingSum::spread(),
        PackingSum::largest_load(most / 16) + PackingSum::least_load(-most / 16),
        PackingSum::largest_load() + PackingSum::largest_load(-1)}) {
    Small model;
    BinPacking packing(IntVarArgs(model, 3, 0, 4'000'000), model.bin, IntArgs::create(4, 900'000));
    binflow::binpacking(model, packing.sum(sum, IntVar(model, -most, -1)),
                        {.filter = Filter::shaw});
    Gecode::StatusStatistics counts;
    CHECK(model.status(counts) == Gecode::SS_FAILED);
    CHECK(counts.propagate < 100);
  }
}

TEST_CASE("A limit on one sum raises the bound on another", "[strength]") {
  Small model;
  const IntVar emission(model, 0, 5);
  model.packing.sum(PackingSum::cost_of_use({10, 10, 50}), model.total)
      .sum(PackingSum::cost_of_use({4, 4, 0}), emission);
  binflow::binpacking(model, model.packing);
  REQUIRE(model.status() != Gecode::SS_FAILED);
  CHECK(model.total.min() > 20);
}

TEST_CASE("Prices let Gecode's branch and bound prove an assignment", "[strength]") {
  const auto optimum = [](Filter filter, bool is_guided, unsigned long nodes) {
    Agents model(24, 16, {.filter = filter}, is_guided);
    Gecode::Search::NodeStop stop(nodes);
    Gecode::Search::Options search;
    search.stop = &stop;
    Gecode::BAB<Agents> engine(&model, search);
    std::optional<int> best;
    while (const std::unique_ptr<Agents> solution{engine.next()}) best = solution->total.val();
    UNSCOPED_INFO("nodes: " << engine.statistics().node);
    return engine.stopped() ? std::nullopt : best;
  };
  const std::optional<int> guided = optimum(Filter::shaw_lp, true, 1000);
  REQUIRE(guided);
  CHECK(optimum(Filter::shaw_lp, false, 20'000) == guided);
  CHECK(!optimum(Filter::shaw, false, 20'000));
}

TEST_CASE("Minimize packs the items that no bin needs to reach its load", "[rules]") {
  // It takes two items to reach the load, so one is left over.
  Small model;
  const IntVarArgs bin(model, 41, 0, 29);
  const auto& packing =
      BinPacking(IntVarArgs(model, 30, 0, most), bin, IntArgs::create(41, 500, 11))
          .sum(PackingSum::bins_reaching(1000), model.total);
  binflow::binpacking(model, packing);
  branch_to_maximize(model, packing, model.total);
  Gecode::Search::NodeStop stop(2000);
  Gecode::Search::Options search;
  search.stop = &stop;
  Maximize<Small> engine(&model, search);
  while (const std::unique_ptr<Small> solution{engine.next()}) continue;
  CHECK(engine.lower_bound() == 20);
  CHECK(engine.upper_bound() == 20);
}

TEST_CASE("The relaxed model of a packing with sums keeps its small bins small", "[rules]") {
  const std::vector<Size> capacity{220, 180, 220, 180};
  const Model model{.demand = std::vector<Count>(20, 1),
                    .supply = {1, 1, 1, 1},
                    .resources = {{std::vector<Size>(20, 70), capacity, {0, 0, 0, 0}}},
                    .objective = {0, {OmissionCost{std::vector<Count>(20, 1)}}},
                    .optional = std::vector(20, true)};
  const std::vector domains(20, Gecode::IntSet(BinPacking::left_out, 3));
  CHECK(relaxed_model({model, {}, domains}).resources[0].capacity == capacity);
}

TEST_CASE("Prices that prove nothing are throttled, and stop when they are told to", "[stopping]") {
  const auto visits = [](bool is_interrupted) {
    const auto monitor = std::make_shared<Monitor>([=] { return is_interrupted; });
    Agents model(24, 60, {.monitor = monitor}, false);
    Gecode::DFS<Agents> engine(&model);
    for (int found = 0; found < 5000; ++found) delete engine.next();
    CHECK(engine.statistics().node > 5000);
    return monitor->statistics().lp_solves;
  };
  CHECK(visits(false) < 200);
  CHECK(visits(true) == 0);
}

TEST_CASE("Sums, optional items and sizes by bin agree with brute force", "[rules]") {
  for (int seed = 0; seed < seeds(400); ++seed) check_problem(seed, 1);
}

TEST_CASE("Threads find the optimum of a model with sums", "[threads]") {
  for (int seed = 0; seed < seeds(40); ++seed) check_problem(seed, 3);
}

TEST_CASE("Misuse of sums and sizes by bin throws", "[rules]") {
  using namespace Gecode::Int;
  using Catch::Matchers::StartsWith;
  Small model;
  const auto state = [&](const PackingSum& sum) { model.packing.sum(sum, model.total); };
  CHECK_THROWS_WITH(state(PackingSum::item_costs(std::vector(4, IntArgs{1, 2}))),
                    StartsWith("PackingSum::item_costs: an item's price has 2 entries, not 3"));
  CHECK_THROWS_AS(state(PackingSum::item_costs({{1, 2, 3}})), ArgumentSizeMismatch);
  CHECK_THROWS_AS(state(PackingSum::omission_costs({1, 2, 3})), ArgumentSizeMismatch);
  CHECK_THROWS_AS(state(PackingSum::cost_of_use({1, 2, most + 1})), OutOfLimits);
  CHECK_THROWS_AS(state(PackingSum::cost(IntArgs())), TooFewArguments);
  CHECK_THROWS_AS(state(PackingSum::bins_reaching(0)), OutOfLimits);
  CHECK_THROWS_AS(state(PackingSum::spread(most + 1)), OutOfLimits);
  CHECK_THROWS_AS(BinPacking(IntVarArgs(model, 1, 0, most), model.bin, {1, 1, 1, 1})
                      .sum(PackingSum::spread(most), model.total),
                  OutOfLimits);
  CHECK_THROWS_AS(model.packing.optional_items({4}), OutOfLimits);
  CHECK_THROWS_AS(model.packing.min_load({1, 1, -1}), OutOfLimits);
  CHECK_THROWS_AS(model.packing.resource_by_bin(model.load, {{1, 2, 3}}), ArgumentSizeMismatch);
  CHECK_THROWS_AS(BinPacking::by_bin(model.load, model.bin, std::vector(4, IntArgs{1, 2, -3})),
                  OutOfLimits);
  CHECK_THROWS_WITH(
      binflow::binpacking(model, 2, model.load, model.bin, IntArgs::create(8, 1, 0), {5, 5}),
      StartsWith("binflow::binpacking: load has 3 entries, which is not a multiple of 2"));
  CHECK(model.packing.parts().sums.empty());
}

}  // namespace binflow::test::sums
