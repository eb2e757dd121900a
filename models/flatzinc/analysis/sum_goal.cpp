// Finds the goals that are a sum over the bins: a cost for using a bin, or a cost for its load.
//
// First each variable is given to the bin whose probes change it by the shortest way. Then the
// objective is expanded through the linear constraints that define it, until each of its terms
// belongs to one bin. Last, each bin is probed as empty, as used, or at each load, and the least
// sum of its terms is its price. A term that belongs to no bin counts as its least value.

#include <limits>
#include <set>

#include "models/flatzinc/analysis/stages.hpp"

namespace binflow::flatzinc {
namespace {

constexpr int nobody = -1;

class SumFinder {
 public:
  explicit SumFinder(const Analysis& analysis)
      : analysis_(analysis),
        prober_(analysis.prober),
        bins_(analysis.assignment.bins),
        measures_(std::min(length(analysis.measures), tuning::flatzinc::most_priced_resources)),
        owners_(analysis.network.domains.size()),
        terms_(bins_),
        per_use_(bins_) {}

  std::optional<FoundGoal> run() {
    for (int bin = 0; bin < bins_; ++bin) claim_variables(bin);
    expand_objective();
    const auto is_empty = [](const std::vector<Term>& terms) { return terms.empty(); };
    if (per_use_ == std::vector<Wide>(bins_) && std::ranges::all_of(terms_, is_empty))
      return std::nullopt;
    std::optional<FoundGoal> found;
    for (int m = 0; m < measures_ && !found; ++m) {
      if (depends_on(m)) found = price_loads(m);
    }
    if (!found) found = price_use();
    if (found && has_other_terms_)
      analysis_.finding.notes.emplace_back(
          "part of the objective depends on no single bin, and counts as its least value");
    return found;
  }

 private:
  /// The bin whose probes reach a variable by the shortest way.
  struct Owner {
    int bin = nobody;
    int distance = std::numeric_limits<int>::max();
  };

  [[nodiscard]] int load(int m, int bin) const { return analysis_.measures[m].loads[bin]; }

  [[nodiscard]] std::vector<Assumption> when_empty(int bin) const {
    std::vector<Assumption> empty;
    empty.reserve(measures_);
    for (int m = 0; m < measures_; ++m) empty.push_back({load(m, bin), {0, 0}});
    return empty;
  }

  [[nodiscard]] std::vector<Assumption> with_load(int m, int bin, std::int64_t value) const {
    std::vector<Assumption> loaded{{load(m, bin), {value, value}}};
    if (value > 0)
      loaded.insert(loaded.end(), analysis_.implications.when_used[bin].begin(),
                    analysis_.implications.when_used[bin].end());
    return loaded;
  }

  /// Returns a few loads from across a bin's range, which show whether a cost depends on the load.
  [[nodiscard]] std::vector<std::int64_t> sample_loads(int m, int bin) const {
    const auto [min, max] = prober_.root(load(m, bin));
    return {std::max<std::int64_t>(min, 1), min + (max - min) / 3, min + (max - min) / 2, max - 1,
            max};
  }

  void claim_variables(int bin) {
    const auto claim = [&](const std::vector<Assumption>& assumptions) {
      if (!prober_.probe(assumptions)) return;
      for (const int variable : prober_.changed()) {
        Owner& owner = owners_[variable];
        const int distance = prober_.distance(variable);
        if (distance < owner.distance) owner = {bin, distance};
        if (distance == owner.distance && owner.bin != bin) owner.bin = nobody;
      }
    };
    claim(analysis_.implications.when_used[bin]);
    claim(when_empty(bin));
    for (int m = 0; m < measures_; ++m) {
      for (const std::int64_t value : sample_loads(m, bin)) claim(with_load(m, bin, value));
    }
  }

  /// Returns the longest constraint that bounds a term from below and has not been used yet. An
  /// equation is preferred to any inequality.
  [[nodiscard]] const Linear* definition_of(Term term) const {
    const Linear* best = nullptr;
    const auto rank = [](const Linear& l) {
      return std::pair(l.relation == Relation::equal, l.terms.size());
    };
    for (const Linear* const candidate : prober_.bounds_on(term.variable)) {
      const Linear& linear = *candidate;
      const std::int64_t weight = linear.weight_of(term.variable);
      if (linear.terms.size() < 2 || used_.contains(&linear) || term.weight % weight != 0) continue;
      if (linear.relation == Relation::at_most && (weight > 0) == (term.weight > 0)) continue;
      if (best == nullptr || rank(linear) > rank(*best)) best = &linear;
    }
    return best;
  }

  /// Whether the term counts the different values of all items, and maybe of more. If so, it is
  /// added to the prices. A value that is counted anyway makes its bin free.
  bool price_value_count(Term term) {
    const Assignment& assignment = analysis_.assignment;
    for (const auto& [count, variables] : analysis_.network.value_counts) {
      if (count != term.variable) continue;
      const std::set<int> counted(variables.begin(), variables.end());
      if (!std::ranges::all_of(assignment.items, [&](int item) { return counted.contains(item); }))
        continue;
      std::set<std::int64_t> sure;
      for (const int variable : counted) {
        if (prober_.root(variable).is_fixed() && assignment.item_of(variable) < 0)
          sure.insert(prober_.root(variable).min - assignment.first_value);
      }
      constant_ += Wide{term.weight} * std::ssize(sure);
      for (int bin = 0; bin < bins_; ++bin) per_use_[bin] += sure.contains(bin) ? 0 : term.weight;
      return true;
    }
    return false;
  }

  void expand_objective() {
    std::vector<Term> open{analysis_.objective};
    (void)prober_.probe(std::span<const Assumption>());
    while (!open.empty()) {
      const Term term = open.back();
      open.pop_back();
      const bool is_tame = std::abs(term.weight) <= max_integer;
      if (is_tame && term.weight > 0 && price_value_count(term)) continue;
      if (const int bin = owners_[term.variable].bin; bin != nobody) {
        terms_[bin].push_back(term);
        continue;
      }
      const bool may_expand = is_tame && used_.size() < tuning::flatzinc::most_definitions;
      const Linear* const linear = may_expand ? definition_of(term) : nullptr;
      if (linear != nullptr && substitute(term, *linear, open)) {
        used_.insert(linear);
      } else {
        constant_ += analysis_.least(term);
        if (!prober_.root(term.variable).is_fixed()) has_other_terms_ = true;
      }
    }
  }

  /// Adds to `open` the terms that `linear` puts in the place of `term`. Returns false, and changes
  /// nothing, if a weight would be too large.
  bool substitute(Term term, const Linear& linear, std::vector<Term>& open) {
    const std::int64_t factor = term.weight / linear.weight_of(term.variable);
    const auto is_large = [](const Term& other) { return std::abs(other.weight) > max_integer; };
    if (std::ranges::any_of(linear.terms, is_large)) return false;
    constant_ += Wide{factor} * linear.total;
    for (const auto& [variable, weight] : linear.terms) {
      if (variable != term.variable) open.push_back({variable, -factor * weight});
    }
    return true;
  }

  /// Returns the least that a bin's terms add up to, or nothing if the assumptions cannot hold.
  std::optional<Wide> cost_if(int bin, const std::vector<Assumption>& assumptions) {
    if (!prober_.probe(assumptions)) return std::nullopt;
    Wide cost = 0;
    for (const Term term : terms_[bin]) cost += analysis_.least(term);
    return cost;
  }

  /// Whether some bin costs more at some load of this measure than it does for being used at all.
  bool depends_on(int m) {
    for (int bin = 0; bin < bins_; ++bin) {
      const std::optional<Wide> of_use = cost_if(bin, analysis_.implications.when_used[bin]);
      for (const std::int64_t value : sample_loads(m, bin)) {
        if (of_use && value > 0 && cost_if(bin, with_load(m, bin, value)) > of_use) return true;
      }
    }
    return false;
  }

  /// Gecode's integers must hold the constant, and any sum of prices.
  [[nodiscard]] bool fits(Wide constant, Wide all_prices) const {
    const bool holds = std::max({constant, -constant, all_prices}) <= max_integer;
    if (!holds)
      analysis_.finding.notes.emplace_back("the objective's prices could add up to more than 2^31");
    return holds;
  }

  /// Prices each load of each bin. A load that cannot occur may have any price, and gets the one
  /// that keeps the bins alike.
  std::optional<FoundGoal> price_loads(int m) {
    const std::int64_t most_work = prober_.work() + tuning::flatzinc::most_pricing_work;
    std::vector<std::vector<int>> tables(bins_);
    Wide all_prices = 0;
    for (int bin = bins_ - 1; bin >= 0; --bin) {
      const std::int64_t most = prober_.root(load(m, bin)).max;
      if (most > tuning::flatzinc::most_price_cells / bins_ || prober_.work() > most_work) {
        analysis_.finding.notes.emplace_back(
            "the objective depends on loads, of which there are too many to price");
        return std::nullopt;
      }
      std::vector<int>& table = tables[bin];
      if (bin + 1 < bins_) table = tables[bin + 1];
      table.resize(std::max<std::int64_t>(most, 0) + 1);
      Wide dearest = 0;
      for (int value = 0; value < length(table) && prober_.work() <= most_work; ++value) {
        const std::optional<Wide> cost = cost_if(bin, with_load(m, bin, value));
        const Wide price = cost ? *cost + (value > 0 ? per_use_[bin] : 0) : table[value];
        dearest = std::max({dearest, price, -price});
        table[value] = dearest > max_integer ? 0 : static_cast<int>(price);
      }
      all_prices += dearest;
    }
    if (prober_.work() > most_work || !fits(constant_, all_prices)) return std::nullopt;
    return FoundGoal{LoadCost{std::move(tables)}, static_cast<Count>(constant_), m};
  }

  /// Prices the use of each bin. A bin that must be used, or cannot be, gets the price that the
  /// most others have.
  std::optional<FoundGoal> price_use() {
    std::vector<std::pair<std::optional<Wide>, std::optional<Wide>>> costs;
    std::map<Wide, int> counts;
    for (int bin = 0; bin < bins_; ++bin) {
      auto& [empty, used] = costs.emplace_back(cost_if(bin, when_empty(bin)),
                                               cost_if(bin, analysis_.implications.when_used[bin]));
      // A bin that holds only items without a size pays as an empty one, so that may cost no more.
      if (empty && used) empty = std::min(empty, used);
      if (empty && used) ++counts[*used - *empty];
    }
    const auto usual =
        std::ranges::max_element(counts, {}, [](auto entry) { return entry.second; });
    Wide constant = constant_;
    Wide all_prices = 0;
    std::vector<Wide> prices;
    for (const auto& [empty, used] : costs) {
      const Wide price = empty && used ? *used - *empty : usual == counts.end() ? 0 : usual->first;
      constant += empty ? *empty : used.value_or(price) - price;
      prices.push_back(price + per_use_[prices.size()]);
      all_prices += std::max(prices.back(), -prices.back());
    }
    if (all_prices == 0 || !fits(constant, all_prices)) return std::nullopt;
    return FoundGoal{UseCost{{prices.begin(), prices.end()}, true}, static_cast<Count>(constant)};
  }

  const Analysis& analysis_;
  Prober& prober_;
  int bins_;
  int measures_;
  std::vector<Owner> owners_;
  std::set<const Linear*> used_;
  // The objective is at least the constant, the bins' terms, and so much for each bin with an item.
  Wide constant_ = 0;
  std::vector<std::vector<Term>> terms_;
  std::vector<Wide> per_use_;
  bool has_other_terms_ = false;
};

}  // namespace

std::optional<FoundGoal> find_sum(const Analysis& analysis) {
  return SumFinder(analysis).run();
}

}  // namespace binflow::flatzinc
