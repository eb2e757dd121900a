// The prices that a search starts from. They treat the bins of each kind as one, and let pieces be
// split among the kinds. Each kind has a toll for its room, and a piece's price is what it pays
// in its cheapest place. Subgradient steps raise the tolls of the kinds that are overfilled. There
// are few tolls, so this soon comes near the bound of the textbook LP, while steps on the prices of
// all pieces would take thousands of rounds to get there.

#include <cmath>

#include "lib/assignment/price_source.hpp"
#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

class Tolls {
 public:
  Tolls(const FlatModel& model, double weight)
      : model_(model), weight_(weight), tolls_(model.kinds.size()), excess_(tolls_.size()) {}

  /// Sets the prices, and returns the bound that they stand for.
  double evaluate(std::vector<double>& prices) {
    const FlatSum& objective = model_.sums[0];
    std::vector<int> homes(model_.groups.size(), -1);
    prices.assign(homes.size(), std::numeric_limits<double>::infinity());
    for (std::size_t group = 0; group < homes.size(); ++group) {
      if (model_.groups[group].is_optional)
        prices[group] = weight_ * static_cast<double>(objective.of_omission[group]);
    }
    double bound = 0;
    for (int kind = 0; kind < length(model_.kinds); ++kind) {
      excess_[kind] = -static_cast<double>(model_.kinds[kind].bins);
      bound += tolls_[kind] * excess_[kind];
      for (const int group : model_.kinds[kind].admitted) {
        const double price = price_in(kind, group);
        if (price >= prices[group]) continue;
        prices[group] = price;
        homes[group] = kind;
      }
    }
    for (int group = 0; group < length(homes); ++group) {
      const auto demand = static_cast<double>(model_.groups[group].demand);
      if (!std::isfinite(prices[group])) prices[group] = 0;
      bound += demand * prices[group];
      if (homes[group] >= 0) excess_[homes[group]] += demand * share(homes[group], group);
    }
    return bound;
  }

  /// Moves the tolls so as to raise the last bound by this much, and says whether any has moved.
  bool step(double aim) {
    double norm = 0;
    for (std::size_t t = 0; t < tolls_.size(); ++t)
      norm += tolls_[t] > 0 || excess_[t] > 0 ? excess_[t] * excess_[t] : 0;
    for (std::size_t t = 0; t < tolls_.size() && norm > 0; ++t)
      tolls_[t] = std::max(tolls_[t] + aim / norm * excess_[t], 0.0);
    return norm > 0;
  }

 private:
  /// The part of a bin that a piece takes up, on average over the resources.
  [[nodiscard]] double share(int kind, int group) const {
    double sum = 0;
    for (int r = 0; r < model_.resources; ++r)
      sum += static_cast<double>(model_.size(kind, group)[r]) /
             static_cast<double>(std::max<Size>(model_.kinds[kind].capacity[r], 1));
    return sum / model_.resources;
  }

  /// A piece pays its share of the bin's price, which is 1 if nothing has a cost. Of a bin that
  /// earns by reaching a load, it gets the share that it fills.
  [[nodiscard]] double price_in(int kind, int group) const {
    const double rent = weight_ > 0 ? static_cast<double>(model_.sums[0].of_use[kind]) : 1;
    const Size size = model_.size(kind, group)[0];
    const Size threshold = model_.kinds[kind].least_load_in_use;
    double price = weight_ * static_cast<double>(model_.sums[0].piece(kind, group));
    if (rent < 0)
      price += size >= threshold
                   ? rent
                   : rent * static_cast<double>(size) / static_cast<double>(threshold);
    return price + (std::max(rent, 0.0) + tolls_[kind]) * share(kind, group);
  }

  const FlatModel& model_;
  double weight_;
  std::vector<double> tolls_;   ///< By kind, for all the room of one bin.
  std::vector<double> excess_;  ///< Likewise, the bins that the pieces fill beyond those there are.
};

}  // namespace

Proposal first_proposal(const FlatModel& model, bool counts_costs) {
  Proposal proposal{{}, std::vector<double>(model.sums.size())};
  proposal.weight[0] = counts_costs && model.sums[0].dearest > 0 ? 1 : 0;
  Tolls tolls(model, proposal.weight[0]);
  double best = tolls.evaluate(proposal.price);
  double aim = tuning::subgradient_reach * static_cast<double>(model.sums[0].dearest) *
               static_cast<double>(model.pieces);
  const std::int64_t pairs =
      1 + std::ssize(model.groups) * std::ssize(model.kinds) * model.resources;
  const std::int64_t steps =
      proposal.weight[0] > 0 ? std::min(tuning::toll_steps, tuning::toll_looks / pairs) : 0;
  std::vector<double> prices;
  for (std::int64_t step = 0, idle = 0; step < steps && tolls.step(aim); ++step) {
    if (const double bound = tolls.evaluate(prices); bound > best) {
      best = bound;
      proposal.price = prices;
    } else if (++idle % tuning::subgradient_node_patience == 0) {
      aim /= 2;
    }
  }
  return proposal;
}

}  // namespace binflow::assignment
