// The command line of fzn-binflow: Gecode's FlatZinc flags, and binflow's options.

#pragma once

#include <binflow/options.hpp>

#include <gecode/flatzinc.hh>

namespace binflow::flatzinc {

class Flags final : public Gecode::FlatZinc::FlatZincOptions {
 public:
  Flags();

  void help() override;

  /// With a monitor of its own, which stops the LP once the time limit has passed from now.
  [[nodiscard]] Options constraint_options() const;

 private:
  Gecode::Driver::StringOption filter_;
  Gecode::Driver::StringOption relaxation_;
  Gecode::Driver::StringOption lp_filtering_;
  Gecode::Driver::StringOption effort_;
  Gecode::Driver::StringOption layer_order_;
};

}  // namespace binflow::flatzinc
