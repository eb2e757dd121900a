// A user's program for what the headers of commit f7c53db added to those of program.cpp. It fills
// the structs by position, so that it notices a member that is moved or put in between.

#include <binflow/engines.hpp>
#include <binflow/minimize.hpp>
#include <binflow/proof.hpp>
#include <binflow/read.hpp>
#include <binflow/solve.hpp>

#include <iostream>
#include <sstream>

namespace {

using namespace binflow;

int failures = 0;

void check(bool holds, int line = __builtin_LINE()) {
  if (holds) return;
  std::cerr << "second_program.cpp:" << line << ": the check failed\n";
  ++failures;
}

static_assert(static_cast<int>(SolverFault::none) == 0 &&
              static_cast<int>(SolverFault::crashed) == 1 &&
              static_cast<int>(SolverFault::out_of_memory) == 2 &&
              static_cast<int>(SolverFault::gave_up) == 3);
static_assert(proof_format_version >= 1);

void use_orders() {
  const Material oak{"oak", {0}, {0}};
  const Notation notation{true, false, "mm", true, false, {"4"}, {"12"}};
  check(oak.name == "oak" && oak.items.size() == 1 && oak.stock.size() == 1);
  check(notation.is_cut_list && !notation.has_prices && notation.unit == "mm" &&
        notation.is_converted);
  check(!notation.has_fractions && notation.item_lengths[0] == "4" &&
        notation.stock_lengths[0] == "12");
  const Instance order{"order", {{{4}, 3}}, {{{12}, 1, 1}}, {}, {},   false, Subject::packing, 0,
                       0,       0,          {oak},          1,  true, false, notation};
  check(order.materials.size() == 1 && order.trim == 1 && order.partial && !order.keeps_leftover);
  const Packing packing = solve(order).packing;
  check(unpacked_of(order, packing).at(0).count == 1 && room_of(order, packing.at(0))[0] == 2);
  check(leftover_of(order, packing[0]) == 2 && longest_leftover(order, packing) == 2);
  check(why_no_proof(order, {.method = Method::cp}).has_value());

  const ReadOptions options{
      Format::table, "1m", "",  {},     "cut",  '.',    "",
      "5",           "mm", "n", "part", "none", "none", std::vector<std::string>{},
      true};
  check(options.trim == "5" && options.unit == "mm" && options.quantity_column == "n");
  check(options.label_column == "part" && options.stock_quantity_column == "none");
  check(options.cost_column == "none" && options.group_by && options.partial);
  std::istringstream table("part,cut,n\nleg,450,4\n");
  const Instance cuts = read_instances(table, "cuts", options).instances.at(0);
  check(cuts.items.at(0).demand == 4 && cuts.trim == 5 && cuts.stock.at(0).capacity[0] == 1000);
}

void use_proofs(const Instance& rebar) {
  const MipOptions mip{{}, {}, false, {}, true, {}, true, false};
  check(mip.lazy_rows && !mip.priorities);
  check(ModelStatistics{0, 0, 0, 0, 0, 0, 0, 0, {}, {}, false, SolverFault::crashed}.solver_fault ==
        SolverFault::crashed);
  std::stringstream proof;
  const SolveOptions options{Method::automatic, {}, {}, mip, {}, 1, 0, {}, {}, {}, false, &proof};
  check(!options.reductions && !why_no_proof(rebar, options) &&
        solve(rebar, options).objective == 25);
  const auto [lower_bound, is_infeasible] = check_proof(rebar, proof);
  check(lower_bound == 25 && !is_infeasible && fingerprint_of(rebar) == 208040882997265483);
  const ProofError error(3, "cause", true);
  check(error.line() == 3 && error.is_later_version() && error.what() == std::string("cause"));
}

/// Four items in three bins of 10. The objective is chosen by its number.
struct Shelves : Gecode::Space {
  explicit Shelves(int kind) : total(*this, 0, 100) {
    const Gecode::IntVarArgs load(*this, 3, 0, 10);
    const Gecode::IntArgs price{0, 5, 5, 5, 5, 5, 5, 8, 8, 8, 8};
    BinPacking packing(load, Gecode::IntVarArgs(*this, 4, 0, 2), {6, 4, 3, 3});
    packing.resource(Gecode::IntVarArgs(*this, 3, 0, 9), {1, 2, 3, 4}).items_per_bin(0, 3);
    packing.items_per_bin(Gecode::IntVarArgs(*this, 3, 0, 4));
    packing.apart({0, 2}).together({2, 3}).colours({0, 0, 1, -1}, 1);
    if (kind == 0) packing.bins_used(total);
    if (kind == 1) packing.last_bin(total);
    if (kind == 2) packing.largest_load(total);
    if (kind == 3) packing.cost(price, total);
    if (kind == 4) packing.cost_by_bin({price, price, price}, total);
    if (kind == 5) packing.cost_of_use({7, 2, 3}, total);
    const BinPacking::Parts& parts = packing.parts();
    check(parts.bins == 3 && parts.bin.size() == 4 && parts.resources.size() == 4 &&
          parts.most_colours == 1);
    check(parts.used.has_value() == (kind == 0) && parts.last.has_value() == (kind == 1) &&
          parts.largest.has_value() == (kind == 2));
    binflow::binpacking(*this, packing, Options{});
    branch_to_minimize(*this, packing, total, {true});
    binflow::branch(*this, packing);
  }
  Shelves(Shelves& other) : Space(other) { total.update(*this, other.total); }
  Space* copy() override { return new Shelves(*this); }
  void constrain(const Space& best) override {
    Gecode::rel(*this, total, Gecode::IRT_LE, dynamic_cast<const Shelves&>(best).total.val());
  }

  Gecode::IntVar total;
};

template <class Engine>
int last_total(Engine& engine) {
  int total = -1;
  while (const std::unique_ptr<Shelves> solution{engine.next()}) total = solution->total.val();
  return total;
}

void use_rules_and_engines() {
  for (int kind = 0; const int optimum : {2, 1, 6, 13, 13, 5}) {
    Shelves model(kind++);
    Minimize<Shelves> minimize(&model, {}, 7);
    minimize.raise_lower_bound(0);
    check(last_total(minimize) == optimum && minimize.lower_bound() == optimum);
    check(!minimize.stopped() && minimize.statistics().node > 0);
    SafeBAB<Shelves> bab(&model);
    check(last_total(bab) == optimum);
    const std::unique_ptr<Shelves> first(SafeDFS<Shelves>(&model).next());
    Minimizer helped(&model);
    helped.adopt(*first);
    const std::unique_ptr<Gecode::Space> better(helped.next());
    check((better != nullptr) == (first->total.val() > optimum));
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  use_orders();
  use_proofs(read_instance(argv[1]));
  use_rules_and_engines();
  return failures == 0 ? 0 : 1;
}
