#include "lib/solver/search/incumbent.hpp"

namespace binflow {

Incumbent::Incumbent(const Model& model, Listener listener)
    : cost_of_([&model](const Packing& packing) { return evaluate(model, packing); }),
      listener_(std::move(listener)),
      record_{.cost = infinite_cost, .lower_bound = least_value(model, model.objective)} {}

Incumbent::Incumbent(const Presolved& presolved, Budget::Watch interrupt, Listener listener,
                     ProofLog* proof, Incumbent* parent)
    : cost_of_([&presolved](const Packing& packing) {
        return presolved.is_in_stock(packing) ? presolved.cost_of(packing) : infinite_cost;
      }),
      interrupt_(std::move(interrupt)),
      listener_(std::move(listener)),
      proof_(proof),
      parent_(parent),
      record_{.cost = presolved.max_cost() + 1} {}

bool Incumbent::offer(std::optional<Packing> packing) {
  if (!packing) return false;
  const Count cost = cost_of_(*packing);
  const std::scoped_lock lock(mutex_);
  if (cost >= record_.cost) return false;
  record_.packing = std::move(packing);
  record_.cost = cost;
  if (cost >= upper_) return true;
  upper_ = cost;
  if (listener_) listener_(record_);
  return true;
}

void Incumbent::promise(Count cost) {
  const std::scoped_lock lock(mutex_);
  if (cost >= upper_) return;
  upper_ = cost;
  if (listener_) listener_(record_);
}

void Incumbent::withdraw() {
  const std::scoped_lock lock(mutex_);
  record_.packing.reset();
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
  Incumbent& keeper = parent_ != nullptr ? *parent_ : *this;
  const std::scoped_lock lock(keeper.mutex_);
  keeper.record_.statistics += statistics;
}

void Incumbent::announce() const {
  const std::scoped_lock lock(mutex_);
  if (listener_) listener_(record_);
}

void Incumbent::remark(std::string note) {
  Incumbent& keeper = parent_ != nullptr ? *parent_ : *this;
  const std::scoped_lock lock(keeper.mutex_);
  keeper.record_.note = std::move(note);
}

Incumbent::Record Incumbent::record() const {
  const std::scoped_lock lock(mutex_);
  return record_;
}

SolveStatistics& operator+=(SolveStatistics& sum, const SolveStatistics& more) {
  sum.nodes += more.nodes;
  sum.backtracks += more.backtracks;
  sum.propagation += more.propagation;
  if (!sum.model) sum.model = more.model;
  return sum;
}

}  // namespace binflow
