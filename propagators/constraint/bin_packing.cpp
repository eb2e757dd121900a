// The members of BinPacking, by which a model states its rules. Each checks its arguments and
// records them. Nothing is posted until the packing is given to `binpacking`.

#include <binflow/bin_packing.hpp>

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

std::vector<int> checked(const IntArgs& values, int least, int most, const char* member,
                         const char* name) {
  for (const int value : values) check_range(value, least, most, member, name);
  return {values.begin(), values.end()};
}

std::vector<int> checked_table(const IntArgs& prices, const char* member) {
  if (prices.size() == 0) refuse<Gecode::Int::TooFewArguments>(member, "a table has no price");
  return checked(prices, -any_int, any_int, member, "price");
}

}  // namespace

BinPacking::BinPacking(const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size)
    : parts_{load.size(), bin} {
  add_resource(load, size, "binflow::BinPacking");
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

}  // namespace binflow
