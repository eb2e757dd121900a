// Prices from an LP whose columns are the contents of bins. It has a row for each group, each sum
// and each class, and lives through a whole search. A column stands for all that its bin holds, so
// that it stays of use when some of those pieces are placed. At each node the columns that break a
// decision are shut.
//
// Each row also has artificial columns at a high penalty, so the LP always has a solution. If the
// best one still needs them, its prices alone refute the node.

#include <cmath>
#include <unordered_map>

#include "lib/assignment/price_source.hpp"
#include "lib/relaxation/linear_program.hpp"
#include "lib/support/parameters.hpp"

namespace binflow::assignment {
namespace {

class ColumnGeneration final : public PriceSource {
 public:
  explicit ColumnGeneration(const FlatModel& model)
      : model_(model), groups_(length(model.groups)), class_rows_(groups_ + length(model.sums)) {
    lp_.add_rows(class_rows_);
    for (int group = 0; group < groups_; ++group) {
      add_artificial(group, 1);
      add_artificial(group, -1);
      if (!model.groups[group].is_optional) continue;
      std::vector<LinearProgram::Coefficient> entries{{group, 1}};
      const double cost =
          add_sums(entries, [&](const FlatSum& sum) { return sum.of_omission[group]; });
      add_column({omitted, group, {}, cost}, entries);
    }
    for (int s = 1; s < length(model.sums); ++s) add_artificial(groups_ + s, -1);
  }

  Estimate improve(Certificate& certificate, Proposal& proposal, bool /*thorough*/,
                   Budget& budget) override {
    load(certificate, budget);
    certificate.evaluate(proposal, budget);
    double best = certificate.level();
    auto method = LinearProgram::Method::dual;
    for (int rises = 0; !certificate.refutes() && solve(method, budget);
         method = LinearProgram::Method::primal) {
      const bool is_feasible = !needs_artificials();
      if (is_feasible && !has_costs()) break;
      Proposal duals = read_duals();
      if (price(certificate, duals, proposal, best, budget)) continue;
      if (certificate.refutes() || is_feasible || !has_costs()) break;
      // The LP has no solution, or its penalty is too low.
      duals.weight[0] = 0;
      certificate.evaluate(duals, budget);
      if (certificate.refutes() || ++rises > tuning::penalty_rises) break;
      set_penalty(penalty_ * tuning::penalty_growth);
    }
    if (penalty_ > 1) set_penalty(1);
    if (certificate.refutes()) return {};
    Estimate estimate = read_solution(certificate.node());
    certificate.evaluate(proposal, budget);
    return estimate;
  }

 private:
  static constexpr int artificial = -1;
  static constexpr int omitted = -2;
  static constexpr double tolerance = 1e-6;

  struct Entry {
    int bin_class = artificial;
    int kind = 0;  ///< Or the group that is left out.
    Contents contents{};
    double cost = 0;
    bool is_open = true;
    std::int64_t last_used = 0;
  };

  [[nodiscard]] bool has_costs() const { return model_.sums[0].dearest > 0; }
  [[nodiscard]] double scale(std::size_t s) const {
    return static_cast<double>(std::max<Count>(model_.sums[s].dearest, 1));
  }
  [[nodiscard]] static std::uint64_t key_of(const Entry& entry) {
    std::uint64_t key = mix(entry.bin_class, entry.kind);
    for (const auto& [group, copies] : entry.contents) key = mix(mix(key, group), copies);
    return key;
  }

  /// Appends the entries in the rows of the limits, and returns the cost.
  template <class Price>
  double add_sums(std::vector<LinearProgram::Coefficient>& entries, Price price) const {
    for (int s = 1; s < length(model_.sums); ++s) {
      if (const auto value = static_cast<double>(price(model_.sums[s])); value != 0)
        entries.push_back({groups_ + s, value / scale(s)});
    }
    return static_cast<double>(price(model_.sums[0])) / scale(0);
  }

  void add_column(Entry entry, std::span<const LinearProgram::Coefficient> entries) {
    lp_.add_column(entries, entry.cost);
    entry.last_used = solves_;
    entries_.push_back(std::move(entry));
  }

  void add_artificial(int row, double sign) {
    add_column({.cost = penalty_}, std::array{LinearProgram::Coefficient{row, sign}});
  }

  void set_penalty(double penalty) {
    penalty_ = penalty;
    for (int e = 0; e < length(entries_); ++e) {
      if (entries_[e].bin_class == artificial) lp_.set_column(e, entries_[e].cost = penalty);
    }
  }

  bool set_open(int e, bool is_open) {
    if (std::exchange(entries_[e].is_open, is_open) == is_open) return false;
    lp_.set_column(e, is_open ? std::optional(entries_[e].cost) : std::nullopt);
    return true;
  }

  /// Adds or opens the column of a bin with all these contents, and says whether that is news. With
  /// duals, it must also have a negative reduced cost.
  bool add_bin(int bin_class, int kind, Contents contents, std::span<const double> duals = {}) {
    Entry entry{bin_class, kind, std::move(contents)};
    std::vector<LinearProgram::Coefficient> entries{{class_rows_ + bin_class, 1}};
    for (const auto& [group, copies] : entry.contents)
      entries.push_back({static_cast<int>(group), static_cast<double>(copies)});
    const Size load = load_of(model_, kind, entry.contents);
    entry.cost = add_sums(entries, [&](const FlatSum& sum) {
      return (entry.contents.empty() ? sum.of_use[kind] : price_of(sum, kind, entry.contents)) +
             sum.of_load(kind, load);
    });
    double reduced = entry.cost;
    for (std::size_t k = 0; k < entries.size() && !duals.empty(); ++k)
      reduced -= duals[entries[k].row] * entries[k].value;
    if (!duals.empty() && reduced > -tolerance / 10) return false;
    const auto [place, is_new] = positions_.try_emplace(key_of(entry), length(entries_));
    if (!is_new) return set_open(place->second, true);
    add_column(std::move(entry), entries);
    return true;
  }

  /// Whether a bin of the class may end up with these contents, as far as its table can tell.
  [[nodiscard]] bool accepts(const Certificate& certificate, int c, const Entry& entry) const {
    const BinClass& bins = certificate.node().classes[c];
    if (entry.kind != bins.kind || entry.contents.empty()) return false;
    auto held = bins.held.begin();
    for (auto [group, copies] : entry.contents) {
      if (held != bins.held.end() && held->item == group) copies -= (held++)->count;
      if (copies < 0 || copies > copies_[c][group]) return false;
    }
    if (held != bins.held.end()) return false;
    const Size load = load_of(model_, bins.kind, entry.contents) - bins.load;
    const Range window = certificate.bins(c).window.load;
    return window.low <= load && load <= window.high;
  }

  void bound_rows(const Certificate& certificate) {
    const Node& node = certificate.node();
    std::vector<Count> demand = node.open;
    std::vector<Wide> slack(model_.sums.size());
    for (int s = 0; s < length(slack); ++s) slack[s] = node.slack(s);
    for (const BinClass& bins : node.classes) {
      for (const auto& [group, copies] : bins.held) demand[group] += copies;
      for (int s = 1; s < length(slack); ++s)
        slack[s] += price_of(model_.sums[s], bins.kind, bins.held);
    }
    for (int group = 0; group < groups_; ++group)
      lp_.bound_row(group, static_cast<double>(demand[group]), static_cast<double>(demand[group]));
    for (int s = 1; s < length(slack); ++s)
      lp_.bound_row(groups_ + s, -LinearProgram::infinity,
                    node.most[s] == infinite_cost ? LinearProgram::infinity
                                                  : static_cast<double>(slack[s]) / scale(s));
    for (int c = 0; c < length(founders_); ++c) {
      const bool exists = c < length(node.classes);
      lp_.bound_row(class_rows_ + c,
                    exists ? static_cast<double>(certificate.bins(c).window.required) : 0,
                    exists ? static_cast<double>(node.classes[c].bins) : 0);
    }
  }

  void load(const Certificate& certificate, Budget& budget) {
    const Node& node = certificate.node();
    const int classes = length(node.classes);
    ++solves_;
    drop_old_columns();
    while (length(founders_) < classes) {
      lp_.add_rows(1);
      add_artificial(class_rows_ + length(founders_), 1);
      founders_.emplace_back();
    }
    bound_rows(certificate);
    copies_.resize(classes);
    for (int c = 0; c < classes; ++c) {
      copies_[c].assign(groups_, 0);
      for (const Candidate& candidate : certificate.bins(c).table.candidates)
        copies_[c][candidate.group] = candidate.copies;
    }
    const int known = length(entries_);
    for (int e = 0; e < known; ++e) {
      const Entry& entry = entries_[e];
      if (entry.bin_class == omitted)
        set_open(e, node.may_omit[entry.kind] != 0 && node.open[entry.kind] > 0);
      if (entry.bin_class >= 0)
        set_open(e, entry.bin_class < classes && accepts(certificate, entry.bin_class, entry));
    }
    // A bin that has just left its class takes the columns along that still suit it.
    for (int c = 0; c < classes; ++c) {
      const BinClass& bins = node.classes[c];
      const std::uint64_t founder = bins.held.empty() ? 0 : mix(bins.kind, bins.held[0].item);
      if (std::exchange(founders_[c], founder) == founder || model_.kinds[bins.kind].bins == 1)
        continue;
      for (int e = 0; e < known; ++e) {
        if (entries_[e].bin_class >= 0 && accepts(certificate, c, entries_[e]))
          add_bin(c, bins.kind, entries_[e].contents);
      }
    }
    budget.spend(60 * std::int64_t{known} + std::int64_t{classes} * groups_);
  }

  void drop_old_columns() {
    const auto most = tuning::assignment_columns_per_row * lp_.rows();
    if (length(entries_) < most) return;
    std::vector<int> old;
    for (int e = 0; e < length(entries_); ++e) {
      if (entries_[e].bin_class >= 0 && !lp_.is_basic(e)) old.push_back(e);
    }
    const std::span<const double> reduced = lp_.reduced_costs();
    std::ranges::sort(old, {}, [&](int e) {
      return std::pair(entries_[e].last_used, e < length(reduced) ? -reduced[e] : 0);
    });
    old.resize(old.size() / 2);
    std::ranges::sort(old);
    lp_.erase({}, old);
    std::vector<Entry> kept;
    positions_.clear();
    for (int e = 0; e < length(entries_); ++e) {
      if (std::ranges::binary_search(old, e)) continue;
      if (entries_[e].bin_class >= 0) positions_[key_of(entries_[e])] = length(kept);
      kept.push_back(std::move(entries_[e]));
    }
    entries_ = std::move(kept);
  }

  [[nodiscard]] bool needs_artificials() const {
    const std::span<const double> values = lp_.values();
    for (std::size_t e = 0; e < values.size(); ++e) {
      if (values[e] > tolerance && entries_[e].bin_class == artificial) return true;
    }
    return false;
  }

  [[nodiscard]] Proposal read_duals() const {
    const std::span<const double> duals = lp_.duals();
    Proposal proposal{.weight = {has_costs() ? 1.0 : 0.0}};
    for (int group = 0; group < groups_; ++group) proposal.price.push_back(duals[group] * scale(0));
    for (int s = 1; s < length(model_.sums); ++s)
      proposal.weight.push_back(-duals[groups_ + s] * scale(0) / scale(s));
    return proposal;
  }

  [[nodiscard]] static Proposal between(Proposal from, const Proposal& to, double share) {
    const auto blend = [&](double a, double b) { return a + share * (b - a); };
    std::ranges::transform(from.price, to.price, from.price.begin(), blend);
    std::ranges::transform(from.weight, to.weight, from.weight.begin(), blend);
    return from;
  }

  bool solve(LinearProgram::Method method, Budget& budget) {
    if (budget.is_spent()) return false;
    const std::int64_t start = budget.work();
    const bool is_solved =
        lp_.solve(method, budget) || lp_.solve(LinearProgram::Method::primal, budget);
    // These columns are denser than the patterns that a pivot's work was measured on.
    budget.spend(budget.work() - start);
    return is_solved;
  }

  /// Evaluates the duals, keeps the best proposal with its level, and says whether the LP got a new
  /// column. Prices between the duals and the best so far go first, as they swing less (Wentges).
  bool price(Certificate& certificate, const Proposal& duals, Proposal& proposal, double& best,
             Budget& budget) {
    for (double share = has_costs() ? tuning::assignment_smoothing : 0;; share = 0) {
      Proposal trial = between(duals, proposal, share);
      certificate.evaluate(trial, budget);
      if (certificate.level() > best || certificate.refutes() || !has_costs()) {
        best = certificate.level();
        proposal = std::move(trial);
      }
      if (certificate.refutes()) return false;
      if (add_priced(certificate, budget)) return true;
      if (share == 0) return false;
    }
  }

  bool add_priced(Certificate& certificate, Budget& budget) {
    const Node& node = certificate.node();
    const std::vector<double> duals(lp_.duals().begin(), lp_.duals().end());
    const int classes = length(node.classes);
    bool has_new = false;
    for (int c = 0; c < classes; ++c) {
      const BinClass& bins = node.classes[c];
      const auto take = [&](Contents contents) {
        for (const auto& [group, copies] : bins.held) add_pieces(contents, group, copies);
        const bool is_new = add_bin(c, bins.kind, std::move(contents), duals);
        has_new = has_new || is_new;
        return is_new;
      };
      if (certificate.bins(c).value == no_value || !take(certificate.bins(c).best) ||
          bins.bins == 1)
        continue;
      certificate.diversify(
          c, static_cast<int>(std::min<Count>(bins.bins, tuning::assignment_columns_per_class)),
          take, budget);
    }
    return has_new;
  }

  Estimate read_solution(const Node& node) {
    Estimate estimate{.is_basic = true, .completion = Packing{}};
    const std::span<const double> values = lp_.values();
    for (std::size_t e = 0; e < values.size(); ++e) {
      Entry& entry = entries_[e];
      if (values[e] < tolerance || !entry.is_open) continue;
      entry.last_used = solves_;
      const double whole = std::round(values[e]);
      if (entry.bin_class == artificial || std::abs(values[e] - whole) > tolerance)
        estimate.completion.reset();
      if (entry.bin_class < 0) continue;
      Contents further = entry.contents;
      for (const auto& [group, copies] : node.classes[entry.bin_class].held)
        add_pieces(further, group, -copies);
      std::erase_if(further, [](const PackedItem& pieces) { return pieces.count <= 0; });
      if (estimate.completion)
        estimate.completion->push_back(
            {static_cast<Count>(whole), further, static_cast<std::size_t>(entry.bin_class)});
      estimate.columns.push_back({entry.bin_class, std::move(further), values[e]});
    }
    return estimate;
  }

  const FlatModel& model_;
  int groups_;
  int class_rows_;      ///< The first row of a class. Those of the groups and the sums come before.
  double penalty_ = 1;  ///< The cost of an artificial column. No single price is above 1.
  LinearProgram lp_;
  std::vector<Entry> entries_;                        ///< By column.
  std::unordered_map<std::uint64_t, int> positions_;  ///< By the key of a bin's column.
  std::vector<std::uint64_t> founders_;     ///< By class, a key of the first piece that it held.
  std::vector<std::vector<Count>> copies_;  ///< By class and group, the pieces that may enter.
  std::int64_t solves_ = 0;
};

}  // namespace

std::unique_ptr<PriceSource> make_column_generation(const FlatModel& model) {
  return std::make_unique<ColumnGeneration>(model);
}

}  // namespace binflow::assignment
