// The members of BinPacking, by which a model states its rules. Each checks its arguments and
// records them. Nothing is posted until the packing is given to `binpacking`.

#include <binflow/bin_packing.hpp>

#include "lib/support/numbers.hpp"
#include "propagators/constraint/arguments.hpp"

namespace binflow {
namespace {

using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;

constexpr int any_int = Gecode::Int::Limits::max;

template <class Value>
void set_once(std::optional<Value>& place, const Value& value, const char* member) {
  if (place)
    refuse<Gecode::Int::IllegalOperation>(member, "the packing has one of this kind already");
  place = value;
}

template <class Values>
std::vector<int> checked(const Values& values, int least, int most, const char* member,
                         const char* name) {
  for (const int value : values) check_range(value, least, most, member, name);
  return {values.begin(), values.end()};
}

template <class Values>
std::vector<int> checked_table(const Values& prices, const char* member) {
  if (length(prices) == 0) refuse<Gecode::Int::TooFewArguments>(member, "a table has no price");
  return checked(prices, -any_int, any_int, member, "price");
}

/// Returns each item's least size, or 0 if there are no bins.
IntArgs least_sizes(const std::vector<IntArgs>& size, int bins, const char* member) {
  IntArgs least;
  for (const IntArgs& row : size) {
    check_sizes(row, bins, member, "an item's size");
    least << (bins == 0 ? 0 : *std::min_element(row.begin(), row.end()));
  }
  return least;
}

void record_sizes(const std::vector<IntArgs>& size, BinPacking::Parts::Resource& resource) {
  for (const IntArgs& row : size) resource.size_by_bin.emplace_back(row.begin(), row.end());
}

void check_term(const PackingSum::Term& term, int items, int bins) {
  using Kind = PackingSum::Term::Kind;
  const auto check_rows = [&](const char* function, int entries, const char* name, int least) {
    for (const std::vector<int>& row : term.rows) {
      check_length(length(row), entries, function, name);
      checked(row, least, any_int, function, name);
    }
  };
  check_range(term.weight, -any_int, any_int, "BinPacking::sum", "weight");
  switch (term.kind) {
    case Kind::cost_of_use:
      return check_rows("PackingSum::cost_of_use", bins, "price", -any_int);
    case Kind::cost:
      checked_table(term.rows[0], "PackingSum::cost");
      return;
    case Kind::cost_by_bin:
      check_length(length(term.rows), bins, "PackingSum::cost_by_bin", "price");
      for (const std::vector<int>& row : term.rows) checked_table(row, "PackingSum::cost_by_bin");
      return;
    case Kind::item_costs:
      check_length(length(term.rows), items, "PackingSum::item_costs", "price");
      return check_rows("PackingSum::item_costs", bins, "an item's price", -any_int);
    case Kind::omission_costs:
      return check_rows("PackingSum::omission_costs", items, "price", -any_int);
    case Kind::bins_reaching:
      return check_rows("PackingSum::bins_reaching", 1, "load", 1);
    case Kind::bins_reaching_by_bin:
      return check_rows("PackingSum::bins_reaching", bins, "load", 1);
    default:
      return;
  }
}

/// A Model's sums stay within 2^60. Only a weight times a load can come near that.
void check_weights(const PackingSum& sum, const IntVarArgs& load) {
  using Kind = PackingSum::Term::Kind;
  Wide weights = 0;
  for (const PackingSum::Term& term : sum.terms()) {
    if (term.kind == Kind::largest_load || term.kind == Kind::least_load)
      weights += std::abs(term.weight);
    if (term.kind == Kind::spread) weights += Wide{2} * std::abs(term.weight);
  }
  for (const IntVar& one : load) {
    if (weights * one.max() > Wide{1} << 59)
      refuse<Gecode::Int::OutOfLimits>(
          "BinPacking::sum",
          "the weights times a load of " + std::to_string(one.max()) + " exceed 2^59");
  }
}

}  // namespace

BinPacking::BinPacking(const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size)
    : parts_{load.size(), bin} {
  add_resource(load, size, "binflow::BinPacking");
}

BinPacking BinPacking::by_bin(const IntVarArgs& load, const IntVarArgs& bin,
                              const std::vector<IntArgs>& size) {
  BinPacking packing(load, bin, least_sizes(size, load.size(), "BinPacking::by_bin"));
  record_sizes(size, packing.parts_.resources.back());
  return packing;
}

BinPacking& BinPacking::changed() {
  if (stage_ == Stage::posted) stage_ = Stage::changed_since;
  return *this;
}

BinPacking& BinPacking::add_resource(const IntVarArgs& load, const IntArgs& size,
                                     const char* member) {
  check_unshared(load, parts_.bin, member);
  check_length(load.size(), parts_.bins, member, "load");
  check_sizes(size, parts_.bin.size(), member);
  parts_.resources.push_back({load, {size.begin(), size.end()}});
  return changed();
}

BinPacking& BinPacking::resource(const IntVarArgs& load, const IntArgs& size) & {
  return add_resource(load, size, "BinPacking::resource");
}

BinPacking& BinPacking::resource_by_bin(const IntVarArgs& load,
                                        const std::vector<IntArgs>& size) & {
  constexpr const char* member = "BinPacking::resource_by_bin";
  add_resource(load, least_sizes(size, parts_.bins, member), member);
  record_sizes(size, parts_.resources.back());
  return *this;
}

BinPacking& BinPacking::optional_items(const IntArgs& items) & {
  for (const int item :
       checked(items, 0, parts_.bin.size() - 1, "BinPacking::optional_items", "item")) {
    parts_.is_optional.resize(parts_.bin.size());
    parts_.is_optional[item] = true;
  }
  return changed();
}

BinPacking& BinPacking::min_load(const IntArgs& least) & {
  check_sizes(least, parts_.bins, "BinPacking::min_load", "least");
  parts_.min_load.resize(parts_.bins);
  for (int j = 0; j < parts_.bins; ++j) parts_.min_load[j] = std::max(parts_.min_load[j], least[j]);
  return changed();
}

BinPacking& BinPacking::items_per_bin(const IntVarArgs& count) & {
  return add_resource(count, IntArgs::create(parts_.bin.size(), 1, 0), "BinPacking::items_per_bin");
}

BinPacking& BinPacking::items_per_bin(int least, int most) & {
  check_range(least, 0, any_int, "BinPacking::items_per_bin", "least");
  check_range(most, 0, any_int, "BinPacking::items_per_bin", "most");
  parts_.resources.push_back({{}, std::vector(parts_.bin.size(), 1), least, most});
  return changed();
}

BinPacking& BinPacking::apart(const IntArgs& items) & {
  parts_.apart.push_back(checked(items, 0, parts_.bin.size() - 1, "BinPacking::apart", "item"));
  return changed();
}

BinPacking& BinPacking::together(const IntArgs& items) & {
  parts_.together.push_back(
      checked(items, 0, parts_.bin.size() - 1, "BinPacking::together", "item"));
  return changed();
}

BinPacking& BinPacking::colours(const IntArgs& colour, int most) & {
  constexpr const char* member = "BinPacking::colours";
  check_length(colour.size(), parts_.bin.size(), member, "colour");
  check_range(most, 0, any_int, member, "most");
  set_once(parts_.most_colours, most, member);
  parts_.colour.assign(colour.begin(), colour.end());
  return changed();
}

BinPacking& BinPacking::cost(const IntArgs& price, const IntVar& total) & {
  constexpr const char* member = "BinPacking::cost";
  std::vector<int> table = checked_table(price, member);
  set_once(parts_.cost, total, member);
  parts_.price_by_load.push_back(std::move(table));
  return changed();
}

BinPacking& BinPacking::cost_by_bin(const std::vector<IntArgs>& price, const IntVar& total) & {
  constexpr const char* member = "BinPacking::cost_by_bin";
  check_length(std::ssize(price), parts_.bins, member, "price");
  std::vector<std::vector<int>> tables(price.size());
  std::ranges::transform(price, tables.begin(),
                         [](const IntArgs& table) { return checked_table(table, member); });
  set_once(parts_.cost, total, member);
  parts_.price_by_load = std::move(tables);
  return changed();
}

BinPacking& BinPacking::cost_of_use(const IntArgs& price, const IntVar& total) & {
  constexpr const char* member = "BinPacking::cost_of_use";
  check_length(price.size(), parts_.bins, member, "price");
  std::vector<int> prices = checked(price, -any_int, any_int, member, "price");
  set_once(parts_.cost, total, member);
  parts_.price_of_use = std::move(prices);
  return changed();
}

BinPacking& BinPacking::bins_used(const IntVar& used) & {
  set_once(parts_.used, used, "BinPacking::bins_used");
  return changed();
}

BinPacking& BinPacking::last_bin(const IntVar& last) & {
  set_once(parts_.last, last, "BinPacking::last_bin");
  return changed();
}

BinPacking& BinPacking::largest_load(const IntVar& largest) & {
  set_once(parts_.largest, largest, "BinPacking::largest_load");
  return changed();
}

BinPacking& BinPacking::sum(const PackingSum& terms, const IntVar& total) & {
  for (const PackingSum::Term& term : terms.terms())
    check_term(term, parts_.bin.size(), parts_.bins);
  check_weights(terms, parts_.resources[0].load);
  parts_.sums.push_back({terms, total});
  return changed();
}

}  // namespace binflow
