// The arc-flow and DP-flow LPs: a column per arc, and a row that conserves flow at each node but
// the source. Each bin class has capacitated back arcs (Cambazard and O'Sullivan, section 3). Loss
// arcs lead up to them, so a pattern may use any bin with room for it. Where loads must be met
// exactly, the loss arcs are shut and each allowed load gets a back arc.
//
// The graph does not show which items a class bars, or any other rule. The certificate sees them.

#include <algorithm>

#include "lib/relaxation/relaxation_lp.hpp"

namespace binflow {
namespace {

class FlowLp final : public RelaxationLp {
 public:
  FlowLp(int groups, FlowGraph graph)
      : RelaxationLp(groups), groups_(groups), graph_(std::move(graph)) {
    master_.lp().add_rows(graph_.nodes - 1);
    std::vector<LinearProgram::Coefficient> coefficients;
    for (const auto& [tail, head, group] : graph_.arcs) {
      coefficients.assign({{row_of(head), 1}});
      if (tail != 0) coefficients.push_back({row_of(tail), -1});
      if (group >= 0) coefficients.push_back({group, 1});
      master_.lp().add_column(coefficients, 0);
    }
  }

  [[nodiscard]] FractionalPacking fractional() const override {
    const std::vector<Master::UsedColumn> used = master().used_columns();
    std::vector<FlowExit> exits;
    exits.reserve(used.size());
    for (const Master::UsedColumn& back_arc : used) {
      const int row = back_arc.column->exit_row;
      exits.push_back({row < 0 ? 0 : row - row_of(0), back_arc.amount});
    }
    const auto flow = master().lp().values().first(graph_.arcs.size());
    FractionalPacking fractional;
    for (FlowPath& path : decompose(graph_, {flow.begin(), flow.end()}, exits))
      fractional.push_back({used[path.exit].bin_class, std::move(path.pattern), path.amount});
    return fractional;
  }

 private:
  [[nodiscard]] int row_of(int node) const { return groups_ + node - 1; }

  void load(const Problem& problem, const FractionalPacking& /*start*/) override {
    for (int a = 0; a < length(graph_.arcs); ++a) {
      master_.lp().set_column(a,
                              is_open(graph_.arcs[a], problem) ? std::optional(0.0) : std::nullopt);
    }
    for (int k = 0; k < length(problem.classes); ++k) {
      for (const LoadSpan& span : problem.classes[k].loads) add_back_arcs(k, span, problem.fill);
    }
  }

  void add_back_arcs(int bin_class, const LoadSpan& span, Fill fill) {
    auto terminal = std::ranges::upper_bound(graph_.terminals, span.high, {}, &Terminal::weight);
    while ((--terminal)->weight > 0 && (fill == Fill::at_most || terminal->weight >= span.low)) {
      master_.add(bin_class, Column{{}, terminal->weight, row_of(terminal->node)});
      if (fill == Fill::at_most) break;
    }
  }

  int groups_;
  FlowGraph graph_;
};

}  // namespace

std::unique_ptr<RelaxationLp> make_flow_lp(int groups, FlowGraph graph) {
  return std::make_unique<FlowLp>(groups, std::move(graph));
}

}  // namespace binflow
