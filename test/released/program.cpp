// A user's program for the headers of release 0.1. It calls every function, names every enumerator,
// and fills every struct by position, so that it notices a member that is moved or put in between.

#include <binflow/cbc.hpp>
#include <binflow/gecode.hpp>
#include <binflow/instance.hpp>
#include <binflow/options.hpp>
#include <binflow/packing.hpp>
#include <binflow/read.hpp>
#include <binflow/relaxation.hpp>
#include <binflow/solve.hpp>
#include <binflow/verify.hpp>

#include <gecode/search.hh>
#include <iostream>
#include <sstream>

namespace {

using namespace binflow;

int failures = 0;

void check(bool holds, int line = __builtin_LINE()) {
  if (holds) return;
  std::cerr << "program.cpp:" << line << ": the check failed\n";
  ++failures;
}

template <class Error, class Call>
bool throws(Call call) {
  try {
    call();
  } catch (const Error&) {
    return true;
  }
  return false;
}

/// Whether these have the values 0, 1, 2 and so on.
template <class... Enumerators>
constexpr bool in_order(Enumerators... enumerators) {
  int next = 0;
  return ((static_cast<int>(enumerators) == next++) && ...);
}

static_assert(in_order(Subject::packing, Subject::colouring, Subject::timetable));
static_assert(in_order(Format::automatic, Format::bpp, Format::orlib, Format::vbp,
                       Format::conflicts, Format::dimacs, Format::timetable, Format::table,
                       Format::list));
static_assert(in_order(Relaxation::paths, Relaxation::arcflow, Relaxation::dpflow));
static_assert(in_order(LayerOrder::decreasing, LayerOrder::increasing));
static_assert(in_order(Proof::holds, Proof::fails, Proof::too_large));
static_assert(in_order(Filter::shaw_lp, Filter::shaw, Filter::lp, Filter::gecode));
static_assert(in_order(Effort::adaptive, Effort::full));
static_assert(in_order(Method::automatic, Method::cp, Method::bp, Method::mip));
static_assert(in_order(Branching::best_fit, Branching::guided));
static_assert(in_order(BranchingScheme::ryan_foster, BranchingScheme::generic));
static_assert(in_order(Pricing::dynamic_programming, Pricing::cbc));
static_assert(in_order(RootHeuristic::best, RootHeuristic::ffd, RootHeuristic::bfd,
                       RootHeuristic::wfd, RootHeuristic::none));
static_assert(in_order(TreeHeuristic::diving, TreeHeuristic::mirup, TreeHeuristic::brusim,
                       TreeHeuristic::brured, TreeHeuristic::bopt, TreeHeuristic::brusuc,
                       TreeHeuristic::cstaopt, TreeHeuristic::none));
static_assert(in_order(NodeQueue::lifo, NodeQueue::fifo, NodeQueue::hybrid));
static_assert(in_order(MipFormulation::compressed, MipFormulation::arcflow,
                       MipFormulation::arcflow_full, MipFormulation::dpflow,
                       MipFormulation::assignment));
static_assert(in_order(Symmetry::none, Symmetry::s0, Symmetry::s1, Symmetry::s2, Symmetry::s3,
                       Symmetry::s3bis, Symmetry::s4, Symmetry::s4bis));
static_assert(in_order(ConflictModel::degree, ConflictModel::adjacency, ConflictModel::clique));
static_assert(in_order(Status::optimal, Status::feasible, Status::infeasible, Status::unknown));
static_assert(max_size >= 1'000'000'000'000'000 && max_total_demand >= 1'000'000'000'000'000);
static_assert(max_price >= std::int64_t{1} << 53);

void use_instances() {
  const Item item{{4}, 3, "rail"};
  check(item.size == std::vector<Size>{4} && item.demand == 3 && item.label == "rail");
  const StockType bar{{10}, 7, 5, "bar"};
  check(bar.capacity[0] == 10 && bar.cost == 7 && bar.quantity == 5 && bar.label == "bar");
  const Instance order{
      "order", {item, {{2}}}, {bar, {{4}, 2}}, {{0, 1}}, 6, true, Subject::timetable, 1, 2, 3};
  check(order.name == "order" && order.items.size() == 2 && order.stock.size() == 2);
  check(order.conflicts.size() == 1 && order.max_items == 6 && order.binary);
  check(order.subject == Subject::timetable && order.kerf == 1);
  check(order.size_places == 2 && order.cost_places == 3);
  validate(order);
  check(throws<std::invalid_argument>([] { validate(Instance{}); }));

  const PackedItem piece{0, 1};
  const PackedBin bins{3, {piece}, 1};
  check(piece.item == 0 && piece.count == 1);
  check(bins.count == 3 && bins.items.size() == 1 && bins.stock == 1);
  const Packing packing{bins, {1, {{1, 1}}, 0}};
  check(bin_count(packing) == 4 && objective_of(order, packing) == 13);
  check(!find_fault(order, packing) && find_fault(order, {bins}));
  check(solve(order).objective == 8);
}

void use_files(const std::filesystem::path& rebar) {
  const ReadOptions options{Format::table, "10", "0,5", {}, "cut", ',', "latin1"};
  check(options.format == Format::table && options.capacity == "10" && options.kerf == "0,5");
  check(options.stock.empty() && options.size_column == "cut" && options.decimal_mark == ',');
  check(options.encoding == "latin1");
  std::istringstream table("cut;quantity\n4,5;2\n");
  const Instance cuts = read_instances(table, "cuts", options).instances.at(0);
  check(cuts.items.at(0).size[0] == 45 && cuts.kerf == 5 && cuts.size_places == 1);

  const Input input{{read_instance(rebar)}, {"a note"}};
  check(input.instances[0].items.size() == 14 && input.notes[0] == "a note");
  check(read_instances(rebar).instances.at(0).name == "rebar");
  check(throws<InputError>([&] { return read_instance(rebar / "missing"); }));
  check(InputError("file", "cause").what() == std::string("file: cause"));
  check(InputError("file", 3, "cause").what() == std::string("file:3: cause"));

  const Solution solution = solve(input.instances[0]);
  check(solution.status == Status::optimal && solution.objective == 25);
  check(verify_bound(input.instances[0], solution.prices, 25) == Proof::holds);
  check(verify_bound(input.instances[0], solution.prices, 26) == Proof::fails);
}

void use_methods() {
  const CpOptions cp{Filter::lp, Relaxation::dpflow, LayerOrder::increasing, false,
                     Branching::guided};
  check(cp.filter == Filter::lp && cp.relaxation == Relaxation::dpflow && !cp.lp_filtering);
  check(cp.layer_order == LayerOrder::increasing && cp.branching == Branching::guided);
  const BpOptions bp{BranchingScheme::generic, Pricing::cbc, RootHeuristic::ffd,
                     TreeHeuristic::bopt, NodeQueue::hybrid};
  check(bp.branching == BranchingScheme::generic && bp.pricing == Pricing::cbc);
  check(bp.root_heuristic == RootHeuristic::ffd && bp.tree_heuristic == TreeHeuristic::bopt);
  check(bp.queue == NodeQueue::hybrid);
  const MipOptions mip{MipFormulation::assignment, Symmetry::s3, true,
                       LayerOrder::increasing,     false,        ConflictModel::clique};
  check(mip.model == MipFormulation::assignment && mip.symmetry == Symmetry::s3 && !mip.cuts);
  check(mip.bin_per_piece && mip.layer_order == LayerOrder::increasing);
  check(mip.conflicts == ConflictModel::clique);

  const Instance instance = make_instance(10, {5, 4, 4, 3, 2, 2});
  const std::shared_ptr<const MipSolver> cbc = make_cbc_solver();
  const std::stop_source stop;
  for (const Method method : {Method::automatic, Method::cp, Method::bp, Method::mip}) {
    Progress last;
    const auto hear = [&last](const Progress& progress) { last = progress; };
    const SolveOptions options{method, cp, bp, mip, 600.0, 1, 7, cbc, hear, stop.get_token()};
    check(options.method == method && !options.cp.lp_filtering && !options.mip.cuts);
    check(options.bp.queue == bp.queue && options.time_limit == 600 && options.threads == 1);
    check(options.seed == 7 && options.mip_solver == cbc && options.on_progress);
    check(options.cancel.stop_possible());
    const Solution solution = solve(instance, options);
    check(solution.status == Status::optimal && solution.objective == 2 && last.objective == 2);
    check(!find_fault(instance, solution.packing));
    check(solution.statistics.model.has_value() == (method == Method::mip));
  }
}

void use_results() {
  const Progress progress{1, 2, 3.5, 4};
  check(progress.objective == 1 && progress.lower_bound == 2);
  check(progress.seconds == 3.5 && progress.nodes == 4);
  Statistics s{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
  check(in_order(s.lp_solves, s.lp_pivots, s.lp_avoided, s.lp_throttled, s.lp_fallbacks,
                 s.failed_by_loads, s.failed_by_no_sum, s.failed_by_bound, s.failed_by_last_prices,
                 s.failed_by_lp, s.pruned_by_shaw, s.pruned_by_lp));
  check((s += Statistics{5}).lp_solves == 5);
  Monitor monitor;
  monitor.record(s);
  check(monitor.statistics().pruned_by_lp == 11 && !monitor.interrupt());
  const ModelStatistics m{0, 1, 2, 3, 4, 5, 6, 7.0, 8, 9.5, true};
  check(in_order(m.rows, m.columns, m.nonzeros, m.vertices, m.arcs, m.step_3_vertices,
                 m.step_3_arcs, m.build_seconds));
  check(m.solver_objective == 8 && m.solver_bound == 9.5 && m.solver_finished);
  const SolveStatistics all{0.5, 1, 2, s, m};
  check(all.seconds == 0.5 && all.nodes == 1 && all.backtracks == 2);
  check(all.propagation.lp_solves == 5 && all.model);
  const Solution solution{Status::feasible, {{}}, 3, 2, {7}, "a note", all};
  check(solution.status == Status::feasible && solution.packing.size() == 1);
  check(solution.objective == 3 && solution.lower_bound == 2 && solution.prices[0] == 7);
  check(solution.note == "a note" && solution.statistics.nodes == 1);
}

/// Three items and two bins of 5.
struct Model : Gecode::Space {
  Model() : load(*this, 2, 0, 5), bin(*this, 3, 0, 1) {}
  Model(Model& other) : Space(other) {
    load.update(*this, other.load);
    bin.update(*this, other.bin);
  }
  Space* copy() override { return new Model(*this); }

  Gecode::IntVarArray load;
  Gecode::IntVarArray bin;
};

template <class Post>
int count_solutions(Post post) {
  Model model;
  post(model);
  Gecode::DFS<Model> search(&model);
  int solutions = 0;
  while (std::unique_ptr<Model>(search.next())) ++solutions;
  return solutions;
}

void use_constraints() {
  const auto monitor = std::make_shared<Monitor>([] { return false; });
  const Options options{Filter::lp,   Relaxation::arcflow,    false,
                        Effort::full, LayerOrder::increasing, monitor};
  check(options.filter == Filter::lp && options.relaxation == Relaxation::arcflow);
  check(!options.lp_filtering && options.effort == Effort::full && options.monitor == monitor);
  check(options.layer_order == LayerOrder::increasing && !monitor->interrupt()());
  options.validate();
  check(throws<std::invalid_argument>([] { Options{static_cast<Filter>(99)}.validate(); }));
  const BranchingRules rules{true, false, true};
  check(rules.symmetry && !rules.dominance && rules.empty_bin_symmetry);
  check(BranchingRules{true}.symmetry && BranchingRules{false, true}.dominance);

  // One item is alone, which may be any of the three, and in either bin.
  const Gecode::IntArgs size{3, 2, 2};
  const Gecode::IntArgs capacity{5};
  const Gecode::IntArgs price{0, 9, 9, 1, 1, 9};
  const auto best_fit = &branch_best_fit;
  const auto guided = &branch_guided;
  const auto count = [&](auto... rest) {
    return count_solutions([&](Model& m) {
      binflow::binpacking(m, m.load, m.bin, size, rest...);
      best_fit(m, m.load, m.bin, size, {});
    });
  };
  check(count() == 6 && count(options) == 6 && count(Gecode::IPL_DEF) == 6);
  const auto count_with_objective = [&](auto... rest) {
    return count_solutions([&](Model& m) {
      binflow::binpacking(m, m.load, m.bin, size, Gecode::IntVar(m, 2, 2), rest...);
      binflow::binpacking(m, m.load, m.bin, size, price, Gecode::IntVar(m, 0, 2), rest...);
      branch_guided(m, m.load, m.bin, size);
    });
  };
  check(count_with_objective() == 2 && count_with_objective(options) == 2);
  const auto count_in_dimensions = [&](auto... rest) {
    return count_solutions([&](Model& m) {
      const Gecode::IntSet apart =
          binflow::binpacking(m, 1, m.load, m.bin, size, capacity, rest...);
      check(apart.size() <= 1);
      branch_best_fit(m, m.load, m.bin, size);
    });
  };
  check(count_in_dimensions() == 6 && count_in_dimensions(options) == 6);
  check(count_in_dimensions(Gecode::IPL_DEF) == 6);
  const int unlike = count_solutions([&](Model& m) {
    binflow::binpacking(m, m.load, m.bin, size);
    guided(m, m.load, m.bin, size, rules);
  });
  check(unlike >= 1 && unlike < 6);
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  use_instances();
  use_files(argv[1]);
  use_methods();
  use_results();
  use_constraints();
  return failures == 0 ? 0 : 1;
}
