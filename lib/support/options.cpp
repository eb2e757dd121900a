// Checks the options of the constraint, and adds up its statistics.

#include <binflow/options.hpp>

#include <stdexcept>
#include <string>

namespace binflow {
namespace {

template <class Enumeration>
void require_up_to(Enumeration value, Enumeration last, const char* member) {
  if (value < Enumeration{} || value > last)
    throw std::invalid_argument(std::string("binflow::Options::") + member + " is out of range");
}

}  // namespace

void Options::validate() const {
  require_up_to(filter, Filter::gecode, "filter");
  require_up_to(relaxation, Relaxation::dpflow, "relaxation");
  require_up_to(effort, Effort::full, "effort");
  require_up_to(layer_order, LayerOrder::increasing, "layer_order");
}

Statistics& Statistics::operator+=(const Statistics& other) {
  for (const auto counter :
       {&Statistics::lp_solves, &Statistics::lp_pivots, &Statistics::lp_avoided,
        &Statistics::lp_throttled, &Statistics::lp_fallbacks, &Statistics::failed_by_loads,
        &Statistics::failed_by_no_sum, &Statistics::failed_by_bound,
        &Statistics::failed_by_last_prices, &Statistics::failed_by_lp, &Statistics::pruned_by_shaw,
        &Statistics::pruned_by_lp}) {
    this->*counter += other.*counter;
  }
  return *this;
}

Statistics Monitor::statistics() const {
  const std::scoped_lock lock(mutex_);
  return statistics_;
}

void Monitor::record(const Statistics& more) {
  const std::scoped_lock lock(mutex_);
  statistics_ += more;
}

}  // namespace binflow
