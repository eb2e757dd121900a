// The optimum of a small instance of any variant, by a method that shares nothing with the solvers.

#pragma once

#include <binflow/packing.hpp>

#include <map>

namespace binflow::test {

/// Tries every bin for the first piece that is left, and lets the checker say which bins are valid.
class BruteForce {
 public:
  explicit BruteForce(const Instance& instance) : instance_(instance) {
    for (std::size_t i = 0; i < instance.items.size(); ++i)
      pieces_.insert(pieces_.end(), instance.items[i].demand, i);
    for (unsigned set = 0; set < 1U << pieces_.size(); ++set) {
      Instance part = instance;
      PackedBin bin;
      for (Item& item : part.items) item.demand = 0;
      for (std::size_t p = 0; p < pieces_.size(); ++p) {
        if ((set >> p & 1) == 0) continue;
        ++part.items[pieces_[p]].demand;
        bin.items.push_back({pieces_[p], 1});
      }
      for (; bin.stock < instance.stock.size(); ++bin.stock) {
        if (!find_fault(part, {bin})) bins_.emplace_back(set, bin.stock);
      }
    }
  }

  std::optional<Count> optimum() {
    std::vector<Count> supply;
    for (const StockType& type : instance_.stock) supply.push_back(type.quantity.value_or(-1));
    return least((1U << pieces_.size()) - 1, supply);
  }

 private:
  std::optional<Count> least(unsigned left, const std::vector<Count>& supply) {
    if (left == 0) return 0;
    if (const auto known = known_.find({left, supply}); known != known_.end()) return known->second;
    std::optional<Count> best;
    for (const auto& [set, stock] : bins_) {
      if ((set & ~left) != 0 || (set & left & -left) == 0 || supply[stock] == 0) continue;
      std::vector<Count> less = supply;
      if (less[stock] > 0) --less[stock];
      const std::optional<Count> rest = least(left & ~set, less);
      const Count cost = supply.size() == 1 ? 1 : instance_.stock[stock].cost;
      if (rest && (!best || *rest + cost < *best)) best = *rest + cost;
    }
    return known_[{left, supply}] = best;
  }

  const Instance& instance_;
  std::vector<std::size_t> pieces_;
  std::vector<std::pair<unsigned, std::size_t>> bins_;
  std::map<std::pair<unsigned, std::vector<Count>>, std::optional<Count>> known_;
};

}  // namespace binflow::test
