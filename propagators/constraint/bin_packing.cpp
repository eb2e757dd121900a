// The members of BinPacking, by which a model states its rules. Each checks its arguments and
// records them. Nothing is posted until the packing is given to `binpacking`.

#include <binflow/bin_packing.hpp>

#include "propagators/constraint/arguments.hpp"

namespace binflow {
namespace {

using Gecode::IntArgs;
using Gecode::IntVar;
using Gecode::IntVarArgs;

void require_length(long long length, long long expected) {
  if (length != expected) throw Gecode::Int::ArgumentSizeMismatch(constraint_name);
}

template <class Value>
void set_once(std::optional<Value>& place, const Value& value) {
  if (place) throw Gecode::Int::IllegalOperation(constraint_name);
  place = value;
}

std::vector<int> checked_items(const IntArgs& items, int count) {
  for (const int item : items) {
    if (item < 0 || item >= count) throw Gecode::Int::OutOfLimits(constraint_name);
  }
  return {items.begin(), items.end()};
}

std::vector<int> checked_prices(const IntArgs& prices) {
  for (const int price : prices) Gecode::Int::Limits::check(price, constraint_name);
  return {prices.begin(), prices.end()};
}

std::vector<int> checked_table(const IntArgs& prices) {
  if (prices.size() == 0) throw Gecode::Int::TooFewArguments(constraint_name);
  return checked_prices(prices);
}

}  // namespace

BinPacking::BinPacking(const IntVarArgs& load, const IntVarArgs& bin, const IntArgs& size)
    : parts_{load.size(), bin} {
  resource(load, size);
}

BinPacking& BinPacking::resource(const IntVarArgs& load, const IntArgs& size) {
  check_unshared(load, parts_.bin);
  require_length(load.size(), parts_.bins);
  check_sizes(size, parts_.bin.size(), constraint_name);
  parts_.resources.push_back({load, {size.begin(), size.end()}});
  return *this;
}

BinPacking& BinPacking::items_per_bin(const IntVarArgs& count) {
  return resource(count, IntArgs::create(parts_.bin.size(), 1, 0));
}

BinPacking& BinPacking::items_per_bin(int least, int most) {
  for (const int count : {least, most}) Gecode::Int::Limits::nonnegative(count, constraint_name);
  parts_.resources.push_back({{}, std::vector(parts_.bin.size(), 1), least, most});
  return *this;
}

BinPacking& BinPacking::apart(const IntArgs& items) {
  parts_.apart.push_back(checked_items(items, parts_.bin.size()));
  return *this;
}

BinPacking& BinPacking::together(const IntArgs& items) {
  parts_.together.push_back(checked_items(items, parts_.bin.size()));
  return *this;
}

BinPacking& BinPacking::colours(const IntArgs& colour, int most) {
  require_length(colour.size(), parts_.bin.size());
  Gecode::Int::Limits::nonnegative(most, constraint_name);
  set_once(parts_.most_colours, most);
  parts_.colour.assign(colour.begin(), colour.end());
  return *this;
}

BinPacking& BinPacking::cost(const IntArgs& price, const IntVar& total) {
  std::vector<int> table = checked_table(price);
  set_once(parts_.cost, total);
  parts_.price_by_load.push_back(std::move(table));
  return *this;
}

BinPacking& BinPacking::cost_by_bin(const std::vector<IntArgs>& price, const IntVar& total) {
  require_length(std::ssize(price), parts_.bins);
  std::vector<std::vector<int>> tables(price.size());
  std::transform(price.begin(), price.end(), tables.begin(), checked_table);
  set_once(parts_.cost, total);
  parts_.price_by_load = std::move(tables);
  return *this;
}

BinPacking& BinPacking::cost_of_use(const IntArgs& price, const IntVar& total) {
  require_length(price.size(), parts_.bins);
  std::vector<int> prices = checked_prices(price);
  set_once(parts_.cost, total);
  parts_.price_of_use = std::move(prices);
  return *this;
}

BinPacking& BinPacking::bins_used(const IntVar& used) {
  set_once(parts_.used, used);
  return *this;
}

BinPacking& BinPacking::last_bin(const IntVar& last) {
  set_once(parts_.last, last);
  return *this;
}

BinPacking& BinPacking::largest_load(const IntVar& largest) {
  set_once(parts_.largest, largest);
  return *this;
}

}  // namespace binflow
