#include "propagators/constraint/objectives.hpp"

#include <algorithm>

#include "propagators/constraint/item_loads.hpp"

namespace binflow {
namespace {

using Gecode::BoolVarArgs;
using Gecode::Home;
using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;
using Parts = BinPacking::Parts;

BoolVarArgs make_use_flags(Home home, const std::vector<IntVarArgs>& loads, bool first_shows_use) {
  BoolVarArgs in_use(home, loads[0].size(), 0, 1);
  for (int j = 0; j < in_use.size(); ++j) {
    const BoolVarArgs loaded =
        first_shows_use ? BoolVarArgs{in_use[j]} : BoolVarArgs(home, length(loads), 0, 1);
    for (int r = 0; r < loaded.size(); ++r)
      Gecode::rel(home, loads[r][j], Gecode::IRT_GR, 0, loaded[r]);
    if (!first_shows_use) Gecode::rel(home, Gecode::BOT_OR, loaded, in_use[j]);
  }
  return in_use;
}

void post_count(Home home, const BoolVarArgs& flags, const IntVar& count) {
  Gecode::dom(home, count, 0, flags.size());
  Gecode::linear(home, flags, Gecode::IRT_EQ, count);
}

/// Whether the tables are long, have few steps once their slope is out, and have small numbers.
bool has_few_steps(const LoadPrices& prices) {
  const auto is_small = [](Wide number) {
    return std::max(number, -number) <= Gecode::Int::Limits::max;
  };
  const auto is_short = [&](const std::vector<PriceStep>& steps) {
    return steps.back().high >= tuning::price_loads_per_step * std::ssize(steps) &&
           std::ranges::all_of(steps, [&](const PriceStep& step) {
             return is_small(Wide{step.cost} * prices.unit);
           });
  };
  return is_small(prices.offset) && std::ranges::all_of(prices.tables, is_short);
}

/// An `element` takes time for each load, which is slow in a fine unit. So here a variable chooses
/// the step of the table. The slope adds a constant, as the loads add up to the sizes.
PostSum sum_of_steps(Home home, const Parts& parts, const Statement& statement) {
  const LoadPrices& prices = statement.objective;
  IntVarArgs paid;
  for (int j = 0; j < parts.bins; ++j) {
    IntArgs lows;
    IntArgs highs;
    IntArgs costs;
    for (const PriceStep& step : prices.tables[prices.table_of(j)]) {
      lows << (highs.size() == 0 ? 0 : highs[highs.size() - 1] + 1);
      highs << static_cast<int>(step.high);
      costs << static_cast<int>(step.cost * prices.unit);
    }
    const IntVar step(home, 0, costs.size() - 1);
    const auto entry_of = [&](const IntArgs& table) {
      IntVar entry(home, Gecode::Int::Limits::min, Gecode::Int::Limits::max);
      Gecode::element(home, table, step, entry);
      return entry;
    };
    Gecode::rel(home, parts.resources[0].load[j], Gecode::IRT_GQ, entry_of(lows));
    Gecode::rel(home, parts.resources[0].load[j], Gecode::IRT_LQ, entry_of(highs));
    paid << entry_of(costs);
  }
  return [home, paid, slope = prices.slope, size = statement.sizes[0]](const IndependentPart& part,
                                                                       const IntVar& total) {
    std::int64_t offset = 0;
    for (const int item : part.items) offset += slope * size[item];
    Gecode::linear(home, IntArgs{1} + IntArgs::create(length(part.bins), -1, 0),
                   total + picked(paid, part.bins), Gecode::IRT_EQ, static_cast<int>(offset));
  };
}

/// A weighted sum of variables. Gecode's weighted sums of Booleans are limited to `int`, and those
/// of integers are not.
struct Addends {
  IntArgs weight;
  IntVarArgs value;

  void operator+=(const Addends& more) {
    weight << more.weight;
    value << more.value;
  }
};

/// Turns each term into addends. Those of a price for bins go by bin.
class TotalsPoster {
 public:
  TotalsPoster(Home home, const Parts& parts, const Statement& statement,
               const std::vector<IntVarArgs>& loads)
      : home_(home), parts_(parts), statement_(statement), loads_(loads) {}

  Objectives post() {
    const IntVarArgs totals = totals_of(parts_);
    for (int t = 0; t < totals.size() && !home_.failed(); ++t) {
      const std::vector<Term>& terms = statement_.model.limits[t].sum.terms;
      whole_total_ = terms.size() == 1 ? std::optional(totals[t]) : std::nullopt;
      Addends all;
      for (const Term& term : terms)
        all += &term == statement_.priced ? price(term) : std::visit(*this, term);
      all += balance(std::exchange(largest_weight_, 0), std::exchange(least_weight_, 0));
      Gecode::linear(home_, all.weight, all.value, Gecode::IRT_EQ, totals[t]);
    }
    return found_;
  }

  Addends operator()(const UseCost& term) {
    const auto is_first_price = [&](Count price) { return price == term.price[0]; };
    if (parts_.bins > 0 && std::ranges::all_of(term.price, is_first_price))
      return count(term.price[0], in_use());
    return by_bin(term);
  }

  Addends operator()(const LoadCost& term) {
    Addends paid{IntArgs::create(parts_.bins, 1, 0), {}};
    Gecode::IntSharedArray shared;
    for (int j = 0; j < parts_.bins; ++j) {
      const std::vector<int>& table = term.price[term.price.size() > 1 ? j : 0];
      if (j == 0 || (term.price.size() > 1 && table != term.price[j - 1]))
        shared = Gecode::IntSharedArray(IntArgs(table));
      paid.value << any_integer();
      Gecode::dom(home_, load()[j], 0, length(table) - 1);
      Gecode::element(home_, shared, load()[j], paid.value[j]);
    }
    return paid;
  }

  Addends operator()(const ItemCost& term) {
    Addends paid{IntArgs::create(parts_.bin.size(), 1, 0), {}};
    for (int i = 0; i < parts_.bin.size(); ++i) {
      IntArgs prices(term.price[i].begin(), term.price[i].end());
      IntVar place = parts_.bin[i];
      if (place.min() == BinPacking::left_out) {
        prices = IntArgs{0} + prices;
        place = place_from_zero(home_, place);
      }
      paid.value << any_integer();
      Gecode::element(home_, prices, place, paid.value[i]);
    }
    return paid;
  }

  Addends operator()(const OmissionCost& term) {
    Addends paid;
    for (int i = 0; i < parts_.bin.size(); ++i) {
      if (parts_.bin[i].min() != BinPacking::left_out) continue;
      const Gecode::BoolVar is_out(home_, 0, 1);
      Gecode::rel(home_, parts_.bin[i], Gecode::IRT_EQ, BinPacking::left_out, is_out);
      paid.weight << static_cast<int>(term.price[i]);
      paid.value << as_integer(is_out);
    }
    return paid;
  }

  Addends operator()(const BinsReaching& term) {
    const BoolVarArgs reaches(home_, parts_.bins, 0, 1);
    for (int j = 0; j < parts_.bins; ++j)
      Gecode::rel(home_, load()[j], Gecode::IRT_GQ, static_cast<int>(term.load[j]), reaches[j]);
    return count(term.price, reaches);
  }

  // These two are added up first, and then go to `balance`.
  Addends operator()(const LargestLoad& term) {
    largest_weight_ += term.weight;
    return {};
  }
  Addends operator()(const LeastLoad& term) {
    least_weight_ += term.weight;
    return {};
  }
  Addends operator()(const LastBin& /*term*/) {
    return multiple(1, extreme(1, parts_.bin, -1, Gecode::max));
  }

 private:
  using PostExtreme = void (*)(Home, const IntVarArgs&, IntVar, Gecode::IntPropLevel);

  [[nodiscard]] const IntVarArgs& load() const { return parts_.resources[0].load; }
  IntVar any_integer() { return {home_, Gecode::Int::Limits::min, Gecode::Int::Limits::max}; }

  IntVar as_integer(const Gecode::BoolVar& flag) {
    IntVar copy(home_, 0, 1);
    Gecode::channel(home_, flag, copy);
    return copy;
  }

  const BoolVarArgs& in_use() {
    if (!in_use_) in_use_ = make_use_flags(home_, loads_, statement_.shows_use);
    return *in_use_;
  }

  /// Returns a variable for an addend. Where that is all of a total, the total serves.
  IntVar addend_of(Count weight) {
    return whole_total_ && weight == 1 ? *whole_total_ : any_integer();
  }

  Addends count(Count price, const BoolVarArgs& flags) {
    const IntVar number = addend_of(price);
    post_count(home_, flags, number);
    return multiple(price, number);
  }

  IntVar extreme(Count weight, const IntVarArgs& values, int of_none, PostExtreme post_extreme) {
    IntVar result = addend_of(weight);
    IntVarArgs all = values.size() > 0 ? values : IntVarArgs(home_, 1, of_none, of_none);
    all << result;
    Gecode::unshare(home_, all, Gecode::IPL_DOM);
    post_extreme(home_, all.slice(0, 1, all.size() - 1), all[all.size() - 1], Gecode::IPL_DEF);
    return result;
  }

  /// A weight outside Gecode's integers is split over copies of the variable.
  Addends multiple(Count weight, IntVar value) {
    Addends parts;
    while (true) {
      const Count part =
          std::clamp<Count>(weight, Gecode::Int::Limits::min, Gecode::Int::Limits::max);
      parts += {IntArgs{static_cast<int>(part)}, IntVarArgs{value}};
      if ((weight -= part) == 0) return parts;
      const IntVar original = std::exchange(value, any_integer());
      Gecode::rel(home_, value, Gecode::IRT_EQ, original);
    }
  }

  /// Weights of opposite signs go to a variable for the spread, as far as they cancel. Otherwise a
  /// limit that asks for a spread below 0 would fail only after narrowing the loads one by one.
  Addends balance(Count of_largest, Count of_least) {
    if (parts_.bins <= 1) of_largest += std::exchange(of_least, 0);
    if (of_largest != 0 && !largest_) largest_ = extreme(of_largest, load(), 0, Gecode::max);
    if (of_least != 0 && !least_) least_ = extreme(of_least, load(), 0, Gecode::min);
    if (of_largest > 0) found_.largest = largest_;
    const Count of_spread =
        std::clamp(-of_least, std::min<Count>(of_largest, 0), std::max<Count>(of_largest, 0));
    if (of_spread != 0 && !spread_) {
      spread_.emplace(home_, 0, Gecode::Int::Limits::max);
      Gecode::linear(home_, IntArgs{1, -1}, IntVarArgs{*largest_, *least_}, Gecode::IRT_EQ,
                     *spread_);
    }
    Addends all;
    for (const auto& [weight, value] :
         {std::pair(of_spread, spread_), std::pair(of_largest - of_spread, largest_),
          std::pair(of_least + of_spread, least_)}) {
      if (weight != 0 && value) all += multiple(weight, *value);
    }
    return all;
  }

  Addends by_bin(const UseCost& term) {
    Addends paid{{term.price.begin(), term.price.end()}, {}};
    for (const Gecode::BoolVar& flag : in_use()) paid.value << as_integer(flag);
    return paid;
  }

  PostSum adder_of(const Term& term) {
    if (statement_.objective.kind == LoadPrices::Kind::bins_used) {
      return [home = home_, flags = in_use()](const IndependentPart& part, const IntVar& total) {
        post_count(home, picked(flags, part.bins), total);
      };
    }
    const auto* const use = std::get_if<UseCost>(&term);
    if (use == nullptr && has_few_steps(statement_.objective))
      return sum_of_steps(home_, parts_, statement_);
    return [home = home_, paid = use != nullptr ? by_bin(*use) : std::visit(*this, term)](
               const IndependentPart& part, const IntVar& total) {
      Gecode::linear(home, picked(paid.weight, part.bins), picked(paid.value, part.bins),
                     Gecode::IRT_EQ, total);
    };
  }

  /// The term that the LP bounds gets a variable, and can also be added up part by part.
  Addends price(const Term& term) {
    const IntVar share = found_.priced.emplace(addend_of(1));
    found_.post_sum = adder_of(term);
    found_.post_sum({positions_below(parts_.bin.size()), positions_below(parts_.bins)}, share);
    return multiple(1, share);
  }

  Home home_;
  const Parts& parts_;
  const Statement& statement_;
  const std::vector<IntVarArgs>& loads_;
  std::optional<BoolVarArgs> in_use_;
  std::optional<IntVar> whole_total_;  ///< The total at hand, if it has just one term.
  Count largest_weight_ = 0;           ///< This and the next are those of the total at hand.
  Count least_weight_ = 0;
  std::optional<IntVar> largest_;
  std::optional<IntVar> least_;
  std::optional<IntVar> spread_;
  Objectives found_;
};

}  // namespace

Objectives post_objectives(Home home, const Parts& parts, const Statement& statement,
                           const std::vector<IntVarArgs>& loads) {
  return TotalsPoster(home, parts, statement, loads).post();
}

}  // namespace binflow
