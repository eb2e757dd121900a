#include "models/incumbent.hpp"

namespace binflow {

Incumbent::Incumbent(Packing packing, Interrupt interrupt, Listener listener)
    : interrupt_(std::move(interrupt)),
      listener_(std::move(listener)),
      record_{std::move(packing)},
      upper_(bin_count(record_.packing)) {}

bool Incumbent::offer(Packing packing) {
  const Count bins = bin_count(packing);
  const std::scoped_lock lock(mutex_);
  if (bins >= upper_) return false;
  record_.packing = std::move(packing);
  upper_ = bins;
  if (listener_) listener_(record_);
  return true;
}

void Incumbent::raise(Count lower_bound, std::vector<std::int64_t> prices) {
  const std::scoped_lock lock(mutex_);
  if (lower_bound == lower_ && record_.prices.empty()) {
    record_.prices = std::move(prices);
  } else if (lower_bound > lower_) {
    record_.prices = std::move(prices);
    lower_ = record_.lower_bound = lower_bound;
    if (listener_) listener_(record_);
  }
}

void Incumbent::add(const SolveStatistics& statistics) {
  const std::scoped_lock lock(mutex_);
  record_.statistics.nodes += statistics.nodes;
  record_.statistics.backtracks += statistics.backtracks;
  record_.statistics.propagation += statistics.propagation;
}

void Incumbent::remark(std::string note) {
  const std::scoped_lock lock(mutex_);
  record_.note = std::move(note);
}

Incumbent::Record Incumbent::record() const {
  const std::scoped_lock lock(mutex_);
  return record_;
}

}  // namespace binflow
