// The DP-flow LP written over its paths, which is Gilmore and Gomory's LP with patterns bounded by
// the demands. Its columns come from the pricer, so it is the one relaxation that sees every rule.

#include "lib/relaxation/relaxation_lp.hpp"

namespace binflow {
namespace {

class PatternLp final : public RelaxationLp {
  void load(const Problem& problem, const FractionalPacking& start) override {
    for (PatternUse use : start) {
      trim(problem, use);
      master_.add(use.bin_class, std::move(use.pattern));
    }
  }

  [[nodiscard]] bool generates_columns() const override { return true; }
};

}  // namespace

std::unique_ptr<RelaxationLp> make_pattern_lp() {
  return std::make_unique<PatternLp>();
}

}  // namespace binflow
