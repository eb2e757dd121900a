// The DP-flow LP written over its paths, which is Gilmore and Gomory's LP with patterns bounded by
// the demands. It is the one relaxation that sees every rule.

#include "lib/relaxation/relaxation_lp.hpp"

namespace binflow {
namespace {

class PatternLp final : public RelaxationLp {
 public:
  PatternLp() : RelaxationLp(0) {}

  [[nodiscard]] FractionalPacking fractional() const override { return master().used_patterns(); }

 private:
  void load(const Problem& problem, const FractionalPacking& start) override {
    for (PatternUse use : start) {
      trim(problem, use);
      own_master().add(use.bin_class, std::move(use.pattern));
    }
  }

  [[nodiscard]] bool generates_columns() const override { return true; }
};

}  // namespace

std::unique_ptr<RelaxationLp> make_pattern_lp() {
  return std::make_unique<PatternLp>();
}

}  // namespace binflow
