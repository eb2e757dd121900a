// Prices by subgradient steps. When each bin takes its best contents, some pieces are taken too
// often and others not at all. Each step lowers the prices of the first, and raises those of the
// second. Its length aims at a gap just below 0 (Polyak), and it keeps a part of the last
// direction, which damps the zigzag (Camerini, Fratta and Maffioli).

#include <cmath>

#include "lib/assignment/price_source.hpp"
#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

class Subgradient final : public PriceSource {
 public:
  Estimate improve(Certificate& certificate, Proposal& proposal, bool thorough,
                   Budget& budget) override {
    const Node& node = certificate.node();
    groups_.clear();
    for (int group = 0; group < length(node.open); ++group) {
      if (node.open[group] > 0) groups_.push_back(group);
    }
    const bool is_root = thorough && std::exchange(is_new_, false);
    const int steps = thorough ? tuning::subgradient_start_steps : tuning::subgradient_node_steps;
    Estimate estimate =
        descend(certificate, proposal, is_root ? tuning::subgradient_root_steps : steps, budget);
    if (certificate.refutes()) return {};
    certificate.evaluate(proposal, budget);
    if (proposal.weight[0] == 0 || certificate.gap() <= reach(certificate, proposal))
      return estimate;
    // The limit is too far off to refute anything, but the pieces may not fit at all.
    if (for_fitting_.price.empty()) for_fitting_ = first_proposal(*node.model, false);
    Proposal trial = for_fitting_;
    Estimate fitting = descend(certificate, trial, steps, budget);
    if (thorough) for_fitting_ = std::move(trial);
    if (certificate.refutes()) return {};
    if (!estimate.completion) estimate.completion = std::move(fitting.completion);
    certificate.evaluate(proposal, budget);
    return estimate;
  }

 private:
  /// Takes up to so many steps, and leaves the best prices in the proposal.
  Estimate descend(Certificate& certificate, Proposal& proposal, int steps, Budget& budget) {
    const Node& node = certificate.node();
    direction_ =
        slope_ = {std::vector<double>(node.open.size()), std::vector<double>(node.most.size())};
    const int patience = steps > tuning::subgradient_node_steps ? tuning::subgradient_root_patience
                                                                : tuning::subgradient_node_patience;
    Estimate estimate;
    Proposal trial = proposal;
    double best = -std::numeric_limits<double>::infinity();
    double pace = 1;
    std::vector<double> use(node.classes.size());
    double weights = 0;
    for (int step = 0, idle = 0; step < steps && !budget.is_spent(); ++step) {
      certificate.evaluate(trial, budget);
      if (certificate.level() > best || certificate.refutes()) {
        if (certificate.level() > best + tuning::subgradient_gain * pace * aim(certificate, trial))
          idle = -1;
        best = certificate.level();
        proposal = trial;
      }
      if (certificate.refutes()) return {};
      if (++idle % patience == 0 && idle > 0) pace /= 2;
      if (find_slope(certificate, trial)) estimate.completion = completion(certificate);
      if (estimate.completion) break;
      const double weight = step + 1;
      weights += weight;
      for (int c = 0; c < length(use); ++c)
        use[c] += weight * static_cast<double>(certificate.used(c));
      const double stride = pace * aim(certificate, trial);
      move(node, trial, stride);
      if (stride < tuning::subgradient_least_step * margin(certificate, trial)) break;
    }
    for (int c = 0; c < length(use) && weights > 0; ++c)
      estimate.columns.push_back({c, {}, use[c] / weights});
    return estimate;
  }

  [[nodiscard]] double magnitude(const Node& node, const Proposal& proposal) const {
    double total = 0;
    for (const int group : groups_)
      total += static_cast<double>(node.open[group]) * std::abs(proposal.price[group]);
    return total;
  }

  /// How far below 0 a step aims. A smaller change of the gap hardly matters.
  [[nodiscard]] double margin(const Certificate& certificate, const Proposal& trial) const {
    const FlatSum& objective = certificate.node().model->sums[0];
    const double prices = magnitude(certificate.node(), trial);
    return trial.weight[0] == 0 ? tuning::subgradient_margin * prices
                                : std::max(static_cast<double>(objective.unit),
                                           tuning::subgradient_precision * prices);
  }

  /// The most that one step aims at. A gap that is wider than this says little.
  [[nodiscard]] double reach(const Certificate& certificate, const Proposal& trial) const {
    const auto dearest = static_cast<double>(certificate.node().model->sums[0].dearest);
    return tuning::subgradient_reach *
           (magnitude(certificate.node(), trial) + trial.weight[0] * dearest);
  }

  /// By how much a step tries to lower the gap.
  [[nodiscard]] double aim(const Certificate& certificate, const Proposal& trial) const {
    return margin(certificate, trial) + std::min(certificate.gap(), reach(certificate, trial));
  }

  [[nodiscard]] static double omission_cost(const FlatModel& model, const Proposal& proposal,
                                            int group) {
    double cost = 0;
    for (std::size_t s = 0; s < model.sums.size(); ++s)
      cost += proposal.weight[s] * static_cast<double>(model.sums[s].of_omission[group]);
    return cost;
  }

  /// Says whether the best contents take every piece that they must, and none too often.
  bool find_slope(const Certificate& certificate, const Proposal& trial) {
    const Node& node = certificate.node();
    const FlatModel& model = *node.model;
    for (const int group : groups_) slope_.price[group] = static_cast<double>(node.open[group]);
    for (int c = 0; c < length(node.classes); ++c) {
      for (const auto& [group, copies] : certificate.bins(c).best)
        slope_.price[group] -=
            static_cast<double>(certificate.used(c)) * static_cast<double>(copies);
    }
    for (int s = 1; s < length(model.sums); ++s)
      slope_.weight[s] =
          node.most[s] == infinite_cost ? 0 : excess(certificate, s, trial.weight[s] > 0);
    bool is_flat = true;
    for (const int group : groups_) {
      double& slope = slope_.price[group];
      if (slope > 0 && node.may_omit[group] != 0 &&
          trial.price[group] >= omission_cost(model, trial, group))
        slope = 0;
      is_flat = is_flat && slope == 0;
    }
    return is_flat;
  }

  /// By how much the best contents pass a limit, in units of its dearest price.
  [[nodiscard]] double excess(const Certificate& certificate, int s, bool may_fall) const {
    const Node& node = certificate.node();
    const FlatSum& sum = node.model->sums[s];
    double total = -static_cast<double>(node.slack(s));
    for (int c = 0; c < length(node.classes); ++c) {
      const BinClass& bins = node.classes[c];
      const Contents& best = certificate.bins(c).best;
      const Wide price = price_of(sum, bins.kind, best) -
                         (best.empty() || bins.held.empty() ? 0 : sum.of_use[bins.kind]) +
                         sum.of_load(bins.kind, bins.load + load_of(*node.model, bins.kind, best));
      total += static_cast<double>(certificate.used(c)) * static_cast<double>(price);
    }
    for (const int group : groups_) {
      if (node.may_omit[group] != 0)
        total += std::max(slope_.price[group], 0.0) * static_cast<double>(sum.of_omission[group]);
    }
    return total < 0 && !may_fall ? 0
                                  : total / static_cast<double>(std::max<Count>(sum.dearest, 1));
  }

  [[nodiscard]] static Packing completion(const Certificate& certificate) {
    Packing additions;
    for (int c = 0; c < length(certificate.node().classes); ++c) {
      if (certificate.used(c) > 0)
        additions.push_back(
            {certificate.used(c), certificate.bins(c).best, static_cast<std::size_t>(c)});
    }
    return additions;
  }

  void move(const Node& node, Proposal& trial, double aim) {
    const FlatModel& model = *node.model;
    double norm = 0;
    const auto turn = [&](double& direction, double slope) {
      direction = slope + tuning::subgradient_momentum * direction;
      norm += direction * direction;
    };
    for (const int group : groups_) turn(direction_.price[group], slope_.price[group]);
    for (int s = 1; s < length(model.sums); ++s) turn(direction_.weight[s], slope_.weight[s]);
    const double step = aim / std::max(norm, 1.0);
    const double before = magnitude(node, trial);
    for (int s = 1; s < length(model.sums); ++s) {
      const auto dearest = static_cast<double>(std::max<Count>(model.sums[s].dearest, 1));
      trial.weight[s] = std::max(trial.weight[s] + step * direction_.weight[s] / dearest, 0.0);
    }
    for (const int group : groups_) {
      double& price = trial.price[group] += step * direction_.price[group];
      if (node.may_omit[group] != 0) price = std::min(price, omission_cost(model, trial, group));
    }
    // With no costs, prices of 0 have a gap of 0, and the steps would head there.
    const double after = magnitude(node, trial);
    if (trial.weight[0] > 0 || after == 0) return;
    for (const int group : groups_) trial.price[group] *= before / after;
  }

  std::vector<int> groups_;  ///< Those with open pieces.
  bool is_new_ = true;
  Proposal for_fitting_;  ///< Prices that give the objective no weight.
  Proposal slope_;
  Proposal direction_;
};

}  // namespace

std::unique_ptr<PriceSource> make_subgradient() {
  return std::make_unique<Subgradient>();
}

}  // namespace binflow::assignment
