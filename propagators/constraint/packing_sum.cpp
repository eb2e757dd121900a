// The functions of PackingSum, which only record their arguments.

#include <binflow/packing_sum.hpp>

namespace binflow {

PackingSum PackingSum::of(Term::Kind kind, const std::vector<Gecode::IntArgs>& rows, int weight) {
  PackingSum sum;
  Term& term = sum.terms_.emplace_back(Term{kind, {}, weight});
  for (const Gecode::IntArgs& row : rows) term.rows.emplace_back(row.begin(), row.end());
  return sum;
}

PackingSum PackingSum::bins_used(int price) {
  return of(Term::Kind::bins_used, {}, price);
}

PackingSum PackingSum::cost_of_use(const Gecode::IntArgs& price) {
  return of(Term::Kind::cost_of_use, {price});
}

PackingSum PackingSum::cost(const Gecode::IntArgs& price) {
  return of(Term::Kind::cost, {price});
}

PackingSum PackingSum::cost_by_bin(const std::vector<Gecode::IntArgs>& price) {
  return of(Term::Kind::cost_by_bin, price);
}

PackingSum PackingSum::item_costs(const std::vector<Gecode::IntArgs>& price) {
  return of(Term::Kind::item_costs, price);
}

PackingSum PackingSum::omission_costs(const Gecode::IntArgs& price) {
  return of(Term::Kind::omission_costs, {price});
}

PackingSum PackingSum::bins_reaching(int load, int price) {
  return of(Term::Kind::bins_reaching, {Gecode::IntArgs{load}}, price);
}

PackingSum PackingSum::bins_reaching(const Gecode::IntArgs& load, int price) {
  return of(Term::Kind::bins_reaching_by_bin, {load}, price);
}

PackingSum PackingSum::largest_load(int weight) {
  return of(Term::Kind::largest_load, {}, weight);
}

PackingSum PackingSum::least_load(int weight) {
  return of(Term::Kind::least_load, {}, weight);
}

PackingSum PackingSum::spread(int weight) {
  return of(Term::Kind::spread, {}, weight);
}

PackingSum& PackingSum::operator+=(const PackingSum& other) {
  const std::vector<Term> added = other.terms_;  // The other sum may be this one.
  terms_.insert(terms_.end(), added.begin(), added.end());
  return *this;
}

}  // namespace binflow
