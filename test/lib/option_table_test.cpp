// The programs turn the position of a choice into the value of an enumeration. This tests that the
// table and the enumerations agree.

#include "lib/options/option_table.hpp"

#include <binflow/read.hpp>
#include <binflow/solve.hpp>

#include "test/support/catch.hpp"

namespace binflow::test {
namespace {

/// Returns the choices of an option that stand for these values, each followed by a blank.
template <class... Values>
std::string choices_at(std::string_view name, Values... values) {
  for (const auto user : {option_table::solve, option_table::fzn}) {
    for (const option_table::Group& group : option_table::groups_of(user)) {
      for (const option_table::Option& row : group.options) {
        if (row.name != name || row.choices().size() != sizeof...(values)) continue;
        return ((row.choices().at(static_cast<std::size_t>(values)) + " ") + ...);
      }
    }
  }
  return "no option of this name has so many choices";
}

}  // namespace

TEST_CASE("The choices of the constraint are in the order of their enumerations", "[lib]") {
  CHECK(choices_at("--filter", Filter::shaw_lp, Filter::shaw, Filter::lp, Filter::gecode) ==
        "shaw+lp shaw lp gecode ");
  CHECK(choices_at("--relaxation", Relaxation::paths, Relaxation::arcflow, Relaxation::dpflow) ==
        "paths arcflow dpflow ");
  CHECK(choices_at("--effort", Effort::adaptive, Effort::full) == "adaptive full ");
  CHECK(choices_at("--layer-order", LayerOrder::decreasing, LayerOrder::increasing) ==
        "decreasing increasing ");
  CHECK(choices_at("--branching", Branching::best_fit, Branching::guided) == "best-fit guided ");
  CHECK(choices_at("--analysis", 0, 1) == "on off ");
  CHECK(choices_at("--lp-filtering", 0, 1) == "on off ");
}

TEST_CASE("The choices of the command are in the order of their enumerations", "[lib]") {
  CHECK(choices_at("--format", Format::automatic, Format::bpp, Format::orlib, Format::vbp,
                   Format::conflicts, Format::dimacs, Format::timetable, Format::table,
                   Format::list, Format::json) ==
        "auto bpp orlib vbp conflicts dimacs timetable table list json ");
  CHECK(choices_at("--method", Method::automatic, Method::cp, Method::bp, Method::mip) ==
        "auto cp bp mip ");
  CHECK(choices_at("--scheme", BranchingScheme::ryan_foster, BranchingScheme::generic) ==
        "ryan-foster generic ");
  CHECK(choices_at("--pricing", Pricing::dynamic_programming, Pricing::cbc) == "dp cbc ");
  using Root = RootHeuristic;
  CHECK(choices_at("--root-heuristic", Root::best, Root::ffd, Root::bfd, Root::wfd, Root::none) ==
        "best ffd bfd wfd none ");
  using Node = TreeHeuristic;
  CHECK(choices_at("--tree-heuristic", Node::diving, Node::mirup, Node::brusim, Node::brured,
                   Node::bopt, Node::brusuc, Node::cstaopt,
                   Node::none) == "diving mirup brusim brured bopt brusuc cstaopt none ");
  CHECK(choices_at("--queue", NodeQueue::lifo, NodeQueue::fifo, NodeQueue::hybrid) ==
        "lifo fifo hybrid ");
  using Mip = MipFormulation;
  CHECK(choices_at("--model", Mip::compressed, Mip::arcflow, Mip::arcflow_full, Mip::dpflow,
                   Mip::assignment) == "compressed arcflow arcflow-full dpflow assignment ");
  using Rule = Symmetry;
  CHECK(choices_at("--symmetry", Rule::none, Rule::s0, Rule::s1, Rule::s2, Rule::s3, Rule::s3bis,
                   Rule::s4, Rule::s4bis) == "none s0 s1 s2 s3 s3bis s4 s4bis ");
  CHECK(choices_at("--conflict-model", ConflictModel::degree, ConflictModel::adjacency,
                   ConflictModel::clique) == "degree adjacency clique ");
}

}  // namespace binflow::test
