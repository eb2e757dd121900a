#include "models/flatzinc/flags.hpp"

#include <cmath>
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
      layer_order_("layer-order", "the order of dpflow's layers, by item size"),
      analysis_("analysis", "whether to look for a packing, its rules and its objective"),
      verbose_("v", "say what the analysis has found") {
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
  offer<bool>(analysis_, {{"on", true}, {"off", false}});
  add(verbose_);
  for (auto* flag : {&filter_, &relaxation_, &lp_filtering_, &effort_, &layer_order_, &analysis_})
    add(*flag);
}

void Flags::help() {
  std::cerr << "fzn-binflow " BINFLOW_VERSION ": Gecode's FlatZinc solver, with binflow's packing\n"
            << "usage: fzn-binflow [FLAGS] FILE.fzn   (- for standard input)\n\n";
  FlatZincOptions::help();
}

std::chrono::milliseconds Flags::time_limit() const {
  constexpr std::chrono::milliseconds century = std::chrono::years(100);
  const double limit = time();  // Whole milliseconds in Gecode 6.2, and any double from 6.3 on.
  if (!(limit > 0 && limit < century.count())) return century;
  return std::chrono::milliseconds(std::llround(limit));
}

Options Flags::constraint_options(std::stop_token stop) const {
  return {.filter = static_cast<Filter>(filter_.value()),
          .relaxation = static_cast<Relaxation>(relaxation_.value()),
          .lp_filtering = lp_filtering_.value() != 0,
          .effort = static_cast<Effort>(effort_.value()),
          .layer_order = static_cast<LayerOrder>(layer_order_.value()),
          .monitor = std::make_shared<Monitor>([stop] { return stop.stop_requested(); })};
}

}  // namespace binflow::flatzinc
