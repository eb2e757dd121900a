#include "models/flatzinc/flags.hpp"

#include <chrono>
#include <initializer_list>
#include <iostream>
#include <utility>

namespace binflow::flatzinc {
namespace {

/// The first choice is the default.
template <class Value>
void offer(Gecode::Driver::StringOption& flag,
           std::initializer_list<std::pair<const char*, Value>> choices) {
  for (const auto& [name, value] : choices) flag.add(static_cast<int>(value), name);
  flag.value(static_cast<int>(choices.begin()->second));
}

}  // namespace

Flags::Flags()
    : FlatZincOptions("fzn-binflow"),
      filter_("filter", "the reasoning behind packing constraints (gecode: Gecode's own)"),
      relaxation_("relaxation", "the LP"),
      lp_filtering_("lp-filtering", "whether the LP also prunes domains"),
      effort_("effort", "whether the LP backs off while it proves nothing"),
      layer_order_("layer-order", "the order of dpflow's layers, by item size") {
  offer<Filter>(filter_, {{"shaw+lp", Filter::shaw_lp},
                          {"shaw", Filter::shaw},
                          {"lp", Filter::lp},
                          {"gecode", Filter::gecode}});
  offer<Relaxation>(relaxation_, {{"paths", Relaxation::paths},
                                  {"arcflow", Relaxation::arcflow},
                                  {"dpflow", Relaxation::dpflow}});
  offer<bool>(lp_filtering_, {{"on", true}, {"off", false}});
  offer<Effort>(effort_, {{"adaptive", Effort::adaptive}, {"full", Effort::full}});
  offer<LayerOrder>(layer_order_, {{"decreasing", LayerOrder::decreasing},
                                   {"increasing", LayerOrder::increasing}});
  for (auto* flag : {&filter_, &relaxation_, &lp_filtering_, &effort_, &layer_order_}) add(*flag);
}

void Flags::help() {
  std::cerr << "fzn-binflow " BINFLOW_VERSION ": Gecode's FlatZinc solver, with binflow's packing\n"
            << "usage: fzn-binflow [FLAGS] FILE.fzn   (- for standard input)\n\n";
  FlatZincOptions::help();
}

Options Flags::constraint_options() const {
  using Clock = std::chrono::steady_clock;
  std::function<bool()> is_late;
  if (time() > 0) {
    is_late = [end = Clock::now() + std::chrono::milliseconds(time())] {
      return Clock::now() > end;
    };
  }
  return {.filter = static_cast<Filter>(filter_.value()),
          .relaxation = static_cast<Relaxation>(relaxation_.value()),
          .lp_filtering = lp_filtering_.value() != 0,
          .effort = static_cast<Effort>(effort_.value()),
          .layer_order = static_cast<LayerOrder>(layer_order_.value()),
          .monitor = std::make_shared<Monitor>(std::move(is_late))};
}

}  // namespace binflow::flatzinc
