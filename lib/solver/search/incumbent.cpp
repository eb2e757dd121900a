#include "lib/solver/search/incumbent.hpp"

namespace binflow {

Incumbent::Incumbent(const Presolved& presolved, Budget::Signal interrupt, Listener listener,
                     ProofLog* proof)
    : presolved_(presolved),
      interrupt_(std::move(interrupt)),
      listener_(std::move(listener)),
      proof_(proof),
      record_{.cost = presolved.max_cost() + 1},
      upper_(record_.cost) {}

bool Incumbent::offer(std::optional<Packing> packing) {
  if (!packing || !presolved_.is_in_stock(*packing)) return false;
  const Count cost = presolved_.cost_of(*packing);
  const std::scoped_lock lock(mutex_);
  if (cost >= upper_) return false;
  record_.packing = std::move(packing);
  upper_ = record_.cost = cost;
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

void Incumbent::announce() const {
  const std::scoped_lock lock(mutex_);
  if (listener_) listener_(record_);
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
