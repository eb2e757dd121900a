// The command line of fzn-binflow: Gecode's FlatZinc flags, and binflow's options.

#pragma once

#include <binflow/options.hpp>

#include <chrono>
#include <gecode/flatzinc.hh>
#include <stop_token>

namespace binflow::flatzinc {

class Flags final : public Gecode::FlatZinc::FlatZincOptions {
 public:
  Flags();

  void help() override;

  /// A century if there is none.
  [[nodiscard]] std::chrono::milliseconds time_limit() const;

  [[nodiscard]] bool analyses() const { return analysis_.value() != 0; }
  [[nodiscard]] bool is_verbose() const { return verbose_.value(); }

  /// With a monitor of its own, which interrupts the constraints once `stop` is requested.
  [[nodiscard]] Options constraint_options(std::stop_token stop) const;

 private:
  Gecode::Driver::StringOption filter_;
  Gecode::Driver::StringOption relaxation_;
  Gecode::Driver::StringOption lp_filtering_;
  Gecode::Driver::StringOption effort_;
  Gecode::Driver::StringOption layer_order_;
  Gecode::Driver::StringOption analysis_;
  Gecode::Driver::BoolOption verbose_;
};

}  // namespace binflow::flatzinc
