// A small Gecode model as plain data, so that tests can post it in several ways and also decide it
// without Gecode.

#pragma once

#include <binflow/engines.hpp>
#include <binflow/gecode.hpp>

#include <gecode/search.hh>
#include <memory>
#include <set>
#include <vector>

#include "test/propagators/rule_spec.hpp"
#include "test/support/random.hpp"

namespace binflow::test {

using Values = std::vector<int>;
using Solutions = std::multiset<Values>;

enum class Form { plain, used, cost, vector, rules };

struct ModelSpec {
  struct Relation {
    int left = 0;
    Gecode::IntRelType type = Gecode::IRT_NQ;
    int right = 0;
  };

  Form form = Form::plain;
  std::vector<Gecode::IntSet> domains{};  ///< The members below refer to these variables.
  std::vector<int> load{};
  std::vector<int> bin{};
  std::vector<int> size{};
  int total = 0;                ///< For Form::used and Form::cost.
  std::vector<int> price{};     ///< For Form::cost.
  std::vector<int> capacity{};  ///< For Form::vector. Form::rules has one per resource, unused.
  std::vector<Relation> side{};
  Values planted{};  ///< An assignment that is often a solution.
  RuleSpec rules{};

  [[nodiscard]] int dimensions() const {
    return form >= Form::vector ? static_cast<int>(capacity.size()) : 1;
  }
  [[nodiscard]] int bins() const { return static_cast<int>(load.size()) / dimensions(); }

  /// Gecode's own conversion from a vector reads the first entry of an empty one.
  [[nodiscard]] Gecode::IntArgs size_args() const { return {size.begin(), size.end()}; }

  /// The constraint's meaning, and the side constraints.
  [[nodiscard]] bool holds(const Values& values) const;
};

struct Shape {
  int items = 6;
  int bins = 3;
  int largest_size = 12;
  bool repeats = true;    ///< Of variables, and with them side constraints.
  unsigned features = 0;  ///< For Form::rules.
};

/// Plants a packing and draws domains close around it, with holes and barred bins.
ModelSpec random_spec(Random& random, Form form, Shape shape);

/// Any filter of binflow's own, with any relaxation.
Options random_options(Random& random);

class SpecModel final : public Gecode::Space {
 public:
  /// Creates the variables and posts nothing. `spec` must outlive the model and its clones.
  explicit SpecModel(const ModelSpec& spec);
  SpecModel(SpecModel& original);
  Gecode::Space* copy() override { return new SpecModel(*this); }

  /// Minimises the total.
  void constrain(const Gecode::Space& best) override;

  /// Gives an asset of a portfolio its own brancher.
  bool slave(const Gecode::MetaInfo& info) override;

  void post(const Options& options, Gecode::PropagatorGroup group = Gecode::PropagatorGroup::def);
  /// The same model from reified equalities and sums.
  void post_decomposition();

  [[nodiscard]] Gecode::IntVarArgs variables(const std::vector<int>& positions) const;
  [[nodiscard]] Values values() const;
  [[nodiscard]] std::unique_ptr<SpecModel> cloned() const;
  void branch_on_all();

  Gecode::IntVarArray x;

 private:
  void post_side_constraints();

  const ModelSpec& spec_;
};

template <class Engine>
Solutions drain(Engine& engine) {
  Solutions solutions;
  while (const std::unique_ptr<SpecModel> solution{engine.next()})
    solutions.insert(solution->values());
  return solutions;
}

/// Branches on whatever is left, and searches depth first.
Solutions all_solutions(SpecModel& model, const Gecode::Search::Options& options = {});

Solutions solutions_by_decomposition(const ModelSpec& spec);

/// Just above Gecode's integers if there are no solutions.
int least_total(const ModelSpec& spec, const Solutions& solutions);

}  // namespace binflow::test
