// A weighted sum of what a packing costs, earns or uses. BinPacking::sum ties it to a variable,
// which a model can then minimise, maximise or limit.

#pragma once

#include <gecode/int.hh>
#include <vector>

namespace binflow {

/// Each function below returns a sum of one term, and `+` adds sums up:
///
///     packing.sum(PackingSum::cost_of_use(rent) + PackingSum::item_costs(moving), total);
///
/// Prices and weights may be negative. Loads are those of the packing's first resource. A sum is
/// plain data, and BinPacking::sum checks it against the packing.
class PackingSum {
 public:
  /// `price` for each bin in use, which is one with a load above 0 in any resource.
  [[nodiscard]] static PackingSum bins_used(int price = 1);
  /// `price[j]` if bin `j` is in use.
  [[nodiscard]] static PackingSum cost_of_use(const Gecode::IntArgs& price);
  /// `price[load[j]]` for each bin, even an empty one. Every load must be an index of `price`.
  [[nodiscard]] static PackingSum cost(const Gecode::IntArgs& price);
  /// The same, with the prices `price[j]` for bin `j`.
  [[nodiscard]] static PackingSum cost_by_bin(const std::vector<Gecode::IntArgs>& price);

  /// `price[i][j]` if item `i` is in bin `j`.
  [[nodiscard]] static PackingSum item_costs(const std::vector<Gecode::IntArgs>& price);
  /// `price[i]` if item `i` is left out, which only BinPacking::optional_items allows.
  [[nodiscard]] static PackingSum omission_costs(const Gecode::IntArgs& price);

  /// `price` for each bin whose load is at least `load`, which must be 1 or more.
  [[nodiscard]] static PackingSum bins_reaching(int load, int price = 1);
  /// The same, with the threshold `load[j]` for bin `j`.
  [[nodiscard]] static PackingSum bins_reaching(const Gecode::IntArgs& load, int price = 1);

  /// `weight` times the largest load, which is 0 if there are no bins.
  [[nodiscard]] static PackingSum largest_load(int weight = 1);
  /// `weight` times the least load. An empty bin has the load 0.
  [[nodiscard]] static PackingSum least_load(int weight = 1);
  /// `weight` times the difference between the largest and the least load.
  [[nodiscard]] static PackingSum spread(int weight = 1);

  PackingSum& operator+=(const PackingSum& other);
  [[nodiscard]] friend PackingSum operator+(PackingSum sum, const PackingSum& other) {
    sum += other;
    return sum;
  }

  /// One term as it was stated, for the posting functions to read.
  struct Term {
    /// Each kind has the name of the function that states it.
    enum class Kind {
      bins_used,
      cost_of_use,
      cost,
      cost_by_bin,
      item_costs,
      omission_costs,
      bins_reaching,
      bins_reaching_by_bin,
      largest_load,
      least_load,
      spread,
    };

    Kind kind = Kind::bins_used;
    std::vector<std::vector<int>> rows{};  ///< The function's array, or its array of arrays.
    int weight = 1;                        ///< The function's single price or weight.

    bool operator==(const Term&) const = default;
  };
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }

 private:
  [[nodiscard]] static PackingSum of(Term::Kind kind, const std::vector<Gecode::IntArgs>& rows,
                                     int weight = 1);

  std::vector<Term> terms_;
};

}  // namespace binflow
